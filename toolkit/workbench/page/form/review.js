/** What the server has to say of the draft's keys: their faults, their defaults, and those that the drawing sets. */

import { computed, effect, signal } from "@preact/signals";
import { checked, chosenSection } from "../core/checked.js";
import { conditions, draft, file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { isSame, valueAt, withValue } from "./paths.js";

/**
 * @typedef {import("./paths.js").Path} Path
 *
 * @typedef {object} Fault
 * @property {Path} path Empty if the text as a whole cannot be parsed.
 * @property {string} title
 * @property {string} message Empty for a key that is simply needed.
 * @property {boolean} is_missing
 * @property {boolean} is_unknown Whether the structure has no such key.
 *
 * @typedef {object} Review
 * @property {Fault[]} faults
 * @property {{path: Path, figure: string, source: string, is_of_result: boolean}[]} defaults
 * @property {{path: Path, value: unknown, source: string}[]} set_by_drawing
 * @property {Record<string, string[]>} order Of the names in each table where it counts.
 * @property {Record<string, Record<string, string>>} titles How each name prints, by its table.
 * @property {Path[]} lacking The entries that the drawing calls for, and the conditions do not have.
 * @property {string[]} drawn The roles that are drawn, as `soil-clay`.
 * @property {Record<string, string[]>} layers Those whose own names give each such role.
 */

/**
 * It is asked for only once the verdict has come, which it therefore never holds up.
 * @type {Following<Review>}
 */
export const review = new Following("checks", "form/review", () => {
  const isChecked = checked.current.value !== null || checked.refusal.value !== null;
  return isChecked && draft.value ? { ...draft.value, section: chosenSection.value } : null;
});

/** @type {Fault[]} */
const NONE = [];

/** The conditions that the last review was of. */
const reviewed = signal({});

effect(() => {
  if (review.current.value) {
    reviewed.value = conditions.peek();
  }
});

effect(() => {
  file.value;
  review.last.value = null;
});

/** What is wrong with the draft's conditions, or still needed. */
export const faults = computed(() => review.current.value?.faults ?? NONE);

/** The faults that stand beside the fields. While the next review is awaited, those whose keys are unchanged stay. */
export const standingFaults = computed(() => {
  const last = review.last.value?.faults ?? NONE;
  if (last.length === 0 || review.current.value) {
    return last;
  }
  return last.filter(({ path }) => isSame(valueAt(conditions.value, path), valueAt(reviewed.value, path)));
});

/** Why the text cannot be parsed; empty if it can. */
export const unparsed = computed(() => entryAt(review.last.value?.faults, [])?.message ?? "");

/** The conditions as the check reads them: those of the text, under what the drawing sets. */
export const effective = computed(() => {
  const set = review.last.value?.set_by_drawing ?? [];
  return set.reduce((data, { path, value }) => withValue(data, path, value), conditions.value);
});

/**
 * Returns the entry for a key among some that each have a path.
 * @template {{path: Path}} Entry
 * @param {Entry[] | undefined} entries
 * @param {Path} path
 */
export function entryAt(entries, path) {
  return entries?.find((each) => each.path.length === path.length && each.path.every((part, at) => part === path[at]));
}
