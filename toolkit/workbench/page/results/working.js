/** The drawer under the drawing, with the formula of the check that was clicked and the numbers in it. */

import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { checkIn, chosen, clicked, lastSection, ofCheck } from "./choice.js";
import { inline } from "./mathematics.js";

/** @typedef {import("./mathematics.js").Part} Part */

const DAGGER = "†";

/** @type {Following<{blocks: Part[]}>} */
const working = new Following("checks", "showing/working", () => ofCheck(chosen.value));

/** @param {Part} box */
function checkBox({ statement, verdict, grounds }) {
  return html`
    <p class="comparison"><span class="formula">${statement.map(inline)}</span>${inline(verdict)}</p>
    ${grounds.map((/** @type {Part[]} */ line) => html`<p class="faint">${line.map(inline)}</p>`)}
  `;
}

/** @param {Part} run */
function workings({ values }) {
  const rows = values.map(
    (/** @type {Part} */ value) => html`
      <dt>${value.title}</dt>
      <dd><span class="formula">${value.lines.map(inline)}</span>${value.remarks.map(inline)}</dd>
    `,
  );
  return html`<dl>${rows}</dl>`;
}

/** @param {Part} block */
function table({ columns, rows }) {
  const headings = columns.map(
    (/** @type {Part} */ column) => html`<th scope="col">${column.heading.map(inline)}</th>`,
  );
  const cells = (/** @type {Part[][]} */ row) =>
    row.map((cell, place) => html`<td class=${columns[place].align}>${cell.map(inline)}</td>`);
  return html`
    <table>
      <thead><tr>${headings}</tr></thead>
      <tbody>${rows.map((/** @type {Part[][]} */ row) => html`<tr>${cells(row)}</tr>`)}</tbody>
    </table>
  `;
}

/** @type {Record<string, (block: Part) => unknown>} */
const SETTERS = {
  CheckBox: checkBox,
  Workings: workings,
  Table: table,
  Paragraph: (block) => html`<p class=${block.style === "note" ? "faint" : ""}>${block.text.map(inline)}</p>`,
};

function Blocks() {
  const blocks = working.current.value?.blocks;
  if (!blocks) {
    return html`<p class="faint">${working.refusal.value?.message ?? say("no_current_result")}</p>`;
  }
  return html`
    ${blocks.map((block) => SETTERS[block.kind](block))}
    ${JSON.stringify(blocks).includes(DAGGER) && html`<p class="faint">${say("dagger")}</p>`}
  `;
}

/** The drawer, which is there only while a check is chosen. */
export function Working() {
  const found = checkIn(lastSection.value, chosen.value);
  if (!found) {
    return null;
  }
  return html`
    <section class="working" aria-label=${say("formula")}>
      <header>
        <h2>${found.check.title} <span class="faint">${found.itsCase.title}</span></h2>
        <button type="button" class="quiet" onClick=${() => (clicked.value = null)}>${say("close")}</button>
      </header>
      <div class="blocks" tabindex="0"><${Blocks} /></div>
    </section>
  `;
}
