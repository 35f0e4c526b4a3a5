/** Links a row of the panel to its place on the drawing. */

import { signal } from "@preact/signals";
import { say } from "../core/words.js";
import { show, stageSize, toScreen, view } from "../sheet/view.js";

/** @typedef {import("./types.js").Mark} Mark */

const SHARE = 0.45; // of the stage, which a section fills while its ground is still in view
const MARGIN = 100; // pixels

/** The mark of the row that the pointer or the focus is on. */
export const spotted = signal(/** @type {Mark | null} */ (null));

/**
 * Returns the properties with which a row makes its mark stand out.
 * @param {Mark | undefined} mark
 */
export function spotting(mark) {
  const enter = () => (spotted.value = mark ?? null);
  const leave = () => (spotted.value = null);
  return { onPointerEnter: enter, onPointerLeave: leave, onFocusIn: enter, onFocusOut: leave };
}

/**
 * Brings a box into view, or a point into the middle of it if there is no box.
 * @param {import("./types.js").Box | null | undefined} box
 * @param {import("./types.js").Point} [point]
 */
export function goTo(box, point) {
  if (box && (box[0] < box[2] || box[1] < box[3])) {
    show(box, SHARE);
  } else if (point) {
    view.value = { ...view.peek(), x: point[0], y: point[1] };
  }
}

/**
 * Brings a box into view if it is too small to work on, or so near the stage's edge that its ground would be off it.
 * @param {import("./types.js").Box} box
 */
export function makeRoomFor(box) {
  const { width, height } = stageSize.peek();
  const [left, bottom] = toScreen([box[0], box[1]]);
  const [right, top] = toScreen([box[2], box[3]]);
  const isSmall = Math.max(right - left, bottom - top) < (SHARE / 2) * height;
  if (isSmall || Math.min(left, top, width - right, height - bottom) < MARGIN) {
    show(box, SHARE);
  }
}

/**
 * Returns the size of a face, or the length of a line, in words.
 * @param {{width: number, height: number, length?: number, is_face?: boolean}} taken
 */
export function sizeOf({ width, height, length = 0, is_face = true }) {
  if (is_face) {
    return say("point_size", { width: width.toFixed(2), height: height.toFixed(2) });
  }
  return say("point_length", { length: length.toFixed(2) });
}
