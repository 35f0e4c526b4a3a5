/** Turns what is typed into a value of the conditions, and back. What is no figure stays text, for the check to refuse. */

/**
 * @typedef {import("./outline.js").Cell} Cell
 * @typedef {import("./outline.js").Key} Key
 */

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const BARE_FIGURE = /^[-+]?[\d.]+(e[-+]?\d+)?(\/[\d.]+)?$/i; // a fraction too
const LENGTH = /^(?:1:)?([-+]?(?:\d+\.?\d*|\.\d+))\s*(mm|cm|m)?$/i;

/** @type {Record<string, number>} */
const PER_METRE = { mm: 1000, cm: 100, m: 1 };

const COMMA_IN_FIGURE = /^[-+]?\d+[,、]\d+$/; // as in 1,000 or 2,5: where one figure may be meant, it is not taken for two
const BETWEEN_CELLS = /\s*[,;、\t]\s*|\s+(?=[-+.\d])/;

/**
 * Returns text without the full-width forms and the signs that an IME gives for a figure.
 * @param {string} text
 */
function plain(text) {
  return text
    .normalize("NFKC")
    .replace(/[−ー‐]/g, "-")
    .replaceAll("。", ".")
    .replaceAll("・", "/")
    .trim();
}

/**
 * Returns the metres, or the run of a batter such as 1:0.3, that a text stands for; or NaN.
 * @param {string} text
 */
export function lengthIn(text) {
  const [, number, unit = "m"] =
    plain(text)
      .replace(/\s*:\s*/, ":")
      .match(LENGTH) ?? [];
  return Number(number) / PER_METRE[unit.toLowerCase()];
}

/**
 * @param {string} text
 * @param {Cell} cell
 */
function cellValue(text, cell) {
  if (cell.is_text) {
    return text.trim();
  }
  // A dot between letters belongs to a unit, as in kN・m.
  const figure = plain(text.replace(/(?<=[a-zａ-ｚ])・/gi, "·")).replace(/^"(.+)"$/, "$1");
  if (cell.spelling && BARE_FIGURE.test(figure)) {
    return `${figure} ${cell.spelling}`;
  }
  return NUMBER.test(figure) && Number.isFinite(Number(figure)) ? Number(figure) : figure;
}

/**
 * @param {unknown} value
 * @param {Cell} cell
 */
function cellText(value, cell) {
  if (typeof value === "number") {
    return String(cell.spelling ? Number((value / cell.size).toPrecision(12)) : value);
  }
  if (typeof value !== "string") {
    return JSON.stringify(value);
  }
  if (!cell.spelling) {
    return value;
  }
  if (BARE_FIGURE.test(plain(value))) {
    return `${value} ${cell.own_unit}`; // which is what it means in the text, though not in the field
  }
  const figure = value.slice(0, -cell.spelling.length).trim();
  return value.endsWith(cell.spelling) && BARE_FIGURE.test(figure) ? figure : value;
}

/**
 * @param {Key} key
 * @param {number} place
 */
function cellAt(key, place) {
  return key.cells[Math.min(place, key.cells.length - 1)];
}

/**
 * Returns the cells of each line. Rows may be pasted from a spreadsheet, or from TOML.
 * @param {string} text
 * @param {Key} key
 */
function rowsIn(text, key) {
  if (key.cells[0].is_text && !key.has_fixed_length) {
    return text.split("\n").flatMap((line) => (line.trim() ? [[line]] : []));
  }
  const lines = plain(text)
    .replace(/\]\s*,/g, "\n")
    .replace(/[[\]]/g, "")
    .split("\n");
  return lines.map((line) => line.trim().split(BETWEEN_CELLS).filter(Boolean)).filter((row) => row.length > 0);
}

/**
 * Returns the value that a text stands for, or undefined for an empty one.
 * @param {string} text
 * @param {Key} key
 * @returns {unknown}
 */
export function valueOfText(text, key) {
  if (text.trim() === "") {
    return undefined;
  }
  const isOneFigure = key.depths.includes(0) && COMMA_IN_FIGURE.test(plain(text));
  const rows = takesRows(key) && !isOneFigure ? rowsIn(text, key) : [[text]];
  const cells = rows.flat();
  if (cells.length === 1 && key.depths.includes(0)) {
    return cellValue(cells[0], cellAt(key, key.cells.length));
  }
  const valuesOf = (/** @type {string[]} */ row) => row.map((each, place) => cellValue(each, cellAt(key, place)));
  const isOneList = !key.depths.includes(2) || (key.depths.includes(1) && rows.length === 1);
  return isOneList ? valuesOf(cells) : rows.map(valuesOf);
}

/**
 * Returns a value as it would be typed.
 * @param {unknown} value
 * @param {Key} key
 * @returns {string}
 */
export function textOfValue(value, key) {
  if (value === undefined || value === null) {
    return "";
  }
  if (!Array.isArray(value) || !takesRows(key)) {
    return cellText(value, cellAt(key, key.cells.length));
  }
  if (value.some(Array.isArray)) {
    return value.map((row) => textOfValue(row, key)).join("\n");
  }
  const between = key.cells[0].is_text && !key.has_fixed_length ? "\n" : ", ";
  return value.map((each, place) => cellText(each, cellAt(key, place))).join(between);
}

/**
 * Says whether a key takes several values.
 * @param {Key} key
 */
export function takesRows(key) {
  return key.depths.some((depth) => depth > 0);
}

/**
 * Says whether a unit has been typed with a figure, which then stands in place of the field's own.
 * @param {string} text
 */
export function hasOwnUnit(text) {
  return /[a-df-z°%度]/i.test(plain(text));
}
