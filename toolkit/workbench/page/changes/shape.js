/** The section that is being changed: its corners, edges and dimensions, and which of them is chosen. */

import { batch, computed, effect, signal } from "@preact/signals";
import { checked, sectionIndex } from "../core/checked.js";
import { draft, file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { tab } from "../core/tabs.js";
import { toDrawing, toScreen } from "../sheet/view.js";

/**
 * Points here are in metres from the lower left of the structure as it is drawn, level and plumb.
 * @typedef {import("../core/server.js").Point} Point
 *
 * @typedef {object} Edge
 * @property {Point[]} points More than two on a curve.
 * @property {0 | 1} axis Along which it moves: x or y.
 * @property {[Point, Point]} slides How far each end goes, for each metre that the edge does.
 *
 * @typedef {{name: string, title: string, value: number, kind: "width" | "height" | "batter", ends: [Point, Point]}} Dimension
 *
 * @typedef {object} Shape
 * @property {[Point, Point, Point]} axes Where the origin, and a metre along x and along y, are in the drawing.
 * @property {Point[]} corners
 * @property {Edge[]} edges
 * @property {Dimension[]} dimensions
 * @property {string[]} bounded The keys of `[size]` that bear on it.
 *
 * @typedef {{at: Point, edge?: Edge}} Handle It is a corner's, unless it has an edge.
 */

/** The name of the section that is being looked at, which outlasts a change that cannot be checked. */
export const sectionName = computed(() => checked.last.value?.sections[sectionIndex.value]?.name ?? "");

/** That section as a question. It is null on other tabs, and until the verdict has come. */
export const ofNamedSection = computed(() => {
  if (tab.value !== "change" || draft.value === null || checked.isWaiting.value || checked.isCancelled.value) {
    return null;
  }
  return { ...draft.value, section_name: sectionName.value };
});

/** @type {Following<Shape>} */
export const shape = new Following("checks", "changes/shape", () => ofNamedSection.value);

/**
 * The shape that is on the page. While a corner is held, it runs ahead of the server's.
 * @type {import("@preact/signals").Signal<Shape | null>}
 */
export const shown = signal(null);

/**
 * Where the handle that was last chosen is, and whether it is an edge's.
 * @type {import("@preact/signals").Signal<{at: Point, isEdge: boolean} | null>}
 */
export const choice = signal(null);

effect(() => {
  file.value;
  sectionName.value;
  batch(() => {
    shown.value = null;
    choice.value = null;
  });
});

/**
 * Returns the two ends of an edge.
 * @param {Edge} edge
 * @returns {[Point, Point]}
 */
export function endsOf({ points }) {
  return [points[0], points[points.length - 1]];
}

/**
 * Returns the distance between two points.
 * @param {Point} one
 * @param {Point} other
 */
export function distance(one, other) {
  return Math.hypot(other[0] - one[0], other[1] - one[1]);
}

/**
 * Returns the point half way between two.
 * @param {Point} one
 * @param {Point} other
 * @returns {Point}
 */
export function halfWay(one, other) {
  return [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2];
}

/**
 * Returns the handle of an edge.
 * @param {Edge} edge
 * @returns {Handle}
 */
export function handleOf(edge) {
  const last = edge.points.length - 1;
  return { at: halfWay(edge.points[Math.floor(last / 2)], edge.points[Math.ceil(last / 2)]), edge };
}

/** The handles of the shape that is shown: those of its corners, and then those of its edges. */
export const handles = computed(() => {
  const { corners = [], edges = [] } = shown.value ?? {};
  return /** @type {Handle[]} */ ([...corners.map((at) => ({ at })), ...edges.map(handleOf)]);
});

/** The handle that is chosen. It is found by its place, since a new shape may list its corners in another order. */
export const chosen = computed(() => {
  const wanted = choice.value;
  if (wanted === null) {
    return null;
  }
  const alike = handles.value.filter((each) => Boolean(each.edge) === wanted.isEdge);
  return alike.sort((one, other) => distance(one.at, wanted.at) - distance(other.at, wanted.at))[0] ?? null;
});

/**
 * Returns where a point of a shape is on the stage.
 * @param {Shape} of
 * @param {Point} point
 */
export function onStage({ axes: [origin, across, up] }, [x, y]) {
  const along = (/** @type {0 | 1} */ axis) =>
    origin[axis] + x * (across[axis] - origin[axis]) + y * (up[axis] - origin[axis]);
  return toScreen([along(0), along(1)]);
}

/**
 * Returns the point of a shape at a place on the stage.
 * @param {Shape} of
 * @param {Point} place
 * @returns {Point}
 */
export function fromStage({ axes: [origin, across, up] }, place) {
  const [x, y] = toDrawing(place);
  const along = (/** @type {Point} */ unit) =>
    ((x - origin[0]) * (unit[0] - origin[0]) + (y - origin[1]) * (unit[1] - origin[1])) / distance(origin, unit) ** 2;
  return [along(across), along(up)];
}
