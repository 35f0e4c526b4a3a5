/** The role that is in hand, which a click on the drawing gives; and the preview of what that click would take. */

import { batch, computed, effect, signal } from "@preact/signals";
import { checked } from "../core/checked.js";
import { conditions, draft, file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { tool } from "../sheet/tool.js";
import { view } from "../sheet/view.js";
import { act, choicesUnderWay, outcome } from "./actions.js";
import { need } from "./needs.js";
import { reading, roleOf } from "./reading.js";

/** @typedef {import("./types.js").Point} Point */

const REACH = 16; // pixels: a line that is further from the pointer is not meant
const REST = 50; // ms for which the pointer is still before a preview is asked for

/** The key of the role in hand, or null. */
export const heldRole = signal(/** @type {string | null} */ (null));

/** The name that goes with it, such as a soil's. */
export const heldName = signal("");

/**
 * Returns a key of `[select]` or `[layers]`.
 * @param {string} role
 * @param {string} name
 */
export function keyOf(role, name) {
  return name.trim() ? `${role}-${name.trim()}` : role;
}

const heldKey = computed(() => heldRole.value && keyOf(heldRole.value, heldName.value));

/**
 * Returns a name that no soil or load has yet, since each of those needs figures of its own.
 * @param {string | null} key Of a role.
 */
function freshName(key) {
  if (key !== "soil" && key !== "load") {
    return "";
  }
  const taken = conditions.peek()[roleOf(key)?.table ?? ""] ?? {};
  for (let number = 1; ; number += 1) {
    const name = key === "soil" ? say("point_new_soil", { number }) : say("point_new_load", { number });
    if (!(name in taken)) {
      return name;
    }
  }
}

/**
 * Takes a role in hand, or with null puts it down.
 * @param {string | null} key
 */
export function hold(key) {
  batch(() => {
    heldRole.value = key;
    heldName.value = freshName(key);
    outcome.value = null;
  });
}

effect(() => {
  file.value;
  heldRole.value = null;
});

/** The role that is needed next. The body stays in hand until it looks like a whole wall, since more faces may follow. */
const neededRole = computed(() => {
  const { choices = [], rest = [], looks_like } = reading.last.value ?? {};
  const isUnfinished = choices.some((choice) => choice.role === "body") && (rest.length > 0 || !looks_like);
  return need.value?.kind === "ground" && isUnfinished ? undefined : need.value?.role;
});

effect(() => {
  const key = neededRole.value;
  if (key && key !== heldRole.peek()) {
    heldRole.value = key;
    heldName.value = "";
  }
});

/** Where the pointer has come to rest, while a role is in hand. */
export const hovered = signal(/** @type {{point: Point, reach: number} | null} */ (null));

/** @type {Following<{taken: (import("./types.js").Taken & {is_chosen: boolean}) | null}>} */
const previewing = new Following("checks", "pointing/preview", () => {
  const isBusy = checked.isWaiting.value || choicesUnderWay.value > 0;
  if (!hovered.value || !heldKey.value || !draft.value || isBusy) {
    return null;
  }
  return { ...draft.value, change: null, key: heldKey.value, ...hovered.value };
});

/** What a click would take, or take away. */
export const preview = computed(() => (hovered.value ? (previewing.last.value?.taken ?? null) : null));

let resting = 0;

function stopPreview() {
  clearTimeout(resting);
  hovered.value = null;
  previewing.last.value = null;
}

/**
 * Says whether a point lies in the face that some rings bound.
 * @param {Point[][]} rings
 * @param {Point} point
 */
function holds(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings) {
    for (let index = 1; index < ring.length; index += 1) {
      const [x1, y1] = ring[index - 1];
      const [x2, y2] = ring[index];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) {
        isInside = !isInside;
      }
    }
  }
  return isInside;
}

/** @param {Point} point */
function withReach(point) {
  return { point, reach: REACH / view.peek().scale };
}

/** @param {Point | null} point */
function hover(point) {
  clearTimeout(resting);
  if (point === null) {
    stopPreview();
  } else if (!holds(preview.peek()?.mark.rings ?? [], point)) {
    resting = setTimeout(() => (hovered.value = withReach(point)), REST);
  }
}

/** @param {Point} point */
function click(point) {
  stopPreview();
  act("click", { key: heldKey.peek(), ...withReach(point) });
}

const hint = computed(() => {
  const role = roleOf(heldRole.value);
  if (!role || tab.value !== "drawing") {
    return null;
  }
  if (role.key === "ground" && !reading.last.value?.subject?.includes("ground")) {
    return say("hint_ground");
  }
  if (role.key === "soil") {
    return say("hint_soil");
  }
  return role.is_face ? say("hint_face", { role: role.title }) : say("hint_line", { role: role.title });
});

effect(() => {
  if (hint.value === null) {
    return undefined;
  }
  const own = { hint: hint.value, click, hover, escape: () => hold(null) };
  tool.value = own;
  return () => {
    stopPreview();
    if (tool.peek() === own) {
      tool.value = null;
    }
  };
});
