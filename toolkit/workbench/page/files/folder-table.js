/** The table of a folder's sections, the worst first. */

import { html } from "../core/html.js";
import { Bar, Progress, Verdict } from "../core/parts.js";
import { say } from "../core/words.js";
import { drawings, isStopped, listingFault, rows, unchecked } from "./folder-rows.js";
import { folder, linkTo } from "./opening.js";
import { unsavedWork } from "./saved.js";

/** @typedef {import("./folder-rows.js").Row} Row */

const COLUMNS = ["column_verdict", "column_drawing", "column_structure", "column_governing", "column_utilisation"];

/** @param {{row: Row}} props */
function Figures({ row }) {
  if (row.message) {
    return html`<td colspan="3" class="faint">${row.message}</td>`;
  }
  return html`
    <td>${row.structure} <span class="faint">${row.size}</span></td>
    <td>${row.check} <span class="faint">${row.case}</span></td>
    <td>
      <span class="utilisation"><${Bar} utilisation=${row.utilisation} pen=${row.judgement?.pen} />${row.utilisation_text}</span>
    </td>
  `;
}

/** @param {{row: Row}} props */
function SectionRow({ row }) {
  const name = folder.value ? row.file.slice(folder.value.length + 1) : row.file;
  const hasOwnName = row.section && !name.includes(row.section);
  return html`
    <tr>
      <td>${row.judgement && html`<${Verdict} judgement=${row.judgement} />`}</td>
      <th scope="row">
        <a href=${linkTo({ file: row.file, section: row.section ?? "" })}>${name}${hasOwnName && ` / ${row.section}`}</a>
        ${unsavedWork(row.file) && html`<span class="save-state unsaved">${say("is_unsaved")}</span>`}
      </th>
      <${Figures} row=${row} />
    </tr>
  `;
}

function Checking() {
  const count = drawings.value?.length ?? 0;
  const step = say("checked_so_far", { done: count - unchecked.value.length, count });
  if (unchecked.value.length === 0) {
    return html`<span class="faint">${count > 0 && say("worst_first")}</span>`;
  }
  if (isStopped.value) {
    return html`<span>${step} <button type="button" onClick=${() => (isStopped.value = false)}>${say("check_the_rest")}</button></span>`;
  }
  return html`<${Progress} step=${step} onCancel=${() => (isStopped.value = true)} />`;
}

function Table() {
  if (listingFault.value) {
    return html`<p class="remark fault">${listingFault.value}</p>`;
  }
  if (rows.value.length === 0) {
    return html`<p class="faint">${say(drawings.value ? "folder_is_empty" : "working")}</p>`;
  }
  return html`
    <table>
      <thead><tr>${COLUMNS.map((title) => html`<th scope="col">${say(title)}</th>`)}</tr></thead>
      <tbody>${rows.value.map((row) => html`<${SectionRow} key=${`${row.file}/${row.section ?? row.message}`} row=${row} />`)}</tbody>
    </table>
  `;
}

/** The table under its heading, with the progress of the checks. */
export function FolderTable() {
  return html`
    <section class="folder-table">
      <header><h2>${say("sections_in_folder")}</h2><${Checking} /></header>
      <${Table} />
    </section>
  `;
}
