/** What the keyboard does on the stage. */

import { showSection, showWhole } from "./framing.js";
import { clickAt, pointer, toolInHand } from "./pointer.js";
import { pan, stageSize, zoom } from "./view.js";

/** @typedef {import("../core/server.js").Point} Point */

/** The factor of one step of zooming, by key or by button. */
export const ZOOM_STEP = 1.5;

const CROSS_STEP = 10; // px, or 1 with Shift
const PAN_STEP = 60; // px
const EDGE = 40; // px from the stage's edge, at which the cross pushes the view

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Record<string, () => void>} */
const COMMANDS = {
  "+": () => zoom(ZOOM_STEP, cross()),
  "=": () => zoom(ZOOM_STEP, cross()), // the key of + without Shift, on an English keyboard
  ";": () => zoom(ZOOM_STEP, cross()), // and on a Japanese one
  "-": () => zoom(1 / ZOOM_STEP, cross()),
  Home: showWhole,
  End: showSection,
  Enter: clickAtCross,
};

/**
 * Answers a key that is pressed while the stage itself has the focus.
 * @param {KeyboardEvent} event
 */
export function answerKey(event) {
  if (event.target !== event.currentTarget || event.altKey || event.metaKey) {
    return;
  }
  const way = ARROWS[event.key];
  if (way && toolInHand.peek() && !event.ctrlKey) {
    moveCross(way, event.shiftKey ? 1 : CROSS_STEP);
  } else if (way) {
    pan(-way[0] * PAN_STEP, -way[1] * PAN_STEP);
  } else if (event.key in COMMANDS && !event.ctrlKey) {
    COMMANDS[event.key]();
  } else {
    return;
  }
  event.preventDefault();
}

/**
 * Gives Escape to the tool in hand wherever the focus is, unless something else has used it.
 * @param {KeyboardEvent} event
 */
export function answerEscape(event) {
  if (event.key === "Escape" && !event.defaultPrevented && !event.isComposing && !document.querySelector(":modal")) {
    toolInHand.peek()?.escape?.();
  }
}

/**
 * Returns the place of the cross, which starts in the middle of the stage.
 * @returns {Point}
 */
function cross() {
  const { width, height } = stageSize.peek();
  return pointer.peek()?.place ?? [width / 2, height / 2];
}

function clickAtCross() {
  const place = cross();
  pointer.value = { place, isCross: true };
  clickAt(place);
}

/**
 * @param {Point} way
 * @param {number} step
 */
function moveCross(way, step) {
  const { width, height } = stageSize.peek();
  const [x, y] = cross().map((each, axis) => each + step * way[axis]);
  const left = Math.min(Math.max(x, EDGE), width - EDGE);
  const top = Math.min(Math.max(y, EDGE), height - EDGE);
  if (left !== x || top !== y) {
    pan(left - x, top - y);
  }
  pointer.value = { place: [left, top], isCross: true };
}
