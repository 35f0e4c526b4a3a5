/** Paints a scene on a canvas, a little at a time. */

import { paintHatching } from "./hatching.js";
import { Lens, rangeOver } from "./lens.js";
import { FONT, paintLettering } from "./lettering.js";
import { KIND } from "./unpacking.js";

const BATCH = 600; // points, or the like of other work, between two pauses
const TEXT_WORK = 12; // points that one text is worth
const SPECK = 1.5; // px: anything smaller is one dot
const SHORTEST_PERIOD = 4; // px: dashes that are closer make a continuous line
const LONGEST_DASHED = 20_000; // periods
const VAST = 50_000; // px: a longer line is cut short before the canvas has it
const DIMMED = 0.18;

/** A painter paints one scene. It strokes lines of one pen together, which is much quicker than one by one. */
export class Painter {
  #style = -1;
  #pen = "";
  #period = 0;
  #hasLines = false;

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("./lens.js").Scene} scene
   */
  constructor(context, scene) {
    const { sheet, hidden, highlighted } = scene;
    this.context = context;
    this.sheet = sheet;
    this.highlighted = highlighted;
    this.lens = new Lens(scene);
    this.isShown = sheet.styles.map(({ layer }) => !hidden.has(layer) || highlighted?.has(layer));
  }

  /** Paints the scene, and pauses after each batch. */
  *steps() {
    const { context, lens } = this;
    if (context.canvas.width !== lens.width || context.canvas.height !== lens.height) {
      context.canvas.width = lens.width;
      context.canvas.height = lens.height;
    }
    context.reset();
    context.fillStyle = "white";
    context.fillRect(0, 0, lens.width, lens.height);
    context.font = FONT;
    context.lineJoin = "bevel";
    yield* this.#shapes();
    yield* this.#texts();
  }

  *#shapes() {
    const { boxes, styled } = this.sheet;
    let work = 0;
    for (let index = 0; index < styled.length; index += 1) {
      const size = this.isShown[styled[index]] ? this.lens.sizeInSight(boxes, index) : -1;
      if (size >= 0) {
        this.#takeUp(styled[index]);
        work += this.#shape(index, size);
      }
      if (work > BATCH) {
        this.#strokeLines();
        work = 0;
        yield;
      }
    }
    this.#strokeLines();
  }

  *#texts() {
    const { context, lens, sheet } = this;
    let work = 0;
    for (const [index, text] of sheet.texts.entries()) {
      const size = this.isShown[text.style] ? lens.sizeInSight(sheet.text_boxes, index, 0.5) : -1;
      if (size >= SPECK) {
        this.#takeUp(text.style);
        paintLettering(context, lens, text);
        work += TEXT_WORK + text.text.length;
      }
      if (work > BATCH) {
        work = 0;
        yield;
      }
    }
  }

  /**
   * Paints a shape, or adds it to the lines that are yet to be stroked. Returns how much work that was.
   * @param {number} index
   * @param {number} size In pixels.
   */
  #shape(index, size) {
    const { context, lens, sheet } = this;
    const kind = sheet.kinds[index];
    const count = sheet.starts[index + 1] - sheet.starts[index];
    if (size < SPECK) {
      const x = Math.floor(lens.across(sheet.boxes[4 * index]));
      const y = Math.floor(lens.down(sheet.boxes[4 * index + 3]));
      context.fillRect(x, y, lens.thinnest, lens.thinnest);
      return 1;
    }
    if (kind === KIND.stroke || kind === KIND.endless) {
      this.#line(index, size, count);
      return count + Math.min(size, lens.width) / 50;
    }
    this.#strokeLines();
    lens.trace(context, sheet, index);
    if (kind === KIND.hatched) {
      paintHatching(context, lens, sheet.rulings[index], lens.partInSight(sheet.boxes, index));
    } else {
      context.fill("evenodd");
    }
    context.beginPath();
    return count + size;
  }

  /**
   * @param {number} index
   * @param {number} size
   * @param {number} count Of its points.
   */
  #line(index, size, count) {
    const { context, lens, sheet } = this;
    if (count === 2 && size > VAST) {
      this.#traceVastLine(index);
    } else if (this.#period > 0 && (size < this.#period / 2 || size > LONGEST_DASHED * this.#period)) {
      this.#strokeLines();
      context.save();
      context.setLineDash([]);
      lens.trace(context, sheet, index);
      context.stroke();
      context.restore();
      context.beginPath();
    } else {
      lens.trace(context, sheet, index);
    }
    this.#hasLines = true;
  }

  /**
   * Traces the part of a straight line that passes the canvas, from the start of a dash.
   * @param {number} index
   */
  #traceVastLine(index) {
    const { context, lens, sheet } = this;
    const [fromX, fromY, toX, toY] = sheet.points.subarray(2 * sheet.starts[index]);
    const length = Math.hypot(toX - fromX, toY - fromY);
    const [x, y] = [lens.across(fromX), lens.down(fromY)];
    const [east, south] = [(toX - fromX) / length, (fromY - toY) / length];
    const [nearest, furthest] = rangeOver([0, 0, lens.width, lens.height], [x, y], [east, south]);
    let start = Math.max(nearest, 0);
    if (this.#period > 0) {
      start -= start % this.#period;
    }
    const end = Math.min(furthest, length * lens.scale);
    if (start < end) {
      context.moveTo(x + start * east, y + start * south);
      context.lineTo(x + end * east, y + end * south);
    }
  }

  /**
   * Takes up the pen of a style, unless it is in hand.
   * @param {number} style
   */
  #takeUp(style) {
    if (style === this.#style) {
      return;
    }
    this.#style = style;
    const { context, lens, highlighted } = this;
    const { layer, pen } = this.sheet.styles[style];
    const standsOut = highlighted?.has(layer);
    const name = `${pen} ${standsOut}`;
    if (name === this.#pen) {
      return;
    }
    this.#strokeLines();
    this.#pen = name;
    const { colour, opacity, width, dashes } = this.sheet.pens[pen];
    context.strokeStyle = colour;
    context.fillStyle = colour;
    context.globalAlpha = highlighted && !standsOut ? DIMMED * opacity : opacity;
    context.lineWidth = lens.thinnest * (standsOut ? width + 1 : width);
    const period = dashes.reduce((sum, length) => sum + length, 0) * lens.scale;
    this.#period = period < SHORTEST_PERIOD ? 0 : period;
    context.setLineDash(this.#period > 0 ? dashes.map((length) => Math.max(length * lens.scale, 1)) : []);
  }

  #strokeLines() {
    if (this.#hasLines) {
      this.context.stroke();
      this.context.beginPath();
      this.#hasLines = false;
    }
  }
}
