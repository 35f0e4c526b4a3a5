/** The dimensions that can be typed: those with names, and those of the chosen corner or edge. */

import { useId, useState } from "preact/hooks";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { hasOwnUnit, lengthIn } from "../form/typing.js";
import { useUnread } from "../form/unread.js";
import { metres } from "./figures.js";
import { edgeMoves, shifted, step } from "./moves.js";
import { chosen, distance, endsOf, shape as served } from "./shape.js";
import { tryOnce } from "./trying.js";

/**
 * @typedef {import("./shape.js").Point} Point
 * @typedef {import("./shape.js").Edge} Edge
 * @typedef {import("./shape.js").Handle} Handle
 */

const STEPS = [0.001, 0.01, 0.05, 0.1, 0.5]; // m

/**
 * Returns the metres or the batter that was typed, or null. A bare number that is far too large is in millimetres.
 * @param {string} typed
 * @param {number} present
 */
function figureIn(typed, present) {
  const figure = lengthIn(typed.replace(/[,，](?=[0-9０-９]{3})/g, ""));
  const isHuge = !hasOwnUnit(typed) && Math.abs(figure) >= Math.max(100, 20 * Math.abs(present));
  const metresOrBatter = isHuge ? figure / 1000 : figure;
  return Math.abs(metresOrBatter) < 1000 ? metresOrBatter : null;
}

/**
 * One figure. `give` is called on Enter or on leaving the field, and returns why the figure is refused, if it is.
 * @param {{label: string, value: number, isBatter?: boolean, give: (value: number) => Promise<string>}} props
 */
function FigureField({ label, value, isBatter = false, give }) {
  const id = useId();
  const [entry, setEntry] = useState({ over: value, typed: /** @type {string | null} */ (null), fault: "" });
  const { typed, fault } = entry.over === value ? entry : { typed: null, fault: "" };
  useUnread({ id, label, reason: fault });
  /** @param {{currentTarget: HTMLInputElement}} event */
  async function commit({ currentTarget: { value: text } }) {
    const figure = figureIn(text, value);
    const reason = figure === null ? say("change_not_a_number") : await give(figure);
    setEntry({ over: value, typed: text, fault: reason });
  }
  /** @param {{currentTarget: HTMLInputElement}} event */
  function type({ currentTarget }) {
    setEntry({ over: value, typed: currentTarget.value, fault: "" });
  }
  const forget = () => setEntry({ over: value, typed: null, fault: "" });
  if (entry.over !== value) {
    forget();
  }
  return html`
    <label for=${id}>${label}</label>
    <span class="faint" aria-hidden="true">${isBatter && "1 :"}</span>
    <input id=${id} type="text" inputmode="decimal" autocomplete="off" value=${typed ?? metres(value)}
      aria-invalid=${fault !== ""} aria-describedby="${id}-fault" onInput=${type} onChange=${commit}
      onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && forget()} />
    <span class="faint">${!isBatter && "m"}</span>
    ${fault && html`<p id="${id}-fault" class="remark fault" role="alert">${fault}</p>`}
  `;
}

/**
 * The dimensions that have names, and the step of a drag.
 * @param {{shape: import("./shape.js").Shape}} props
 */
export function Dimensions({ shape }) {
  const fields = (served.last.value ?? shape).dimensions.map(({ name, title, value, kind }) => {
    const give = (/** @type {number} */ typed) => tryOnce("changes/dimension", { dimension: name, value: typed });
    return html`<${FigureField} key=${name} label=${title} value=${value} isBatter=${kind === "batter"} give=${give} />`;
  });
  /** @param {{currentTarget: HTMLSelectElement}} event */
  function chooseStep({ currentTarget }) {
    step.value = Number(currentTarget.value);
  }
  return html`
    <section class="group">
      <div class="change-heading">
        <h2>${say("change_dimensions")}</h2>
        <label class="faint">${say("change_step")}
          <select value=${step.value} onChange=${chooseStep}>
            ${STEPS.map((each) => html`<option value=${each}>${Math.round(each * 1000)} mm</option>`)}
          </select>
        </label>
      </div>
      ${fields.length > 0 && html`<div class="change-fields" aria-busy=${served.current.value === null}>${fields}</div>`}
      ${fields.length === 0 && html`<p class="faint">${say("change_no_names")}</p>`}
    </section>
  `;
}

/** @param {import("./moves.js").Move[]} moves */
function move(moves) {
  return tryOnce("changes/move", { moves });
}

/** @param {{handle: Handle}} props */
function CornerFields({ handle }) {
  const [x, y] = handle.at;
  return html`
    <${FigureField} label=${say("change_x")} value=${x} give=${(/** @type {number} */ to) => move(shifted(handle, [to - x, 0]))} />
    <${FigureField} label=${say("change_y")} value=${y} give=${(/** @type {number} */ to) => move(shifted(handle, [0, to - y]))} />
  `;
}

/**
 * An edge's length, which moves its right or upper end; and the place of its other end, which moves it parallel.
 * @param {{edge: Edge}} props
 */
function EdgeFields({ edge }) {
  const along = 1 - edge.axis;
  const [start, end] = endsOf(edge).sort((one, other) => one[along] - other[along]);
  const length = distance(start, end);
  const lengthen = (/** @type {number} */ to) => {
    const [x, y] = [0, 1].map((axis) => start[axis] + ((end[axis] - start[axis]) * to) / length);
    return move([[end, [x, y]]]);
  };
  const slide = edge.slides[endsOf(edge).indexOf(start)][edge.axis];
  const place = (/** @type {number} */ to) => move(edgeMoves(edge, (to - start[edge.axis]) / slide));
  const label = say(edge.axis === 0 ? "change_x" : "change_y");
  return html`
    <${FigureField} label=${say("change_length")} value=${length} give=${lengthen} />
    ${Math.abs(slide) > 0.1 && html`<${FigureField} label=${label} value=${start[edge.axis]} give=${place} />`}
  `;
}

/** The figures of the chosen corner or edge. */
export function Chosen() {
  const handle = chosen.value;
  if (handle === null) {
    return null;
  }
  return html`
    <section class="group">
      <div class="change-heading">
        <h2>${say(handle.edge ? "change_chosen_edge" : "change_chosen_corner")}</h2>
        <small class="faint">${say("change_from_origin")}</small>
      </div>
      <div class="change-fields">
        ${handle.edge ? html`<${EdgeFields} edge=${handle.edge} />` : html`<${CornerFields} handle=${handle} />`}
      </div>
    </section>
  `;
}
