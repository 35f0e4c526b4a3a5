/** Sets the parts of the report's outline that stand within a line: text, verdicts and formulas. */

import { html } from "../core/html.js";
import { Verdict } from "../core/parts.js";

/** @typedef {{kind: string} & Record<string, any>} Part One of the outline's objects, with the name of its class. */

/** @type {Record<string, string[]>} */
const FENCES = { brackets: ["(", ")"], bars: ["|", "|"] };

/**
 * A minus is a hyphen in the outline.
 * @param {string} text
 */
function withMinus(text) {
  return text.replace("-", "−");
}

/** @param {Part} part */
function enclosed({ within, part }) {
  if (within === "root") {
    return html`<span class="root">√<span>${inline(part)}</span></span>`;
  }
  const [opening, closing] = FENCES[within];
  return html`${opening}${inline(part)}${closing}`;
}

/** @param {Part} call */
function named(call) {
  const within = call.arguments.map((/** @type {Part} */ each, /** @type {number} */ place) => [
    place > 0 && ", ",
    inline(each),
  ]);
  return html`${call.name}${call.power && html`<sup>${inline(call.power)}</sup>`}(${within})`;
}

/** @param {Part} sign */
function signed({ text }) {
  if (text === "Σ" || text === "·") {
    return text;
  }
  return text === "," ? ", " : html`<wbr /><span class="sign">${withMinus(text)}</span>`;
}

/** @type {Record<string, (part: Part) => unknown>} */
const SETTERS = {
  Styled: (part) => html` <span class="styled ${part.style}">${part.text}</span>`,
  Judged: (part) => html`<${Verdict} judgement=${part} />`,
  LineBreak: () => html`<br />`,
  Symbol: (part) => html`<var>${part.letter}${part.index && html`<sub>${part.index}</sub>`}</var>`,
  Numeral: (part) => withMinus(part.text) + (part.degrees ? "°" : ""),
  Sign: signed,
  Words: (part) => `\u202f${part.text}`,
  Row: (part) => part.parts.map(inline),
  Fraction: (part) =>
    html`<span class="fraction"><span>${inline(part.above)}</span><span class="unseen">/</span><span>${inline(part.below)}</span></span>`,
  Power: (part) => html`${inline(part.base)}<sup>${inline(part.exponent)}</sup>`,
  Enclosed: enclosed,
  Function: named,
};

/**
 * Returns a piece of a line as it is shown. A string is always text.
 * @param {string | Part} part
 * @returns {unknown}
 */
export function inline(part) {
  return typeof part === "string" ? part : SETTERS[part.kind](part);
}
