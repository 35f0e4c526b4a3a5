/** The elements of a model by class, each with the role that it has and can be given. */

import { useState } from "preact/hooks";
import { conditions, edit, edited } from "../core/draft.js";
import { html } from "../core/html.js";
import { tellFault } from "../core/notices.js";
import { ask } from "../core/server.js";
import { say } from "../core/words.js";
import { elements, highlightedElements, ofElements } from "./cuts.js";

/** @typedef {import("./cuts.js").ModelElement} ModelElement */

const AT_ONCE = 40; // elements of a class that are listed, until more are asked for
const MIXED = "*";

/**
 * The table of the conditions whose names may follow a role.
 * @type {Record<string, string>}
 */
const NAMED_BY = { body: "materials", soil: "soils", load: "loads" };

let recasting = Promise.resolve();

/**
 * Gives an element, or a class, a role. Each choice is worked out from the conditions that the last one left.
 * @param {string} target
 * @param {string} key
 */
function giveRole(target, key) {
  recasting = recasting.then(async () => {
    await edited();
    const question = ofElements.peek();
    try {
      const { changes } = await ask("checks", "model/recasting", { ...question, target, key });
      if (ofElements.peek().file === question.file) {
        await edit(changes);
      }
    } catch (error) {
      tellFault(error);
    }
  });
}

/**
 * Returns each key of `[layers]` that can be chosen, with its title.
 * @param {string} own The key that is in use.
 */
function choices(own) {
  const titles = new Map();
  for (const { key, title } of elements.last.value?.roles ?? []) {
    titles.set(key, title);
    const names = Object.keys(conditions.value[NAMED_BY[key]] ?? {}).map((name) => `${key}-${name.toLowerCase()}`);
    for (const named of [...names, own].filter((each) => each.startsWith(`${key}-`))) {
      titles.set(named, `${title} (${named.slice(key.length + 1)})`);
    }
  }
  return titles.set("ignore", say("model_ignored"));
}

/**
 * The choice of a role for some elements, which stand out on the plan while it is pointed at.
 * @param {{target: string, name: string, members: ModelElement[], children: unknown}} props
 */
function Row({ target, name, members, children }) {
  const own = members.every((each) => each.role === members[0].role) ? members[0].role : MIXED;
  const titles = choices(own);
  const highlight = () => (highlightedElements.value = new Set(members.map((each) => each.id)));
  const release = () => (highlightedElements.value = null);
  /** @param {{currentTarget: HTMLSelectElement}} event */
  const chosen = ({ currentTarget }) => giveRole(target, currentTarget.value);
  const unlisted = { "": say("model_no_role"), [MIXED]: say("model_mixed") }[own] ?? own;
  return html`
    <div class="model-row" onPointerEnter=${highlight} onPointerLeave=${release} onFocusIn=${highlight} onFocusOut=${release}>
      ${children}
      <select aria-label=${say("model_role_of", { name })} value=${own} onChange=${chosen}>
        ${!titles.has(own) && html`<option value=${own} disabled>${unlisted}</option>`}
        ${[...titles].map(([key, title]) => html`<option value=${key}>${title}</option>`)}
      </select>
    </div>
  `;
}

/** @param {{element: ModelElement}} props */
function ElementRow({ element }) {
  const { id, name, material, colour } = element;
  return html`
    <li>
      <${Row} target=${id} name=${name} members=${[element]}>
        <span class="model-swatch" style=${{ background: colour }}></span>
        <span class="model-name" title=${[name, material, id].filter(Boolean).join("\n")}>${name}</span>
      <//>
    </li>
  `;
}

/** @param {import("./cuts.js").ModelClass & {startsOpen: boolean}} props */
function ClassRows({ name, elements: members, startsOpen }) {
  const [isOpen, setOpen] = useState(startsOpen);
  const [count, setCount] = useState(AT_ONCE);
  const more = html`
    <li><button type="button" class="quiet" onClick=${() => setCount(count + 5 * AT_ONCE)}>
      ${say("model_more", { count: members.length - count })}
    </button></li>
  `;
  const rows = members.slice(0, count).map((element) => html`<${ElementRow} key=${element.id} element=${element} />`);
  return html`
    <li>
      <${Row} target=${name} name=${name} members=${members}>
        <button type="button" class="quiet model-name" title=${name} aria-expanded=${isOpen} onClick=${() => setOpen(!isOpen)}>
          <span aria-hidden="true">${isOpen ? "▾" : "▸"} </span>${name} <span class="faint">${members.length}</span>
        </button>
      <//>
      ${isOpen && html`<ul>${rows}${members.length > count && more}</ul>`}
    </li>
  `;
}

/** The group in which the elements are given their roles. */
export function ModelRoles() {
  const classes = elements.last.value?.classes ?? [];
  const total = classes.reduce((sum, each) => sum + each.elements.length, 0);
  const refusal = elements.refusal.value;
  const reset = html`
    <div><button type="button" onClick=${() => edit([{ path: ["layers"] }])}>${say("model_usual_roles")}</button></div>
  `;
  return html`
    <section class="group">
      <h2>${say("model_roles")}</h2>
      ${refusal && html`<p class="remark fault">${refusal.message}</p>`}
      <ul class="model-elements">
        ${classes.map((each) => html`<${ClassRows} key=${each.name} ...${each} startsOpen=${total <= 8} />`)}
      </ul>
      ${conditions.value.layers && reset}
    </section>
  `;
}
