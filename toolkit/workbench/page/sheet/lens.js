/** A lens turns the drawing's coordinates into a canvas's pixels. */

import { VERB } from "./unpacking.js";

/**
 * @typedef {import("./unpacking.js").Sheet} Sheet
 * @typedef {import("../core/server.js").Box} Box
 *
 * @typedef {object} Scene All that decides what is painted.
 * @property {Sheet} sheet
 * @property {{x: number, y: number, scale: number}} view
 * @property {number} width In the page's pixels.
 * @property {number} height
 * @property {number} ratio The screen's pixels for each of those.
 * @property {Set<string>} hidden Layers.
 * @property {Set<string> | null} highlighted
 */

const MOST_SNAPPED = 12; // points; a line of more may stand for a curve, which snapping would roughen

/** A canvas keeps only 7 digits, which survey coordinates would use up. So it is never given any but pixels. */
export class Lens {
  /** @param {Scene} scene */
  constructor({ view, width, height, ratio }) {
    this.width = Math.ceil(width * ratio);
    this.height = Math.ceil(height * ratio);
    this.scale = view.scale * ratio;
    this.left = view.x - width / 2 / view.scale;
    this.top = view.y + height / 2 / view.scale;
    this.right = this.left + this.width / this.scale;
    this.bottom = this.top - this.height / this.scale;
    this.thinnest = Math.max(Math.floor(ratio), 1);
  }

  /** @param {number} x */
  across(x) {
    return (x - this.left) * this.scale;
  }

  /** @param {number} y */
  down(y) {
    return (this.top - y) * this.scale;
  }

  /**
   * Returns the larger side of one among many boxes in pixels, or -1 if it is out of sight.
   * @param {Float64Array} boxes
   * @param {number} index
   * @param {number} [slack] The share of its size by which it may be larger.
   */
  sizeInSight(boxes, index, slack = 0) {
    const at = 4 * index;
    const size = Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]);
    const margin = slack * size + 2 / this.scale;
    const isBeside = boxes[at] > this.right + margin || boxes[at + 2] < this.left - margin;
    const isAboveOrBelow = boxes[at + 1] > this.top + margin || boxes[at + 3] < this.bottom - margin;
    return isBeside || isAboveOrBelow ? -1 : size * this.scale;
  }

  /**
   * Returns the part of one among many boxes that is on the canvas, as its left, top, right and bottom in pixels.
   * @param {Float64Array} boxes
   * @param {number} index
   * @returns {Box}
   */
  partInSight(boxes, index) {
    const [left, bottom, right, top] = boxes.subarray(4 * index, 4 * index + 4);
    return [
      Math.max(this.across(left), 0),
      Math.max(this.down(top), 0),
      Math.min(this.across(right), this.width),
      Math.min(this.down(bottom), this.height),
    ];
  }

  /**
   * Adds a shape to a canvas's path. A few straight lines are moved onto whole pixels, so that they are sharp.
   * @param {CanvasRenderingContext2D} context
   * @param {Sheet} sheet
   * @param {number} index
   */
  trace(context, { points, verbs, starts }, index) {
    const first = starts[index];
    const end = starts[index + 1];
    const isSnapped = end - first <= MOST_SNAPPED && !verbs.subarray(first, end).includes(VERB.curve);
    const middle = (this.thinnest % 2) / 2;
    for (let point = first; point < end; point += 1) {
      let x = this.across(points[2 * point]);
      let y = this.down(points[2 * point + 1]);
      if (isSnapped) {
        x = Math.round(x - middle) + middle;
        y = Math.round(y - middle) + middle;
      }
      if (verbs[point] === VERB.move) {
        context.moveTo(x, y);
      } else if (verbs[point] === VERB.line) {
        context.lineTo(x, y);
      } else {
        const [steerX, steerY, endX, endY] = points.subarray(2 * point + 2, 2 * point + 6);
        context.bezierCurveTo(x, y, this.across(steerX), this.down(steerY), this.across(endX), this.down(endY));
        point += 2;
      }
    }
  }
}

/**
 * Returns the least and the greatest that a measure takes in a box, if it grows evenly along a direction.
 * @param {Box} box
 * @param {number[]} origin At which the measure is 0.
 * @param {number[]} direction
 */
export function rangeOver([left, top, right, bottom], [x, y], [east, south]) {
  const acrosses = [(left - x) * east, (right - x) * east];
  const downs = [(top - y) * south, (bottom - y) * south];
  return [Math.min(...acrosses) + Math.min(...downs), Math.max(...acrosses) + Math.max(...downs)];
}
