/** Has the server work out the changes that a choice makes, and makes them. */

import { effect, signal } from "@preact/signals";
import { draft, edit, edited, file, text } from "../core/draft.js";
import { tellFault } from "../core/notices.js";
import { ask } from "../core/server.js";

/** @typedef {import("./types.js").Point} Point */

/**
 * What came of the last choice: why it found nothing, or what else it changed. The next edit clears it.
 * @type {import("@preact/signals").Signal<{notes?: string[], miss?: import("./types.js").Miss, asked: object} | null>}
 */
export const outcome = signal(null);

/** How many choices are being worked out. */
export const choicesUnderWay = signal(0);

effect(() => {
  file.value;
  text.value;
  outcome.value = null;
});

let queue = Promise.resolve();
let cancelling = new AbortController();

/** Gives up the choices that are under way. On the bare paper of a large sheet, a click can take some seconds. */
export function cancelChoices() {
  cancelling.abort();
  cancelling = new AbortController();
}

/**
 * Makes a choice once those before it have been made, as one step of undoing.
 * @param {"click" | "choose" | "drop" | "give_role" | "begin"} job
 * @param {object} [asked]
 */
export function act(job, asked = {}) {
  const opened = file.peek();
  const { signal } = cancelling;
  choicesUnderWay.value += 1;
  queue = queue.then(async () => {
    try {
      await make(job, asked, opened, signal);
    } catch (error) {
      if (!signal.aborted) {
        tellFault(error);
      }
    }
    choicesUnderWay.value -= 1;
  });
  return queue;
}

/**
 * Asks for the changes, and asks again if the conditions have been edited meanwhile.
 * @param {string} job
 * @param {object} asked
 * @param {string | null} opened The file in which the choice was made.
 * @param {AbortSignal} signal
 */
async function make(job, asked, opened, signal) {
  while (file.peek() === opened) {
    await edited();
    const before = draft.peek();
    if (before === null) {
      continue;
    }
    const question = { ...before, change: null, ...asked };
    const { changes, notes, miss } = await ask("checks", `pointing/${job}`, question, { signal });
    if (draft.peek()?.text === before.text && file.peek() === opened) {
      if (changes?.length) {
        await edit(changes);
      }
      outcome.value = { notes, miss, asked };
      return;
    }
  }
}
