/** The view is the part of the drawing that is on the stage. */

import { signal } from "@preact/signals";

/**
 * @typedef {import("../core/server.js").Point} Point
 * @typedef {import("../core/server.js").Box} Box
 */

/** The point of the drawing in the middle of the stage, and the pixels for each unit of the drawing. */
export const view = signal({ x: 0, y: 0, scale: 1 });

/** The stage's size in pixels. */
export const stageSize = signal({ width: 1, height: 1 });

/** The least and the greatest scale to which the engineer can zoom. */
export const scaleLimits = signal([1e-9, 1e9]);

/**
 * Returns where a point of the drawing is on the stage.
 * @param {Point} point
 * @returns {Point}
 */
export function toScreen([x, y]) {
  const { width, height } = stageSize.value;
  return [width / 2 + (x - view.value.x) * view.value.scale, height / 2 - (y - view.value.y) * view.value.scale];
}

/**
 * Returns the point of the drawing at a place on the stage.
 * @param {Point} place
 * @returns {Point}
 */
export function toDrawing([left, top]) {
  const { width, height } = stageSize.value;
  return [view.value.x + (left - width / 2) / view.value.scale, view.value.y - (top - height / 2) / view.value.scale];
}

/**
 * Returns a line of the drawing as the data of an SVG path on the stage.
 * @param {Point[]} points
 * @param {boolean} [isClosed]
 */
export function pathOf(points, isClosed = false) {
  const places = points.map((point) => toScreen(point).map((each) => each.toFixed(1)));
  return `M${places.join("L")}${isClosed ? "Z" : ""}`;
}

/**
 * Brings a box of the drawing into view. One that is only a point comes to the middle, at the same scale.
 * @param {Box} box
 * @param {number} [share] Of the stage that it is to fill.
 */
export function show([left, bottom, right, top], share = 0.9) {
  const { width, height } = stageSize.peek();
  const fitting = share * Math.min(width / (right - left), height / (top - bottom));
  const scale = Number.isFinite(fitting) && fitting > 0 ? fitting : view.peek().scale;
  view.value = { x: (left + right) / 2, y: (bottom + top) / 2, scale };
}

/**
 * Slides the drawing over the stage by some pixels.
 * @param {number} right
 * @param {number} down
 */
export function pan(right, down) {
  const { x, y, scale } = view.peek();
  view.value = { x: x - right / scale, y: y + down / scale, scale };
}

/**
 * Enlarges the drawing about a place on the stage, which stays where it is.
 * @param {number} factor
 * @param {Point} [place] By default the middle.
 */
export function zoom(factor, place) {
  const { x, y, scale } = view.peek();
  const [least, most] = scaleLimits.peek();
  const next = Math.min(Math.max(scale * factor, Math.min(least, scale)), Math.max(most, scale));
  const [fixedX, fixedY] = place ? toDrawing(place) : [x, y];
  view.value = { x: fixedX + ((x - fixedX) * scale) / next, y: fixedY + ((y - fixedY) * scale) / next, scale: next };
}
