/** Draws over the sheet the section as it is understood, and what pointing has found. */

import { classes, html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { chosen } from "../results/choice.js";
import { pathOf, stageSize, toScreen } from "../sheet/view.js";
import { outcome } from "./actions.js";
import { hovered, preview } from "./hand.js";
import { Lettering } from "./labels.js";
import { reading, sketches } from "./reading.js";
import { sizeOf, spotted } from "./spot.js";

/**
 * @typedef {import("./types.js").Mark} Mark
 * @typedef {import("./types.js").Point} Point
 * @typedef {import("./types.js").Sketch} Sketch
 */

const LEAST_NAMED = 70; // pixels: a smaller section has no room for names
const ARROW = 15; // pixels
const ARROW_PITCH = 22; // pixels
const MOST_ARROWS = 200; // on a segment, however far the view is zoomed in
const SURROUNDINGS = 8; // sizes of a section, within which its marks lie

/**
 * Returns a surcharge as a row of arrows that stand on its line, so that the ground under it stays in sight.
 * @param {Point[]} line
 */
function loadPath(line) {
  const places = line.map(toScreen);
  if (Math.abs(places[0][0] - places[places.length - 1][0]) < 1) {
    return pathOf(line);
  }
  let path = `M${places.map(([x, y]) => [x, y - ARROW]).join("L")}`;
  for (let index = 1; index < places.length; index += 1) {
    const [[x1, y1], [x2, y2]] = [places[index - 1], places[index]];
    const count = Math.min(Math.max(Math.round(Math.abs(x2 - x1) / ARROW_PITCH), 1), MOST_ARROWS);
    for (let step = 0; step <= count; step += 1) {
      path += `M${x1 + ((x2 - x1) * step) / count},${y1 + ((y2 - y1) * step) / count - ARROW}v${ARROW - 1}l-3,-5m6,0l-3,5`;
    }
  }
  return path;
}

/**
 * A mark's regions and lines.
 * @param {{mark: Mark, look?: string}} props
 */
function Shape({ mark, look = "" }) {
  const regions = mark.rings.map((ring) => pathOf(ring, true)).join("");
  const isLoad = mark.pen === "load" && !look;
  const lines = mark.lines.map((line) => (isLoad ? loadPath(line) : pathOf(line))).join("");
  return html`
    <g class=${classes(`pointing-mark pen-${mark.pen} ${look}`, { stated: mark.is_stated })}>
      ${regions && html`<path class="region" d=${regions} />`}
      ${lines && html`<path class="line" d=${lines} />`}
    </g>
  `;
}

/**
 * Returns the larger side of a section on the screen, or 0 if nothing of it can be on the stage.
 * @param {Sketch} sketch
 */
function sizeOnStage({ box }) {
  const [left, bottom] = toScreen([box[0], box[1]]);
  const [right, top] = toScreen([box[2], box[3]]);
  const size = Math.max(right - left, bottom - top);
  const reach = SURROUNDINGS * size;
  const { width, height } = stageSize.value;
  const isOff = right < -reach || left > width + reach || bottom < -reach || top > height + reach;
  return isOff ? 0 : size;
}

/** @param {{sketch: Sketch, isQuiet: boolean}} props */
function Section({ sketch, isQuiet }) {
  const size = sizeOnStage(sketch);
  if (size === 0) {
    return null;
  }
  const marks = sketch.marks.filter((mark) => !isQuiet || mark.rings.length > 0 || mark.is_stated);
  return html`
    <g>
      ${marks.map((mark) => html`<${Shape} mark=${mark} />`)}
      ${!isQuiet && size > LEAST_NAMED && html`<${Lettering} sketch=${sketch} />`}
    </g>
  `;
}

/**
 * A ring about a place that needs attention, with a few words.
 * @param {{at: Point, words: string}} props
 */
function Ring({ at, words }) {
  const [x, y] = toScreen(at);
  return html`
    <g class="pointing-ring">
      <circle cx=${x} cy=${y} r="12" />
      <text x=${x + 17} y=${y}>${words}</text>
    </g>
  `;
}

/**
 * The gap in an outline.
 * @param {{ends: Point[]}} props
 */
function Gap({ ends }) {
  if (ends.length < 2) {
    return null;
  }
  const [[x1, y1], [x2, y2]] = ends;
  return html`
    <path class="pointing-gap" d=${pathOf(ends)} />
    <${Ring} at=${[(x1 + x2) / 2, (y1 + y2) / 2]} words=${say("point_gap")} />
  `;
}

/** What a click would take, with its size. */
function Preview() {
  const taken = preview.value;
  if (!taken?.mark.box || !hovered.value) {
    return null;
  }
  const [left, , right, top] = taken.mark.box;
  const [x, y] = toScreen(taken.is_face ? [(left + right) / 2, top] : hovered.value.point);
  return html`
    <g class="pointing-preview">
      <${Shape} mark=${taken.mark} look=${taken.is_chosen ? "leaving" : "offered"} />
      <text x=${x} y=${y - 14}>${taken.is_chosen ? say("point_click_to_drop") : sizeOf(taken)}</text>
    </g>
  `;
}

/** The choices that no section shows, the faces that are offered, and the points that have missed. */
function Pointed() {
  const { choices = [], rest = [], sections = [] } = reading.last.value ?? {};
  const unshown = sections.length > 0 ? [] : choices;
  const lost = choices.filter((choice) => choice.miss);
  return html`
    ${unshown.map(({ taken }) => taken && html`<${Shape} mark=${taken.mark} />`)}
    ${rest.map(({ mark }) => html`<${Shape} mark=${mark} look="suggested" />`)}
    ${spotted.value && html`<${Shape} mark=${spotted.value} look="offered" />`}
    ${lost.map(({ point, miss }) => html`<${Ring} at=${point} words=${say("point_lost")} /><${Gap} ends=${miss?.gap} />`)}
    <${Gap} ends=${outcome.value?.miss?.gap ?? []} />
    <${Preview} />
  `;
}

/** The sections as they are understood. Away from the Drawing tab they have no names, since diagrams lie over them. */
export function Understood() {
  const isQuiet = tab.value !== "drawing" || chosen.value !== null;
  return html`
    <g class=${classes("pointing-understood", { quiet: isQuiet })}>
      ${sketches.value.map((sketch) => html`<${Section} sketch=${sketch} isQuiet=${isQuiet} />`)}
      ${!isQuiet && html`<${Pointed} />`}
    </g>
  `;
}
