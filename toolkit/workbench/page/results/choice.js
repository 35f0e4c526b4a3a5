/** The check that the engineer has clicked. */

import { computed, effect, signal } from "@preact/signals";
import { checked, ofSection, sectionIndex } from "../core/checked.js";
import { file } from "../core/draft.js";

/** @typedef {{case: string, id: string}} Choice */

/** @type {import("@preact/signals").Signal<Choice | null>} */
export const clicked = signal(null);

effect(() => {
  file.value;
  clicked.value = null;
});

/** The section of the last check, which keeps the lists steady while the next is awaited. */
export const lastSection = computed(() => checked.last.value?.sections[sectionIndex.value] ?? null);

/**
 * Returns a check of a section with its case, or null if the section has no such check.
 * @param {import("../core/checked.js").Section | null} section
 * @param {Choice | null} choice
 */
export function checkIn(section, choice) {
  const itsCase = section?.cases.find((each) => each.name === choice?.case);
  const check = itsCase?.checks.find((each) => each.id === choice?.id);
  return itsCase && check ? { itsCase, check } : null;
}

/** The check that was clicked, as long as it is still made. */
export const chosen = computed(() => (checkIn(lastSection.value, clicked.value) ? clicked.value : null));

/**
 * Returns a question about one check of the current result, or null if there is no such check or result.
 * @param {Choice | null} choice
 */
export function ofCheck(choice) {
  return choice && ofSection.value && { ...ofSection.value, case: choice.case, check: choice.id };
}
