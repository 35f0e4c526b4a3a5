/** The diagrams of one check, drawn over the sheet. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { checked } from "../core/checked.js";
import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { pathOf, show, stageSize, toScreen, view } from "../sheet/view.js";
import { checkIn, chosen, clicked, lastSection, ofCheck } from "./choice.js";

/**
 * @typedef {import("../core/server.js").Point} Point
 *
 * @typedef {object} Label
 * @property {string} colour
 * @property {Point} at
 * @property {number} height
 * @property {number} angle
 * @property {string} anchor
 * @property {string} letter Of its symbol, which the text follows.
 * @property {string} index
 * @property {string} text
 *
 * @typedef {object} Figure
 * @property {{colour: string, rings: Point[][]}[]} tones
 * @property {{colour: string, weight: number, dashes: number[], points: Point[]}[]} strokes
 * @property {{colour: string, points: Point[]}[]} tips
 * @property {Label[]} labels
 * @property {string} units
 */

const LETTERING = 12; // px
const SMALLEST_LEGIBLE = 6; // px
const MOST_MOVES = 3;
const PIXELS_PER_MM = 4;
const STEPS_PER_DOUBLING = 4; // of the zoom, at each of which the labels are placed anew

const lettering = computed(() => {
  const steps = Math.round(STEPS_PER_DOUBLING * Math.log2(LETTERING / view.value.scale));
  return 2 ** (steps / STEPS_PER_DOUBLING);
});

/** The check whose diagrams are shown: that which was clicked, or else the worst. Pointing needs a clear drawing. */
const drawn = computed(() => chosen.value ?? (tab.value === "drawing" ? null : (lastSection.value?.worst ?? null)));

const subject = computed(() => JSON.stringify(ofCheck(drawn.value)));

/** @type {Following<Figure>} */
const figure = new Following("checks", "showing/diagrams", () => {
  const asked = ofCheck(drawn.value);
  return asked && { ...asked, lettering: lettering.value };
});

/** What the last figure was of. It stays true through a zoom, though its labels are then placed again. */
const lastSubject = signal("");

effect(() => {
  if (figure.current.value) {
    lastSubject.value = subject.peek();
  }
});

/** How often the view may still be moved to the figure of a check that has just been clicked. */
let movesLeft = 0;

effect(() => {
  movesLeft = clicked.value ? MOST_MOVES : 0;
});

// The drawer that opens takes room from the stage, and labels that are placed anew take more. So it may take some moves.
effect(() => {
  const current = figure.current.value;
  stageSize.value;
  if (clicked.value && current) {
    untracked(() => bringIntoView(current));
  }
});

for (const byTheEngineer of ["pointerdown", "wheel", "keydown"]) {
  addEventListener(byTheEngineer, () => (movesLeft = 0), { capture: true, passive: true });
}

effect(() => {
  if (!lastSection.value || checked.refusal.value || figure.refusal.value) {
    figure.last.value = null;
  }
});

/**
 * Moves the view to a figure, unless the whole of it is on the stage already.
 * @param {Figure} shown
 */
function bringIntoView(shown) {
  const bounds = lastSection.value?.bounds;
  const points = [...shown.strokes.flatMap((stroke) => stroke.points), ...shown.labels.map((label) => label.at)];
  const { width, height } = stageSize.value;
  const isOnStage = points.map(toScreen).every(([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height);
  if (bounds && !isOnStage && movesLeft > 0) {
    movesLeft -= 1;
    const [left, bottom, right, top] = bounds;
    const xs = [left, right, ...points.map(([x]) => x)];
    const ys = [bottom, top, ...points.map(([, y]) => y)];
    show([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)], 0.8);
  }
}

/** @param {{label: Label}} props */
function Lettered({ label }) {
  const size = label.height * view.value.scale;
  if (size < SMALLEST_LEGIBLE) {
    return null;
  }
  const [x, y] = toScreen(label.at);
  return html`
    <text transform="translate(${x} ${y}) rotate(${-label.angle})" font-size=${size} fill=${label.colour}
      text-anchor=${label.anchor}>
      <tspan font-style="italic">${label.letter}</tspan>
      <tspan font-size="75%" baseline-shift="sub">${label.index}</tspan>
      ${label.text}
    </text>
  `;
}

/** @param {{shown: Figure}} props */
function Marks({ shown }) {
  const tones = shown.tones.map((tone) => {
    const outline = tone.rings.map((ring) => pathOf(ring, true)).join("");
    return html`<path class="tone" d=${outline} fill=${tone.colour} />`;
  });
  const strokes = shown.strokes.map(
    (stroke) => html`
      <path d=${pathOf(stroke.points)} fill="none" stroke=${stroke.colour} stroke-width=${stroke.weight * PIXELS_PER_MM}
        stroke-dasharray=${stroke.dashes.map((ems) => ems * LETTERING).join(" ") || "none"} />
    `,
  );
  const tips = shown.tips.map((tip) => html`<path d=${pathOf(tip.points, true)} fill=${tip.colour} />`);
  return html`${tones}${strokes}${tips}`;
}

/** The diagrams. Those of an earlier edit fade, and lose their figures, until the next have come. */
export function Diagrams() {
  const shown = figure.last.value;
  const found = checkIn(lastSection.value, drawn.value);
  if (!shown || !found) {
    return null;
  }
  if (lastSubject.value !== subject.value) {
    return html`<g class="diagrams past" aria-hidden="true"><${Marks} shown=${shown} /></g>`;
  }
  return html`
    <g class="diagrams" id="diagrams">
      <${Marks} shown=${shown} />
      ${shown.labels.map((label) => html`<${Lettered} label=${label} />`)}
      <text class="case" x=${stageSize.value.width - 12} y="22">${found.itsCase.title}</text>
      <text class="units" x=${stageSize.value.width - 12} y="39">${shown.units}</text>
    </g>
  `;
}
