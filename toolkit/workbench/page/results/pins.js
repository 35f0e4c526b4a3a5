/** Marks on the drawing at the places of doubts, and of what has been refused. */

import { checked, section } from "../core/checked.js";
import { html } from "../core/html.js";
import { stageSize, toScreen, view } from "../sheet/view.js";

/** @typedef {import("../core/server.js").Point} Point */

const PIN = "M0 0L-7 -12A11 11 0 1 1 7 -12Z";
const PIN_WIDTH = 26; // px
const RING = 16; // px

/**
 * Moves the view so that a point is in its middle.
 * @param {Point} point
 */
export function centreOn([x, y]) {
  view.value = { ...view.value, x, y };
}

/**
 * A pin leads to its doubt's card, which the keyboard reaches directly.
 * @param {{place: Point, number: number}} props
 */
function Pin({ place, number }) {
  const goToCard = (/** @type {Event} */ event) => {
    event.stopPropagation();
    event.preventDefault();
    document.getElementById(`doubt-${number}`)?.focus();
  };
  return html`
    <g class="pin" transform="translate(${place.join(" ")})" onPointerDown=${goToCard}>
      <path d=${PIN} />
      <text y="-16">${number}</text>
    </g>
  `;
}

/**
 * Returns the nearest place to a point at which a pin is wholly on the stage.
 * @param {Point} point
 * @returns {Point}
 */
function onStage(point) {
  const [x, y] = toScreen(point);
  const { width, height } = stageSize.value;
  return [Math.min(Math.max(x, PIN_WIDTH), width - PIN_WIDTH), Math.min(Math.max(y, 2 * PIN_WIDTH), height)];
}

/** Returns where each doubt is pinned. One that is out of view waits at the edge, and one with no place at the top. */
function pinPlaces() {
  if (!section.value) {
    return [];
  }
  const [left, , right, top] = section.value.bounds;
  /** @type {Point[]} */
  const places = [];
  for (const doubt of section.value.doubts) {
    const place = onStage(doubt.at ?? [(left + right) / 2, top]);
    const inwards = place[0] > stageSize.value.width / 2 ? -1 : 1;
    while (places.some(([x, y]) => Math.hypot(x - place[0], y - place[1]) < PIN_WIDTH / 2)) {
      place[0] += inwards * PIN_WIDTH;
    }
    places.push(place);
  }
  return places;
}

/** The pins, and a ring about each place that a refusal names. */
export function Pins() {
  const skipped = checked.current.value?.skipped.flatMap(({ at }) => (at ? [at] : [])) ?? [];
  const rings = [...(checked.refusal.value?.places ?? []), ...skipped].map(toScreen);
  return html`
    <g aria-hidden="true">
      ${rings.map(([x, y]) => html`<circle class="fault-ring" cx=${x} cy=${y} r=${RING} />`)}
      ${pinPlaces().map((place, index) => html`<${Pin} place=${place} number=${index + 1} />`)}
    </g>
  `;
}
