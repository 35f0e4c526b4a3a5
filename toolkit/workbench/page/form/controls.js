/** The controls in which a value is typed, chosen or ticked. */

import { useState } from "preact/hooks";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { namesToChoose, standardFiles } from "./outline.js";
import { folded, isSame } from "./paths.js";
import { useTyped } from "./typed.js";
import { hasOwnUnit, takesRows, textOfValue, valueOfText } from "./typing.js";
import { write } from "./writing.js";

/**
 * @typedef {import("./outline.js").Key} Key
 * @typedef {import("./outline.js").Choice} Choice
 *
 * @typedef {object} Control
 * @property {Key} of
 * @property {import("./paths.js").Path} path
 * @property {unknown} value
 * @property {string} empty What an empty control stands for.
 * @property {Record<string, any>} attributes By which it is labelled and described, and is disabled.
 */

const OTHER = "other";

/**
 * Returns the control that suits a key.
 * @param {Key} key
 */
export function controlFor(key) {
  const takesNames = key.kind === "value" && key.names !== "";
  if (key.choices.length === 0 && !takesNames) {
    return Typed;
  }
  if (!takesRows(key)) {
    return Chosen;
  }
  return key.has_fixed_length ? Typed : Ticked;
}

/**
 * A figure, a piece of text, or rows of them.
 * @param {Control} props
 */
export function Typed({ of: key, path, value, empty, attributes }) {
  const typing = useTyped(value, textOfValue(value, key));
  /** @param {{currentTarget: HTMLInputElement}} event */
  function onInput({ currentTarget: { value: text } }) {
    const meant = valueOfText(text, key);
    typing.type(text, meant, write(path, meant, JSON.stringify(path)));
  }
  const shared = { ...attributes, value: typing.shown, placeholder: empty, onInput, onBlur: typing.leave };
  const units = [...new Set(key.cells.map((cell) => cell.unit))].filter(Boolean).join(", ");
  const isText = key.cells[0].is_text;
  const isUnitTyped = !takesRows(key) && hasOwnUnit(typing.shown);
  const isSeveralLines = key.depths.includes(2) || (takesRows(key) && isText && !key.has_fixed_length);
  return html`
    <span class="form-typed">
      ${
        isSeveralLines
          ? html`<textarea rows=${typing.shown.split("\n").length} spellcheck=${false} ...${shared}></textarea>`
          : html`<input type="text" autocomplete="off" spellcheck=${false} ...${shared} />`
      }
      ${!isText && html`<span class=${classes("form-unit", { "is-replaced": isUnitTyped })}>${units}</span>`}
    </span>
  `;
}

/**
 * Returns a key's choices, with the names and the files that it may take.
 * @param {Key} key
 * @returns {Choice[]}
 */
function choicesOf(key) {
  const files = key.takes_file ? (standardFiles.last.value?.names ?? []) : [];
  const names = key.names ? namesToChoose(key.names) : [];
  return [...key.choices, ...names, ...files.map((name) => ({ value: name, title: name }))];
}

/**
 * One of some choices. Where something else may be typed instead, the last choice opens a field for it.
 * @param {Control} props
 */
function Chosen(props) {
  const { of: key, path, value, empty, attributes } = props;
  const [isOtherAsked, askOther] = useState(false);
  const choices = choicesOf(key);
  const takesOther = key.cells.length > 0 && !key.names;
  const isListed = value === undefined || choices.some((choice) => isSame(choice.value, value));
  if (!isListed && !takesOther) {
    choices.push({ value, title: typeof value === "string" ? value : JSON.stringify(value) });
  }
  const isOther = takesOther && (!isListed || isOtherAsked);
  const place = isOther ? OTHER : String(choices.findIndex((choice) => isSame(choice.value, value)));
  const choosing = useTyped(value, place);

  /** @param {{currentTarget: HTMLSelectElement}} event */
  function onChange({ currentTarget: { value: chosen } }) {
    const meant = choices[Number(chosen)]?.value;
    askOther(chosen === OTHER);
    choosing.type(chosen, meant, write(path, meant));
  }
  const otherTitle = say(key.takes_file ? "form_other_file" : "form_other_figure");
  const ofOther = {
    ...attributes,
    id: `${attributes.id}-other`,
    "aria-label": otherTitle,
    onFocus: () => askOther(true),
  };
  return html`
    <select ...${attributes} class=${value === undefined ? "is-empty" : ""} value=${choosing.shown} onChange=${onChange}>
      <option value="-1" hidden=${key.is_required}>${empty}</option>
      ${choices.map((choice, at) => html`<option value=${at}>${choice.title}</option>`)}
      ${takesOther && html`<option value=${OTHER}>${otherTitle}</option>`}
    </select>
    ${isOther && html`<${Typed} ...${props} attributes=${ofOther} />`}
  `;
}

/**
 * Any of some choices. A list that means them all while it is left out is written once one is unticked.
 * @param {Control} props
 */
function Ticked({ of: key, path, value, attributes }) {
  const choices = choicesOf(key);
  const meansAll = key.means_all;
  const usual = meansAll ? choices.map((choice) => choice.value) : (key.default ?? []);
  const ticking = useTyped(value, JSON.stringify([value ?? usual].flat()));
  /** @type {unknown[]} */
  const ticked = JSON.parse(ticking.shown);
  const unlisted = ticked.filter((each) => !choices.some((choice) => folded(choice.value) === folded(each)));
  choices.push(...unlisted.map((each) => ({ value: each, title: String(each) })));

  /**
   * @param {unknown} choice
   * @param {boolean} isTicked
   */
  function tick(choice, isTicked) {
    const now = isTicked ? [...ticked, choice] : ticked.filter((each) => folded(each) !== folded(choice));
    const meant = now.length === 0 && usual.length === 0 && !meansAll ? undefined : now;
    ticking.type(JSON.stringify(now), meant, write(path, meant));
  }
  const boxes = choices.map(
    (choice) => html`
      <label>
        <input type="checkbox" disabled=${attributes.disabled}
          checked=${ticked.some((each) => folded(each) === folded(choice.value))}
          onChange=${(/** @type {any} */ event) => tick(choice.value, event.currentTarget.checked)} />
        ${choice.title}
      </label>
    `,
  );
  return html`
    <div class="form-ticks" role="group" id=${attributes.id} aria-labelledby="${attributes.id}-label"
      aria-describedby=${attributes["aria-describedby"]}>
      ${boxes.length > 0 ? boxes : html`<span class="faint">${say("form_none")}</span>`}
    </div>
  `;
}
