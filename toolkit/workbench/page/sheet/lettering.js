/** Paints a drawing's text in the browser's own font. */

/**
 * @typedef {import("./unpacking.js").Lettering} Lettering
 * @typedef {{words: string, width: number}} Row Its width is in pixels of the font.
 */

const EM = 64; // px: the one size in which all text is set, before it is scaled
const SMALLEST = 2.5; // px of height; smaller text is shown as a faint bar
const DESCENT = 0.14; // ems below the baseline
const KANJI_MIDDLE = 0.38; // ems above it
const WRAP_SLACK = 1.08; // since CAD's font may be narrower than ours

/** The font in which a canvas must be, to paint lettering. */
export const FONT = `${EM}px Arial, "Yu Gothic UI", Meiryo, "Hiragino Sans", "Noto Sans CJK JP", sans-serif`;

/** @type {WeakMap<Lettering, Row[]>} */
const laidOut = new WeakMap();

/**
 * Paints one text in the canvas's fill colour, and leaves the canvas's transform changed.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./lens.js").Lens} lens
 * @param {Lettering} text
 */
export function paintLettering(context, lens, text) {
  const { at, along, up, em, pitch, across } = text;
  const rows = rowsOf(context, text);
  const height = EM / em;
  const stretch = text.length > 0 ? (text.length * height) / rows[0].width : 1;
  const scale = lens.scale / height;
  const run = scale * stretch;
  context.setTransform(
    along[0] * run,
    -along[1] * run,
    -up[0] * scale,
    up[1] * scale,
    lens.across(at[0]),
    lens.down(at[1]),
  );

  const isLegible = Math.hypot(...up) * lens.scale >= SMALLEST;
  let baseline = firstBaseline(text, rows.length) * height;
  for (const { words, width } of rows) {
    if (!isLegible) {
      context.fillRect(-across * width, baseline - 0.65 * height, width, 0.3 * height);
    } else if (text.is_upright) {
      paintUpright(context, words, -across * width, baseline);
    } else {
      context.fillText(words, -across * width, baseline);
    }
    baseline += pitch * height;
  }
}

/**
 * Returns how many heights the first baseline lies below the text's point.
 * @param {Lettering} text
 * @param {number} count Of its rows.
 */
function firstBaseline({ anchor, pitch, em }, count) {
  const others = (count - 1) * pitch;
  const ascent = Math.min(1, (1 - DESCENT) * em);
  const descent = em > 1 ? 0 : DESCENT; // a text that is sized by its em has its descent within its height
  return {
    baseline: 0,
    top: ascent,
    middle: (ascent - descent - others) / 2,
    bottom: -others - DESCENT * em,
  }[anchor];
}

/**
 * Paints a row with each character turned a quarter back, so that it stands upright in a row that runs down.
 * @param {CanvasRenderingContext2D} context
 * @param {string} words
 * @param {number} left
 * @param {number} baseline
 */
function paintUpright(context, words, left, baseline) {
  let reached = left;
  for (const character of words) {
    const { width } = context.measureText(character);
    context.save();
    context.translate(reached + width / 2, baseline - KANJI_MIDDLE * EM);
    if (width > 0.9 * EM && !"ー－～（）「」".includes(character)) {
      context.rotate(-Math.PI / 2);
    }
    context.fillText(character, -width / 2, KANJI_MIDDLE * EM);
    context.restore();
    reached += width;
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Lettering} text
 */
function rowsOf(context, text) {
  let rows = laidOut.get(text);
  if (!rows) {
    const widest = text.wrap > 0 ? (WRAP_SLACK * text.wrap * EM) / text.em : Infinity;
    const broken = text.text.split("\n").flatMap((paragraph) => brokenAt(context, paragraph, widest));
    rows = broken.map((words) => ({ words, width: context.measureText(words).width }));
    laidOut.set(text, rows);
  }
  return rows;
}

/**
 * Returns a paragraph as rows. It is broken at a space, or beside any Japanese character.
 * @param {CanvasRenderingContext2D} context
 * @param {string} paragraph
 * @param {number} widest
 */
function brokenAt(context, paragraph, widest) {
  if (widest === Infinity) {
    return [paragraph];
  }
  const rows = [];
  let row = "";
  let width = 0;
  for (const word of paragraph.match(/[!-\u2e7f]+|.[、。）」]?/gu) ?? []) {
    const more = context.measureText(word).width;
    if (width + more > widest && row.trim() !== "" && word.trim() !== "") {
      rows.push(row.trimEnd());
      row = "";
      width = 0;
    }
    row += word;
    width += more;
  }
  return [...rows, row];
}
