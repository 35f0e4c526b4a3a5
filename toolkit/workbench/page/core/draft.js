/**
 * The draft is the drawing as the engineer has it on the page: its conditions, and any change that is being tried.
 *
 * The text of the conditions is the one truth. Every edit goes through this module, so that each can be undone.
 */

import { batch, computed, signal } from "@preact/signals";
import { tellFault } from "./notices.js";
import { ask } from "./server.js";

/**
 * @typedef {object} State
 * @property {string} text The conditions, as they would be saved.
 * @property {Record<string, any>} data What the text holds, with its keys in English. Empty if it cannot be parsed.
 * @property {Record<string, any> | null} change To the section's shape.
 *
 * @typedef {{path: (string | number)[], value?: unknown} | {merge: object} | Record<string, unknown>} Edit
 * An edit sets a key, or with no value takes it away; or it merges some conditions in, as a doubt's reading does.
 *
 * @typedef {{before: State[], now: State, undone: State[]}} History
 */

const MOST_UNDOING = 200;

/** @type {State} */
const EMPTY = { text: "", data: {}, change: null };

/**
 * The name of the open drawing, from the folder that was opened; or null while the folder is shown.
 * @type {import("@preact/signals").Signal<string | null>}
 */
export const file = signal(null);

/** A text that changes whenever the drawing, or a file that its check reads, is saved by another program. */
export const stamp = signal("");

/** @type {import("@preact/signals").Signal<History>} */
export const history = signal({ before: [], now: EMPTY, undone: [] });

export const text = computed(() => history.value.now.text);
export const conditions = computed(() => history.value.now.data);
export const change = computed(() => history.value.now.change);

const editsUnderWay = signal(0);

/** The draft as a question for a job. It is null while an edit is under way, so that no answer is then current. */
export const draft = computed(() => {
  if (file.value === null || editsUnderWay.value > 0) {
    return null;
  }
  return { file: file.value, text: text.value, stamp: stamp.value, change: change.value };
});

/**
 * The last edit of the conditions: the text that it began from, and once it has been made, that which it gave.
 * @type {import("@preact/signals").Signal<{from: string, changes: Edit[], to: string | null} | null>}
 */
const lastEdit = signal(null);

/**
 * The draft as an earlier text with an edit to make to it, where it can be put so. That is known as soon as a key is
 * pressed, so a check need not wait for the new text; and it stays the same when that text has come.
 */
export const draftByEdit = computed(() => {
  const made = lastEdit.value;
  const isUnderWay = made?.to === null && editsUnderWay.value === 1;
  const isMade = made?.to === text.value && editsUnderWay.value === 0;
  if (file.value === null || !made || !(isUnderWay || isMade)) {
    return draft.value;
  }
  return { file: file.value, text: made.from, changes: made.changes, stamp: stamp.value, change: change.value };
});

let queue = Promise.resolve();

/** @type {string | undefined} */
let lastRun;

/**
 * Makes a step once those before it have been made.
 * @param {(now: State) => Promise<void> | void} step
 */
function inTurn(step) {
  const opened = file.peek();
  editsUnderWay.value += 1;
  queue = queue.then(async () => {
    const from = history.peek().now;
    try {
      if (file.peek() === opened) {
        await step(from);
      }
    } catch (error) {
      tellFault(error);
    }
    batch(() => {
      editsUnderWay.value -= 1;
      if (lastEdit.value?.to === null) {
        const isMade = history.value.now !== from;
        lastEdit.value = isMade ? { ...lastEdit.value, to: text.value } : null;
      }
    });
  });
  return queue;
}

/**
 * Moves on to another state, from which undoing leads back.
 * @param {State} from It is no longer the state if another drawing has been opened meanwhile.
 * @param {Partial<State>} changed
 * @param {string} [run] Steps of one run that follow one another, as keys typed in one field do, are undone as one.
 */
function moveOn(from, changed, run) {
  const { before, now } = history.peek();
  const next = { ...now, ...changed };
  if (now !== from || (next.text === now.text && next.change === now.change)) {
    return;
  }
  const continues = run !== undefined && run === lastRun;
  lastRun = run;
  history.value = { before: continues ? before : [...before, now].slice(-MOST_UNDOING), now: next, undone: [] };
}

/**
 * Edits the conditions, as one step. The promise is kept once the text holds the edits, or a notice says why not.
 * @param {Edit[] | ((data: Record<string, any>) => Edit[])} edits A function is given the conditions of that moment.
 * @param {string} [run]
 */
export function edit(edits, run) {
  return inTurn(async (now) => {
    const changes = typeof edits === "function" ? edits(now.data) : edits;
    const editing = ask("edits", "conditions/edit", { text: now.text, changes });
    lastEdit.value = { from: now.text, changes, to: null };
    const { text, data } = await editing;
    moveOn(now, { text, data }, run);
  });
}

/**
 * Puts another text in place of the conditions, as one step.
 * @param {string} typed
 * @param {string} [run]
 */
export function replaceText(typed, run) {
  return inTurn(async (now) => {
    const { data } = await ask("edits", "conditions/edit", { text: typed, changes: [] });
    moveOn(now, { text: typed, data }, run);
  });
}

/**
 * Tries a change to the section's shape, or with null drops it, as one step.
 * @param {State["change"] | ((now: State) => Promise<State["change"]>)} tried A function works it out from the state of
 * that moment, and no answer is current meanwhile.
 * @param {string} [run]
 */
export function tryChange(tried, run) {
  return inTurn(async (now) => moveOn(now, { change: typeof tried === "function" ? await tried(now) : tried }, run));
}

export function undo() {
  return inTurn(() => {
    const { before, now, undone } = history.peek();
    const earlier = before.at(-1);
    if (earlier) {
      lastRun = undefined;
      history.value = { before: before.slice(0, -1), now: earlier, undone: [...undone, now] };
    }
  });
}

export function redo() {
  return inTurn(() => {
    const { before, now, undone } = history.peek();
    const later = undone.at(-1);
    if (later) {
      lastRun = undefined;
      history.value = { before: [...before, now], now: later, undone: undone.slice(0, -1) };
    }
  });
}

/** Returns a promise that is kept once every edit so far has been made. */
export function edited() {
  return queue;
}

/**
 * Begins on a drawing, or with null on none.
 * @param {string | null} name
 * @param {string} itsStamp
 * @param {History} [itsHistory]
 */
export function begin(name, itsStamp, itsHistory = { before: [], now: EMPTY, undone: [] }) {
  lastRun = undefined;
  batch(() => {
    lastEdit.value = null;
    file.value = name;
    stamp.value = itsStamp;
    history.value = itsHistory;
  });
}
