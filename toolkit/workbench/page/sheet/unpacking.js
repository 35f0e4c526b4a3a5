/** A sheet is a picture as the server has packed it, with its columns of numbers read. */

/**
 * @typedef {import("../core/server.js").Point} Point
 * @typedef {import("../core/server.js").Box} Box
 *
 * @typedef {{colour: string, opacity: number, width: number, dashes: number[]}} Pen
 * Its width is in pixels, and its dashes and gaps are in the drawing's units.
 *
 * @typedef {{origin: Point, along: Point, offset: Point, dashes: number[]}} Ruling
 * One family of a hatch's lines. Among its dashes a gap is negative, and a dot is 0.
 *
 * @typedef {object} Lettering Its lengths are in heights of the text.
 * @property {number} style
 * @property {string} text
 * @property {Point} at
 * @property {Point} along One height, along the baseline.
 * @property {Point} up
 * @property {number} em The size of the font.
 * @property {number} across The share of each row that lies left of `at`.
 * @property {"baseline" | "bottom" | "middle" | "top"} anchor
 * @property {number} length Into which its one row is fitted, or 0.
 * @property {number} wrap At which its rows are broken, or 0.
 * @property {number} pitch
 * @property {boolean} is_upright
 *
 * @typedef {object} Listed
 * @property {{layer: string, pen: number}[]} styles
 * @property {Pen[]} pens
 * @property {Record<number, Ruling[]>} rulings Of each hatch, by its place among the shapes.
 * @property {Lettering[]} texts
 * @property {Box | null} extent Without far strays. It is null if nothing is drawn.
 *
 * @typedef {object} Columns
 * @property {Float64Array} points The x and y of each.
 * @property {Uint8Array} verbs One for each point.
 * @property {Uint32Array} starts The first point of each shape, and one beyond the last.
 * @property {Float64Array} boxes Four figures for each shape.
 * @property {Uint8Array} kinds
 * @property {Uint32Array} styled The style of each shape.
 * @property {Float64Array} text_boxes
 *
 * @typedef {Listed & Record<keyof Columns, string>} Packed
 * @typedef {Listed & Columns} Sheet
 */

/** What a point of a path is for. A curve takes three points. */
export const VERB = { move: 0, line: 1, curve: 2 };

/** How a shape is painted. */
export const KIND = { stroke: 0, solid: 1, wash: 2, hatched: 3, endless: 4 };

/**
 * Returns the sheet that a job's answer holds.
 * @param {Packed} packed
 * @returns {Sheet}
 */
export function unpacked(packed) {
  return {
    ...packed,
    points: new Float64Array(bytesOf(packed.points).buffer),
    verbs: bytesOf(packed.verbs),
    starts: new Uint32Array(bytesOf(packed.starts).buffer),
    boxes: new Float64Array(bytesOf(packed.boxes).buffer),
    kinds: bytesOf(packed.kinds),
    styled: new Uint32Array(bytesOf(packed.styled).buffer),
    text_boxes: new Float64Array(bytesOf(packed.text_boxes).buffer),
  };
}

/** @param {string} base64 */
function bytesOf(base64) {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index += 1) {
    bytes[index] = characters.charCodeAt(index);
  }
  return bytes;
}
