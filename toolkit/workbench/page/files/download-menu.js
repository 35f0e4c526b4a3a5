/** The menu of the documents that can be taken away. */

import { signal } from "@preact/signals";
import { checked } from "../core/checked.js";
import { change } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { unreadFields } from "../form/unread.js";
import { isModel } from "../sheet/model.js";

/** @typedef {{document: string, paper: string, short: boolean}} Wanted */

const DOCUMENTS = [
  ["report.pdf", "document_report"],
  ["report.docx", "document_word"],
  ["report.xlsx", "document_excel"],
  ["sheet.pdf", "document_sheet"],
  ["checked.dxf", "document_drawing"],
];
const OF_A_MODEL = ["checked.ifc", "document_model"];
const PAPERS = ["A1", "A2", "A3", "A4"];

const paper = signal("A3");
const isShort = signal(false);

/** Returns why there can be no documents now, or null. */
function obstacle() {
  if (change.value) {
    return say("documents_need_keeping");
  }
  return checked.refusal.value || unreadFields.value.length > 0 ? say("documents_need_result") : null;
}

function Settings() {
  const chooseShort = (/** @type {{currentTarget: HTMLInputElement}} */ event) => {
    isShort.value = event.currentTarget.checked;
  };
  const choosePaper = (/** @type {{currentTarget: HTMLSelectElement}} */ event) => {
    paper.value = event.currentTarget.value;
  };
  return html`
    <label><input type="checkbox" checked=${isShort.value} onChange=${chooseShort} />${say("short_report")}</label>
    <label>
      ${say("paper")}
      <select value=${paper.value} onChange=${choosePaper}>${PAPERS.map((each) => html`<option>${each}</option>`)}</select>
    </label>
  `;
}

/**
 * The button, and the menu that it opens.
 * @param {{onChoose: (wanted: Wanted) => void}} props
 */
export function DownloadMenu({ onChoose }) {
  const why = obstacle();
  const buttons = (isModel.value ? [...DOCUMENTS, OF_A_MODEL] : DOCUMENTS).map(
    ([document, title]) => html`
      <button type="button" class="quiet" disabled=${why !== null} popovertarget="downloads" popovertargetaction="hide"
        onClick=${() => onChoose({ document, paper: paper.value, short: isShort.value })}>${say(title)}</button>
    `,
  );
  return html`
    <button type="button" class="primary" popovertarget="downloads">${say("download")}<span aria-hidden="true"> ▾</span></button>
    <div id="downloads" class="download-menu" popover="auto">
      <div class="documents">${buttons}</div>
      <div class="settings">
        <${Settings} />
        <p class=${why ? "remark caution" : "faint"}>${why ?? say("documents_note")}</p>
      </div>
    </div>
  `;
}
