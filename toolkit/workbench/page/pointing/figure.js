/** A plain field for one figure, which takes effect as it is typed. */

import { useId, useRef, useState } from "preact/hooks";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { lengthIn } from "../form/typing.js";
import { useUnread } from "../form/unread.js";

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
 * The field alone. What is no figure stays in it, marked, and withholds the verdict.
 *
 * The conditions then go back to what they held before the typing, so that "1,9" does not leave the 1 behind.
 * @param {FigureProps} props
 */
export function FigureInput({ label, value, onFigure, onEmpty, placeholder, isPositive }) {
  const id = `figure-${useId()}`;
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const before = useRef(value);
  const isAllowed = (/** @type {number} */ figure) => Number.isFinite(figure) && (figure > 0 || !isPositive);
  const isEmptied = (/** @type {string} */ text) => text.trim() === "" && onEmpty !== undefined;

  /** @param {{currentTarget: HTMLInputElement}} event */
  function take({ currentTarget: { value: text } }) {
    if (typed === null) {
      before.current = value;
    }
    setTyped(text);
    const figure = [lengthIn(text), lengthIn(String(before.current))].find(isAllowed);
    if (isEmptied(text) || figure === undefined) {
      onEmpty?.();
    } else {
      onFigure(figure);
    }
  }

  const isFaulty = typed !== null && !isEmptied(typed) && !isAllowed(lengthIn(typed));
  const reason = isPositive ? say("stated_not_positive") : say("change_not_a_number");
  useUnread({ id, label, reason: isFaulty ? reason : "" });

  /** @param {KeyboardEvent} event */
  function forget({ key, ctrlKey, metaKey }) {
    if (key === "Escape" || ((ctrlKey || metaKey) && /^[yz]$/i.test(key))) {
      setTyped(null);
    }
  }
  return html`
    <input id=${id} type="text" inputmode="decimal" autocomplete="off" class="pointing-figure" aria-label=${label}
      aria-invalid=${isFaulty} placeholder=${placeholder} value=${typed ?? value ?? ""} onInput=${take}
      onKeyDown=${forget} onBlur=${() => isFaulty || setTyped(null)} />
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
