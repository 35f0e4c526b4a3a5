/** One key as a labelled control. This module is what the form gives to the other views. */

import { useId } from "preact/hooks";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { controlFor, Typed } from "./controls.js";
import { keyAt, takesValue } from "./outline.js";
import { isSame, valueAt } from "./paths.js";
import { effective, entryAt, review, standingFaults } from "./review.js";
import { useRevealing } from "./showing.js";
import { takesRows, textOfValue } from "./typing.js";

export { faults } from "./review.js";
export { revealField } from "./showing.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("./outline.js").Key} Key
 * @typedef {import("./review.js").Fault} Fault
 */

/**
 * One key of the conditions as a labelled control. `label` stands in place of the key's own title.
 * @param {{path: Path, label?: string}} props
 */
export function Field({ path, label }) {
  const id = `field-${useId()}`;
  const element = useRevealing(path);
  const key = keyAt(path);
  if (!key || !takesValue(key)) {
    return null;
  }
  const value = valueAt(effective.value, path);
  const fault = entryAt(standingFaults.value, path);
  const setBy = entryAt(review.last.value?.set_by_drawing, path);
  const Control = controlFor(key);
  const isFigure = Control === Typed && !key.cells[0].is_text && !takesRows(key);
  const attributes = {
    id,
    disabled: setBy !== undefined,
    "aria-invalid": fault ? !fault.is_missing : undefined,
    "aria-required": key.is_required || fault?.is_missing,
    "aria-describedby": `${id}-notes`,
  };
  return html`
    <div ref=${element} class=${classes("form-field", { "is-figure": isFigure, "is-needed": fault?.is_missing })}>
      <label id="${id}-label" for=${id}>${label ?? key.title}<${KeySymbol} symbol=${key.symbol} /></label>
      <div class="form-control">
        <${Control} of=${key} path=${path} value=${value} empty=${emptyOf(key, path, fault)} attributes=${attributes} />
      </div>
      <div id="${id}-notes" class="form-notes">
        <${FaultNote} fault=${fault} />
        ${setBy && html`<p class="form-note">${setBy.source}</p>`}
        ${value === undefined && html`<${EmptyNote} of=${key} path=${path} isNeeded=${fault !== undefined} />`}
        <${Help} of=${key} path=${path} />
      </div>
    </div>
  `;
}

/**
 * Returns what an empty control shows: that it is needed, or its default.
 * @param {Key} key
 * @param {Path} path
 * @param {Fault | undefined} fault
 */
function emptyOf(key, path, fault) {
  if (fault?.is_missing) {
    return say("form_needed");
  }
  const usual = entryAt(review.last.value?.defaults, path);
  if (usual && (!usual.is_of_result || review.current.value)) {
    return usual.figure;
  }
  const chosen = key.choices.find((choice) => isSame(choice.value, key.default));
  if (chosen) {
    return say("form_default", { value: chosen.title });
  }
  if (typeof key.default === "number") {
    return say("form_default", { value: textOfValue(Number(key.default.toPrecision(4)), key) });
  }
  return controlFor(key) === Typed ? key.columns.join(", ") : say("form_not_given");
}

/** @param {{symbol: string}} props */
function KeySymbol({ symbol }) {
  const [letter, subscript] = symbol.split("_");
  return symbol ? html` <span class="form-symbol">${letter}<sub>${subscript}</sub></span>` : null;
}

/**
 * Why a value cannot be used, or why one is needed.
 * @param {{fault: Fault | undefined}} props
 */
export function FaultNote({ fault }) {
  if (!fault?.message) {
    return null;
  }
  return html`<p class=${fault.is_missing ? "form-note is-needed" : "form-note is-fault"}>${fault.message}</p>`;
}

/**
 * Where the figure in an empty field comes from, or else what filling it would bring.
 * @param {{of: Key, path: Path, isNeeded: boolean}} props
 */
function EmptyNote({ of: key, path, isNeeded }) {
  const hint = key.is_advised || isNeeded ? key.hint : "";
  const note = entryAt(review.last.value?.defaults, path)?.source ?? hint;
  return note ? html`<p class="form-note">${note}</p>` : null;
}

/**
 * All about the key that has the focus. It stands at the foot of the panel, so that nothing moves for it.
 * @param {{of: Key, path: Path}} props
 */
function Help({ of: key, path }) {
  const value = valueAt(effective.value, path) ?? key.default;
  const facts = key.choices.filter((choice) => isSame(choice.value, value)).map((choice) => choice.title);
  const [cell] = key.cells;
  if (key.cells.length === 1 && cell.span) {
    facts.push(say("form_range", { span: cell.span }));
  }
  if (key.cells.length === 1 && cell.unit) {
    facts.push(say("form_unit_may_be_typed"));
  }
  if (controlFor(key) === Typed && takesRows(key) && !key.hint) {
    facts.push(say(key.depths.includes(2) ? "form_rows" : "form_list"));
  }
  return html`
    <p class="form-help">
      <span>${key.meaning !== key.title && `${key.meaning}. `}${[...facts, key.hint].join(" ")}</span>
      <code aria-hidden="true">${path.filter((part) => typeof part === "string").join(".")}</code>
    </p>
  `;
}
