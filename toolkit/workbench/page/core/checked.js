/** The check of the draft, and the section of it that is being looked at. */

import { computed, effect, signal } from "@preact/signals";
import { draft, draftByEdit, file } from "./draft.js";
import { Following } from "./following.js";

/**
 * @typedef {import("./server.js").Point} Point
 * @typedef {{text: string, pen: "ok" | "ng" | "not-checked" | "caution"}} Judgement
 *
 * @typedef {object} Check
 * @property {string} id
 * @property {string} title
 * @property {string} statement Its value against its limit, or why it has none.
 * @property {number | null} utilisation
 * @property {string} utilisation_text
 * @property {Judgement} judgement
 * @property {boolean} governs Whether this is the case in which it is worst.
 *
 * @typedef {{name: string, title: string, judgement: Judgement, checks: Check[]}} Case
 *
 * @typedef {object} Reading
 * @property {string} meaning
 * @property {string} gives
 * @property {Judgement | null} judgement
 * @property {string[]} lines Of the conditions that choose it.
 * @property {import("./draft.js").Edit[]} changes
 * @property {string[][]} keys That those lines set.
 * @property {boolean} is_example Whether its lines only show the form, and need the engineer's own figures.
 *
 * @typedef {{code: string, question: string, at: Point | null, is_decisive: boolean, readings: Reading[]}} Doubt
 *
 * @typedef {object} Section
 * @property {string} name
 * @property {string} description
 * @property {Judgement} judgement
 * @property {import("./server.js").Box} bounds
 * @property {{case: string, id: string}} worst
 * @property {Case[]} cases
 * @property {Doubt[]} doubts
 * @property {string[]} cautions
 * @property {string[]} warnings
 * @property {string[]} suggestions
 * @property {string[]} assumptions
 * @property {string} not_asked
 * @property {string[]} footnotes
 *
 * @typedef {object} Checked
 * @property {Judgement} judgement
 * @property {Section[]} sections
 * @property {{message: string, at: Point | null}[]} skipped
 * @property {string[]} standard_files Of an office's standard, from the drawing's folder.
 */

/** @type {Following<Checked>} */
export const checked = new Following("checks", "checking/check", () => draftByEdit.value);

/** The name of the section that was chosen among several. */
export const chosenSection = signal("");

effect(() => {
  file.value;
  checked.last.value = null;
});

/** The place of the section that is being looked at, among those of the last check. */
export const sectionIndex = computed(() => {
  const sections = checked.last.value?.sections ?? [];
  const chosen = sections.findIndex((each) => each.name === chosenSection.value);
  return Math.max(chosen, 0);
});

/** The current check of that section, or null. */
export const section = computed(() => checked.current.value?.sections[sectionIndex.value] ?? null);

/** That section as a question for a job. It is null until the verdict has come, which is then never kept waiting. */
export const ofSection = computed(
  () => section.value && draft.value && { ...draft.value, section: sectionIndex.value },
);
