/** The ground and the water that are not drawn, and the way that the structure faces. */

import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { Field } from "../form/fields.js";
import { Figure } from "./figure.js";
import { hold } from "./hand.js";
import { GroundBehind } from "./profile.js";
import { reading, readSection } from "./reading.js";

/** @typedef {"ground" | "water"} Table */

const LEVELS = ["level", "front", "back"];

/**
 * Says whether a table of the conditions gives any level.
 * @param {Record<string, unknown> | undefined} table
 */
function hasLevels(table) {
  return LEVELS.some((key) => table?.[key] !== undefined);
}

/**
 * Says whether a side of the ground is one level or pairs of plain figures, which the fields here can show.
 * @param {unknown} side
 */
function isPlain(side) {
  if (!Array.isArray(side)) {
    return side === undefined || typeof side === "number";
  }
  return (
    side.length > 0 && side.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite))
  );
}

/** Returns the level of the structure's top, from the ground's datum. */
function topLevel() {
  const { height = 0, lowest = 0 } = readSection.value ?? {};
  const ground = conditions.value.ground;
  const isFromBase = !hasLevels(ground) || ground.datum === "base";
  return Number((isFromBase ? height : lowest + height).toFixed(3));
}

/**
 * States a ground that is level with the structure's top behind it, as a start.
 * @param {string} front
 */
function stateGround(front) {
  hold(null);
  edit([
    { path: ["front"], value: front },
    { path: ["ground", "datum"], value: "base" },
    { path: ["ground", "back"], value: topLevel() },
  ]);
}

/**
 * Two buttons that say which side of the drawing is the front.
 * @param {{onChoose: (side: string) => void, chosen?: string}} props
 */
function Sides({ onChoose, chosen }) {
  return html`
    <div class="pointing-sides" role="group" aria-label=${say("stated_facing")}>
      <button type="button" aria-pressed=${chosen && chosen === "left"} onClick=${() => onChoose("left")}>
        <span aria-hidden="true">← </span>${say("stated_front_left")}
      </button>
      <button type="button" aria-pressed=${chosen && chosen === "right"} onClick=${() => onChoose("right")}>
        ${say("stated_front_right")}<span aria-hidden="true"> →</span>
      </button>
    </div>
  `;
}

/** The way that the structure faces. Pressing the chosen side again leaves it to the ground to tell. */
export function Facing() {
  const { front, ground } = conditions.value;
  const mayBeUnsaid = !hasLevels(ground);
  const choose = (/** @type {string} */ side) =>
    edit([side === front && mayBeUnsaid ? { path: ["front"] } : { path: ["front"], value: side }]);
  return html`<${Sides} chosen=${front} onChoose=${choose} />`;
}

/** The start of a stated ground. The engineer says which side is the front, since a guess could give a false OK. */
export function StartGround() {
  return html`
    <p class="faint">${say("stated_start")}</p>
    <${Sides} onChoose=${stateGround} />
  `;
}

/**
 * One level of a table. The table comes with its first level, and goes with its last.
 * @param {{table: Table, name: string, label: string, placeholder?: string}} props
 */
function Level({ table, name, label, placeholder }) {
  const path = [table, name];
  const value = conditions.value[table]?.[name];
  if (Array.isArray(value)) {
    return html`<${Field} path=${path} label=${label} />`;
  }
  /** @param {number} figure */
  function set(figure) {
    edit((data) => {
      const datum = hasLevels(data.ground) ? (data.ground.datum ?? "drawing") : "base";
      return [...(data[table] ? [] : [{ path: [table, "datum"], value: datum }]), { path, value: figure }];
    }, path.join("."));
  }
  function clear() {
    edit((data) => [{ path: hasLevels({ ...data[table], [name]: undefined }) ? path : [table] }], path.join("."));
  }
  return html`<${Figure} label=${label} value=${value} placeholder=${placeholder} onFigure=${set} onEmpty=${clear} />`;
}

/**
 * What a table's levels count from.
 * @param {{table: Table, label: string}} props
 */
function Datum({ table, label }) {
  const datum = conditions.value[table].datum ?? "drawing";
  const choose = (/** @type {{currentTarget: HTMLSelectElement}} */ event) =>
    edit([{ path: [table, "datum"], value: event.currentTarget.value }]);
  const lowest = readSection.value?.lowest.toFixed(3);
  return html`
    <label class="pointing-row">
      <span>${label}</span>
      <select class="wide" value=${datum} onChange=${choose}>
        <option value="base">${say("stated_from_base")}</option>
        <option value="drawing">${say("stated_from_drawing")}</option>
      </select>
    </label>
    ${datum === "drawing" && lowest && html`<p class="faint">${say("stated_lowest", { level: lowest })}</p>`}
  `;
}

/** The fields of a ground that is stated. */
function GroundLevels() {
  const { ground } = conditions.value;
  const behind = isPlain(ground.back)
    ? html`<${GroundBehind} back=${ground.back} top=${topLevel()} />`
    : html`<${Field} path=${["ground", "back"]} label=${say("stated_back")} />`;
  const sides = html`
    ${behind}
    <${Level} table="ground" name="front" label=${say("stated_front")} placeholder=${say("stated_none")} />
  `;
  return html`
    <${Facing} />
    <${Datum} table="ground" label=${say("stated_datum")} />
    ${ground.level === undefined ? sides : html`<${Level} table="ground" name="level" label=${say("stated_both")} />`}
  `;
}

/**
 * The group for the ground. `isAskedAbove` says that the next step already offers to start one.
 * @param {{isAskedAbove: boolean}} props
 */
export function StatedGround({ isAskedAbove }) {
  const section = readSection.value;
  const isStated = hasLevels(conditions.value.ground);
  const isDrawn = section?.drawn.some((role) => role === "ground" || role === "soil");
  if (!isStated && (!section || isDrawn || isAskedAbove || !reading.last.value?.has_conditions)) {
    return null;
  }
  return html`
    <section class="group" aria-labelledby="pointing-ground">
      <div class="pointing-heading">
        <h2 id="pointing-ground">${say("stated_ground")}</h2>
        ${isStated && html`<button type="button" class="quiet" onClick=${() => edit([{ path: ["ground"] }])}>${say("stated_drop")}</button>`}
      </div>
      ${isStated ? html`<${GroundLevels} />` : html`<${StartGround} />`}
    </section>
  `;
}

/** The group for the water, unless its line is drawn. */
export function StatedWater() {
  const section = readSection.value;
  const { water } = conditions.value;
  if (!water && (!section || section.drawn.includes("water") || !reading.last.value?.has_conditions)) {
    return null;
  }
  const hasSides = !reading.last.value?.subject?.includes("ground") && water?.level === undefined;
  const none = say("stated_none");
  const sides = html`
    <${Level} table="water" name="back" label=${say("stated_water_back")} placeholder=${none} />
    <${Level} table="water" name="front" label=${say("stated_water_front")} placeholder=${none} />
  `;
  return html`
    <section class="group" aria-labelledby="pointing-water">
      <h2 id="pointing-water">${say("stated_water")}</h2>
      ${hasSides ? sides : html`<${Level} table="water" name="level" label=${say("stated_water_level")} placeholder=${none} />`}
      ${water && html`<${Datum} table="water" label=${say("stated_water_datum")} />`}
    </section>
  `;
}
