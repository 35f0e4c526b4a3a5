/** The list of layers: each one's switch and colour, and the role that it has. */

import { useEffect, useState } from "preact/hooks";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { hiddenLayers, highlightedLayer, layers } from "../sheet/layers.js";
import { act } from "./actions.js";
import { keyOf } from "./hand.js";
import { reading, roleOf } from "./reading.js";
import { nameTitle } from "./roles.js";

/**
 * @typedef {import("./types.js").LayerRole} LayerRole
 * @typedef {import("../sheet/layers.js").Layer} Layer
 */

const MOST_UNFILTERED = 8;
const IGNORE = "ignore";

/**
 * @param {string[]} names Of layers.
 * @param {string} key Of `[layers]`, or empty.
 */
function giveRole(names, key) {
  highlightedLayer.value = null;
  act("give_role", { layers: names, key });
}

/**
 * Returns the properties with which a row makes its layer stand out on the drawing.
 * @param {string} name
 */
function highlighting(name) {
  const enter = () => (highlightedLayer.value = name);
  const leave = () => (highlightedLayer.value = null);
  return { onPointerEnter: enter, onPointerLeave: leave, onFocusIn: enter, onFocusOut: leave };
}

/** @param {string} name */
function switchLayer(name) {
  const hidden = new Set(hiddenLayers.value);
  if (!hidden.delete(name)) {
    hidden.add(name);
  }
  hiddenLayers.value = hidden;
}

/**
 * The choice of a layer's role. A soil or a load is at first named after its layer.
 * @param {{own: LayerRole}} props
 */
function RoleChoice({ own: { name, role, title, is_by_name } }) {
  /** @param {{currentTarget: HTMLSelectElement}} event */
  function choose({ currentTarget: { value: chosen } }) {
    const isNamed = ["soil", "load", "support"].includes(chosen);
    giveRole([name], keyOf(chosen, isNamed ? name.replace(/[|$]/g, "_") : ""));
  }
  const rename = (/** @type {{currentTarget: HTMLInputElement}} */ event) =>
    giveRole([name], keyOf(role, event.currentTarget.value));
  const naming = nameTitle(role);
  return html`
    <select aria-label=${say("layer_role_of", { layer: name })} class=${role ? "given" : ""} value=${role} onChange=${choose}>
      <option value="" disabled=${is_by_name}>${say("layer_no_role")}</option>
      ${reading.last.value?.roles.map((each) => html`<option value=${each.key}>${each.title}</option>`)}
      <option value=${IGNORE}>${say("layer_ignore")}</option>
    </select>
    ${naming && !is_by_name && html`<label class="pointing-row naming"><span>${naming}</span><input type="text" class="wide" defaultValue=${title} key=${title} onChange=${rename} /></label>`}
  `;
}

/** @param {{layer: Layer, own: LayerRole | undefined}} props */
function LayerRow({ layer: { name, colour }, own }) {
  return html`
    <li ...${highlighting(name)}>
      <label title=${name}>
        <input type="checkbox" checked=${!hiddenLayers.value.has(name)} onChange=${() => switchLayer(name)} />
        <span class="colour" style=${{ background: colour }} aria-hidden="true"></span>
        <span class="name">${name}</span>
      </label>
      ${own && html`<${RoleChoice} own=${own} />`}
    </li>
  `;
}

/**
 * Says that a switch changes only the view, where a layer is shown otherwise than it is read.
 * @param {{roles: Map<string, LayerRole>}} props
 */
function Mismatches({ roles }) {
  const isHidden = (/** @type {Layer} */ layer) => hiddenLayers.value.has(layer.name);
  const isRead = (/** @type {Layer} */ { name, is_off }) => {
    const role = roles.get(name)?.role;
    return role !== undefined && role !== IGNORE && (role !== "" || !is_off);
  };
  const stillRead = layers.value.filter((layer) => isHidden(layer) && isRead(layer)).map((layer) => layer.name);
  const isShownUnread = layers.value.some((layer) => layer.is_off && !isHidden(layer) && !isRead(layer));
  const offer = html`
    <div class="remark caution pointing-card">
      <p>${say("layer_hidden_still_read", { count: stillRead.length })}</p>
      <button type="button" onClick=${() => giveRole(stillRead, IGNORE)}>${say("layer_ignore_hidden")}</button>
    </div>
  `;
  return html`${stillRead.length > 0 && offer}${isShownUnread && html`<p class="faint">${say("layer_off_in_cad")}</p>`}`;
}

function LayerList() {
  const [filter, setFilter] = useState("");
  useEffect(() => () => (highlightedLayer.value = null), []);
  const roles = new Map(reading.last.value?.layers?.map((each) => [each.name, each]));
  const folded = (/** @type {string} */ text) => text.normalize("NFKC").toLowerCase();
  const shown = layers.value.filter((layer) => folded(layer.name).includes(folded(filter)));
  const search = html`
    <input type="search" aria-label=${say("layer_filter")} placeholder=${say("layer_filter")} value=${filter}
      onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => setFilter(event.currentTarget.value)} />
  `;
  return html`
    <div class="pointing-body">
      ${layers.value.length > MOST_UNFILTERED && search}
      <ul class="pointing-layers">
        ${shown.map((layer) => html`<${LayerRow} key=${layer.name} layer=${layer} own=${roles.get(layer.name)} />`)}
      </ul>
      <${Mismatches} roles=${roles} />
    </div>
  `;
}

/** The group of the layers. Its list is made only while it is open, since a sheet may have hundreds. */
export function Layers() {
  const [isOpen, setOpen] = useState(false);
  const given = reading.last.value?.layers?.filter(({ role }) => role && role !== IGNORE).length ?? 0;
  return html`
    <details class="pointing-fold" onToggle=${(/** @type {{currentTarget: HTMLDetailsElement}} */ event) => setOpen(event.currentTarget.open)}>
      <summary><h2>${say("layer_list")}</h2><span class="faint">${say("layer_count", { count: layers.value.length, given })}</span></summary>
      ${isOpen && html`<${LayerList} />`}
    </details>
  `;
}

/** On a sheet that was not drawn for danmen, tells of each layer whose name happens to give it a role. */
export function AccidentalLayers() {
  const { layers: every = [], choices = [], sections = [] } = reading.last.value ?? {};
  const isPointedAt = choices.some((choice) => choice.role === "body") || sections.length === 0;
  const named = every.filter((layer) => layer.is_by_name && layer.role !== "body");
  if (!isPointedAt || named.length === 0) {
    return null;
  }
  const rows = named.map(
    ({ name, role }) => html`
      <li ...${highlighting(name)}>
        <span class="name">${say("layer_read_as", { layer: name, role: roleOf(role)?.title ?? role })}</span>
        <button type="button" aria-label=${say("layer_ignore_one", { layer: name })} onClick=${() => giveRole([name], IGNORE)}>
          ${say("layer_ignore")}
        </button>
      </li>
    `,
  );
  return html`
    <div class="remark caution pointing-card">
      <p>${say("layer_accidental")}</p>
      <ul class="pointing-list">${rows}</ul>
    </div>
  `;
}
