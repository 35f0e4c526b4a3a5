/** The stated ground behind a structure: level, one slope, or any profile. */

import { useState } from "preact/hooks";
import { edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { Figure, FigureInput } from "./figure.js";

/**
 * @typedef {[number, number]} Pair A distance from the body, and a level.
 * @typedef {"level" | "slope" | "profile"} Form
 */

const FIRST_BATTER = 1.5; // of a new slope, whose figures are then typed over
const FIRST_RISE = 1; // m
const STEP = 2; // m from the last point of a profile to a new one

/** @param {number} figure */
function rounded(figure) {
  return Number(figure.toFixed(4));
}

/**
 * @param {number | Pair[]} back
 * @param {string} [run]
 */
function setBack(back, run) {
  edit([{ path: ["ground", "back"], value: back }], run && `ground.back.${run}`);
}

/**
 * Returns the two points of a slope that rises from the body at 1 : `batter`.
 * @param {{level: number, batter: number, rise: number}} slope
 * @returns {Pair[]}
 */
function pairsOf({ level, batter, rise }) {
  return [
    [0, level],
    [rounded(batter * rise), rounded(level + rise)],
  ];
}

/**
 * Returns the simplest form in which the ground can be shown.
 * @param {number | Pair[] | undefined} back
 * @returns {Form}
 */
function formOf(back) {
  if (!Array.isArray(back)) {
    return "level";
  }
  const isSlope = back.length === 2 && back[0][0] === 0 && back[1][0] > 0 && back[1][1] > back[0][1];
  return isSlope ? "slope" : "profile";
}

/** @param {{pairs: Pair[]}} props */
function Slope({ pairs: [[, level], [distance, top]] }) {
  const rise = rounded(top - level);
  const slope = { level, rise, batter: Number((distance / rise).toFixed(3)) };
  const setter = (/** @type {string} */ key) => (/** @type {number} */ figure) =>
    setBack(pairsOf({ ...slope, [key]: figure }), key);
  return html`
    <${Figure} label=${say("stated_back")} value=${level} onFigure=${setter("level")} />
    <${Figure} label=${say("stated_batter")} unit="" isPositive value=${slope.batter} onFigure=${setter("batter")} />
    <${Figure} label=${say("stated_rise")} isPositive value=${rise} onFigure=${setter("rise")} />
  `;
}

/** @param {{pairs: Pair[]}} props */
function Profile({ pairs }) {
  const rows = pairs.map(([distance, level], index) => {
    const number = index + 1;
    const set = (/** @type {Pair} */ pair) => setBack(pairs.with(index, pair), String(index));
    return html`
      <${FigureInput} label=${say("stated_distance_of", { number })} value=${distance}
        onFigure=${(/** @type {number} */ figure) => set([figure, level])} />
      <${FigureInput} label=${say("stated_level_of", { number })} value=${level}
        onFigure=${(/** @type {number} */ figure) => set([distance, figure])} />
      <button type="button" class="quiet" aria-label=${say("stated_drop_point", { number })} disabled=${pairs.length === 1}
        onClick=${() => setBack(pairs.toSpliced(index, 1))}>✕</button>
    `;
  });
  const [distance, level] = pairs[pairs.length - 1];
  return html`
    <div class="pointing-profile">
      <span class="faint">${say("stated_distance")}</span><span class="faint">${say("stated_level")}</span><span></span>
      ${rows}
      <button type="button" onClick=${() => setBack([...pairs, [rounded(distance + STEP), level]])}>
        ${say("stated_add_point")}
      </button>
    </div>
  `;
}

/**
 * The fields of `ground.back`. `top` is the level of the structure's top.
 * @param {{back: number | Pair[] | undefined, top: number}} props
 */
export function GroundBehind({ back, top }) {
  const [wantsProfile, setWantsProfile] = useState(false);
  const pairs = Array.isArray(back) ? back : null;
  const form = wantsProfile && pairs ? "profile" : formOf(back);
  const level = Array.isArray(back) ? back[0][1] : (back ?? top);

  /** @param {{currentTarget: HTMLSelectElement}} event */
  function reform({ currentTarget: { value: chosen } }) {
    setWantsProfile(chosen === "profile");
    if (chosen === "level") {
      setBack(level);
    } else if (chosen === "slope" && formOf(back) !== "slope") {
      setBack(pairsOf({ level, batter: FIRST_BATTER, rise: FIRST_RISE }));
    } else if (!pairs) {
      setBack([[0, level]]);
    }
  }

  return html`
    <label class="pointing-row">
      <span>${say("stated_form")}</span>
      <select class="wide" value=${form} onChange=${reform}>
        <option value="level">${say("stated_form_level")}</option>
        <option value="slope">${say("stated_form_slope")}</option>
        <option value="profile">${say("stated_form_profile")}</option>
      </select>
    </label>
    ${form === "level" && html`<${Figure} label=${say("stated_back")} value=${back} onFigure=${(/** @type {number} */ figure) => setBack(figure, "level")} />`}
    ${form === "slope" && html`<${Slope} pairs=${pairs} />`}
    ${form === "profile" && html`<${Profile} pairs=${pairs} />`}
  `;
}
