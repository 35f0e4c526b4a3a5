/** Keeps what is being typed in step with the conditions, which follow it a moment later. */

import { useSignal } from "@preact/signals";
import { isSame } from "./paths.js";

/**
 * Returns the text that a control is to show, and the functions that tell of typing in it and of leaving it.
 *
 * What was typed is shown while its edit is under way, and afterwards for as long as the draft holds what it meant.
 * So no answer moves the caret, and an undoing or an edit that was refused shows at once.
 * @param {unknown} value That the draft holds.
 * @param {string} text That value, as it would be typed.
 */
export function useTyped(value, text) {
  const typed = useSignal(/** @type {{text: string, meant: unknown, isUnderWay: boolean} | null} */ (null));
  const last = typed.value;
  return {
    shown: last && (last.isUnderWay || isSame(last.meant, value)) ? last.text : text,

    /**
     * @param {string} now
     * @param {unknown} meant
     * @param {Promise<void>} edited
     */
    async type(now, meant, edited) {
      const step = { text: now, meant, isUnderWay: true };
      typed.value = step;
      await edited;
      if (typed.peek() === step) {
        typed.value = { ...step, isUnderWay: false };
      }
    },

    leave() {
      if (!typed.peek()?.isUnderWay) {
        typed.value = null;
      }
    },
  };
}
