/** Each doubt of a section, with a button for each of its readings. */

import { edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { Verdict } from "../core/parts.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { revealField } from "../form/fields.js";
import { centreOn } from "./pins.js";

/**
 * @typedef {import("../core/checked.js").Doubt} Doubt
 * @typedef {import("../core/checked.js").Reading} Reading
 */

const CHOSEN_BY_POINTING = ["select", "layers"];

/**
 * Chooses a reading. One that needs the engineer's own figures only leads to where they are given.
 * @param {Reading} reading
 */
function choose(reading) {
  const [key] = reading.keys;
  if (key && !reading.is_example) {
    edit(reading.changes);
  } else if (key && !CHOSEN_BY_POINTING.includes(key[0])) {
    revealField(key);
  } else {
    tab.value = "drawing";
  }
}

/** @param {{reading: Reading, isShown: boolean}} props */
function ReadingButton({ reading, isShown }) {
  const needsInput = reading.is_example || reading.keys.length === 0;
  return html`
    <button type="button" class="reading" title=${reading.lines.join("\n")} onClick=${() => choose(reading)}>
      <span class="meaning">${reading.meaning}</span>
      ${reading.judgement && html`<${Verdict} judgement=${reading.judgement} />`}
      <span class="gives faint">
        ${reading.gives} ${isShown && say("reading_shown")} ${needsInput && say("reading_needs_input")}
      </span>
    </button>
  `;
}

/** @param {{doubt: Doubt, number: number}} props */
function DoubtCard({ doubt, number }) {
  const { at } = doubt;
  return html`
    <section class="doubt" id="doubt-${number}" tabindex="-1" aria-labelledby="doubt-title-${number}">
      <header>
        <span class="number" aria-hidden="true">${number}</span>
        <h3 id="doubt-title-${number}">${say(doubt.is_decisive ? "doubt_decides" : "doubt_harmless")}</h3>
        ${at && html`<button type="button" class="quiet" onClick=${() => centreOn(at)}>${say("show_place")}</button>`}
      </header>
      <p>${doubt.question}</p>
      ${doubt.readings.map((reading, place) => html`<${ReadingButton} reading=${reading} isShown=${place === 0} />`)}
    </section>
  `;
}

/**
 * The doubts, numbered as their pins are.
 * @param {{doubts: Doubt[]}} props
 */
export function Doubts({ doubts }) {
  return doubts.map((doubt, place) => html`<${DoubtCard} doubt=${doubt} number=${place + 1} />`);
}
