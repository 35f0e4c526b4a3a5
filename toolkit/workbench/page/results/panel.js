/** The panel beside the drawing, which shows the verdict and all that goes with it. */

import { checked, chosenSection, section, sectionIndex } from "../core/checked.js";
import { change } from "../core/draft.js";
import { html } from "../core/html.js";
import { Progress, Verdict } from "../core/parts.js";
import { isReachable } from "../core/server.js";
import { say } from "../core/words.js";
import { unreadFields } from "../form/unread.js";
import { Checks } from "./checks.js";
import { checkIn, clicked, lastSection } from "./choice.js";
import { Doubts } from "./doubts.js";
import { Refused, Unread } from "./refused.js";
import { Provisos, Remarks, Warnings } from "./remarks.js";

/** Returns the words for a draft that has no verdict, and the name of that state. */
function withoutVerdict() {
  if (checked.refusal.value || unreadFields.value.length > 0) {
    return { words: say("not_yet_checked"), state: "refused" };
  }
  if (checked.isCancelled.value) {
    return { words: say("check_cancelled"), state: "cancelled" };
  }
  return { words: say(isReachable.value ? "checking" : "no_current_result"), state: "waiting" };
}

function Overall() {
  const judgement = unreadFields.value.length > 0 ? undefined : checked.current.value?.judgement;
  const { words, state } = withoutVerdict();
  return html`
    <div id="verdict" class="overall ${judgement?.pen ?? ""}" data-verdict=${judgement?.pen ?? state} role="status">
      <h2>${say(change.value ? "verdict_of_change" : "verdict")}</h2>
      ${judgement ? html`<${Verdict} judgement=${judgement} />` : html`<span class="none">${words}</span>`}
    </div>
  `;
}

function Waiting() {
  if (checked.isCancelled.value) {
    const again = () => checked.askAgain();
    return html`<div class="waiting"><button type="button" onClick=${again}>${say("try_again")}</button></div>`;
  }
  if (!checked.isWaiting.value) {
    return null;
  }
  return html`<div class="waiting"><${Progress} step=${checked.step.value} onCancel=${() => checked.cancel()} /></div>`;
}

/** The sections of a file that has several, and those that could not be checked. */
function Sections() {
  const isCurrent = checked.current.value !== null;
  const { sections = [], skipped = [] } = checked.last.value ?? {};
  if (sections.length + skipped.length < 2) {
    return null;
  }
  const items = sections.map(
    (each, place) => html`
      <li>
        <button type="button" class="quiet" aria-pressed=${place === sectionIndex.value}
          onClick=${() => (chosenSection.value = each.name)}>
          <span>${each.name}</span>
          ${isCurrent && html`<${Verdict} judgement=${each.judgement} />`}
        </button>
      </li>
    `,
  );
  return html`
    <section class="group">
      <h2>${say("sections")}</h2>
      <ul class="section-list">${items}</ul>
      ${isCurrent && skipped.map((each) => html`<p class="remark fault">${each.message}</p>`)}
    </section>
  `;
}

/** @param {{shown: import("../core/checked.js").Section}} props */
function Governing({ shown }) {
  const found = checkIn(shown, shown.worst);
  if (!found) {
    return null;
  }
  const words = say("governed_by", { check: found.check.title, case: found.itsCase.title });
  return html`<p><button type="button" class="link" onClick=${() => (clicked.value = shown.worst)}>${words}</button></p>`;
}

/** One section. While the next check is awaited its words keep their room but are hidden, so that nothing jumps. */
function OfSection() {
  const shown = lastSection.value;
  if (!shown) {
    return null;
  }
  const isCurrent = section.value !== null;
  const ofResult = isCurrent ? "" : "awaited-words";
  return html`
    <div class=${ofResult}>
      <div class="group">
        <p class="faint">${shown.description}</p>
        <${Governing} shown=${shown} />
        <${Provisos} section=${shown} />
      </div>
      <${Warnings} section=${shown} />
      <${Doubts} doubts=${shown.doubts} />
    </div>
    <${Checks} section=${shown} isCurrent=${isCurrent} />
    <div class=${ofResult}><${Remarks} section=${shown} /></div>
  `;
}

function Outcome() {
  const refusal = checked.refusal.value;
  if (unreadFields.value.length > 0) {
    return html`<${Unread} />`;
  }
  return refusal ? html`<${Refused} refusal=${refusal} />` : html`<${Sections} /><${OfSection} />`;
}

/** The panel. */
export function ResultsPanel() {
  return html`
    <aside class="results" aria-label=${say("results")}>
      <${Overall} />
      <div class="under-verdict">
        <${Waiting} />
        <${Outcome} />
      </div>
    </aside>
  `;
}
