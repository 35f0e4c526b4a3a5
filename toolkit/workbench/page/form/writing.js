/** Turns what is done in the form into edits of the conditions. */

import { edit } from "../core/draft.js";
import { itemsAt, keyAt, namesAt } from "./outline.js";
import { folded, isTable, valueAt } from "./paths.js";
import { review } from "./review.js";

/**
 * @typedef {import("./paths.js").Path} Path
 * @typedef {import("../core/draft.js").Edit} Edit
 * @typedef {Record<string, any>} Data
 */

/**
 * Gives a key a value, or with undefined takes it away.
 * @param {Path} path
 * @param {unknown} value
 * @param {string} [run]
 */
export function write(path, value, run) {
  if (value === undefined) {
    return edit((data) => [{ path: withEmptiedTables(data, path) }], run);
  }
  return edit((data) => [...entriesBefore(data, path), { path, value }], run);
}

/**
 * Takes away a table or an entry.
 * @param {Path} path
 */
export function remove(path) {
  return edit([{ path }]);
}

/**
 * Moves an entry to another place among its neighbours.
 * @param {Path} path
 * @param {number} place
 */
export function move(path, place) {
  return edit((data) => [...entriesBefore(data, path), { path, move: place }]);
}

/**
 * Renames an entry. A layer that had its role by the old name is listed under `[layers]`, so that it keeps it.
 * @param {Path} path
 * @param {string} name
 */
export function rename(path, name) {
  const role = `${keyAt(path.slice(0, -1))?.role}-${folded(path.at(-1))}`;
  const layers = review.last.peek()?.layers[role];
  return edit((data) => {
    const changes = entriesBefore(data, path);
    if (layers) {
      const listed = [valueAt(data, ["layers", role]) ?? []].flat();
      changes.push({ path: ["layers", role], value: [...new Set([...listed, ...layers])] });
    }
    return [...changes, { path, rename: name }];
  });
}

/**
 * Returns the edits that write down the entries which the form shows on the way to a key, and the text lacks.
 * So each keeps its place: the first soil stays the first, and the normal case stays when another is added.
 * @param {Data} data
 * @param {Path} path
 */
function entriesBefore(data, path) {
  /** @type {Edit[]} */
  const changes = [];
  for (const [depth, part] of path.entries()) {
    const holder = path.slice(0, depth);
    for (const [entry, value] of entriesUpTo(holder, part)) {
      if (valueAt(data, [...holder, entry]) === undefined) {
        changes.push({ path: [...holder, entry], value });
      }
    }
  }
  return changes;
}

/**
 * Returns the entries of a list or of a table with a role as far as one of them, each as an empty table.
 * @param {Path} holder
 * @param {string | number} last
 * @returns {[string | number, object][]}
 */
function entriesUpTo(holder, last) {
  if (typeof last === "number") {
    const items = itemsAt(holder).slice(0, last + 1);
    return items.map((item, place) => [place, { name: item?.name }]);
  }
  const names = keyAt(holder)?.role ? namesAt(holder) : [];
  const count = names.includes(last) ? names.indexOf(last) + 1 : names.length;
  return names.slice(0, count).map((name) => [name, {}]);
}

/**
 * Returns the path to take away with a key: that of the outermost table which holds nothing else.
 * An empty table may mean something, so none is left behind unless the engineer added it or switched it on.
 * @param {Data} data
 * @param {Path} path
 * @returns {Path}
 */
function withEmptiedTables(data, path) {
  const holder = path.slice(0, -1);
  const table = valueAt(data, holder);
  const holdsOnlyIt = isTable(table) && valueAt(data, path) !== undefined && Object.keys(table).length === 1;
  if (holder.length === 0 || !holdsOnlyIt || wasAskedFor(holder)) {
    return path;
  }
  return withEmptiedTables(data, holder);
}

/** @param {Path} path */
function wasAskedFor(path) {
  const outer = keyAt(path.slice(0, -1));
  const isEntry = outer?.kind !== "table" && !outer?.names;
  return isEntry || (path.length === 1 && !keyAt(path)?.is_aside);
}
