/** Paints a hatch from the rule of its pattern, only where it is in sight. One that is too dense becomes a tint. */

import { rangeOver } from "./lens.js";

/**
 * @typedef {import("./lens.js").Lens} Lens
 * @typedef {import("../core/server.js").Box} Box
 *
 * @typedef {object} Family A ruling in pixels.
 * @property {number[]} origin
 * @property {number[]} way Its direction, one pixel long.
 * @property {number[]} offset
 * @property {number[]} dashes
 * @property {number} period Of its dashes, or 0 if it is drawn unbroken.
 * @property {number[]} lines The numbers of the first and the last that cross the box.
 * @property {number} strokes About how many it takes; infinite if its lines run together.
 */

const CLOSEST = 2; // px between lines
const SHORTEST_PERIOD = 3; // px
const MOST_STROKES = 40_000; // in one hatch
const TINT = 0.22;

/**
 * Paints a pattern within the canvas's path.
 * @param {CanvasRenderingContext2D} context
 * @param {Lens} lens
 * @param {import("./unpacking.js").Ruling[]} rulings
 * @param {Box} box The part of the hatch that is in sight.
 */
export function paintHatching(context, lens, rulings, box) {
  const families = rulings.map((ruling) => familyOf(ruling, lens, box));
  const strokes = families.reduce((sum, family) => sum + family.strokes, 0);
  context.save();
  if (strokes <= MOST_STROKES) {
    context.clip("evenodd");
    context.setLineDash([]);
    for (const family of families) {
      rule(context, family, box);
    }
  } else {
    context.globalAlpha *= TINT;
    context.fill("evenodd");
  }
  context.restore();
}

/**
 * @param {import("./unpacking.js").Ruling} ruling
 * @param {Lens} lens
 * @param {Box} box
 * @returns {Family}
 */
function familyOf(ruling, lens, box) {
  const unit = Math.hypot(...ruling.along);
  const origin = [lens.across(ruling.origin[0]), lens.down(ruling.origin[1])];
  const way = [ruling.along[0] / unit, -ruling.along[1] / unit];
  const offset = [ruling.offset[0] * lens.scale, -ruling.offset[1] * lens.scale];
  const dashes = ruling.dashes.map((length) => length * unit * lens.scale);
  const length = dashes.reduce((sum, each) => sum + Math.abs(each), 0);
  const period = length < SHORTEST_PERIOD ? 0 : length;

  const spacing = offset[1] * way[0] - offset[0] * way[1];
  const [least, most] = rangeOver(box, origin, [-way[1] / spacing, way[0] / spacing]);
  const [start, end] = rangeOver(box, origin, way);
  const eachLine = period === 0 ? 1 : ((end - start) / period + 2) * Math.ceil(dashes.length / 2);
  const isSparse = Math.abs(spacing) >= CLOSEST || Math.abs(spacing) * period >= 25 * CLOSEST;
  const isCountable = [least, most, period && start / period].every((each) => Number.isSafeInteger(Math.ceil(each)));
  const strokes = isSparse && isCountable ? (most - least + 1) * eachLine : Infinity;
  return { origin, way, offset, dashes, period, lines: [Math.ceil(least), Math.floor(most)], strokes };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Family} family
 * @param {Box} box
 */
function rule(context, family, box) {
  const { origin, way, offset, lines } = family;
  context.beginPath();
  for (let line = lines[0]; line <= lines[1]; line += 1) {
    const x = origin[0] + line * offset[0];
    const y = origin[1] + line * offset[1];
    const [start, end] = rangeOver(box, [x, y], way);
    for (const [from, to] of dashesBetween(family, start, end)) {
      context.moveTo(x + from * way[0], y + from * way[1]);
      context.lineTo(x + to * way[0], y + to * way[1]);
    }
  }
  const opacity = context.globalAlpha;
  if (family.period === 0 && family.dashes.length > 0) {
    context.globalAlpha *= 2 * TINT; // for dashes that are too fine to be told apart
  }
  context.stroke();
  context.globalAlpha = opacity;
}

/**
 * Yields where each dash of one line starts and ends. A dot is a pixel long.
 * @param {Family} family
 * @param {number} start
 * @param {number} end
 */
function* dashesBetween({ dashes, period }, start, end) {
  if (period === 0) {
    yield [start, end];
    return;
  }
  const first = Math.floor(start / period) * period;
  const periods = Math.ceil((end - first) / period);
  for (let number = 0; number < periods; number += 1) {
    let reached = first + number * period;
    for (const length of dashes) {
      if (length >= 0 && reached + length >= start && reached <= end) {
        yield [Math.max(reached, start), Math.min(reached + Math.max(length, 1), end)];
      }
      reached += Math.abs(length);
    }
  }
}
