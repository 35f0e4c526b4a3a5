/** Paths to the keys of the conditions. */

/** @typedef {(string | number)[]} Path Of keys, names, and places in lists. */

/**
 * Returns the value at a path, or undefined.
 * @param {any} data
 * @param {Path} path
 * @returns {any}
 */
export function valueAt(data, path) {
  return path.reduce((value, part) => (hasPart(value, part) ? value[part] : undefined), data);
}

/**
 * @param {unknown} value
 * @param {string | number} part
 */
function hasPart(value, part) {
  return typeof value === "object" && value !== null && Object.hasOwn(value, part);
}

/**
 * Returns a copy with a value at a path.
 * @param {any} data
 * @param {Path} path
 * @param {unknown} value
 * @returns {any}
 */
export function withValue(data, [part, ...rest], value) {
  if (part === undefined) {
    return value;
  }
  const inner = withValue(valueAt(data, [part]), rest, value);
  if (typeof part === "number") {
    return Object.assign(Array.isArray(data) ? [...data] : [], { [part]: inner });
  }
  return { ...(isTable(data) ? data : {}), [part]: inner };
}

/**
 * Says whether a value is a table.
 * @param {unknown} value
 * @returns {value is Record<string, any>}
 */
export function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Says whether a path is another, or leads through it.
 * @param {Path} path
 * @param {Path} other
 */
export function isWithin(path, other) {
  return other.every((part, depth) => part === path[depth]);
}

/**
 * Says whether two values, or two paths, are alike.
 * @param {unknown} first
 * @param {unknown} second
 */
export function isSame(first, second) {
  return JSON.stringify(first) === JSON.stringify(second);
}

/**
 * Returns a name as danmen compares it, which is without regard to case or width.
 * @param {unknown} name
 */
export function folded(name) {
  return String(name).normalize("NFKC").toLowerCase().trim();
}
