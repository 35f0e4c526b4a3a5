/** Chooses the first view of a drawing, and of each section that is chosen. Otherwise the view is the engineer's. */

import { computed, effect, untracked } from "@preact/signals";
import { checked, chosenSection, sectionIndex } from "../core/checked.js";
import { file } from "../core/draft.js";
import { cuts, isPlanShown, plan } from "./cuts.js";
import { staged } from "./picture.js";
import { scaleLimits, show, stageSize, view } from "./view.js";

/** @typedef {import("../core/server.js").Box} Box */

const FILLED = 0.86; // of the stage, which keeps the sheet clear of the hint and the buttons
const ROOM = 0.5; // heights of a section, on each side of it, for its diagrams
const ROOM_IN_PLAN = 0.15;
const FLATTEST = 0.3; // the height for its width that a flatter section is taken to have
const SMALLEST_SHEET = 20; // px
const LARGEST_SHEET = 1e8; // px

/** The box about the section that is being looked at, or null. */
export const sectionBox = computed(() => checked.last.value?.sections[sectionIndex.value]?.bounds ?? null);

/**
 * The box that was last framed, and the view that this gave.
 * @type {{box: Box, view: unknown} | null}
 */
let framed = null;

/** What the view is of. While it is `isProvisional`, the first check may yet bring it to the section. */
let subject = { name: "", isProvisional: true };

/** @type {Map<string, typeof view.value>} */
const viewsLeft = new Map();

/** @param {Box} box */
function frame(box) {
  show(box, FILLED);
  framed = { box, view: view.peek() };
}

/** Shows the whole sheet, or the whole plan. */
export function showWhole() {
  const extent = staged.peek()?.extent;
  if (extent) {
    frame(extent);
  }
}

/** Shows the section that is being looked at, with room for its diagrams; on a plan, the structure; else the whole. */
export function showSection() {
  const box = isPlanShown.peek() ? plan.last.peek()?.structure : sectionBox.peek();
  if (!box) {
    showWhole();
    return;
  }
  const [left, bottom, right, top] = box;
  const room = (isPlanShown.peek() ? ROOM_IN_PLAN : ROOM) * Math.max(top - bottom, FLATTEST * (right - left));
  frame([left - room, bottom - room, right + room, top + room]);
}

function isUntouched() {
  return framed?.view === view.peek();
}

/**
 * Turns to another drawing, to a model's plan, or to its sections as they are now cut.
 * @param {string} name
 */
function turnTo(name) {
  if (!isUntouched()) {
    viewsLeft.set(subject.name, view.peek());
  }
  const left = viewsLeft.get(name);
  viewsLeft.delete(name);
  subject = { name, isProvisional: !left };
  if (left) {
    view.value = left;
  } else {
    showSection();
  }
}

effect(() => {
  file.value;
  viewsLeft.clear();
  subject = { name: "", isProvisional: true };
});

effect(() => {
  const extent = staged.value?.extent;
  const name = isPlanShown.value ? "plan" : `sheet ${cuts.last.value?.drawing}`;
  const isChecked = Boolean(checked.current.value ?? checked.refusal.value);
  if (!extent && (isPlanShown.value || !sectionBox.value)) {
    return;
  }
  untracked(() => {
    if (name !== subject.name) {
      turnTo(name);
    } else if (subject.isProvisional && isUntouched()) {
      showSection();
    }
    subject.isProvisional &&= !(isChecked && extent);
  });
});

effect(() => {
  chosenSection.value;
  untracked(() => {
    viewsLeft.delete(`sheet ${cuts.last.value?.drawing}`);
    if (sectionBox.value && !isPlanShown.value) {
      showSection();
    }
  });
});

// What was framed stays whole when the stage changes size.
effect(() => {
  stageSize.value;
  if (framed && isUntouched()) {
    frame(framed.box);
  }
});

effect(() => {
  const [left, bottom, right, top] = staged.value?.extent ?? [0, 0, 0, 0];
  const size = Math.max(right - left, top - bottom);
  if (size > 0) {
    scaleLimits.value = [SMALLEST_SHEET / size, LARGEST_SHEET / size];
  }
});
