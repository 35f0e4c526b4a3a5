/** What the server says of an IFC model: its elements, its plan, and where it was cut. */

import { computed, effect, signal } from "@preact/signals";
import { checked } from "../core/checked.js";
import { conditions, draft, file, stamp } from "../core/draft.js";
import { Following } from "../core/following.js";
import { tab } from "../core/tabs.js";

/**
 * @typedef {import("../core/server.js").Point} Point
 * @typedef {{name: string, ends: [Point, Point]}} CutLine
 * @typedef {{id: string, name: string, material: string, role: string, colour: string}} ModelElement
 * @typedef {{name: string, elements: ModelElement[]}} ModelClass
 */

/** Whether the open file is an IFC model. */
export const isModel = computed(() => /\.ifc(zip)?$/i.test(file.value ?? ""));

/** Whether the check has come to its end, so that a question about the model keeps no verdict waiting. */
const mayAsk = computed(() => isModel.value && Boolean(checked.current.value ?? checked.refusal.value));

/** The question about the model's elements, which only their roles and units can change. */
export const ofElements = computed(() => {
  const { layers, units } = conditions.value;
  return { file: file.value, stamp: stamp.value, layers, units };
});

/** @type {Following<{made: CutLine[], skipped: CutLine[], drawing: string}>} */
export const cuts = new Following("checks", "model/cuts", () =>
  mayAsk.value ? { ...draft.value, change: null } : null,
);

/** @type {Following<{classes: ModelClass[], roles: {key: string, title: string}[], alignments: string[]}>} */
export const elements = new Following("checks", "model/elements", () => (mayAsk.value ? ofElements.value : null));

/** Whether the engineer has asked for the plan. */
export const isPlanWanted = signal(false);

/** Whether the model could not be cut, the last time that it was tried. */
export const isUncut = signal(false);

/** Whether the stage shows the plan. It does so unasked while there are no sections, or the cut is to be put right. */
export const isPlanShown = computed(() => {
  const isNeeded = isUncut.value && (tab.value === "drawing" || cuts.last.value === null);
  return isModel.value && (isPlanWanted.value || isNeeded);
});

/** @type {Following<import("./unpacking.js").Packed & {structure: import("../core/server.js").Box | null}>} */
export const plan = new Following("checks", "model/plan", () =>
  mayAsk.value && isPlanShown.value ? ofElements.value : null,
);

/** The GlobalIds of the elements that are to stand out on the plan, or null. */
export const highlightedElements = signal(/** @type {Set<string> | null} */ (null));

effect(() => {
  file.value;
  cuts.last.value = null;
  elements.last.value = null;
  plan.last.value = null;
  isUncut.value = false;
});

effect(() => {
  file.value;
  tab.value;
  isPlanWanted.value = false;
  highlightedElements.value = null;
});

effect(() => {
  if (cuts.current.value || cuts.refusal.value) {
    isUncut.value = cuts.refusal.value !== null;
  }
});
