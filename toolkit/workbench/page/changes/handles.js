/** The handles on a section's corners and edges, which are dragged, or moved by the arrow keys. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { metres } from "./figures.js";
import { shifted, snapped, step } from "./moves.js";
import { choice, chosen, distance, endsOf, fromStage, handles, onStage } from "./shape.js";
import { Grip, grip } from "./trying.js";

/**
 * @typedef {import("./shape.js").Point} Point
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {import("./shape.js").Handle} Handle
 */

const SHORTEST_EDGE = 26; // px: a shorter edge has no room for a handle between its corners'
const CLOSEST_CORNERS = 6; // px
const MAGNET = 3; // px
const STRIDE = 10; // steps, with Shift

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * Drags a handle until the pointer is lifted. The window is listened to, since the handles are drawn anew meanwhile.
 * @param {PointerEvent} pressed
 * @param {Shape} shape
 * @param {Handle} handle
 */
function drag(pressed, shape, handle) {
  if (pressed.button !== 0) {
    return;
  }
  pressed.stopPropagation();
  grip.peek()?.release();
  const held = new Grip(shape, handle);
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const start = fromStage(shape, [pressed.clientX, pressed.clientY]);
  const reach = distance(fromStage(shape, [0, 0]), fromStage(shape, [MAGNET, 0]));
  const follow = (/** @type {PointerEvent} */ event) => {
    const [x, y] = fromStage(shape, [event.clientX, event.clientY]);
    held.moveTo(snapped(shape, handle, [x - start[0], y - start[1]], reach));
  };
  const end = (/** @type {boolean} */ isCalledOff) => {
    listening.abort();
    held.release(isCalledOff);
  };
  addEventListener("pointermove", follow, options);
  addEventListener("pointerup", () => end(false), options);
  addEventListener("pointercancel", () => end(true), options);
  addEventListener("keydown", (event) => event.key === "Escape" && end(true), options);
}

/**
 * How far the key that is held has moved its handle.
 * @type {Point}
 */
let nudged = [0, 0];

/**
 * Moves a handle by one step, and on for as long as the key is held.
 * @param {KeyboardEvent} event
 * @param {Shape} shape
 * @param {Handle} handle
 */
function nudge(event, shape, handle) {
  const arrow = ARROWS[event.key];
  if (!arrow) {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
  let held = grip.peek();
  if (held === null) {
    const taken = new Grip(shape, handle);
    nudged = [0, 0];
    addEventListener("keyup", () => taken.release(), { once: true, capture: true });
    addEventListener("blur", () => taken.release(), { once: true });
    held = taken;
  }
  const by = step.value * (event.shiftKey ? STRIDE : 1);
  nudged = [nudged[0] + by * arrow[0], nudged[1] + by * arrow[1]];
  held.moveTo(shifted(held.handle, nudged));
}

/** @param {Handle} handle */
function nameOf({ at, edge }) {
  if (!edge) {
    return say("change_corner", { x: metres(at[0]), y: metres(at[1]) });
  }
  const [from, to] = endsOf(edge).map((end) => end.map(metres).join(", "));
  return say("change_edge", { from, to });
}

/**
 * Returns whether a handle has no room until the view is closer: on a short edge, or over an earlier corner.
 * @param {Shape} shape
 * @param {Handle} handle
 */
function isCrowded(shape, { at, edge }) {
  const pixels = distance(onStage(shape, [0, 0]), onStage(shape, [1, 0]));
  if (edge) {
    return pixels * distance(...endsOf(edge)) < SHORTEST_EDGE;
  }
  return shape.corners.find((each) => pixels * distance(each, at) < CLOSEST_CORNERS) !== at;
}

/** @param {{shape: Shape, handle: Handle}} props */
function OneHandle({ shape, handle }) {
  const { at, edge } = handle;
  const [x, y] = onStage(shape, at);
  const isChosen = handle === chosen.value;
  if (!isChosen && isCrowded(shape, handle)) {
    return null;
  }
  const choose = () => {
    choice.value = { at, isEdge: Boolean(edge) };
  };
  const press = (/** @type {PointerEvent} */ event) => {
    choose();
    drag(event, shape, handle);
  };
  return html`
    <g class=${classes("change-handle", { chosen: isChosen, across: edge?.axis === 0, upright: edge?.axis === 1 })}
      role="button" tabindex="0" aria-label=${nameOf(handle)} transform="translate(${x} ${y})" onfocus=${choose}
      onPointerDown=${press} onKeyDown=${(/** @type {KeyboardEvent} */ event) => nudge(event, shape, handle)}>
      <circle class="reach" r="10" />
      ${edge ? html`<path class="knob" d="M-5.5 0L0 -5.5L5.5 0L0 5.5Z" />` : html`<circle class="knob" r="4.5" />`}
    </g>
  `;
}

/**
 * Every handle of a shape. The focus stays with the chosen one as the shape changes.
 * @param {{shape: Shape}} props
 */
export function Handles({ shape }) {
  const group = useRef(/** @type {SVGGElement | null} */ (null));
  const hadFocus = group.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const own = group.current?.querySelector(".chosen");
    if (hadFocus && own instanceof SVGElement && own !== document.activeElement) {
      own.focus({ preventScroll: true });
    }
  });
  return html`
    <g ref=${group} role="group" aria-label=${say("change_handles")}>
      ${handles.value.map((handle) => html`<${OneHandle} shape=${shape} handle=${handle} />`)}
    </g>
  `;
}
