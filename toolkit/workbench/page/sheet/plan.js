/** What is drawn over a model's plan: the cuts that were made, and the one that is being picked. */

import { checked, chosenSection, sectionIndex } from "../core/checked.js";
import { conditions } from "../core/draft.js";
import { classes, html } from "../core/html.js";
import { say } from "../core/words.js";
import { cuts, isPlanWanted, isUncut } from "./cuts.js";
import { firstPoint, isPicking } from "./picking.js";
import { pointer } from "./pointer.js";
import { stageSize, toScreen } from "./view.js";

/** @typedef {import("../core/server.js").Point} Point */

const SHORTEST = 36; // px: a cut is drawn at least as long
const ARROW = 11; // px
const LABEL_GAP = 18; // px between the ends of two cuts that both have a label

/**
 * Returns the ends of a cut on the stage, and its direction there.
 * @param {Point[]} ends
 */
function placed(ends) {
  const [[fromX, fromY], [toX, toY]] = ends.map(toScreen);
  const length = Math.hypot(toX - fromX, toY - fromY);
  const [east, south] = [(toX - fromX) / length, (toY - fromY) / length];
  const more = Math.max(SHORTEST - length, 0) / 2;
  return {
    from: [fromX - more * east, fromY - more * south],
    to: [toX + more * east, toY + more * south],
    east,
    south,
  };
}

/**
 * A cut, with arrows that point the way in which its section is seen.
 * @param {{ends: Point[], label: string, pen: string, isChosen?: boolean, onChoose?: () => void}} props
 */
function CutMark({ ends, label, pen, isChosen, onChoose }) {
  const { from, to, east, south } = placed(ends);
  const head = `m${ARROW * south},${-ARROW * east}l${-5 * south + 3 * east},${5 * east + 3 * south}l${-6 * east},${-6 * south}z`;
  const arrow = (/** @type {number[]} */ end) => `M${end}l${ARROW * south},${-ARROW * east}M${end}${head}`;
  const turn = (Math.atan2(south, east) * 180) / Math.PI;
  const isReversed = east < 0;
  return html`
    <g class=${classes(`cut-mark ${pen}`, { chosen: isChosen, choosable: onChoose })} onClick=${onChoose}>
      <path class="cut-reach" d="M${from}L${to}" />
      <path d="M${from}L${to}${arrow(from)}${arrow(to)}" />
      <text transform="translate(${to}) rotate(${isReversed ? turn + 180 : turn})" x=${isReversed ? -6 : 6} y="4"
        text-anchor=${isReversed ? "end" : "start"}>${label}</text>
    </g>
  `;
}

/** The cuts that were made or skipped, each with its verdict once that is known. A click shows its section. */
function CutsMade() {
  const { made = [], skipped = [] } = (isUncut.value ? null : cuts.last.value) ?? {};
  const sections = cuts.current.value ? (checked.current.value?.sections ?? []) : [];
  const byName = new Map(sections.map((section) => [section.name, section]));
  const { width, height } = stageSize.value;
  let labelled = [Infinity, Infinity];

  const marks = made.map(({ name, ends }) => {
    const section = made.length === 1 ? sections[0] : byName.get(name);
    const [x, y] = toScreen(ends[1]);
    if (Math.abs(x - width / 2) > 2 * width || Math.abs(y - height / 2) > 2 * height) {
      return null;
    }
    const hasRoom = Math.hypot(x - labelled[0], y - labelled[1]) > LABEL_GAP;
    if (hasRoom) {
      labelled = [x, y];
    }
    function choose() {
      chosenSection.value = section?.name ?? name;
      isPlanWanted.value = false;
    }
    return html`
      <${CutMark} ends=${ends} label=${hasRoom ? `${name} ${section?.judgement.text ?? ""}` : ""}
        pen=${section?.judgement.pen ?? "news"} isChosen=${section && section === sections[sectionIndex.value]}
        onChoose=${isPicking.value ? undefined : choose} />
    `;
  });
  const lacking = skipped.map(
    ({ name, ends }) => html`<${CutMark} ends=${ends} label=${say("cut_skipped", { name })} pen="not-checked" />`,
  );
  return [marks, lacking];
}

/** The cut that the conditions state, while no section has come of it. */
function CutStated() {
  const { cut } = conditions.value;
  const figures = Array.isArray(cut) ? cut.flat() : [];
  const isSound = figures.length === 4 && figures.every(Number.isFinite) && String(cut[0]) !== String(cut[1]);
  if (!isSound || !(isUncut.value || cuts.current.value === null)) {
    return null;
  }
  return html`<${CutMark} ends=${cut} label="" pen="news" />`;
}

/** The line from the first click to the pointer. */
function CutPicked() {
  if (!isPicking.value || !firstPoint.value) {
    return null;
  }
  const [x, y] = toScreen(firstPoint.value);
  const end = pointer.value?.place ?? [x, y];
  return html`<g class="cut-mark news"><path d="M${x},${y}L${end}" /><circle cx=${x} cy=${y} r="3.5" /></g>`;
}

/** All that is drawn over the plan. */
export function PlanMarks() {
  return html`<${CutsMade} /><${CutStated} /><${CutPicked} />`;
}
