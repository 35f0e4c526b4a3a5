/** The groups of the Drawing tab for an IFC model: where it is cut, and the roles of its elements. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { cuts, elements, isModel, isPlanWanted, isUncut } from "./cuts.js";
import { ModelRoles } from "./model-roles.js";
import { cutAlong, isPicking, startPicking } from "./picking.js";

export { isModel };

const USUAL_SPACING = 5; // m
const COORDINATES = ["X1", "Y1", "X2", "Y2"];

const WAYS = [
  { name: "own", title: "cut_own", choose: leaveToDanmen },
  { name: "line", title: "cut_line", choose: startPicking },
  { name: "stations", title: "cut_stations", choose: askForStations },
];

function leaveToDanmen() {
  isPicking.value = false;
  edit([{ path: ["cut"] }, { path: ["stations"] }]);
}

function askForStations() {
  isPicking.value = false;
  isPlanWanted.value = true;
  edit((now) => [{ path: ["cut"] }, { path: ["stations", "spacing"], value: now.stations?.spacing ?? USUAL_SPACING }]);
}

function wayInUse() {
  const { cut, stations } = conditions.value;
  if (isPicking.value || cut) {
    return "line";
  }
  return stations ? "stations" : "own";
}

/**
 * Returns what was typed as a number, or else as the text that it is, which may have a unit; nothing if it is empty.
 * @param {string} typed
 */
function figureIn(typed) {
  const plain = typed.normalize("NFKC").trim();
  if (plain === "") {
    return undefined;
  }
  return Number.isFinite(Number(plain)) ? Number(plain) : plain;
}

/** The cut's two points, which can be picked again, typed or swapped. */
function Line() {
  const { cut } = conditions.value;
  const figures = Array.isArray(cut) ? cut.flat() : [];

  /** @param {{currentTarget: HTMLFieldSetElement}} event */
  function typed({ currentTarget }) {
    const all = [...currentTarget.querySelectorAll("input")].map((input) => figureIn(input.value));
    if (!all.includes(undefined)) {
      cutAlong([all.slice(0, 2), all.slice(2)]);
    }
  }
  const fields = COORDINATES.map((name, place) => html`<label>${name}<${Typed} value=${figures[place]} /></label>`);
  return html`
    <div class="model-buttons">
      <button type="button" aria-pressed=${isPicking.value} onClick=${startPicking}>${say("cut_pick")}</button>
      <button type="button" disabled=${figures.length !== COORDINATES.length}
        onClick=${() => cutAlong([figures.slice(2), figures.slice(0, 2)])}>${say("cut_reverse")}</button>
    </div>
    <fieldset class="model-figures" onChange=${typed}>
      <legend class="faint">${say("cut_coordinates")}</legend>
      ${fields}
    </fieldset>
  `;
}

/**
 * A box that keeps what is being typed in it, until the conditions give it another value.
 * @param {{value: unknown, placeholder?: string, onChange?: (event: any) => void}} props
 */
function Typed({ value, placeholder, onChange }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  useLayoutEffect(() => {
    if (input.current) {
      input.current.value = String(value ?? "");
    }
  }, [value]);
  return html`<input type="text" inputmode="decimal" ref=${input} placeholder=${placeholder} onChange=${onChange} />`;
}

/**
 * One figure of `[stations]`.
 * @param {{name: string, label: string, placeholder?: string}} props
 */
function StationFigure({ name, label, placeholder }) {
  /** @param {{currentTarget: HTMLInputElement}} event */
  const typed = ({ currentTarget }) => edit([{ path: ["stations", name], value: figureIn(currentTarget.value) }]);
  const value = conditions.value.stations?.[name];
  return html`<label>${label}<${Typed} value=${value} placeholder=${placeholder} onChange=${typed} /></label>`;
}

/** What the stations run along, how far apart they are, and where they start and end. */
function Stations() {
  const along = conditions.value.stations?.along ?? "";
  const names = new Set([...(elements.last.value?.alignments ?? []), along].filter(Boolean));
  /** @param {{currentTarget: HTMLSelectElement}} event */
  const chosen = ({ currentTarget }) =>
    edit([{ path: ["stations", "along"], value: currentTarget.value || undefined }]);
  return html`
    <div class="model-figures">
      <label>${say("cut_along")}
        <select value=${along} onChange=${chosen}>
          <option value="">${say("cut_along_structure")}</option>
          ${[...names].map((name) => html`<option value=${name}>${name}</option>`)}
        </select>
      </label>
      <${StationFigure} name="spacing" label=${say("cut_spacing")} />
      <${StationFigure} name="start" label=${say("cut_start")} placeholder="0" />
      <${StationFigure} name="end" label=${say("cut_end")} placeholder=${say("cut_to_the_end")} />
    </div>
  `;
}

/** What came of the cut. */
function Outcome() {
  if (cuts.refusal.value) {
    const isBegun = Boolean(conditions.value.structure);
    return html`<p class="remark ${isBegun ? "fault" : "news"}">
      ${isBegun ? cuts.refusal.value.message : say("cut_needs_structure")}
    </p>`;
  }
  const { made, skipped } = (isUncut.value ? null : cuts.last.value) ?? {};
  if (!made || !skipped) {
    return null;
  }
  return html`
    <p class="faint">${say("cut_count", { count: made.length })}</p>
    ${skipped.length > 0 && html`<p class="remark caution">${say("cut_count_skipped", { count: skipped.length })}</p>`}
  `;
}

/** The groups of the Drawing tab in which a model's cut and roles are chosen. */
export function ModelCut() {
  if (!isModel.value) {
    return null;
  }
  const inUse = wayInUse();
  const ways = WAYS.map(
    ({ name, title, choose }) => html`
      <label><input type="radio" name="way-of-cutting" checked=${name === inUse} onChange=${choose} />${say(title)}</label>
    `,
  );
  return html`
    <section class="group">
      <h2 id="model-cut">${say("cut_heading")}</h2>
      <div class="model-ways" role="radiogroup" aria-labelledby="model-cut">${ways}</div>
      ${inUse === "own" && html`<p class="faint">${say("cut_own_explained")}</p>`}
      ${inUse === "line" && html`<${Line} />`}
      ${inUse === "stations" && html`<${Stations} />`}
      <${Outcome} />
    </section>
    <${ModelRoles} />
  `;
}
