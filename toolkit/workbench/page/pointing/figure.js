/** A plain field for one figure, which takes effect as it is typed. */

import { useState } from "preact/hooks";
import { html } from "../core/html.js";

/**
 * Returns the number in a text, which may be in full-width figures; or NaN.
 * @param {string} typed
 */
function numberIn(typed) {
  const plain = typed
    .normalize("NFKC")
    .replace(/[−ー‐]/g, "-")
    .trim();
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : Number.NaN;
}

/**
 * @typedef {object} FigureProps
 * @property {string} label
 * @property {number | string | undefined} value
 * @property {(value: number) => void} onFigure
 * @property {() => void} [onEmpty] Without it, the field may not be left empty.
 * @property {string} [placeholder] What an empty field means.
 * @property {boolean} [isPositive]
 */

/**
 * The field alone. What is no figure is marked and changes nothing, and leaving the field puts the last one back.
 * @param {FigureProps} props
 */
export function FigureInput({ label, value, onFigure, onEmpty, placeholder, isPositive }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const isAllowed = (/** @type {number} */ figure) => Number.isFinite(figure) && (figure > 0 || !isPositive);
  const isEmptied = (/** @type {string} */ text) => text.trim() === "" && onEmpty !== undefined;

  /** @param {{currentTarget: HTMLInputElement}} event */
  function take({ currentTarget: { value: text } }) {
    setTyped(text);
    if (isEmptied(text)) {
      onEmpty?.();
    } else if (isAllowed(numberIn(text))) {
      onFigure(numberIn(text));
    }
  }

  const isFaulty = typed !== null && !isEmptied(typed) && !isAllowed(numberIn(typed));
  const forgetOnUndo = (/** @type {KeyboardEvent} */ event) => (event.ctrlKey || event.metaKey) && setTyped(null);
  return html`
    <input type="text" inputmode="decimal" class="pointing-figure" aria-label=${label} aria-invalid=${isFaulty}
      placeholder=${placeholder} value=${typed ?? value ?? ""} onInput=${take} onKeyDown=${forgetOnUndo}
      onBlur=${() => setTyped(null)} />
  `;
}

/**
 * The field in a row, between its label and its unit.
 * @param {FigureProps & {unit?: string}} props
 */
export function Figure({ unit = "m", ...props }) {
  return html`
    <label class="pointing-row"><span>${props.label}</span><${FigureInput} ...${props} /><span class="unit">${unit}</span></label>
  `;
}
