/** Where the corners of a handle go, and how the outline then looks. */

import { signal } from "@preact/signals";
import { distance, endsOf } from "./shape.js";

/**
 * @typedef {import("./shape.js").Point} Point
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {import("./shape.js").Edge} Edge
 * @typedef {import("./shape.js").Handle} Handle
 * @typedef {[Point, Point]} Move A corner, and the place that it goes to.
 */

const SAME = 0.002; // m: corners this near are one
const STRAIGHT = 0.12; // a drag that strays by less than this share of its length is level or plumb

/** The metres by which a drag or an arrow key moves a handle. */
export const step = signal(0.05);

/** @param {number} metres */
function inSteps(metres) {
  return Number((Math.round(metres / step.value) * step.value).toFixed(6));
}

/**
 * Returns the moves that take an edge some way along its axis, and keep it parallel.
 * @param {Edge} edge
 * @param {number} by
 * @returns {Move[]}
 */
export function edgeMoves(edge, by) {
  return endsOf(edge).map(([x, y], end) => [
    [x, y],
    [x + by * edge.slides[end][0], y + by * edge.slides[end][1]],
  ]);
}

/**
 * Returns the moves that shift a handle by just so much. An edge takes only what is along its axis.
 * @param {Handle} handle
 * @param {Point} shift
 * @returns {Move[]}
 */
export function shifted({ at, edge }, shift) {
  return edge ? edgeMoves(edge, shift[edge.axis]) : [[at, [at[0] + shift[0], at[1] + shift[1]]]];
}

/**
 * Returns the moves of a drag. A corner comes level or plumb with any other within reach, and else to a round step.
 * @param {Shape} shape
 * @param {Handle} handle
 * @param {Point} drag
 * @param {number} reach In metres.
 * @returns {Move[]}
 */
export function snapped(shape, { at, edge }, drag, reach) {
  if (edge) {
    const [start, end] = endsOf(edge);
    const [own, other] = [edge.axis, 1 - edge.axis];
    const lean = (end[own] - start[own]) / (end[other] - start[other] || 1);
    return edgeMoves(edge, inSteps(drag[own] - lean * drag[other]));
  }
  const along = (/** @type {number} */ axis) => {
    if (Math.abs(drag[axis]) <= Math.max(reach, STRAIGHT * Math.abs(drag[1 - axis]))) {
      return at[axis];
    }
    const wanted = at[axis] + drag[axis];
    return shape.corners.find((each) => Math.abs(each[axis] - wanted) <= reach)?.[axis] ?? inSteps(wanted);
  };
  return [[at, [along(0), along(1)]]];
}

/**
 * Returns whether some moves leave every corner where it is.
 * @param {Move[]} moves
 */
export function isStill(moves) {
  return moves.every(([start, end]) => distance(start, end) < 1e-6);
}

/**
 * Returns a shape with some corners moved, to be shown at once. Its dimensions are for the server to find again.
 * @param {Shape} shape
 * @param {Move[]} moves
 * @returns {Shape}
 */
export function withMoves(shape, moves) {
  const moved = (/** @type {Point} */ point) => moves.find(([start]) => distance(start, point) <= SAME)?.[1] ?? point;
  const edges = shape.edges.map((edge) => {
    const [first, last] = endsOf(edge);
    const [newFirst, newLast] = [moved(first), moved(last)];
    if (newFirst === first && newLast === last) {
      return edge;
    }
    const points = edge.points.map((point, place) => {
      const share = place / (edge.points.length - 1);
      const shift = (/** @type {0 | 1} */ axis) =>
        (1 - share) * (newFirst[axis] - first[axis]) + share * (newLast[axis] - last[axis]);
      return /** @type {Point} */ ([point[0] + shift(0), point[1] + shift(1)]);
    });
    return { ...edge, points };
  });
  return { ...shape, corners: shape.corners.map(moved), edges };
}
