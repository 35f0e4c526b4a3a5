/** The keys of the draft's structure, and the entries that its tables have. */

import { computed } from "@preact/signals";
import { file, stamp } from "../core/draft.js";
import { Following } from "../core/following.js";
import { folded, isTable, isWithin, valueAt } from "./paths.js";
import { effective, review } from "./review.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {{value: unknown, title: string}} Choice
 *
 * @typedef {object} Cell One figure, or one piece of text.
 * @property {boolean} is_text
 * @property {string} unit That a bare figure is typed in.
 * @property {string} spelling That is then written after it; empty if it is the unit of the conditions.
 * @property {number} size Of that unit, in the unit of the conditions.
 * @property {string} own_unit The unit of the conditions.
 * @property {string} span
 *
 * @typedef {object} Key
 * @property {string} key
 * @property {"table" | "named" | "list" | "value"} kind
 * @property {Key[]} keys Of a table; or the one of each entry, where they are named or listed.
 * @property {string} title
 * @property {string} meaning The whole title, where that is too long for a label.
 * @property {string} other_title In the other language.
 * @property {string} symbol
 * @property {string} hint
 * @property {boolean} is_common
 * @property {boolean} is_advised Whether its hint stands beside it while it is empty.
 * @property {boolean} is_aside
 * @property {boolean} is_required
 * @property {boolean} is_optional Whether it is a table that asks for something by being there.
 * @property {boolean} is_switch Whether it is a table that may also be `false`.
 * @property {any} default
 * @property {Choice[]} choices
 * @property {Cell[]} cells
 * @property {number[]} depths 0 for one value, 1 for a list, 2 for a list of rows.
 * @property {boolean} has_fixed_length
 * @property {boolean} takes_file
 * @property {string[]} columns
 * @property {string} names The table whose entries it names.
 * @property {boolean} means_all Whether, left out, it names them all.
 * @property {string} role Of the layers whose names its entries have.
 * @property {string} usual_name
 * @property {{name: string, title: string, asks: string}[]} offers
 */

const structure = computed(() => String(effective.value.structure ?? ""));

/** @type {Following<Key>} */
const outline = new Following("checks", "form/outline", () => (file.value ? { structure: structure.value } : null));

/** The conditions as a whole, or null until that is known. */
export const root = outline.last;

/**
 * The office's own standards that the drawing could name.
 * @type {Following<{names: string[]}>}
 */
export const standardFiles = new Following("checks", "form/standard_files", () =>
  file.value ? { file: file.value, stamp: stamp.value } : null,
);

/**
 * Returns the key at a path, or undefined if the structure has none there.
 * @param {Path} path
 */
export function keyAt(path) {
  let key = root.value ?? undefined;
  for (const part of path) {
    key = key?.kind === "table" ? key.keys.find((each) => each.key === part) : key?.keys[0];
  }
  return key;
}

/**
 * Returns the items of a list of tables, which are those of its default while it is not stated.
 * @param {Path} path
 * @returns {Record<string, any>[]}
 */
export function itemsAt(path) {
  const items = valueAt(effective.value, path) ?? keyAt(path)?.default;
  return Array.isArray(items) ? items : [];
}

/**
 * Returns the names in a table of named entries, in their order, and then those that the drawing calls for.
 * @param {Path} path
 */
export function namesAt(path) {
  const table = valueAt(effective.value, path);
  const names = Object.keys(isTable(table) ? table : {});
  const order = review.last.value?.order[path.join(".")];
  if (order && names.some((name) => /^\d+$/.test(name))) {
    // An object puts such keys first, whatever their place in the text.
    const placeOf = (/** @type {string} */ name) => (order.includes(name) ? order.indexOf(name) : order.length);
    names.sort((first, second) => placeOf(first) - placeOf(second));
  }
  const lacking = (review.last.value?.lacking ?? []).filter(
    (each) => isWithin(each, path) && each.length > path.length,
  );
  return [...new Set([...names, ...lacking.map((each) => String(each[path.length]))])];
}

/**
 * Returns the entries of a top-level table as choices, with any that only the drawing has.
 * @param {string} table
 * @returns {Choice[]}
 */
export function namesToChoose(table) {
  const key = keyAt([table]);
  const names = key?.kind === "list" ? itemsAt([table]).map((item) => String(item?.name)) : namesAt([table]);
  for (const drawn of review.last.value?.drawn ?? []) {
    const [role, ...name] = drawn.split("-");
    if (role === key?.role && name.length > 0 && !names.map(folded).includes(name.join("-"))) {
      names.push(name.join("-"));
    }
  }
  return names.map((name) => ({ value: name, title: titleOfName(table, name) }));
}

/**
 * Returns a name as it prints.
 * @param {string | number} table
 * @param {string} name
 * @returns {string}
 */
export function titleOfName(table, name) {
  return valueAt(review.last.value?.titles, [table, name]) ?? name;
}

/**
 * Says whether a key takes a value. One whose entries are named may take one in place of them all.
 * @param {Key} key
 */
export function takesValue(key) {
  return key.cells.length > 0 || key.choices.length > 0;
}
