/** What lies on top of the stage: its buttons, the tool's hint, the coordinates, and why there is no picture yet. */

import { checked } from "../core/checked.js";
import { file } from "../core/draft.js";
import { html } from "../core/html.js";
import { Progress } from "../core/parts.js";
import { say } from "../core/words.js";
import { cuts, isModel, isPlanShown, isPlanWanted, isUncut, plan } from "./cuts.js";
import { sectionBox, showSection, showWhole } from "./framing.js";
import { ZOOM_STEP } from "./keys.js";
import { picture, staged } from "./picture.js";
import { pointer, toolInHand } from "./pointer.js";
import { toDrawing, view, zoom } from "./view.js";

/** The buttons that move the view. */
export function ViewButtons() {
  const isEmpty = !staged.value?.extent;
  return html`
    <div class="stage-buttons stage-views" role="group" aria-label=${say("stage_view")}>
      <button type="button" class="quiet" aria-label=${say("stage_zoom_in")} title="${say("stage_zoom_in")} (+)"
        disabled=${isEmpty} onClick=${() => zoom(ZOOM_STEP)}>＋</button>
      <button type="button" class="quiet" aria-label=${say("stage_zoom_out")} title="${say("stage_zoom_out")} (-)"
        disabled=${isEmpty} onClick=${() => zoom(1 / ZOOM_STEP)}>－</button>
      <button type="button" class="quiet" title="Home" disabled=${isEmpty} onClick=${showWhole}>
        ${say("stage_whole")}
      </button>
      <button type="button" class="quiet" title="End" disabled=${!sectionBox.value || isPlanShown.value}
        onClick=${showSection}>${say("stage_section")}</button>
    </div>
  `;
}

/** The switch between a model's plan and its sections, and what the tool in hand wants. */
export function Guidance() {
  const isPlan = isPlanShown.value;
  const sides = html`
    <div class="stage-buttons" role="group" aria-label=${say("stage_side")}>
      <button type="button" class="quiet" aria-pressed=${isPlan} onClick=${() => (isPlanWanted.value = true)}>
        ${say("stage_plan")}
      </button>
      <button type="button" class="quiet" aria-pressed=${!isPlan} disabled=${isPlan && isUncut.value}
        onClick=${() => (isPlanWanted.value = false)}>${say("stage_sections")}</button>
    </div>
  `;
  return html`
    <div class="stage-guidance">
      ${isModel.value && sides}
      <p class="stage-hint" role="status">${staged.value && toolInHand.value?.hint}</p>
    </div>
  `;
}

/** The drawing's coordinates under the pointer, to as many decimals as a pixel tells apart. */
function Coordinates() {
  if (!pointer.value || !staged.value) {
    return null;
  }
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(view.value.scale)), 0), 6);
  const [x, y] = toDrawing(pointer.value.place).map((each) => each.toFixed(decimals));
  return html`<span>X ${x}  Y ${y}</span>`;
}

/** The foot of the stage: what the picture lacks, and the coordinates. */
export function Footer() {
  const lacking = Object.entries((isPlanShown.value ? null : picture.last.value?.lacking) ?? {});
  const count = lacking.reduce((sum, [, each]) => sum + each, 0);
  const kinds = lacking.slice(0, 3).map(([kind]) => kind);
  return html`
    <div class="stage-footer faint">
      <${Coordinates} />
      ${count > 0 && html`<span>${say("stage_lacking", { count, kinds: kinds.join(", ") })}</span>`}
    </div>
  `;
}

/** The keyboard's cross, as SVG. */
export function Cross() {
  if (!pointer.value?.isCross || !toolInHand.value) {
    return null;
  }
  return html`<path class="stage-cross" d="M${pointer.value.place}m-14,0h28m-14,-14v28" />`;
}

/** Returns the jobs that must come to their end before there is a picture, in their order. */
function jobsAwaited() {
  if (isPlanShown.value) {
    return [plan];
  }
  if (staged.value) {
    return [picture];
  }
  return isModel.value ? [checked, cuts, picture] : [checked, picture];
}

/** Says why the stage is empty or out of date: the file is being read, was refused, or holds nothing. */
export function Standing() {
  const jobs = jobsAwaited();
  const own = jobs[jobs.length - 1];
  const waiting = jobs.filter((job) => job.isWaiting.value);
  const cancelled = jobs.filter((job) => job.isCancelled.value);
  if (own.refusal.value) {
    return html`
      <div class="stage-standing" role="alert">
        <h2>${say("stage_refused", { file: file.value ?? "" })}</h2>
        <p class="remark fault">${own.refusal.value.message}</p>
        <button type="button" onClick=${() => own.askAgain()}>${say("try_again")}</button>
      </div>
    `;
  }
  if (waiting.length > 0) {
    const step = waiting.map((job) => job.step.value).findLast(Boolean) ?? "";
    const cancel = () => {
      for (const job of [...waiting, checked]) {
        job.cancel();
      }
    };
    return html`<div class="stage-standing"><${Progress} step=${step} onCancel=${cancel} /></div>`;
  }
  if (cancelled.length > 0) {
    const askAgain = () => {
      for (const job of new Set([checked, ...cancelled])) {
        job.askAgain();
      }
    };
    return html`
      <div class="stage-standing">
        <p>${say("stage_cancelled")}</p>
        <button type="button" class="primary" onClick=${askAgain}>${say("try_again")}</button>
      </div>
    `;
  }
  return staged.value?.extent === null && html`<div class="stage-standing"><p>${say("stage_empty")}</p></div>`;
}
