/** The third tab, on which a change to the section's shape is tried, compared and kept. */

import { checked } from "../core/checked.js";
import { change } from "../core/draft.js";
import { classes, html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { Comparison } from "./comparison.js";
import { Figures } from "./figures.js";
import { Handles } from "./handles.js";
import { Keeping } from "./keeping.js";
import { LeastSection } from "./least.js";
import { onStage, shape, shown } from "./shape.js";
import { TrialLines } from "./trial.js";
import { complaint, grip } from "./trying.js";
import { Chosen, Dimensions } from "./typing.js";

export { ChangeBanner } from "./trial.js";

/** Says why the section cannot be changed, or that it is being read. */
function NoShape() {
  const refusal = shape.refusal.value;
  if (!refusal) {
    return html`<div class="group"><p class="faint">${say(checked.isCancelled.value ? "change_not_yet" : "working")}</p></div>`;
  }
  return html`
    <div class="group">
      ${!refusal.code.startsWith("change_") && html`<p>${say("change_not_yet")}</p>`}
      <p class="remark caution">${refusal.message}</p>
    </div>
  `;
}

/** The tab's panel. */
export function ChangePanel() {
  const held = shown.value;
  if (held === null) {
    return html`<${NoShape} />`;
  }
  const isChanged = change.value !== null;
  return html`
    <div class="change-panel">
      ${!isChanged && html`<div class="group"><p>${say("change_how")}</p></div>`}
      <${Dimensions} shape=${held} />
      <${Chosen} />
      <${LeastSection} shape=${held} />
      ${isChanged && html`<${Comparison} /><${Keeping} />`}
    </div>
  `;
}

/**
 * The outline as it is being dragged, ahead of its check.
 * @param {{held: import("./shape.js").Shape}} props
 */
function Outline({ held }) {
  const path = held.edges.map(({ points }) => `M${points.map((point) => onStage(held, point)).join("L")}`).join("");
  const isRefused = grip.value !== null && complaint.value !== "";
  return html`<path class=${classes("change-outline", { refused: isRefused })} d=${path} />`;
}

/** What is drawn over the sheet: the change on every tab, and on its own the dimensions and handles too. */
export function ChangeHandles() {
  const held = tab.value === "change" ? shown.value : null;
  return html`
    <${TrialLines} />
    ${held && html`<${Outline} held=${held} /><${Figures} shape=${held} /><${Handles} shape=${held} />`}
  `;
}
