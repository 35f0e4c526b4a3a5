/** What shows on every tab that a change is being tried: its lines over the sheet, and a banner. */

import { computed } from "@preact/signals";
import { checked } from "../core/checked.js";
import { change, tryChange } from "../core/draft.js";
import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { pathOf } from "../sheet/view.js";
import { complaint } from "./trying.js";

/** @typedef {{added: import("./shape.js").Point[][], gone: import("./shape.js").Point[][]}} Reshaping */

const isUnfit = computed(() => checked.refusal.value?.code === "change_unfit");

/** The new lines, and dashed those of the sheet that they replace. */
export function TrialLines() {
  if (change.value === null || isUnfit.value) {
    return null;
  }
  /** @type {Reshaping[]} */
  const sections = change.value.sections;
  const asPath = (/** @type {Reshaping["gone"]} */ lines) => lines.map((line) => pathOf(line)).join("");
  const gone = asPath(sections.flatMap((each) => each.gone));
  return html`
    <g class="change-trial">
      <path class="struck" d=${gone} />
      <path class="old" d=${gone} />
      <path class="new" d=${asPath(sections.flatMap((each) => each.added))} />
    </g>
  `;
}

function Trying() {
  const hasConditions = Object.keys(change.value?.tables ?? {}).length > 0;
  const review = () => {
    tab.value = "change";
  };
  return html`
    <div class="notice ${isUnfit.value ? "fault" : "news"}" role="status">
      <p>
        <strong>${say(isUnfit.value ? "change_not_applied" : "change_trying")}</strong>
        ${!isUnfit.value && html`<span>${say("change_trying_note")} ${hasConditions && say("change_also_conditions")}</span>`}
      </p>
      ${tab.value !== "change" && !isUnfit.value && html`<button type="button" onClick=${review}>${say("change_review")}</button>`}
      <button type="button" onClick=${() => tryChange(null)}>${say("change_drop")}</button>
    </div>
  `;
}

/** Says that a change is being tried, with a button that drops it; and why a drag was refused. */
export function ChangeBanner() {
  const reason = tab.value === "change" && complaint.value;
  return html`
    <div class="change-banner">
      ${change.value !== null && html`<${Trying} />`}
      ${reason && html`<div class="notice fault" role="alert"><p>${reason}</p></div>`}
    </div>
  `;
}
