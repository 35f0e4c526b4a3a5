/** Saves the conditions, and has the documents written. */

import { batch, effect, signal } from "@preact/signals";
import { checked } from "../core/checked.js";
import { change, draft, edited, file, replaceText } from "../core/draft.js";
import { html } from "../core/html.js";
import { tell, tellFault } from "../core/notices.js";
import { addressOf, ask, Refusal } from "../core/server.js";
import { say } from "../core/words.js";
import { DownloadMenu } from "./download-menu.js";
import { openDrawing } from "./opening.js";
import { isInConflict, isUnsaved, saved } from "./saved.js";
import { perform } from "./task.js";

/**
 * @typedef {import("./task.js").Following} Following
 * @typedef {import("./download-menu.js").Wanted} Wanted
 */

/**
 * The document that waits for leave to overwrite an output that someone has edited.
 * @type {import("@preact/signals").Signal<{wanted: Wanted, edited: string} | null>}
 */
export const awaitingLeave = signal(null);

/**
 * Saves the draft's conditions. Returns the drawing that now has them, or null if another program's are in the way.
 * @param {boolean} overwrite
 * @returns {Promise<string | null>}
 */
async function saveConditions(overwrite) {
  await edited();
  const known = saved.value;
  const now = draft.value;
  if (!known || !now) {
    return null;
  }
  const question = { ...now, change: null, before: known.text, overwrite };
  try {
    // It is not cancelled, since the page must then know what the file holds.
    const answer = await ask(known.copy_rules ? "chores" : "edits", "files/save", question);
    if (file.value === now.file && answer.file === now.file) {
      batch(() => {
        saved.value = { ...known, text: now.text };
        isInConflict.value = false;
      });
    }
    return answer.file;
  } catch (error) {
    if (!(error instanceof Refusal && error.code === "changed_elsewhere")) {
      throw error;
    }
    isInConflict.value = true;
    return null;
  }
}

/**
 * Saves, and says so.
 * @param {boolean} [overwrite] Whether to replace what another program has written. That is kept as a backup.
 */
export function save(overwrite = false) {
  return perform(async () => {
    const name = await saveConditions(overwrite);
    if (name === null) {
      return;
    }
    if (name !== file.value) {
      await goBackToSaved();
      await openDrawing(name);
    }
    const where = { file: saved.value?.conditions_file ?? name };
    tell(change.value ? say("saved_without_change", where) : say("saved_as", where));
  });
}

/** Puts what is saved in the draft's place, as a step that can be undone. */
export async function goBackToSaved() {
  const name = file.value;
  try {
    const found = await ask("checks", "files/opened", { file: name });
    await replaceText(found.text);
    if (file.value === name) {
      batch(() => {
        saved.value = found;
        isInConflict.value = false;
      });
    }
  } catch (error) {
    tellFault(error);
  }
}

/**
 * Has a document written from what is saved, and downloads it.
 * @param {Wanted} wanted
 * @param {boolean} overwrite
 * @param {Following} following
 */
async function writeDocument(wanted, overwrite, following) {
  const question = { ...draft.value, ...wanted, overwrite };
  const { name, faults, edited } = await ask("chores", "files/documents", question, following);
  if (edited) {
    awaitingLeave.value = { wanted, edited };
    return;
  }
  Object.assign(document.createElement("a"), { href: addressOf("download", name), download: "" }).click();
  tell(say("document_written", { file: name }));
  if (faults.length > 0) {
    tellFault(faults.join(" "));
  }
}

/**
 * Saves if need be, and then downloads a document.
 * @param {Wanted} wanted
 * @param {boolean} [overwrite] Whether to replace an earlier output that someone has edited.
 */
export async function download(wanted, overwrite = false) {
  awaitingLeave.value = null;
  await edited();
  if (isUnsaved.value) {
    await save();
  }
  if (!isUnsaved.value) {
    await perform((following) => writeDocument(wanted, overwrite, following));
  }
}

effect(() => {
  file.value;
  awaitingLeave.value = null;
});

addEventListener("keydown", async (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s" && file.value !== null) {
    event.preventDefault();
    await edited();
    if (isUnsaved.value) {
      save();
    }
  }
});

/** The buttons that save and download, after a word on whether the work is saved. */
export function Saving() {
  const hasConditions = Boolean(saved.value?.text) || checked.last.value !== null;
  return html`
    <span class="save-state ${isUnsaved.value ? "unsaved" : "faint"}">
      ${isUnsaved.value ? say("is_unsaved") : hasConditions && say("is_saved")}
    </span>
    <button type="button" title="Ctrl+S" disabled=${!isUnsaved.value} onClick=${() => save()}>${say("save")}</button>
    <${DownloadMenu} onChoose=${download} />
  `;
}
