/** The entries of a table that go by name, as soils do, or stand in a list, as cases do. */

import { useState } from "preact/hooks";
import { conditions } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { FaultNote, Field } from "./fields.js";
import { freeName, Naming } from "./naming.js";
import { itemsAt, namesAt, namesToChoose, titleOfName } from "./outline.js";
import { folded, isTable, valueAt } from "./paths.js";
import { effective, entryAt, review, standingFaults } from "./review.js";
import { revealed, useRevealing } from "./showing.js";
import { Misfit, Remove } from "./switches.js";
import { move, rename, write } from "./writing.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("./outline.js").Key} Key
 * @typedef {{part: string | number, name: string}} Named An entry's part of its path, and its name if it has one.
 *
 * @typedef {object} Holder
 * @property {Key} of
 * @property {Path} path
 * @property {string[] | null} sought
 * @property {(props: any) => unknown} Keys The component for the keys of one entry.
 */

/**
 * Returns the entries to show. A table that is keyed by the names of another has one for each of those.
 * @param {Key} key
 * @param {Path} path
 * @param {string[]} begun The names of fields that have been added, and may still be empty.
 * @returns {Named[]}
 */
function entriesOf(key, path, begun) {
  if (key.kind === "list") {
    return itemsAt(path).map((item, place) => ({ part: place, name: String(item?.name ?? "") }));
  }
  const others = key.names ? namesToChoose(key.names).map((choice) => String(choice.value)) : [];
  return [...new Set([...others, ...begun, ...namesAt(path)])].map((name) => ({ part: name, name }));
}

/**
 * Each entry, and the buttons that add one.
 * @param {Holder} holder
 */
export function Entries(holder) {
  const { of: key, path } = holder;
  const [begun, begin] = useState(() => (key.keys[0].kind === "value" && !key.names ? namesAt(path) : []));
  const entries = entriesOf(key, path, begun);
  const rows = entries.map((entry) => {
    const within = [...path, entry.part];
    if (key.keys[0].kind === "value") {
      return html`<${Field} key=${entry.part} path=${within} label=${titleOfName(key.names, entry.name)} />`;
    }
    return html`<${Entry} key=${entry.part} holder=${holder} entry=${entry} entries=${entries} />`;
  });

  /**
   * @param {string | undefined} name
   * @param {Path} asked Within the new entry, the key that is to have the focus.
   */
  async function add(name, asked) {
    const within = [...path, key.kind === "list" ? entries.length : String(name)];
    if (key.keys[0].kind === "value") {
      begin([...begun, String(name)]);
    } else {
      await write(within, key.kind === "list" ? { name } : {});
    }
    revealed.value = [...within, ...asked];
  }
  return html`${rows}${!key.names && html`<${Adding} of=${key} taken=${entries.map((each) => each.name)} add=${add} />`}`;
}

/** @param {Key} key */
function hasNames(key) {
  return key.kind === "named" || key.keys[0].keys.some((each) => each.key === "name");
}

/** @param {{of: Key, taken: string[], add: (name: string | undefined, asked: Path) => void}} props */
function Adding({ of: key, taken, add }) {
  const [isNaming, setNaming] = useState(false);
  if (isNaming) {
    /** @param {string | null} name */
    const onDone = (name) => {
      setNaming(false);
      if (name !== null) {
        add(name, []);
      }
    };
    return html`<${Naming} name=${freeName(key.usual_name, taken)} taken=${taken} action=${say("form_add")} onDone=${onDone} />`;
  }
  const offers = key.offers.filter(({ name, title }) => !taken.includes(name) && !taken.includes(title));
  const { title } = key;
  return html`
    ${offers.map(
      (offer) => html`
        <button type="button" class="form-offer" onClick=${() => add(offer.title, [offer.asks])}>
          ${say("form_add_this", offer)}
        </button>
      `,
    )}
    <button type="button" class="quiet form-add" aria-label=${say("form_add_to", { title })}
      onClick=${() => (hasNames(key) ? setNaming(true) : add(undefined, []))}>＋ ${say("form_add")}</button>
  `;
}

/** @param {{holder: Holder, entry: Named, entries: Named[]}} props */
function Entry({ holder, entry, entries }) {
  const { of: key, sought, Keys } = holder;
  const path = [...holder.path, entry.part];
  const element = useRevealing(path);
  const [isNaming, setNaming] = useState(false);
  const value = valueAt(effective.value, path);
  const title = titleOfName(key.names || path[0], entry.name) || String(entries.indexOf(entry) + 1);
  const layers = review.last.value?.layers[`${key.role}-${folded(entry.name)}`];
  const taken = entries.filter((each) => each !== entry).map((each) => each.name);
  const isNameAtFault = entryAt(standingFaults.value, [...path, "name"]) !== undefined;
  const keys = key.keys[0].keys.filter((each) => key.kind === "named" || each.key !== "name");

  /** @param {string | null} name */
  function onNamed(name) {
    setNaming(false);
    if (name !== null && name !== entry.name) {
      rename(path, name);
    }
  }
  const heading = html`
    <div class="form-heading">
      <h3>${title} <span class="faint">${layers?.join(", ") ?? (title !== entry.name && entry.name)}</span></h3>
      ${!key.names && html`<${Tools} of=${key} path=${path} title=${title} place=${entries.indexOf(entry)} onRename=${() => setNaming(true)} />`}
    </div>
  `;
  return html`
    <section ref=${element} class="form-entry" aria-label=${title}>
      ${isNaming ? html`<${Naming} name=${entry.name} taken=${taken} action=${say("form_rename")} onDone=${onNamed} />` : heading}
      <div class="form-keys">
        <${FaultNote} fault=${entryAt(standingFaults.value, path)} />
        ${isNameAtFault && html`<p class="form-note is-fault">${say("form_name_needed")}</p>`}
        ${value === undefined || isTable(value) ? html`<${Keys} keys=${keys} path=${path} sought=${sought} />` : html`<${Misfit} path=${path} />`}
      </div>
    </section>
  `;
}

/**
 * The buttons that move, rename and remove an entry. One that only the drawing has cannot be removed here.
 * @param {{of: Key, path: Path, title: string, place: number, onRename: () => void}} props
 */
function Tools({ of: key, path, title, place, onRename }) {
  const up = say("form_move_up", { title });
  const canMove = place > 0 && (key.kind === "list" || key.role !== "");
  const renaming = say("form_rename_this", { title });
  return html`
    ${canMove && html`<button type="button" class="quiet form-tool" title=${up} aria-label=${up} onClick=${() => move(path, place - 1)}>↑</button>`}
    ${hasNames(key) && html`<button type="button" class="quiet form-tool" title=${renaming} aria-label=${renaming} onClick=${onRename}>✎</button>`}
    ${valueAt(conditions.value, path) !== undefined && html`<${Remove} path=${path} title=${title} />`}
  `;
}
