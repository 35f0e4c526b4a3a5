/** What the Conditions tab shows: which of its two views, what is searched for, and the key that is to be revealed. */

import { batch, effect, signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { file } from "../core/draft.js";
import { tab } from "../core/tabs.js";
import { keyAt } from "./outline.js";
import { folded, isSame } from "./paths.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("./outline.js").Key} Key
 */

/** @type {import("@preact/signals").Signal<"form" | "toml">} */
export const view = signal("form");

/** The words that are searched for among the keys. */
export const query = signal("");

/**
 * The key that is to be shown and given the focus, until it has been.
 * @type {import("@preact/signals").Signal<Path | null>}
 */
export const revealed = signal(null);

effect(() => {
  file.value;
  query.value = "";
  revealed.value = null;
});

/**
 * Opens the form at a key, and puts the focus there.
 * @param {Path} path
 */
export function revealField(path) {
  batch(() => {
    tab.value = "conditions";
    view.value = "form";
    query.value = "";
    revealed.value = path.length > 0 ? nearestInForm(path) : null;
  });
}

/**
 * Returns the path of the field that holds what is at a path, as one field holds all the points of a profile.
 * @param {Path} path
 */
function nearestInForm(path) {
  const depth = path.findIndex((_, at) => keyAt(path.slice(0, at + 1))?.kind === "value");
  return depth < 0 ? path : path.slice(0, depth + 1);
}

/**
 * Returns the ref of the element that shows a key. Its first control takes the focus when the key is revealed.
 * @param {Path} path
 */
export function useRevealing(path) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  const isRevealed = isSame(revealed.value, path);
  useEffect(() => {
    const shown = element.current;
    if (isRevealed && shown) {
      const control = shown.querySelector("input[type=text], select, textarea") ?? shown.querySelector("input, button");
      /** @type {HTMLElement | null} */ (control)?.focus({ preventScroll: true });
      (control ?? shown).scrollIntoView({ block: "center" });
      revealed.value = null;
    }
  }, [isRevealed]);
  return element;
}

/**
 * Returns those of some words that a key's titles, symbol and choices do not have.
 * @param {Key} key
 * @param {string[]} words
 */
export function wordsLeft(key, words) {
  if (words.length === 0) {
    return words;
  }
  const choices = key.choices.map((choice) => choice.title);
  const own = folded([key.meaning, key.other_title, key.key, key.symbol.replace("_", ""), ...choices].join(" "));
  return words.filter((word) => !own.includes(word));
}

/**
 * Says whether some words are all found on the way from a key to any of those within it.
 * @param {Key} key
 * @param {string[]} words
 * @returns {boolean}
 */
export function isFound(key, words) {
  const left = wordsLeft(key, words);
  return left.length === 0 || key.keys.some((each) => isFound(each, left));
}
