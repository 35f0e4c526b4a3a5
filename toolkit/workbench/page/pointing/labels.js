/** The names and the dimensions of a section, on the stage. */

import { html } from "../core/html.js";
import { toScreen } from "../sheet/view.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Mark} Mark
 * @typedef {{x: number, y: number, width: number, height: number}} Room That some lettering takes, about its middle.
 * @typedef {Room & {path: string, degrees: number, figure: string, length: number}} Dimension
 */

const LETTER = 12; // pixels
const LINE = 16; // pixels from one row of lettering to the next
const BADGE = 18; // pixels: the height of a dimension's figure
const SHIFTS = [0, -1, 1, -2, 2]; // rows by which a name may be moved to clear the others
const STAND_OFF = 30; // pixels from the structure to a dimension
const LEAST_MEASURED = 0.005; // m: a pile has no width

/** @type {Record<string, number>} The ground is named under its line, since loads stand on it. */
const ROWS_ABOVE = { load: 1.6, ground: -0.8 };

/**
 * Returns about how wide a text is, in pixels.
 * @param {string} text
 */
function widthOf(text) {
  return [...text].reduce((width, letter) => width + (letter > "\u2e7f" ? LETTER : 0.56 * LETTER), 0);
}

/**
 * @param {Room} first
 * @param {Room} second
 */
function overlap(first, second) {
  const isBeside = Math.abs(first.x - second.x) > (first.width + second.width) / 2 + 4;
  return !isBeside && Math.abs(first.y - second.y) < (first.height + second.height) / 2 - 1;
}

/**
 * Returns a dimension between two corners, which stands off on the side away from a third. All are on the screen.
 * @param {Point[]} corners
 * @param {number} metres
 * @returns {Dimension}
 */
function dimensionOf([from, to, awayFrom], metres) {
  const [run, rise] = [to[0] - from[0], to[1] - from[1]];
  const isTowards = run * (awayFrom[1] - from[1]) - rise * (awayFrom[0] - from[0]) > 0;
  const outwards = (isTowards ? -1 : 1) / Math.hypot(run, rise);
  /** @type {(point: Point, by: number) => Point} */
  const off = ([x, y], by) => [x - by * outwards * rise, y + by * outwards * run];
  const ticks = [from, to].map((end) => `M${off(end, 6)}L${off(end, STAND_OFF + 4)}`).join("");
  const path = `${ticks}M${off(from, STAND_OFF)}L${off(to, STAND_OFF)}`;

  const [x, y] = off([from[0] + run / 2, from[1] + rise / 2], STAND_OFF);
  const degrees = (((Math.atan2(rise, run) * 180) / Math.PI + 451) % 180) - 91; // to be read from below or the right
  const figure = `${metres.toFixed(2)} m`;
  const length = widthOf(figure) + 10;
  const room = Math.abs(run) > Math.abs(rise) ? { width: length, height: BADGE } : { width: BADGE, height: length };
  return { x, y, ...room, path, degrees, figure, length };
}

/**
 * Returns the width and the height of a section's structure as dimensions.
 * @param {import("./types.js").Sketch} sketch
 */
function dimensionsOf({ corners, width, height }) {
  const [first, second, , above] = corners.map(toScreen);
  const found = [];
  if (width > LEAST_MEASURED) {
    found.push(dimensionOf([first, second, above], width));
  }
  if (height > LEAST_MEASURED) {
    found.push(dimensionOf([first, above, second], height));
  }
  return found;
}

/**
 * Returns a place for each name, on its region or beside its line. One that would hide another is left out.
 * @param {Mark[]} marks
 * @param {Room[]} taken
 */
function namesOf(marks, taken) {
  /** @type {(Room & {mark: Mark})[]} */
  const placed = [];
  const isOfStructure = (/** @type {Mark} */ mark) => Number(mark.pen === "body" || mark.pen === "member");
  for (const mark of marks.toSorted((first, second) => isOfStructure(second) - isOfStructure(first))) {
    if (!mark.label || !mark.at) {
      continue;
    }
    const [x, y] = toScreen(mark.at);
    const width = widthOf(mark.label);
    const above = mark.rings.length > 0 ? 0 : (ROWS_ABOVE[mark.pen] ?? 0.7);
    const rooms = SHIFTS.map((shift) => ({ x, y: y + LINE * (shift - above), width, height: LINE, mark }));
    const clear = rooms.find((room) => ![...taken, ...placed].some((other) => overlap(room, other)));
    if (clear) {
      placed.push(clear);
    }
  }
  return placed;
}

/**
 * A section's size in metres, and the names of its marks.
 * @param {{sketch: import("./types.js").Sketch}} props
 */
export function Lettering({ sketch }) {
  const dimensions = dimensionsOf(sketch);
  const figures = dimensions.map(
    ({ x, y, path, degrees, figure, length }) => html`
      <g class="pointing-dimension">
        <path d=${path} />
        <g transform="translate(${x} ${y}) rotate(${degrees})">
          <rect x=${-length / 2} y=${-BADGE / 2} width=${length} height=${BADGE} rx=${BADGE / 2} />
          <text>${figure}</text>
        </g>
      </g>
    `,
  );
  const names = namesOf(sketch.marks, dimensions).map(
    ({ x, y, mark }) => html`<text class="pointing-name pen-${mark.pen}" x=${x} y=${y}>${mark.label}</text>`,
  );
  return [...figures, ...names];
}
