/** A task is something slow that the engineer has asked for, such as opening a drawing or writing a report. */

import { signal } from "@preact/signals";
import { notice, tellFault } from "../core/notices.js";

/** @typedef {{signal: AbortSignal, onStep: (step: string) => void}} Following */

/**
 * The task that is under way.
 * @type {import("@preact/signals").Signal<{step: string, cancelling: AbortController} | null>}
 */
export const task = signal(null);

/**
 * Does a task in place of any other, with its progress shown. Whatever stops it is told in a notice.
 * @param {(following: Following) => Promise<void>} work It passes `following` to each job that it asks.
 */
export async function perform(work) {
  task.value?.cancelling.abort();
  const cancelling = new AbortController();
  const isThisTask = () => task.value?.cancelling === cancelling;
  const onStep = (/** @type {string} */ step) => {
    if (isThisTask()) {
      task.value = { step, cancelling };
    }
  };
  task.value = { step: "", cancelling };
  if (notice.value?.kind === "fault") {
    notice.value = null;
  }
  try {
    await work({ signal: cancelling.signal, onStep });
  } catch (error) {
    if (!cancelling.signal.aborted) {
      tellFault(error);
    }
  }
  if (isThisTask()) {
    task.value = null;
  }
}
