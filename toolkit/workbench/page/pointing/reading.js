/** Keeps in step with the draft how its drawing is read, and how the check understood it. */

import { computed, effect, signal } from "@preact/signals";
import { checked, sectionIndex } from "../core/checked.js";
import { conditions, draft, file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { tab } from "../core/tabs.js";

/** @typedef {import("./types.js").Sketch} Sketch */

/** The keys that say which faces a sheet has. */
export const OF_SHEET = ["units", "scale", "gap", "encoding", "layers"];

/** The keys that bear on the shapes of a section. */
const OF_SHAPES = [
  ...OF_SHEET,
  ...["structure", "select", "pick", "tilt", "cut", "stations", "settled"],
  ...["front", "ground", "water", "waters", "loads"],
];

/**
 * Returns a function that gives the draft as a question, and the same one again until something has changed that bears
 * on the answer. So typing a soil's weight does not have the drawing read again.
 * @param {(data: Record<string, any>) => unknown} bearing Picks what counts among the conditions.
 */
export function steadyDraft(bearing) {
  let last = { signature: "", asked: draft.peek() };
  return () => {
    const now = draft.value;
    if (now === null) {
      return null;
    }
    const isUnparsed = Object.keys(conditions.value).length === 0;
    const signature = JSON.stringify([{ ...now, text: isUnparsed ? now.text : "" }, bearing(conditions.value)]);
    if (signature !== last.signature) {
      last = { signature, asked: now };
    }
    return last.asked;
  };
}

/** @param {Record<string, any>} data */
function ofShapes(data) {
  const names = [data, data.materials ?? {}, data.soils ?? {}].map(Object.keys);
  return [names, OF_SHAPES.map((key) => data[key])];
}

const readDraft = steadyDraft(ofShapes);

/** @type {Following<import("./types.js").Reading>} */
export const reading = new Following("checks", "understanding/reading", () => {
  const isWanted = tab.value === "drawing" || checked.current.value === null;
  return isWanted && !checked.isWaiting.value ? readDraft() : null;
});

// Any figure can change the ledger, but only the Drawing tab shows that.
const understoodDraft = steadyDraft((data) => (tab.value === "drawing" ? data : ofShapes(data)));

/** @type {Following<{sections: Sketch[]}>} */
const understood = new Following("checks", "understanding/understood", () =>
  checked.current.value ? understoodDraft() : null,
);

/** The sections that are drawn over the sheet. They stay until the next ones come, and hold no verdict. */
export const sketches = signal(/** @type {Sketch[]} */ ([]));

effect(() => {
  file.value;
  reading.last.value = null;
  sketches.value = [];
});

effect(() => {
  if (understood.current.value) {
    sketches.value = understood.current.value.sections;
  } else if (!checked.current.value && (reading.current.value || reading.refusal.value)) {
    sketches.value = reading.current.value?.sections ?? [];
  }
});

/** The sketch of the section that is being looked at. */
export const sketch = computed(() => sketches.value[sectionIndex.value] ?? sketches.value[0]);

/** That section as it is read without a check. */
export const readSection = computed(() => {
  const sections = reading.last.value?.sections ?? [];
  return sections.find((each) => each.name === sketch.value?.name) ?? sections.at(0);
});

/**
 * Returns the role that has a key.
 * @param {string | null} key
 */
export function roleOf(key) {
  return reading.last.value?.roles.find((role) => role.key === key);
}
