/** The buttons that put a role in hand, and the list of what has been chosen. */

import { conditions } from "../core/draft.js";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { act } from "./actions.js";
import { heldName, heldRole, hold } from "./hand.js";
import { need } from "./needs.js";
import { reading, roleOf } from "./reading.js";
import { goTo, sizeOf, spotted, spotting } from "./spot.js";

const COMMON = ["body", "ground", "water", "soil", "load"];

/**
 * Returns what the name of a role is called, or nothing if it has none.
 * @param {string | null} key
 * @returns {string | undefined}
 */
export function nameTitle(key) {
  /** @type {Record<string, string>} */
  const titles = {
    body: say("point_material"),
    water: say("point_water_name"),
    soil: say("point_soil_name"),
    load: say("point_load_name"),
    support: say("point_support_name"),
  };
  return titles[key ?? ""];
}

/**
 * A dab of the colour in which something is drawn.
 * @param {{pen: string | undefined}} props
 */
export function Swatch({ pen }) {
  return html`<span class="pointing-swatch pen-${pen}" aria-hidden="true"></span>`;
}

/** The name that goes with the role in hand. Those that the conditions have are offered. */
function HeldName() {
  const title = nameTitle(heldRole.value);
  if (!title) {
    return null;
  }
  const known = Object.keys(conditions.value[roleOf(heldRole.value)?.table ?? ""] ?? {});
  const usual = heldRole.value === "body" ? say("point_usual_material") : say("point_no_name");
  return html`
    <label class="pointing-row">
      <span>${title}</span>
      <input type="text" class="wide" list="pointing-names" placeholder=${usual} value=${heldName.value}
        onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => (heldName.value = event.currentTarget.value)} />
    </label>
    <datalist id="pointing-names">${known.map((name) => html`<option value=${name}></option>`)}</datalist>
  `;
}

/**
 * Takes a role in hand, or puts it down. One that is needed came into hand by itself, and a press is then meant to take it.
 * @param {string} key
 */
function press(key) {
  hold(heldRole.value === key && need.value?.role !== key ? null : key);
}

/** The roles that can be pointed at: the common ones as buttons, and the rest in a list. */
export function RoleButtons() {
  const roles = reading.last.value?.roles.filter((role) => role.is_selectable) ?? [];
  const others = roles.filter((role) => !COMMON.includes(role.key));
  const heldOther = others.find((role) => role.key === heldRole.value);
  const buttons = COMMON.map(
    (key) => html`
      <button type="button" aria-pressed=${heldRole.value === key} onClick=${() => press(key)}>
        <${Swatch} pen=${roleOf(key)?.pen} />${roleOf(key)?.title}
      </button>
    `,
  );
  return html`
    <div class="pointing-roles" role="group" aria-label=${say("point_roles")}>
      ${buttons}
      <select class=${classes("", { held: heldOther })} aria-label=${say("point_other_roles")} value=${heldOther?.key ?? ""}
        onChange=${(/** @type {{currentTarget: HTMLSelectElement}} */ event) => hold(event.currentTarget.value || null)}>
        <option value="">${say("point_more")}</option>
        ${others.map((role) => html`<option value=${role.key}>${role.title}</option>`)}
      </select>
    </div>
    <${HeldName} />
  `;
}

/** @param {{choice: import("./types.js").Choice}} props */
function ChoiceRow({ choice: { key, role, title, point, taken, miss } }) {
  const roleTitle = roleOf(role)?.title ?? role;
  const what = title ? say("point_named", { role: roleTitle, title }) : roleTitle;
  function drop() {
    spotted.value = null;
    act("drop", { key, points: [point] });
  }
  return html`
    <li class=${classes("", { lost: miss })} ...${spotting(taken?.mark)}>
      <button type="button" class="quiet what" title=${say("point_show")} onClick=${() => goTo(taken?.mark.box, point)}>
        <${Swatch} pen=${roleOf(role)?.pen} />
        <span class="name">${what}</span>
        <span class="size">${taken ? sizeOf(taken) : say("point_lost")}</span>
      </button>
      <button type="button" class="quiet drop" aria-label=${say("point_drop", { what })} title=${say("point_drop", { what })}
        onClick=${drop}>✕</button>
      ${miss && html`<p>${miss.gap.length > 0 ? miss.message : say("point_lost_why")}</p>`}
    </li>
  `;
}

/** Each point of `[select]`, with the size of what it takes. */
export function Choices() {
  const choices = reading.last.value?.choices ?? [];
  if (choices.length === 0) {
    return null;
  }
  return html`
    <ul class="pointing-list" aria-label=${say("point_choices")}>
      ${choices.map((choice) => html`<${ChoiceRow} key=${[choice.key, choice.point].join()} choice=${choice} />`)}
    </ul>
  `;
}
