/** What is saved for the open drawing, and the keeping of unsaved work in the browser. */

import { computed, effect, signal } from "@preact/signals";
import { change, file, history, text } from "../core/draft.js";
import { start } from "../core/start.js";

/**
 * @typedef {{drawing: string, conditions: string, annotated: string}} Stamps
 *
 * @typedef {object} Saved
 * @property {string} text
 * @property {Record<string, any>} data
 * @property {Stamps} stamps
 * @property {string} conditions_file
 * @property {boolean} copy_rules Whether the drawing is an output of danmen's, which carries its own conditions.
 * @property {string | null} edited_copy The annotated drawing, if someone has edited it.
 *
 * @typedef {{before: string, history: import("../core/draft.js").History}} Work
 */

const STEPS_KEPT = 20;

/**
 * The files as they were last read. Its text is what the draft began from, or was last saved as.
 * @type {import("@preact/signals").Signal<Saved | null>}
 */
export const saved = signal(null);

/** Whether the file now holds something else than that, while the page has edits of its own. */
export const isInConflict = signal(false);

export const isUnsaved = computed(() => saved.value !== null && text.value !== saved.value.text);

/** @param {string} name */
function keyOf(name) {
  return `danmen.work:${start.folder}/${name}`;
}

/**
 * Returns the unsaved work on a drawing that this browser has kept, if there is any.
 * @param {string} name
 * @returns {Work | null}
 */
export function unsavedWork(name) {
  try {
    return JSON.parse(localStorage.getItem(keyOf(name)) ?? "null");
  } catch {
    return null;
  }
}

let isKept = true;

/**
 * Keeps work in the browser, with its last steps to undo if there is room for those.
 * @param {string} name
 * @param {Work} work
 */
function keep(name, { before, history }) {
  for (const earlier of [history.before.slice(-STEPS_KEPT), []]) {
    try {
      const work = { before, history: { before: earlier, now: history.now, undone: [] } };
      localStorage.setItem(keyOf(name), JSON.stringify(work));
      return true;
    } catch {
      // The browser's store is full.
    }
  }
  return false;
}

effect(() => {
  if (file.value === null || saved.value === null) {
    return;
  }
  if (isUnsaved.value || change.value) {
    isKept = keep(file.value, { before: saved.value.text, history: history.value });
  } else {
    localStorage.removeItem(keyOf(file.value));
    isKept = true;
  }
});

addEventListener("beforeunload", (event) => {
  if (!isKept) {
    event.preventDefault();
  }
});
