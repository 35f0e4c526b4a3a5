/** The page's own words, which are the topic `page` of danmen's catalogue. */

import { effect, signal } from "@preact/signals";
import { start } from "./start.js";

/** @typedef {import("./start.js").Language} Language */

const STORED = "danmen.language";

/** @returns {Language | null} */
function chosenEarlier() {
  const stored = localStorage.getItem(STORED);
  return stored === "en" || stored === "ja" ? stored : null;
}

/** @returns {Language} */
function usualLanguage() {
  return navigator.language.startsWith("ja") ? "ja" : start.system_language;
}

export const language = signal(start.language ?? chosenEarlier() ?? usualLanguage());

effect(() => {
  document.documentElement.lang = language.value;
});

/**
 * Changes the language, and remembers the choice.
 * @param {Language} chosen
 */
export function chooseLanguage(chosen) {
  localStorage.setItem(STORED, chosen);
  language.value = chosen;
}

/**
 * Returns an entry of the catalogue in the page's language, with its fields filled.
 * @param {string} key
 * @param {Record<string, string | number>} [fields]
 * @returns {string}
 */
export function say(key, fields = {}) {
  return start.words[key][language.value].replace(/\{(\w+)\}/g, (_, name) => String(fields[name]));
}
