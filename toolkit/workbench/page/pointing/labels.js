/** The names and the dimensions of a section, on the stage. */

import { html } from "../core/html.js";
import { toScreen } from "../sheet/view.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Mark} Mark
 */

const LETTER = 12; // pixels
const LINE = 16; // pixels from one row of lettering to the next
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
 * Returns how many rows above its place a name stands: none in a region, and clear of a line or of a load's arrows.
 * @param {Mark} mark
 */
function rowsAbove({ pen, rings }) {
  if (rings.length > 0) {
    return 0;
  }
  return ROWS_ABOVE[pen] ?? 0.7;
}

/**
 * The names of some marks. Each stands on its region or over its line, and is left out if it would hide another.
 * @param {{marks: Mark[]}} props
 */
export function Labels({ marks }) {
  /** @type {{x: number, y: number, width: number, mark: Mark}[]} */
  const placed = [];
  const isOfStructure = (/** @type {Mark} */ mark) => Number(mark.pen === "body" || mark.pen === "member");
  for (const mark of marks.toSorted((first, second) => isOfStructure(second) - isOfStructure(first))) {
    if (!mark.label || !mark.at) {
      continue;
    }
    const [x, anchor] = toScreen(mark.at);
    const width = widthOf(mark.label);
    const rows = SHIFTS.map((shift) => anchor + LINE * (shift - rowsAbove(mark)));
    const isClear = (/** @type {number} */ y) =>
      placed.every(
        (other) => Math.abs(other.y - y) >= LINE - 1 || Math.abs(other.x - x) > (other.width + width) / 2 + 4,
      );
    const y = rows.find(isClear);
    if (y !== undefined) {
      placed.push({ x, y, width, mark });
    }
  }
  return placed.map(
    ({ x, y, mark }) => html`<text class="pointing-name pen-${mark.pen}" x=${x} y=${y}>${mark.label}</text>`,
  );
}

/**
 * One dimension, which stands off from two corners on the side away from a third.
 * @param {{from: Point, to: Point, awayFrom: Point, metres: number}} props All on the screen.
 */
function Dimension({ from, to, awayFrom, metres }) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const across = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  const side = across[0] * (awayFrom[0] - from[0]) + across[1] * (awayFrom[1] - from[1]) > 0 ? -1 : 1;
  const off = (/** @type {Point} */ [x, y], /** @type {number} */ by) => [
    x + side * by * across[0],
    y + side * by * across[1],
  ];
  const ticks = [from, to].map((end) => `M${off(end, 6)}L${off(end, STAND_OFF + 4)}`).join("");
  const [x, y] = off([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], STAND_OFF);
  const degrees = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  const upright = ((degrees + 451) % 180) - 91; // so that it reads from below or from the right
  const figure = `${metres.toFixed(2)} m`;
  const width = widthOf(figure) + 10;
  return html`
    <g class="pointing-dimension">
      <path d="${ticks}M${off(from, STAND_OFF).join()}L${off(to, STAND_OFF).join()}" />
      <g transform="translate(${x} ${y}) rotate(${upright})">
        <rect x=${-width / 2} y="-9" width=${width} height="18" rx="9" />
        <text>${figure}</text>
      </g>
    </g>
  `;
}

/**
 * The width and the height of a section's structure, in metres.
 * @param {{sketch: import("./types.js").Sketch}} props
 */
export function Dimensions({ sketch: { corners, width, height } }) {
  const [first, second, , above] = corners.map(toScreen);
  return html`
    ${width > LEAST_MEASURED && html`<${Dimension} from=${first} to=${second} awayFrom=${above} metres=${width} />`}
    ${height > LEAST_MEASURED && html`<${Dimension} from=${first} to=${above} awayFrom=${second} metres=${height} />`}
  `;
}
