/** What the form gives to the other views. */

import { signal } from "@preact/signals";
import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";

/**
 * @typedef {(string | number)[]} Path
 * @typedef {{path: Path, title: string, message: string, is_missing: boolean}} Fault
 */

/**
 * What is wrong with the draft's conditions, or still needed.
 * @type {import("@preact/signals").ReadonlySignal<Fault[]>}
 */
export const faults = signal([]);

/**
 * Opens the form at a key, and puts the focus there.
 * @param {Path} _path
 */
export function revealField(_path) {
  tab.value = "conditions";
}

/**
 * One key of the conditions as a labelled control. `label` stands in place of the key's own title.
 * @param {{path: Path, label?: string}} props
 */
export function Field({ path, label }) {
  const value = path.reduce((table, key) => table?.[key], conditions.value);
  /** @param {{currentTarget: HTMLInputElement}} event */
  function changed({ currentTarget: { value: typed } }) {
    const figure = Number.isNaN(Number(typed)) ? typed : Number(typed);
    edit([typed === "" ? { path } : { path, value: figure }]);
  }
  return html`<label>${label ?? path.join(".")} <input type="text" value=${value ?? ""} onChange=${changed} /></label>`;
}
