/** A tool is what a click on the drawing does, while a drag pans it. */

import { signal } from "@preact/signals";

/**
 * @typedef {import("../core/server.js").Point} Point
 *
 * @typedef {object} Tool
 * @property {string} hint What to do, which the stage shows.
 * @property {(point: Point) => void} click Also called by Enter, at the cross that the arrow keys move.
 * @property {(point: Point | null) => void} [hover] Null when the pointer leaves.
 * @property {() => void} [escape]
 */

/** @type {import("@preact/signals").Signal<Tool | null>} */
export const tool = signal(null);
