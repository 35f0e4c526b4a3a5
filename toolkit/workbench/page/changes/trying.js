/** Has the server make a change of each drag, key or typed figure, in turn with every other edit. */

import { batch, effect, signal } from "@preact/signals";
import { edited, file, history, stamp, tryChange, undo } from "../core/draft.js";
import { ask, Refusal } from "../core/server.js";
import { isStill, withMoves } from "./moves.js";
import { choice, handleOf, sectionName, shape, shown } from "./shape.js";

/**
 * @typedef {import("../core/draft.js").State} State
 * @typedef {import("./shape.js").Shape} Shape
 * @typedef {import("./shape.js").Handle} Handle
 * @typedef {import("./moves.js").Move} Move
 */

/** Why the last thing that was tried could not be done; or empty. */
export const complaint = signal("");

/**
 * The grip on a handle, while there is one.
 * @type {import("@preact/signals").Signal<Grip | null>}
 */
export const grip = signal(null);

effect(() => {
  if (grip.value === null && (shape.current.value || shape.refusal.value)) {
    shown.value = shape.current.value;
  }
});

effect(() => {
  history.value;
  complaint.value = "";
});

/**
 * Returns the change that a job makes of a state.
 * @param {string} job
 * @param {State} state
 * @param {object} question
 * @returns {Promise<State["change"]>}
 */
async function changeBy(job, { text, change }, question) {
  const ofSection = { file: file.peek(), text, stamp: stamp.peek(), change, section_name: sectionName.peek() };
  return (await ask("checks", job, { ...ofSection, ...question })).change;
}

/**
 * Returns the words of a refusal, and throws anything else.
 * @param {unknown} error
 */
function reasonOf(error) {
  if (error instanceof Refusal) {
    return error.message;
  }
  throw error;
}

/**
 * Makes one change, as one step. Returns why it could not be made, or nothing.
 * @param {"changes/move" | "changes/dimension"} job
 * @param {object} question
 */
export async function tryOnce(job, question) {
  let reason = "";
  await tryChange(async (now) => {
    try {
      return await changeBy(job, now, question);
    } catch (error) {
      reason = reasonOf(error);
      return now.change;
    }
  });
  return reason;
}

let grips = 0;

/** A grip lasts while a handle is dragged, or an arrow key is held. All that it does is undone as one. */
export class Grip {
  #run = `grip ${++grips}`;
  #isQueued = false;
  #hasStepped = false;
  #reason = "";

  /** @type {Move[]} */
  #moves = [];

  /** @type {State | undefined} */
  #start;

  /**
   * Takes hold of a handle of a shape.
   * @param {Shape} from
   * @param {Handle} handle
   */
  constructor(from, handle) {
    this.from = from;
    this.handle = handle;
    complaint.value = "";
    grip.value = this;
  }

  /**
   * Shows the handle at a new place, and has that checked. Places that are passed while the server is busy are not.
   * @param {Move[]} moves From the shape as it was taken hold of.
   */
  moveTo(moves) {
    if (JSON.stringify(moves) === JSON.stringify(this.#moves) || (this.#moves.length === 0 && isStill(moves))) {
      return;
    }
    this.#moves = moves;
    const { edge } = this.handle;
    const moved = withMoves(this.from, moves);
    const at = edge ? handleOf(moved.edges[this.from.edges.indexOf(edge)]).at : moves[0][1];
    batch(() => {
      shown.value = moved;
      choice.value = { at, isEdge: Boolean(edge) };
    });
    if (!this.#isQueued) {
      this.#isQueued = true;
      tryChange((now) => this.#step(now), this.#run);
    }
  }

  /** @param {State} now */
  async #step(now) {
    this.#isQueued = false;
    this.#start ??= now;
    let change = now.change;
    try {
      const moves = this.#moves;
      change = isStill(moves) ? this.#start.change : await changeBy("changes/move", this.#start, { moves });
      this.#reason = "";
    } catch (error) {
      this.#reason = reasonOf(error);
    }
    complaint.value = this.#reason;
    this.#hasStepped ||= change !== now.change;
    return change;
  }

  /**
   * Lets go. If the last place was refused, or the drag is called off, all is as it was before.
   * @param {boolean} [isCalledOff]
   */
  async release(isCalledOff = false) {
    if (grip.peek() !== this) {
      return;
    }
    grip.value = null;
    if (this.#moves.length === 0) {
      return;
    }
    await edited();
    if (!(isCalledOff || this.#reason || isStill(this.#moves))) {
      return;
    }
    if (this.#hasStepped) {
      await undo();
    }
    batch(() => {
      shown.value = this.from;
      choice.value = { at: this.handle.at, isEdge: Boolean(this.handle.edge) };
      complaint.value = isCalledOff ? "" : this.#reason;
    });
  }
}
