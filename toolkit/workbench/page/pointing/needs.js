/** What the drawing still lacks before it can be checked, in the page's terms. */

import { computed } from "@preact/signals";
import { checked } from "../core/checked.js";
import { conditions } from "../core/draft.js";
import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { isModel } from "../sheet/model.js";
import { act } from "./actions.js";
import { reading, readSection, roleOf } from "./reading.js";

/**
 * @typedef {import("./types.js").Reading} Reading
 *
 * @typedef {object} Need
 * @property {"point" | "ground" | "behind" | "front" | "begin" | "tables" | "mend"} kind
 * @property {string} sentence
 * @property {string} [role] That is to be pointed at.
 * @property {import("./types.js").Fault} [fault] As the command would tell it, where that says more.
 */

const NO_SUBJECT = /^no_(body|[a-z]+_layer)$/;
const OF_FRONT = ["front_unknown", "front_needed", "ground_needs_front", "downstream_unknown", "only_low_ground"];
const WRONG_FRONT = ["front_is_higher", "front_is_upstream"];
const OF_UNITS = ["implausible_size", "already_full_size"];
const UNDEFINED = ["material_undefined", "soil_undefined", "load_undefined"];
const OF_GROUND = ["no_ground", "ground_keys", "no_slope"];

/** @type {Record<string, string>} The role whose lack each refusal tells of. */
const LACKING = { no_water: "water", no_box: "box" };

/**
 * Returns the need to point at something.
 * @param {string} key Of its role.
 * @returns {Need}
 */
function pointAt(key) {
  const role = roleOf(key);
  const sentence = role?.is_face
    ? say("need_face", { role: role.title })
    : say("need_line", { role: role?.title ?? key });
  return { kind: "point", role: key, sentence };
}

/**
 * Returns the need that a refusal tells of, if it is one of the Drawing tab's.
 * @param {import("./types.js").Fault | null | undefined} fault
 * @returns {Need | null}
 */
function needBy(fault) {
  const code = fault?.code ?? "";
  if (OF_GROUND.includes(code)) {
    return needOfGround();
  }
  if (OF_FRONT.includes(code) || WRONG_FRONT.includes(code)) {
    return { kind: "front", sentence: OF_FRONT.includes(code) ? say("need_front") : say("need_other_front") };
  }
  if (UNDEFINED.includes(code)) {
    return { kind: "tables", sentence: say("need_tables") };
  }
  if (OF_UNITS.includes(code)) {
    return { kind: "mend", sentence: say("need_units"), fault: fault ?? undefined };
  }
  if (isModel.value) {
    return null;
  }
  if (code === "several_bodies") {
    return { kind: "point", role: "body", sentence: say("need_one_body") };
  }
  return code in LACKING ? pointAt(LACKING[code]) : null;
}

/** @returns {Need} */
function needOfGround() {
  if (isModel.value) {
    return { kind: "ground", sentence: say("need_levels") };
  }
  return { kind: "ground", role: "ground", sentence: say("need_ground") };
}

/**
 * Returns what is needed where no section can be read at all.
 * @param {Reading} read
 * @returns {Need | null}
 */
function needOfSection({ fault, subject = [], choices = [] }) {
  if (!fault || NO_SUBJECT.test(fault.code)) {
    return pointAt(subject[0]);
  }
  if (fault.code.startsWith("frame_")) {
    return { kind: "mend", sentence: say("need_frames"), fault };
  }
  const isOfLines = fault.places.length > 0 || fault.code === "unread_entity" || fault.code === "too_far";
  if (needBy(fault) || !isOfLines) {
    return needBy(fault);
  }
  if (choices.some((choice) => subject.includes(choice.role))) {
    return { kind: "mend", sentence: say("need_mending"), fault };
  }
  return { ...pointAt(subject[0]), sentence: say("need_pointing_instead"), fault };
}

function isFacingWrong() {
  return [checked.refusal.value, readSection.value?.unplaced].some((fault) => WRONG_FRONT.includes(fault?.code ?? ""));
}

/** What is to be done next on the Drawing tab, or null once the drawing is understood. */
export const need = computed(() => {
  const read = reading.last.value;
  const section = readSection.value;
  if (checked.current.value || !read) {
    return null;
  }
  if (read.choices?.some((choice) => choice.miss)) {
    return /** @type {Need} */ ({ kind: "mend", sentence: say("need_lost") });
  }
  if (read.subject && !section?.drawn.some((role) => read.subject?.includes(role))) {
    return needOfSection(read);
  }
  if (!read.has_conditions) {
    return /** @type {Need} */ ({ kind: "begin", sentence: say("need_conditions") });
  }
  if (section?.has_only_low_ground && !isModel.value && (!conditions.value.front || isFacingWrong())) {
    return /** @type {Need} */ ({ kind: "behind", role: "ground", sentence: say("need_ground_behind") });
  }
  if (section?.unplaced) {
    /** @type {Need} */
    const otherwise = { kind: "mend", sentence: say("need_levels_mended"), fault: section.unplaced };
    return needBy(section.unplaced) ?? otherwise;
  }
  return section?.lacks_ground ? needOfGround() : needBy(checked.refusal.value);
});

/**
 * Says whether a refusal is one to mend on the Drawing tab. Any is, while the drawing itself still lacks something.
 * @param {string} code
 */
export function pointFor(code) {
  const isBeingRead = reading.last.value === null && !reading.refusal.value;
  return need.value !== null || (isBeingRead && (code === "no_conditions" || NO_SUBJECT.test(code)));
}

/** The button that writes the tables which a drawing needs, whose figures the form then asks for. */
export function BeginButton() {
  const words = need.value?.kind === "tables" ? say("point_add_tables") : say("point_begin");
  return html`<button type="button" class="primary" onClick=${() => act("begin")}>${words}</button>`;
}

/** What stands in the verdict's place while the drawing is not yet understood. */
export function PointingPrompt() {
  const needed = need.value;
  if (!needed) {
    return html`<p class="faint">${say("point_reading")}</p>`;
  }
  const goThere = html`
    <button type="button" class="primary" onClick=${() => (tab.value = "drawing")}>${say("point_go_there")}</button>
  `;
  const isAway = tab.value !== "drawing";
  const isByButton = needed.kind === "begin" || needed.kind === "tables";
  return html`
    <div class="pointing-prompt">
      <p>${needed.sentence}</p>
      ${isAway && (isByButton ? html`<${BeginButton} />` : goThere)}
    </div>
  `;
}
