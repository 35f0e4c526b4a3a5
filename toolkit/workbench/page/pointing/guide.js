/** The top of the Drawing tab: what to do next, and what came of the last choice. */

import { checked } from "../core/checked.js";
import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { Progress } from "../core/parts.js";
import { say } from "../core/words.js";
import { act, cancelChoices, choicesUnderWay, outcome } from "./actions.js";
import { heldName, heldRole, hold, keyOf } from "./hand.js";
import { BeginButton, need } from "./needs.js";
import { reading, readSection } from "./reading.js";
import { goTo } from "./spot.js";
import { Facing, StartGround } from "./stated.js";

/**
 * The ways to meet a need that are not on the drawing itself.
 * @param {{needed: import("./needs.js").Need}} props
 */
function Ways({ needed: { kind, role, fault } }) {
  const read = reading.last.value;
  const takeUp = html`
    <button type="button" class="primary" onClick=${() => hold(role ?? null)}>
      ${kind === "ground" ? say("point_take_ground") : say("point_take_role")}
    </button>
  `;
  const asItIs = html`
    <button type="button" onClick=${() => act("begin")}>${say("point_begin_as", { structure: read?.structure ?? "" })}</button>
  `;
  const place = fault?.places[0];
  const why = html`
    <p class="faint">${fault?.message}</p>
    ${place && html`<button type="button" onClick=${() => goTo(null, place)}>${say("point_show")}</button>`}
  `;
  // Where a click is the remedy, the command's own words matter to few.
  const hasRemedy = kind === "point" || fault?.code.startsWith("frame_");
  const folded = html`<details><summary class="faint">${say("point_why")}</summary>${why}</details>`;
  return html`
    ${fault && (hasRemedy ? folded : why)}
    ${kind === "ground" && heldRole.value === "body" && html`<p>${say("point_more_faces")}</p>`}
    ${role && role !== heldRole.value && takeUp}
    ${kind === "point" && readSection.value && !read?.has_conditions && asItIs}
    ${kind === "point" && !readSection.value && !conditions.value.structure && html`<p class="faint">${say("point_without_body")}</p>`}
    ${kind === "ground" && readSection.value && html`<${StartGround} />`}
    ${kind === "behind" && html`<p class="faint">${say("point_low_is_behind")}</p><${Facing} />`}
    ${kind === "front" && !conditions.value.ground && html`<${Facing} />`}
    ${(kind === "begin" || kind === "tables") && html`<${BeginButton} />`}
  `;
}

/** Offers the faces that a line has cut off from the selected body. */
function Rest() {
  const { rest = [], choices = [] } = reading.last.value ?? {};
  const usual = choices.find((choice) => choice.role === "body")?.key;
  const key = heldRole.value === "body" && heldName.value ? keyOf("body", heldName.value) : usual;
  const points = rest.map((face) => face.point);
  const settle = () => edit([{ path: ["settled", "face_divided"], value: "as-selected" }]);
  return html`
    <div class="remark caution pointing-card">
      <p>${say("point_rest", { count: rest.length })}</p>
      <div class="buttons">
        <button type="button" class="primary" onClick=${() => act("choose", { key, points })}>${say("point_add_rest")}</button>
        <button type="button" onClick=${settle}>${say("point_not_rest")}</button>
      </div>
    </div>
  `;
}

/** Why the last click found nothing, or what else the last choice changed. */
function Outcome() {
  const { miss, notes = [], asked } = outcome.value ?? {};
  if (choicesUnderWay.value > 0) {
    return html`<${Progress} step="" onCancel=${cancelChoices} />`;
  }
  if (!miss) {
    // On a large sheet a choice is shown only some seconds later, and a second click would take it away again.
    const isUnshown = asked !== undefined && reading.isWaiting.value;
    return html`
      ${notes.map((note) => html`<p class="remark news">${note}</p>`)}
      ${isUnshown && html`<${Progress} step=${say("point_reading")} onCancel=${() => reading.cancel()} />`}
    `;
  }
  const close = html`
    <button type="button" class="primary" onClick=${() => act("click", { ...asked, gap: miss.closing })}>
      ${say("point_close_gap", { gap: miss.closing ?? "" })}
    </button>
  `;
  const remedies = html`
    ${!miss.closing && html`<p>${say("point_gap_too_wide")}</p>`}
    <div class="buttons">
      ${miss.closing && close}
      <button type="button" onClick=${() => goTo(null, miss.gap[0])}>${say("point_show_gap")}</button>
    </div>
  `;
  return html`<div class="remark caution pointing-card"><p>${miss.message}</p>${miss.gap.length > 0 && remedies}</div>`;
}

function NextStep() {
  const needed = need.value;
  if (reading.refusal.value) {
    return html`<div class="remark fault pointing-card"><p>${reading.refusal.value.message}</p></div>`;
  }
  if (!reading.last.value) {
    return html`<p class="faint">${say("point_reading")}</p>`;
  }
  if (needed) {
    return html`
      <div class="remark news pointing-card"><p class="next">${needed.sentence}</p><${Ways} needed=${needed} /></div>
    `;
  }
  if (!readSection.value && !checked.current.value) {
    return html`<p class="remark caution">${reading.last.value.fault?.message}</p>`;
  }
  return html`<p class="remark news">${say("point_understood")}</p>`;
}

/** The next step, which is always said. */
export function Guide() {
  return html`
    <div class="pointing-outcome" role="status"><${Outcome} /></div>
    <div class="pointing-guide" tabindex="-1" aria-live="polite">
      ${reading.last.value?.rest?.length ? html`<${Rest} />` : html`<${NextStep} />`}
    </div>
  `;
}
