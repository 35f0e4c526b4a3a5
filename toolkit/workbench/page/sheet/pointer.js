/** Where the engineer is pointing on the stage, and the tool that a click there goes to. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { isPlanShown } from "./cuts.js";
import { cutTool } from "./picking.js";
import { tool } from "./tool.js";
import { toDrawing } from "./view.js";

/** @typedef {import("../core/server.js").Point} Point */

/** The place of the mouse or of the keyboard's cross, in the stage's pixels; null while neither is on the stage. */
export const pointer = signal(/** @type {{place: Point, isCross: boolean} | null} */ (null));

/** The tool in hand. The tools for a section do not work on a model's plan. */
export const toolInHand = computed(() => (isPlanShown.value ? cutTool.value : tool.value));

/**
 * Clicks with the tool in hand.
 * @param {Point} place On the stage.
 */
export function clickAt(place) {
  toolInHand.peek()?.click(toDrawing(place));
}

effect(() => {
  const place = pointer.value?.place;
  untracked(() => toolInHand.value?.hover?.(place ? toDrawing(place) : null));
});
