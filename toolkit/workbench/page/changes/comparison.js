/** The section before and after the change, side by side. Both sides come in one answer, so both are current. */

import { change } from "../core/draft.js";
import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { Bar, Progress, Verdict } from "../core/parts.js";
import { say } from "../core/words.js";
import { ofNamedSection } from "./shape.js";
import { grip } from "./trying.js";

/**
 * @typedef {import("../core/checked.js").Judgement} Judgement
 * @typedef {{case: string, utilisation: number | null, text: string, judgement: Judgement}} Side
 *
 * @typedef {object} Compared Each pair is before and after.
 * @property {Judgement[]} judgements
 * @property {{id: string, title: string, sides: (Side | null)[]}[]} checks
 * @property {{title: string, sides: string[]}[]} dimensions
 * @property {(number | null)[]} areas
 * @property {{title: string, sides: string[]}[]} conditions
 */

/** @type {Following<Compared>} */
const compared = new Following("checks", "changes/compare", () =>
  change.value !== null && grip.value === null ? ofNamedSection.value : null,
);

/** @param {{title: string, sides: unknown[]}} props */
function Row({ title, sides }) {
  return html`<tr><th scope="row">${title}</th>${sides.map((side) => html`<td>${side}</td>`)}</tr>`;
}

/** @param {{side: Side | null}} props */
function Utilisation({ side }) {
  if (side === null) {
    return "-";
  }
  const { pen, text } = side.judgement;
  return html`
    <div class="change-utilisation ${pen}" title=${side.case}>
      <span>${side.text} <small>${text}</small></span>
      <${Bar} utilisation=${side.utilisation} pen=${pen} />
    </div>
  `;
}

/** @param {{areas: Compared["areas"]}} props */
function Areas({ areas: [before, after] }) {
  if (!before || !after) {
    return null;
  }
  const percent = (100 * (after / before - 1)).toFixed(1);
  const growth = Number(percent) > 0 ? `+${percent}` : Number(percent).toFixed(1);
  const sides = [before.toFixed(3), html`${after.toFixed(3)}<small class="faint change-growth">${growth} %</small>`];
  return html`<${Row} title=${say("compare_area")} sides=${sides} />`;
}

/** @param {{answer: Compared}} props */
function Table({ answer: { judgements, areas, dimensions, conditions, checks } }) {
  const heading = (/** @type {string} */ text) =>
    html`<tr><th colspan="3" scope="rowgroup" class="faint">${text}</th></tr>`;
  const utilisations = checks.map(({ title, sides }) => {
    const cells = sides.map((side) => html`<${Utilisation} side=${side} />`);
    return html`<${Row} title=${title} sides=${cells} />`;
  });
  return html`
    <table class="change-comparison" aria-labelledby="change-comparison">
      <thead><tr><td></td><th scope="col">${say("compare_before")}</th><th scope="col">${say("compare_after")}</th></tr></thead>
      <tbody>
        <${Row} title=${say("compare_verdict")} sides=${judgements.map((each) => html`<${Verdict} judgement=${each} />`)} />
        <${Areas} areas=${areas} />
        ${dimensions.map((each) => html`<${Row} ...${each} />`)}
      </tbody>
      <tbody>${checks.length > 0 && heading(say("compare_checks"))}${utilisations}</tbody>
      <tbody>
        ${conditions.length > 0 && heading(say("compare_conditions"))}
        ${conditions.map((each) => html`<${Row} ...${each} />`)}
      </tbody>
    </table>
  `;
}

function Content() {
  if (compared.current.value) {
    return html`<${Table} answer=${compared.current.value} />`;
  }
  if (compared.refusal.value) {
    return html`<p class="remark fault">${compared.refusal.value.message}</p>`;
  }
  if (compared.isCancelled.value) {
    return html`<button type="button" onClick=${() => compared.askAgain()}>${say("try_again")}</button>`;
  }
  const progress = html`<${Progress} step=${compared.step.value} onCancel=${() => compared.cancel()} />`;
  return html`<p class="faint">${say("compare_waiting")}</p>${compared.isWaiting.value && progress}`;
}

/** The verdicts, dimensions, area and utilisations before and after. */
export function Comparison() {
  return html`
    <section class="group change-compared">
      <h2 id="change-comparison">${say("compare_title")}</h2>
      <${Content} />
    </section>
  `;
}
