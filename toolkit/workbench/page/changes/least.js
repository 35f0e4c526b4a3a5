/** The search for the least section, its bounds, and what it came to. */

import { computed, effect, signal } from "@preact/signals";
import { draft, edited, file, history, stamp, tryChange } from "../core/draft.js";
import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { Progress } from "../core/parts.js";
import { language, say } from "../core/words.js";
import { Field } from "../form/fields.js";
import { sectionName } from "./shape.js";

/** @typedef {{change: Record<string, any> | null, is_found: boolean, is_same: boolean, remarks: string[]}} Least */

/** The draft's section as a question, in JSON; or null while an edit is under way. */
const present = computed(() => draft.value && JSON.stringify({ ...draft.value, section_name: sectionName.value }));

/** The question for which a search was asked. Any edit ends that search. */
const wanted = signal(/** @type {string | null} */ (null));

/** @type {Following<Least>} */
const search = new Following("chores", "changes/least", () => (wanted.value ? JSON.parse(wanted.value) : null));

/**
 * What the last search came to, with the state of which that is true.
 * @type {import("@preact/signals").Signal<{least: Least, about: unknown[]} | null>}
 */
const outcome = signal(null);

const wasSuperseded = signal(false);

const about = computed(() => [file.value, stamp.value, history.value.now, sectionName.value, language.value]);

effect(() => {
  if (wanted.value !== null && wanted.value !== present.value) {
    wasSuperseded.value = search.isWaiting.peek();
    wanted.value = null;
  }
});

effect(() => {
  const least = search.current.value;
  if (least) {
    queueMicrotask(() => take(least, least.is_found));
  }
});

/**
 * Keeps what a search came to, and tries its section if that is wanted.
 * @param {Least} least
 * @param {boolean} isTried
 */
async function take(least, isTried) {
  wanted.value = null;
  if (isTried && !least.is_same) {
    await tryChange(least.change);
  }
  outcome.value = { least: { ...least, is_same: least.is_same || (isTried && !least.is_found) }, about: about.peek() };
}

async function find() {
  await edited();
  outcome.value = null;
  wasSuperseded.value = false;
  wanted.value = present.peek();
  search.askAgain();
}

function Outcome() {
  if (search.refusal.value) {
    return html`<p class="remark fault" role="alert">${search.refusal.value.message}</p>`;
  }
  const { least, about: then = [] } = outcome.value ?? {};
  if (!least || then.some((each, place) => each !== about.value[place])) {
    return wasSuperseded.value ? html`<p class="faint" role="status">${say("least_superseded")}</p>` : null;
  }
  const canShow = !least.is_found && !least.is_same;
  return html`
    <div class="remark change-outcome ${least.is_found ? "news" : "caution"}" role="status">
      ${least.is_found && html`<p>${say(least.is_same ? "least_same" : "least_found")}</p>`}
      ${least.remarks.map((each) => html`<p>${each}</p>`)}
      ${canShow && html`<button type="button" onClick=${() => take(least, true)}>${say("least_show_nearest")}</button>`}
    </div>
  `;
}

/**
 * The button that finds the least section, with the bounds of the search.
 * @param {{shape: import("./shape.js").Shape}} props
 */
export function LeastSection({ shape }) {
  const isSearching = search.isWaiting.value;
  const cancel = () => {
    wanted.value = null;
  };
  const bounds = html`
    <details>
      <summary>${say("least_bounds")}</summary>
      <div class="change-bounds">
        <p class="faint">${say("least_bounds_how")}</p>
        ${shape.bounded.map((key) => html`<${Field} key=${key} path=${["size", key]} />`)}
      </div>
    </details>
  `;
  return html`
    <section class="group" aria-label=${say("least_title")}>
      <button type="button" disabled=${isSearching} onClick=${find}>${say("least_find")}</button>
      ${isSearching && html`<${Progress} step=${search.step.value} onCancel=${cancel} />`}
      <${Outcome} />
      ${shape.bounded.length > 0 && bounds}
    </section>
  `;
}
