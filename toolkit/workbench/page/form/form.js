/** The Conditions tab: a form that is made from the structure's keys, or the same conditions as text. */

import { useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { Keys } from "./groups.js";
import { root } from "./outline.js";
import { folded, valueAt } from "./paths.js";
import { standingFaults, unparsed } from "./review.js";
import { isFound, query, useRevealing, view } from "./showing.js";
import { Remove } from "./switches.js";
import { TomlView } from "./toml.js";

/** @typedef {import("./review.js").Fault} Fault */

/** The tab's contents. */
export function ConditionsPanel() {
  const body = useRef(/** @type {HTMLElement | null} */ (null));
  useSignalEffect(() => {
    if (query.value) {
      body.current?.scrollTo(0, 0);
    }
  });
  return html`
    <div class="form">
      <${Toolbar} />
      ${view.value === "toml" ? html`<${TomlView} />` : html`<div class="form-body" ref=${body} onKeyDown=${stepByEnter}><${Form} /></div>`}
    </div>
  `;
}

function Toolbar() {
  return html`
    <div class="form-toolbar">
      <input type="search" aria-label=${say("form_search")} placeholder=${say("form_search")} value=${query.value}
        onFocus=${() => (view.value = "form")}
        onInput=${(/** @type {any} */ event) => (query.value = event.currentTarget.value)} />
      <button type="button" class="quiet" aria-pressed=${view.value === "form"} onClick=${() => (view.value = "form")}>
        ${say("form_view")}
      </button>
      <button type="button" class="quiet" aria-pressed=${view.value === "toml"} onClick=${() => (view.value = "toml")}>
        TOML
      </button>
    </div>
  `;
}

/**
 * Goes on to the next field by Enter, as in a spreadsheet.
 * @param {KeyboardEvent & {currentTarget: HTMLElement}} event
 */
function stepByEnter(event) {
  if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) {
    return;
  }
  /** @type {HTMLElement[]} */
  const fields = Array.from(event.currentTarget.querySelectorAll(".form-field :is(input, select, textarea):enabled"));
  const next = fields[fields.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
  if (fields.includes(event.target) && next) {
    event.preventDefault();
    next.focus();
    if (next instanceof HTMLInputElement) {
      next.select();
    }
  }
}

function Form() {
  if (unparsed.value) {
    return html`
      <div class="group">
        <p class="remark fault">${say("form_unparsed")} ${unparsed.value}</p>
        <p><button type="button" class="primary" onClick=${() => (view.value = "toml")}>${say("form_open_toml")}</button></p>
      </div>
    `;
  }
  if (!root.value) {
    return html`<p class="group faint">${say("working")}</p>`;
  }
  const words = folded(query.value).split(/\s+/).filter(Boolean);
  const sought = words.length > 0 ? words : null;
  if (sought && !isFound(root.value, sought)) {
    return html`<p class="group faint" role="status">${say("form_nothing_found")}</p>`;
  }
  const { keys } = root.value;
  return html`
    <section class="form-group form-keys form-general" aria-label=${say("form_general")}>
      <${Keys} keys=${keys.filter((key) => key.kind === "value")} path=${[]} sought=${sought} />
    </section>
    <${UnknownKeys} />
    <div class="form-tables">
      <${Keys} keys=${keys.filter((key) => key.kind !== "value")} path=${[]} sought=${sought} more="form_more_tables" />
    </div>
  `;
}

/** The keys that the structure does not have, as after a change of structure. None is dropped unasked. */
function UnknownKeys() {
  const unknown = standingFaults.value.filter((fault) => fault.is_unknown);
  const own = unknown.filter((fault) => valueAt(conditions.value, fault.path) !== undefined);
  if (unknown.length === 0) {
    return null;
  }
  const removeAll = () => edit(own.map(({ path }) => ({ path })));
  return html`
    <section class="group form-unknown" aria-label=${say("form_unknown_keys")}>
      <h2>${say("form_unknown_keys")}</h2>
      <p>${say("form_unknown_advice")}</p>
      <div>${unknown.map((fault) => html`<${UnknownKey} fault=${fault} isOwn=${own.includes(fault)} />`)}</div>
      ${own.length > 1 && html`<p><button type="button" onClick=${removeAll}>${say("form_remove_all")}</button></p>`}
    </section>
  `;
}

/** @param {{fault: Fault, isOwn: boolean}} props */
function UnknownKey({ fault, isOwn }) {
  return html`
    <div ref=${useRevealing(fault.path)}>
      <p class="form-stray"><span>${fault.title}</span>${isOwn && html`<${Remove} path=${fault.path} title=${fault.title} />`}</p>
      <p class="form-note">${isOwn ? fault.message : say("form_unknown_in_drawing")}</p>
    </div>
  `;
}
