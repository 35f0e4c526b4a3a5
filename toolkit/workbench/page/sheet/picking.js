/** Picking a model's cut on its plan, by two clicks. */

import { computed, effect, signal } from "@preact/signals";
import { edit } from "../core/draft.js";
import { say } from "../core/words.js";
import { cuts, isPlanShown, isPlanWanted } from "./cuts.js";
import { view } from "./view.js";

/** @typedef {import("../core/server.js").Point} Point */

const SHORTEST = 6; // px: a second click that is nearer to the first is a double click

/** Whether a cut is being picked. */
export const isPicking = signal(false);

/** The first point of that cut, once it has been clicked. */
export const firstPoint = signal(/** @type {Point | null} */ (null));

/** Whether the sections are to be shown, if the cut that was just picked gives any. */
const isAwaited = signal(false);

/** Shows the plan, and waits for the two clicks. */
export function startPicking() {
  isPlanWanted.value = true;
  firstPoint.value = null;
  isPicking.value = true;
}

/**
 * Saves a cut, in place of any stations.
 * @param {unknown[][]} points
 */
export function cutAlong(points) {
  isPicking.value = false;
  return edit([{ path: ["stations"] }, { path: ["cut"], value: points }]);
}

/** @param {Point} point */
async function click([x, y]) {
  /** @type {Point} */
  const point = [Number(x.toFixed(3)), Number(y.toFixed(3))];
  const first = firstPoint.value;
  if (!first) {
    firstPoint.value = point;
  } else if (Math.hypot(x - first[0], y - first[1]) * view.value.scale >= SHORTEST) {
    await cutAlong([first, point]);
    isAwaited.value = true;
  }
}

function stepBack() {
  if (firstPoint.value) {
    firstPoint.value = null;
  } else {
    isPicking.value = false;
  }
}

/** @type {import("@preact/signals").ReadonlySignal<import("./tool.js").Tool | null>} */
export const cutTool = computed(() => {
  const hint = firstPoint.value ? say("cut_second_point") : say("cut_first_point");
  return isPicking.value ? { hint, click, escape: stepBack } : null;
});

effect(() => {
  if (!isPlanShown.value) {
    isPicking.value = false;
  }
});

effect(() => {
  if (isAwaited.value && (cuts.current.value || cuts.refusal.value)) {
    isAwaited.value = false;
    isPlanWanted.value = cuts.refusal.value !== null;
  }
});
