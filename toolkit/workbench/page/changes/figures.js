/** A section's dimensions, as they are written on the drawing. */

import { html } from "../core/html.js";
import { distance, endsOf, halfWay, handleOf, onStage, shape as served } from "./shape.js";
import { grip } from "./trying.js";

/**
 * @typedef {import("./shape.js").Point} Point
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {import("./shape.js").Edge} Edge
 * @typedef {import("./shape.js").Dimension} Dimension
 */

const CLEAR = 24; // px from the outline to a dimension's line
const BESIDE = 15; // px from an edge to the middle of its figure
const ROOM = 44; // px of an edge that a figure needs
const TRUE = 0.001; // m: an edge that is out by less is level or plumb

/**
 * Returns a length to the millimetre, or a batter to as many places.
 * @param {number} value
 */
export function metres(value) {
  return (Math.abs(value) < 0.0005 ? 0 : value).toFixed(3);
}

/** @param {number} run For each unit of rise. */
function batter(run) {
  return `1:${Number(metres(Math.abs(run)))}`;
}

/**
 * Returns the middle of the box about a shape.
 * @param {Shape} shape
 * @returns {Point}
 */
function middleOf({ corners }) {
  const [xs, ys] = [0, 1].map((axis) => corners.map((each) => each[axis]));
  return [(Math.min(...xs) + Math.max(...xs)) / 2, (Math.min(...ys) + Math.max(...ys)) / 2];
}

/**
 * A figure that is written along a line of the stage, on the side that is away from a place.
 * @param {{ends: Point[], away: Point, gap: number, text: string}} props
 */
function Along({ ends: [start, end], away, gap, text }) {
  const [x, y] = halfWay(start, end);
  const slope = Math.atan((end[1] - start[1]) / (end[0] - start[0] - 1e-6));
  const angle = slope > Math.PI / 2 - 0.01 ? -Math.PI / 2 : slope;
  const side = Math.sign((y - away[1]) * Math.cos(angle) - (x - away[0]) * Math.sin(angle)) || -1;
  const turn = (angle * 180) / Math.PI;
  return html`<text transform="translate(${x} ${y}) rotate(${turn}) translate(0 ${side * gap})">${text}</text>`;
}

/**
 * A named dimension, with its line and its witness lines. `rank` counts those after it that start at its start.
 * @param {{shape: Shape, dimension: Dimension, rank: number}} props
 */
function Named({ shape, dimension: { kind, value, ends }, rank }) {
  const middle = middleOf(shape);
  const places = ends.map((end) => onStage(shape, end));
  if (kind === "height" && Math.abs(ends[1][0] - ends[0][0]) > TRUE) {
    return html`<${Along} ends=${places} away=${onStage(shape, middle)} gap=${BESIDE} text=${metres(value)} />`;
  }
  if (kind === "batter") {
    const away = onStage(shape, middle);
    return Math.abs(value) < TRUE
      ? null
      : html`<${Along} ends=${places} away=${away} gap=${BESIDE} text=${batter(value)} />`;
  }
  const across = kind === "width" ? 1 : 0;
  const isLowest = ends.some((end) => shape.corners.every((corner) => corner[1] > end[1] - TRUE));
  const isBefore = kind === "width" ? isLowest || shape.dimensions[0].ends === ends : ends[0][0] <= middle[0];
  const pixels = distance(onStage(shape, [0, 0]), onStage(shape, [1, 0]));
  const edge = (isBefore ? Math.min : Math.max)(ends[0][across], ends[1][across]);
  const line = edge + ((isBefore ? -1 : 1) * CLEAR * (1 + rank)) / pixels;
  const [one, other] = ends.map(([x, y]) => onStage(shape, kind === "width" ? [x, line] : [line, y]));
  return html`
    <path d="M${places[0]}L${one}L${other}L${places[1]}" />
    <circle cx=${one[0]} cy=${one[1]} r="1.6" />
    <circle cx=${other[0]} cy=${other[1]} r="1.6" />
    <${Along} ends=${[one, other]} away=${halfWay(places[0], places[1])} gap=${8} text=${metres(value)} />
  `;
}

/**
 * An edge's length if it is level or plumb, and otherwise its batter.
 * @param {{shape: Shape, edge: Edge}} props
 */
function OfEdge({ shape, edge }) {
  const [start, end] = endsOf(edge);
  const places = [start, end].map((each) => onStage(shape, each));
  const [run, rise] = [0, 1].map((axis) => Math.abs(end[axis] - start[axis]));
  if (edge.points.length > 2 || distance(places[0], places[1]) < ROOM) {
    return null;
  }
  const text = run < TRUE || rise < run / 10 ? metres(distance(start, end)) : batter(run / rise);
  const [x, y] = handleOf(edge).at;
  const inside = /** @type {Point} */ (edge.axis === 0 ? [middleOf(shape)[0], y] : [x, middleOf(shape)[1]]);
  return html`<${Along} ends=${places} away=${onStage(shape, inside)} gap=${BESIDE} text=${text} />`;
}

/**
 * The named dimensions of a shape. One that is being dragged, or has none, shows the figures of its edges.
 * @param {{shape: Shape}} props
 */
export function Figures({ shape }) {
  const { dimensions, edges } = shape;
  const isAhead = shape !== served.last.value && shape !== grip.value?.from;
  if (isAhead || dimensions.length === 0) {
    return html`<g class="change-figures">${edges.map((edge) => html`<${OfEdge} shape=${shape} edge=${edge} />`)}</g>`;
  }
  const named = dimensions.map((dimension, place) => {
    const isAlike = (/** @type {Dimension} */ each) =>
      each.kind === dimension.kind && distance(each.ends[0], dimension.ends[0]) < TRUE;
    return html`<${Named} shape=${shape} dimension=${dimension} rank=${dimensions.slice(place + 1).filter(isAlike).length} />`;
  });
  return html`<g class="change-figures">${named}</g>`;
}
