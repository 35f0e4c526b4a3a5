/** The controls that act on a table as a whole. */

import { conditions } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { valueAt } from "./paths.js";
import { effective } from "./review.js";
import { useTyped } from "./typed.js";
import { remove, write } from "./writing.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("./outline.js").Key} Key
 */

/**
 * Switches an optional table on and off. One that may be `false` has a third state, which leaves it to danmen.
 *
 * A table within another comes with its first figure, so it has only a button that takes it away.
 * @param {{of: Key, path: Path, title: string, onSwitched: (isOn: boolean) => void}} props
 */
export function Switch({ of: key, path, title, onSwitched }) {
  const value = valueAt(effective.value, path);
  const state = stateOf(value);
  const switching = useTyped(state, state);
  const isOwn = valueAt(conditions.value, path) !== undefined;
  const isByDrawing = value !== undefined && !isOwn;

  /** @param {string} next */
  function turn(next) {
    const edited = next === "unset" ? remove(path) : write(path, next === "on" && {});
    switching.type(next, next, edited);
    onSwitched(next === "on");
  }
  if (key.is_switch) {
    return html`
      <select aria-label=${title} value=${switching.shown} disabled=${isByDrawing}
        onChange=${(/** @type {any} */ event) => turn(event.currentTarget.value)}>
        <option value="unset">${say("form_switch_unset")}</option>
        <option value="on">${say("form_switch_on")}</option>
        <option value="off">${say("form_switch_off")}</option>
      </select>
    `;
  }
  if (!key.is_optional) {
    return null;
  }
  if (path.length > 1) {
    return isOwn ? html`<${Remove} path=${path} title=${title} />` : null;
  }
  return html`
    <label class="form-switch">
      <input type="checkbox" aria-label=${say("form_use_this", { title })} checked=${switching.shown !== "unset"}
        disabled=${isByDrawing} onChange=${() => turn(switching.shown === "unset" ? "on" : "unset")} />
      ${say("form_use")}
    </label>
  `;
}

/** @param {unknown} value */
function stateOf(value) {
  if (value === undefined) {
    return "unset";
  }
  return value === false ? "off" : "on";
}

/**
 * A button that takes a key or a table out of the conditions.
 * @param {{path: Path, title: string}} props
 */
export function Remove({ path, title }) {
  const label = say("form_remove_this", { title });
  return html`
    <button type="button" class="quiet form-tool" title=${label} aria-label=${label} onClick=${() => remove(path)}>✕</button>
  `;
}

/**
 * What is written where a table belongs, and is none.
 * @param {{path: Path}} props
 */
export function Misfit({ path }) {
  const written = JSON.stringify(valueAt(effective.value, path));
  return html`<p class="form-stray"><code>${written}</code><${Remove} path=${path} title=${written} /></p>`;
}
