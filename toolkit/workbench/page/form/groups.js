/** The keys of a table: those that are common first, and the rest behind a button. Each table within is a group. */

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { Entries } from "./entries.js";
import { FaultNote, Field } from "./fields.js";
import { keyAt, namesAt, takesValue } from "./outline.js";
import { isTable, isWithin, valueAt } from "./paths.js";
import { effective, entryAt, review, standingFaults } from "./review.js";
import { isFound, revealed, useRevealing, wordsLeft } from "./showing.js";
import { Misfit, Switch } from "./switches.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("./outline.js").Key} Key
 * @typedef {string[] | null} Sought The words that are still to be found, or null while nothing is searched for.
 */

/**
 * Says whether a key has a fault in it, or is being revealed.
 * @param {Path} path
 */
function callsForAttention(path) {
  const isRevealed = revealed.value !== null && isWithin(revealed.value, path);
  return isRevealed || standingFaults.value.some((fault) => isWithin(fault.path, path));
}

/**
 * Says whether a key is shown without being asked for.
 * @param {Key} key
 * @param {Path} path
 */
function isProminent(key, path) {
  const isStated = valueAt(effective.value, path) !== undefined && !key.is_aside;
  const isOfStandard = entryAt(review.last.value?.defaults, path)?.is_of_result === false;
  return key.is_common || isStated || isOfStandard || callsForAttention(path);
}

/**
 * Some keys of a table. None moves or goes while the table is shown, so a field keeps the focus whatever is typed.
 * @param {{keys: Key[], path: Path, sought: Sought, more?: string}} props
 */
export function Keys({ keys, path, sought, more }) {
  const [isAllShown, showAll] = useState(false);
  const prominent = keys.filter((key) => isProminent(key, [...path, key.key]));
  const first = useMemo(() => new Set(prominent.map((key) => key.key)), [keys[0]]);
  const shown = useMemo(() => new Set(), [keys[0]]);
  for (const key of prominent) {
    shown.add(key.key);
  }
  const hiddenCount = first.size === 0 || keys.length - first.size < 2 ? 0 : keys.length - shown.size;

  /** @param {Key} key */
  function row(key) {
    const isShown = sought ? isFound(key, sought) : isAllShown || hiddenCount === 0 || shown.has(key.key);
    const within = [...path, key.key];
    if (!isShown) {
      return null;
    }
    if (key.kind === "value") {
      return html`<${Field} key=${key.key} path=${within} />`;
    }
    return html`<${Group} key=${key.key} of=${key} path=${within} sought=${sought && wordsLeft(key, sought)} />`;
  }
  return html`
    ${keys.filter((key) => first.has(key.key)).map(row)}
    ${
      !sought &&
      hiddenCount > 0 &&
      html`
        <button type="button" class="quiet form-more" aria-expanded=${isAllShown} onClick=${() => showAll(!isAllShown)}>
          ${say(more ?? "form_more", { count: hiddenCount })}
        </button>
      `
    }
    ${keys.filter((key) => !first.has(key.key)).map(row)}
  `;
}

/**
 * A table, or the named or listed entries of one, under a heading that opens and closes it.
 * @param {{of: Key, path: Path, sought: Sought}} props
 */
function Group({ of: key, path, sought }) {
  const element = useRevealing(path);
  const value = valueAt(effective.value, path);
  const isOfEntry = keyAt(path.slice(0, -2))?.kind !== "table";
  const isIdle = (key.is_switch || isOfEntry) && !value;
  const [isOpened, open] = useState(() => isProminent(key, path) && !isIdle);
  const needsOpening = callsForAttention(path);
  useLayoutEffect(() => {
    if (needsOpening) {
      open(true);
    }
  }, [needsOpening, revealed.value !== null && isWithin(revealed.value, path)]);
  const isOpen = isOpened || sought !== null;
  const { title } = key;
  const Heading = path.length === 1 ? "h2" : "h3";
  return html`
    <section ref=${element} class=${classes("form-group", { "is-inner": path.length > 1 })} aria-label=${title}>
      <div class="form-heading">
        <${Heading}>
          <button type="button" class="quiet" aria-expanded=${isOpen} onClick=${() => open(!isOpen)}>${title}</button>
        <//>
        <${Switch} of=${key} path=${path} title=${title} onSwitched=${open} />
      </div>
      ${isOpen && html`<${Contents} of=${key} path=${path} sought=${sought} />`}
    </section>
  `;
}

/** @param {{of: Key, path: Path, sought: Sought}} props */
function Contents({ of: key, path, sought }) {
  const value = valueAt(effective.value, path);
  const hasUseForHint = key.kind !== "named" || namesAt(path).length > 1;
  const hasOneForAll = takesValue(key) && !isTable(value);
  return html`
    <div class="form-keys">
      ${key.hint && hasUseForHint && html`<p class="form-note">${key.hint}</p>`}
      ${
        hasOneForAll
          ? html`<${Field} path=${path} label=${say("form_one_for_all")} />`
          : html`<${FaultNote} fault=${entryAt(standingFaults.value, path)} />`
      }
      ${!(hasOneForAll && value !== undefined) && html`<${Within} of=${key} path=${path} sought=${sought} />`}
    </div>
  `;
}

/** @param {{of: Key, path: Path, sought: Sought}} props */
function Within({ of: key, path, sought }) {
  const value = valueAt(effective.value, path);
  const isOfItsKind = key.kind === "list" ? Array.isArray(value) : isTable(value);
  const isSwitched = key.is_switch && typeof value === "boolean";
  if (value !== undefined && !isOfItsKind && !isSwitched) {
    return html`<${Misfit} path=${path} />`;
  }
  if (key.kind === "table") {
    return html`<${Keys} keys=${key.keys} path=${path} sought=${sought} />`;
  }
  return html`<${Entries} of=${key} path=${path} sought=${sought} Keys=${Keys} />`;
}
