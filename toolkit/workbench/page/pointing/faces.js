/** Offers the faces of the sheet that look like a structure, while none is chosen. */

import { computed, effect } from "@preact/signals";
import { file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { Progress } from "../core/parts.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { act } from "./actions.js";
import { heldName, heldRole, keyOf } from "./hand.js";
import { need } from "./needs.js";
import { OF_SHEET, reading, steadyDraft } from "./reading.js";
import { goTo, sizeOf, spotted, spotting } from "./spot.js";

const sheetDraft = steadyDraft((data) => OF_SHEET.map((key) => data[key]));

const areWanted = computed(() => {
  const hasBody = reading.last.value?.choices?.some((choice) => choice.role === "body");
  return tab.value === "drawing" && need.value?.role === "body" && !hasBody;
});

/** @type {Following<{faces: import("./types.js").Face[]}>} */
const likely = new Following("chores", "pointing/likely_faces", () => (areWanted.value ? sheetDraft() : null));

effect(() => {
  file.value;
  likely.last.value = null;
});

/** @param {{face: import("./types.js").Face}} props */
function FaceRow({ face }) {
  function choose() {
    spotted.value = null;
    goTo(face.mark.box);
    act("choose", { key: keyOf("body", heldRole.value === "body" ? heldName.value : ""), points: face.points });
  }
  return html`
    <li ...${spotting(face.mark)}>
      <button type="button" class="quiet what" title=${say("point_show")} onClick=${() => goTo(face.mark.box)}>
        <${Outline} mark=${face.mark} />
        <span class="name">${sizeOf(face)}<small class="faint">${[face.shape, face.title].filter(Boolean).join(" · ")}</small></span>
      </button>
      <button type="button" aria-label=${say("point_choose_face", { number: face.number })} onClick=${choose}>
        ${say("point_choose")}
      </button>
    </li>
  `;
}

/**
 * A face's outline in miniature.
 * @param {{mark: import("./types.js").Mark}} props
 */
function Outline({ mark }) {
  const [left, bottom, right, top] = mark.box ?? [0, 0, 1, 1];
  const size = Math.max(right - left, top - bottom);
  const small = (/** @type {import("./types.js").Point} */ [x, y]) => [
    (x - (left + right) / 2) / size,
    ((bottom + top) / 2 - y) / size,
  ];
  const path = mark.rings.map((ring) => `M${ring.map(small).join("L")}Z`).join("");
  return html`<svg class="pointing-outline pen-body" viewBox="-0.55 -0.55 1.1 1.1" aria-hidden="true"><path d=${path} /></svg>`;
}

/** The list of likely faces. Each row shows its face on the drawing, and has a button that makes it the body. */
export function LikelyFaces() {
  if (!areWanted.value) {
    return null;
  }
  if (likely.isWaiting.value) {
    return html`<${Progress} step=${likely.step.value} onCancel=${() => likely.cancel()} />`;
  }
  const faces = likely.current.value?.faces;
  if (!faces) {
    return null;
  }
  if (faces.length === 0) {
    return html`<p class="faint">${say("point_no_faces")}</p>`;
  }
  return html`
    <h3 id="pointing-faces" class="pointing-minor">${say("point_likely")}</h3>
    <ul class="pointing-list pointing-faces" aria-labelledby="pointing-faces">
      ${faces.map((face) => html`<${FaceRow} key=${face.number} face=${face} />`)}
    </ul>
  `;
}
