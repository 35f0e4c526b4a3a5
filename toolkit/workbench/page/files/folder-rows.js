/** Checks the drawings of the folder that is shown, one after another, and again when one of them is saved. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { file } from "../core/draft.js";
import { ask, isReachable, Refusal } from "../core/server.js";
import { language, say } from "../core/words.js";
import { folder } from "./opening.js";

/**
 * @typedef {{file: string, stamp: string}} Listed
 *
 * @typedef {object} Row One section, or with a `message` something that could not be checked.
 * @property {string} file
 * @property {import("../core/checked.js").Judgement | null} judgement
 * @property {[number, number | null]} order The verdict's rank, and then the severity; null is the greatest.
 * @property {string} [message]
 * @property {string} [section]
 * @property {string} [structure]
 * @property {string} [size]
 * @property {string} [check]
 * @property {string} [case]
 * @property {number | null} [utilisation]
 * @property {string} [utilisation_text]
 */

const PAUSE = 1500; // ms between looks at the folder
const NOT_CHECKED = 1; // its rank
const LAST = -2; // the rank of a drawing that waits

/**
 * The drawings in the folder, or null until they have been listed.
 * @type {import("@preact/signals").Signal<Listed[] | null>}
 */
export const drawings = signal(null);

/** Why the folder cannot be listed. */
export const listingFault = signal("");

/** Whether the engineer has stopped the checking. */
export const isStopped = signal(false);

/** @type {import("@preact/signals").Signal<Map<string, Row[]>>} */
const known = signal(new Map());

/**
 * Rows are known under a key that changes with the files, so none is ever shown for a drawing that was saved since.
 * @param {Listed} drawing
 */
function keyOf(drawing) {
  return `${language.value}\n${drawing.file}\n${drawing.stamp}`;
}

export const unchecked = computed(() => (drawings.value ?? []).filter((each) => !known.value.has(keyOf(each))));

/**
 * @param {Row} first
 * @param {Row} second
 */
function worseFirst(first, second) {
  const severity = (/** @type {Row} */ row) => row.order[1] ?? Number.MAX_VALUE;
  return second.order[0] - first.order[0] || severity(second) - severity(first);
}

export const rows = computed(() => {
  const every = (drawings.value ?? []).flatMap((drawing) => {
    /** @type {Row} */
    const waiting = { file: drawing.file, judgement: null, message: say("not_yet_listed"), order: [LAST, 0] };
    return (isReachable.value && known.value.get(keyOf(drawing))) || [waiting];
  });
  return every.sort(worseFirst);
});

/**
 * Checks one drawing. One whose check crashes gets a row that says so.
 * @param {Listed} drawing
 * @param {AbortSignal} signal
 */
async function check(drawing, signal) {
  const key = keyOf(drawing);
  let found;
  try {
    found = (await ask("chores", "folders/rows", drawing, { signal })).rows;
  } catch (error) {
    if (!(error instanceof Refusal) || !isReachable.value) {
      throw error;
    }
    const judgement = { text: say("no_current_result"), pen: "not-checked" };
    found = [{ message: error.message, judgement, order: [NOT_CHECKED, null] }];
  }
  const own = found.map((/** @type {Row} */ row) => ({ ...row, file: drawing.file }));
  known.value = new Map(known.value).set(key, own);
}

/**
 * Keeps the rows of a folder current, until it is no longer shown.
 * @param {string} name
 * @param {AbortSignal} signal
 */
async function follow(name, signal) {
  while (!signal.aborted) {
    try {
      drawings.value = (await ask("chores", "folders/listing", { folder: name }, { signal })).drawings;
      listingFault.value = "";
      for (const drawing of isStopped.value ? [] : unchecked.value) {
        await check(drawing, signal);
      }
    } catch (error) {
      if (error instanceof Refusal && isReachable.value) {
        listingFault.value = error.message;
      }
    }
    await new Promise((wake) => setTimeout(wake, PAUSE));
  }
}

const shownFolder = computed(() => (file.value === null ? folder.value : null));

effect(() => {
  shownFolder.value;
  drawings.value = null;
  isStopped.value = false;
});

effect(() => {
  const name = shownFolder.value;
  language.value;
  isStopped.value;
  const ending = new AbortController();
  if (name !== null) {
    untracked(() => follow(name, ending.signal));
  }
  return () => ending.abort();
});
