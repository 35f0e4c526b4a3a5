/** What stands in the verdict's place while the draft cannot be checked, and the way on from there. */

import { checked } from "../core/checked.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { faults, revealField } from "../form/fields.js";
import { unreadFields } from "../form/unread.js";
import { PointingPrompt, pointFor } from "../pointing/needs.js";
import { centreOn } from "./pins.js";

const BEYOND_THE_DRAFT = ["unopened", "worker_ended"];

/** @param {{fault: (typeof faults.value)[number]}} props */
function FaultLink({ fault }) {
  return html`
    <li>
      <button type="button" class="fault-link" onClick=${() => revealField(fault.path)}>
        <span>${fault.title}</span>
        ${!fault.is_missing && html`<span class="faint">${fault.message}</span>`}
      </button>
    </li>
  `;
}

function Faults() {
  const isAllMissing = faults.value.every((fault) => fault.is_missing);
  return html`
    <p>${say(isAllMissing ? "figures_needed" : "fields_at_fault")}</p>
    <ul class="fault-links">${faults.value.map((fault) => html`<${FaultLink} fault=${fault} />`)}</ul>
  `;
}

/** The fields whose text has not reached the draft. */
export function Unread() {
  const links = unreadFields.value.map(
    ({ id, label, reason }) => html`
      <li>
        <button type="button" class="fault-link" onClick=${() => document.getElementById(id)?.focus()}>
          <span>${label}</span><span class="faint">${reason}</span>
        </button>
      </li>
    `,
  );
  return html`<div class="group"><p>${say("fields_at_fault")}</p><ul class="fault-links">${links}</ul></div>`;
}

/**
 * Says what the check still needs: pointing, figures in the form, or something that its own words tell.
 * @param {{refusal: import("../core/server.js").Refusal}} props
 */
export function Refused({ refusal }) {
  const isOfDraft = !BEYOND_THE_DRAFT.includes(refusal.code);
  if (isOfDraft && pointFor(refusal.code)) {
    return html`<div class="group"><${PointingPrompt} /></div>`;
  }
  if (isOfDraft && faults.value.length > 0) {
    return html`<div class="group"><${Faults} /></div>`;
  }
  const [place] = refusal.places;
  return html`
    <div class="group">
      <p class="remark fault">${refusal.message}</p>
      <p class="actions">
        ${place && html`<button type="button" onClick=${() => centreOn(place)}>${say("show_place")}</button>`}
        <button type="button" onClick=${() => checked.askAgain()}>${say("try_again")}</button>
      </p>
    </div>
  `;
}
