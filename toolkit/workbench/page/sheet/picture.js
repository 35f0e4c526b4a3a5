/** The picture of the sheet, which is asked for only when something that shapes it has changed. */

import { computed, effect, signal } from "@preact/signals";
import { conditions, file, stamp, text } from "../core/draft.js";
import { Following } from "../core/following.js";
import { language } from "../core/words.js";
import { cuts, isModel, isPlanShown, plan } from "./cuts.js";
import { unpacked } from "./unpacking.js";

/**
 * @typedef {{name: string, colour: string, count: number, is_off: boolean}} Layer
 * @typedef {import("./unpacking.js").Packed & {layers: Layer[], lacking: Record<string, number>}} Picture
 */

const encoding = signal(/** @type {unknown} */ (undefined));
const drawingOfCuts = computed(() => cuts.last.value?.drawing);

/** Counts the changes of language that found the picture refused. A picture itself is the same in every language. */
const refusalsToTranslate = signal(0);

// Conditions that are half typed cannot be parsed, and then seem to hold nothing.
effect(() => {
  if (text.value.trim() === "" || Object.keys(conditions.value).length > 0) {
    encoding.value = conditions.value.encoding;
  }
});

const question = computed(() => {
  refusalsToTranslate.value;
  const asked = { file: file.value, stamp: stamp.value, language: language.peek() };
  if (isModel.value) {
    return drawingOfCuts.value ? { ...asked, drawing: drawingOfCuts.value, text: text.peek() } : null;
  }
  return file.value === null ? null : { ...asked, encoding: encoding.value };
});

/** @type {Following<Picture>} */
export const picture = new Following("checks", "sheet/picture", () => question.value);

effect(() => {
  file.value;
  picture.last.value = null;
});

effect(() => {
  language.value;
  if (picture.refusal.peek()) {
    refusalsToTranslate.value = refusalsToTranslate.peek() + 1;
  }
});

const sheet = computed(() => picture.last.value && unpacked(picture.last.value));
const planSheet = computed(() => plan.last.value && unpacked(plan.last.value));

/** What is on the stage: the sheet, or a model's plan. It is null until that has come. */
export const staged = computed(() => (isPlanShown.value ? planSheet.value : sheet.value));
