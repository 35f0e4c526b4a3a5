/** What a mouse, a pen or fingers do on the stage. */

import { showWhole } from "./framing.js";
import { clickAt, pointer } from "./pointer.js";
import { pan, zoom } from "./view.js";

/** @typedef {import("../core/server.js").Point} Point */

const LEFT = 0;
const MIDDLE = 1;
const SLOP = 4; // px that a click may wander
const WHEEL_DOUBLES = 360; // px of scrolling that double the scale
const PINCH_DOUBLES = 70; // the like for a touchpad's pinch, which comes as Ctrl and the wheel
const WHEEL_LINE = 33; // px

/** Gestures pan and zoom the view, and pass clicks on to the tool. */
export class Gestures {
  /**
   * The place of each pointer that is down.
   * @type {Map<number, Point>}
   */
  #held = new Map();

  #isPanning = false;
  #mayClick = false;

  /** @param {HTMLElement} surface */
  constructor(surface) {
    this.surface = surface;
    surface.addEventListener("pointerdown", (event) => this.#press(event));
    surface.addEventListener("pointermove", (event) => this.#move(event));
    surface.addEventListener("pointerup", (event) => this.#release(event));
    surface.addEventListener("pointercancel", (event) => this.#forget(event));
    surface.addEventListener("pointerleave", () => (pointer.value = null));
    surface.addEventListener("wheel", (event) => this.#scroll(event), { passive: false });
    surface.addEventListener("auxclick", (event) => {
      if (event.button === MIDDLE && event.detail === 2) {
        showWhole(); // as in CAD
      }
    });
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #placeOf(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const isOnSheet = event.target === this.surface;
    if (event.button === MIDDLE) {
      event.preventDefault(); // or the browser would scroll
    } else if (event.button !== LEFT || (!isOnSheet && isTaken(event))) {
      return;
    }
    if (event.isPrimary) {
      this.#held.clear();
    }
    this.#held.set(event.pointerId, this.#placeOf(event));
    this.#mayClick = isOnSheet && event.button === LEFT && this.#held.size === 1;
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const place = this.#placeOf(event);
    if (event.buttons === 0) {
      this.#forget(event); // it was released elsewhere
    }
    const before = this.#held.get(event.pointerId);
    if (!before) {
      pointer.value = { place, isCross: false };
      return;
    }
    if (!this.#isPanning && distance(before, place) < SLOP) {
      return;
    }
    this.#isPanning = true;
    this.#mayClick = false;
    this.surface.setPointerCapture(event.pointerId);
    this.surface.classList.add("panning");
    this.#held.set(event.pointerId, place);
    const other = [...this.#held.values()].find((each) => each !== place);
    if (other) {
      pan((place[0] - before[0]) / 2, (place[1] - before[1]) / 2);
      const spread = Math.max(distance(place, other), 1) / Math.max(distance(before, other), 1);
      zoom(spread, [(place[0] + other[0]) / 2, (place[1] + other[1]) / 2]);
    } else {
      pan(place[0] - before[0], place[1] - before[1]);
    }
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const pressedAt = this.#held.get(event.pointerId);
    this.#forget(event);
    pointer.value = { place: this.#placeOf(event), isCross: false };
    if (pressedAt && this.#mayClick) {
      clickAt(pressedAt);
    }
  }

  /** @param {PointerEvent} event */
  #forget(event) {
    this.#held.delete(event.pointerId);
    if (this.#held.size === 0) {
      this.#isPanning = false;
      this.surface.classList.remove("panning");
    }
  }

  /** @param {WheelEvent} event */
  #scroll(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_LINE;
    const doublings = -pixels / (event.ctrlKey ? PINCH_DOUBLES : WHEEL_DOUBLES);
    zoom(2 ** Math.min(Math.max(doublings, -1), 1), this.#placeOf(event));
  }
}

/**
 * Returns whether something that is drawn over the sheet has taken a press for its own.
 * @param {PointerEvent} event
 */
function isTaken(event) {
  const hasCaptured = (/** @type {EventTarget} */ each) =>
    each instanceof SVGElement && each.hasPointerCapture(event.pointerId);
  return event.defaultPrevented || event.composedPath().some(hasCaptured);
}

/**
 * @param {Point} one
 * @param {Point} other
 */
function distance(one, other) {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}
