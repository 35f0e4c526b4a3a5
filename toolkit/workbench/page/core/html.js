/** The tag with which every component is written. Whatever is put into it stays text. */

import htm from "htm";
import { h } from "preact";

export const html = htm.bind(h);

/**
 * Returns the names of the classes that apply, as the value of a `class` attribute.
 * @param {string} always
 * @param {Record<string, unknown>} others Each with whether it applies.
 */
export function classes(always, others) {
  return [always, ...Object.keys(others).filter((name) => others[name])].join(" ");
}
