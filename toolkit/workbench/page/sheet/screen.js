/**
 * Keeps the canvas in step with the view, without ever holding up a frame.
 *
 * A scene is painted out of sight, for a few milliseconds in each frame. A small sheet is finished at once. Until a
 * large one is, the last finished painting is shown in its place, slid and scaled.
 */

import { Lens } from "./lens.js";
import { Painter } from "./painter.js";

/**
 * @typedef {import("./lens.js").Scene} Scene
 * @typedef {{scene: Scene, context: CanvasRenderingContext2D, steps: Iterator<unknown>}} Painting
 */

const WHILE_MOVING = 6; // ms of painting in each frame
const AT_REST = 30; // ms
const SETTLING = 120; // ms after which the view is at rest

/** A screen shows scenes on one canvas, which is `aria-busy` while what it shows is not yet the latest. */
export class Screen {
  /** @type {Scene | null} */
  #wanted = null;

  /** @type {Painting | null} */
  #finished = null;

  /** @type {Painting | null} */
  #underWay = null;

  #easels = [newEasel(), newEasel()];
  #changedAt = 0;
  #frame = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  }

  /**
   * Shows a scene from the next frame on, or with null nothing.
   * @param {Scene | null} scene
   */
  show(scene) {
    this.#wanted = scene;
    this.#changedAt = performance.now();
    this.canvas.ariaBusy = "true";
    cancelAnimationFrame(this.#frame);
    if (scene) {
      this.#frame = requestAnimationFrame(() => this.#advance(scene));
    } else {
      this.canvas.hidden = true;
      this.#finished = null;
      this.#underWay = null;
    }
  }

  /** @param {Scene} wanted */
  #advance(wanted) {
    // A painting of a view that has only slid is still worth finishing.
    if (!this.#underWay || !differsOnlyInPlace(this.#underWay.scene, wanted)) {
      const context = this.#easels[this.#finished?.context === this.#easels[0] ? 1 : 0];
      this.#underWay = { scene: wanted, context, steps: new Painter(context, wanted).steps() };
    }
    const isMoving = performance.now() - this.#changedAt < SETTLING;
    if (paintFor(this.#underWay, isMoving ? WHILE_MOVING : AT_REST)) {
      this.#finished = this.#underWay;
      this.#underWay = null;
    }
    // An unfinished painting fills the edges, but copying it is too slow for a view that is moving.
    this.#compose(wanted, isMoving ? [this.#finished] : [this.#underWay, this.#finished]);
    if (this.#finished?.scene === this.#wanted) {
      this.canvas.ariaBusy = "false";
    } else {
      this.#frame = requestAnimationFrame(() => this.#advance(wanted));
    }
  }

  /**
   * @param {Scene} wanted
   * @param {(Painting | null)[]} paintings The lowest first.
   */
  #compose(wanted, paintings) {
    const { canvas, context } = this;
    const lens = new Lens(wanted);
    canvas.hidden = false;
    if (canvas.width !== lens.width || canvas.height !== lens.height) {
      canvas.width = lens.width;
      canvas.height = lens.height;
    }
    canvas.style.width = `${lens.width / wanted.ratio}px`;
    canvas.style.height = `${lens.height / wanted.ratio}px`;
    context.fillStyle = "white";
    context.fillRect(0, 0, lens.width, lens.height);
    for (const painting of paintings) {
      if (painting?.scene.sheet === wanted.sheet) {
        const own = new Lens(painting.scene);
        const factor = lens.scale / own.scale;
        const left = Math.round(lens.across(own.left));
        const top = Math.round(lens.down(own.top));
        context.drawImage(painting.context.canvas, left, top, own.width * factor, own.height * factor);
      }
    }
  }
}

/** Returns a canvas that is out of sight, and is painted by the processor, so that its painting can be timed. */
function newEasel() {
  const canvas = document.createElement("canvas");
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false, willReadFrequently: true }));
}

/**
 * Goes on with a painting for some milliseconds, and returns whether it is finished.
 * @param {Painting} painting
 * @param {number} time
 */
function paintFor({ context, steps }, time) {
  const deadline = performance.now() + time;
  while (!steps.next().done) {
    context.getImageData(0, 0, 1, 1); // a canvas only notes its orders until it is looked at
    if (performance.now() > deadline) {
      return false;
    }
  }
  return true;
}

/**
 * @param {Scene} one
 * @param {Scene} other
 */
function differsOnlyInPlace(one, other) {
  const keys = /** @type {const} */ (["sheet", "width", "height", "ratio", "hidden", "highlighted"]);
  return one.view.scale === other.view.scale && keys.every((key) => one[key] === other[key]);
}
