/** Asks for a name. Unlike a figure it counts only once it is whole, since other keys follow it. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { folded } from "./paths.js";

/**
 * A field for a name, with a button that takes it and one that does not. Enter and Escape do the same.
 * @param {{name: string, taken: string[], action: string, onDone: (name: string | null) => void}} props
 */
export function Naming({ name, taken, action, onDone }) {
  const [typed, type] = useState(name);
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  // At once, or the first keys that are typed would be lost.
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const isTaken = taken.map(folded).includes(folded(typed));
  const isUsable = typed.trim() !== "" && !isTaken;

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") {
      onDone(null);
    } else if (isUsable) {
      onDone(typed.trim());
    }
  }
  return html`
    <div class="form-naming">
      <input type="text" ref=${input} aria-label=${say("form_name")} placeholder=${say("form_name")} value=${typed}
        aria-invalid=${isTaken} onKeyDown=${onKeyDown}
        onInput=${(/** @type {any} */ event) => type(event.currentTarget.value)} />
      <button type="button" class="primary" disabled=${!isUsable} onClick=${() => onDone(typed.trim())}>${action}</button>
      <button type="button" onClick=${() => onDone(null)}>${say("form_give_up")}</button>
      ${isTaken && html`<p class="form-note is-fault">${say("form_name_taken")}</p>`}
    </div>
  `;
}

/**
 * Returns a name that none of some others has: the usual one, or that with a number.
 * @param {string} usual
 * @param {string[]} taken
 */
export function freeName(usual, taken) {
  let name = usual;
  for (let number = 2; usual && taken.map(folded).includes(folded(name)); number += 1) {
    name = `${usual}${number}`;
  }
  return name;
}
