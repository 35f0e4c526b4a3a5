/** The Drawing tab, on which the engineer tells danmen what is what on their sheet. */

import { useEffect } from "preact/hooks";
import { conditions, edit } from "../core/draft.js";
import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { Field, faults, revealField } from "../form/fields.js";
import { isModel, ModelCut } from "../sheet/model.js";
import { act } from "./actions.js";
import { LikelyFaces } from "./faces.js";
import { useKeptFocus } from "./focus.js";
import { Guide } from "./guide.js";
import { AccidentalLayers, Layers } from "./layers.js";
import { Ledger, Legend } from "./ledger.js";
import { need } from "./needs.js";
import { reading, readSection, sketch, sketches } from "./reading.js";
import { Choices, RoleButtons } from "./roles.js";
import { makeRoomFor, spotted } from "./spot.js";
import { StatedGround, StatedWater } from "./stated.js";

export { Understood } from "./overlay.js";

function Pointing() {
  return html`
    <section class="group" aria-labelledby="pointing-roles">
      <h2 id="pointing-roles">${say("point_title")}</h2>
      <${RoleButtons} />
      <${Choices} />
      <${AccidentalLayers} />
      <${LikelyFaces} />
    </section>
  `;
}

/** The structure's width and height, which show at a glance whether its unit is right. */
function Size() {
  if (!sketch.value) {
    return null;
  }
  const { name, width, height } = sketch.value;
  return html`
    ${sketches.value.length > 1 && html`<p class="faint">${name}</p>`}
    <dl class="pointing-size">
      <div><dt>${say("point_width")}</dt><dd>${width.toFixed(2)} <small>m</small></dd></div>
      <div><dt>${say("point_height")}</dt><dd>${height.toFixed(2)} <small>m</small></dd></div>
    </dl>
    ${readSection.value?.is_unusual && html`<p class="remark caution">${say("point_unusual_size")}</p>`}
  `;
}

/** Offers the kind of wall that the selected body is shaped like, if the conditions name another. */
function OtherStructure() {
  const shape = reading.last.value?.looks_like;
  if (!shape || shape.name === conditions.value.structure) {
    return null;
  }
  return html`
    <button type="button" class="quiet pointing-offer" onClick=${() => edit([{ path: ["structure"], value: shape.name }])}>
      ${say("point_looks_like", { structure: shape.title })}
    </button>
  `;
}

function Units() {
  const { units, scale } = conditions.value;
  if (reading.last.value?.is_full_size && units === undefined && scale === undefined) {
    return html`<p class="faint">${say("point_full_size")}</p>`;
  }
  const metres = readSection.value?.metres_per_unit;
  const unit = metres && (metres < 1 ? `${Number((1000 * metres).toPrecision(6))} mm` : `${metres} m`);
  return html`
    ${unit && html`<p class="faint">${say("point_unit", { unit })}</p>`}
    <${Field} path=${["units"]} label=${say("point_units")} />
    <${Field} path=${["scale"]} label=${say("point_scale")} />
  `;
}

function Section() {
  return html`
    <section class="group" aria-labelledby="pointing-section">
      <h2 id="pointing-section">${say("point_section")}</h2>
      <${Size} />
      ${sketch.value && html`<${Legend} />`}
      <${Field} path=${["structure"]} label=${say("point_structure")} />
      <${OtherStructure} />
      ${!isModel.value && html`<${Units} />`}
    </section>
  `;
}

/** The step to the form, which opens on the first figure that is still needed. */
function Onwards() {
  async function goOn() {
    if (need.value?.kind === "begin") {
      await act("begin");
    }
    const [first] = faults.value;
    if (first) {
      revealField(first.path);
    } else {
      tab.value = "conditions";
    }
  }
  return html`
    <div class="pointing-onwards">
      <button type="button" class=${reading.last.value && !need.value ? "primary" : ""} onClick=${goOn}>
        ${say("point_onwards")}<span aria-hidden="true"> →</span>
      </button>
    </div>
  `;
}

/** The whole tab. */
export function DrawingPanel() {
  const firstBox = readSection.value?.box;
  const isUnfinished = Boolean(firstBox && need.value && !isModel.value);
  useEffect(() => {
    if (firstBox && isUnfinished && sketches.peek().length === 1) {
      makeRoomFor(firstBox);
    }
  }, [Boolean(firstBox)]);
  useEffect(() => () => (spotted.value = null), []);
  const panel = useKeptFocus(".pointing-guide");
  return html`
    <div class="pointing" ref=${panel}>
      <${Guide} />
      ${isModel.value ? html`<${ModelCut} />` : reading.last.value && html`<${Pointing} />`}
      <${StatedGround} isAskedAbove=${need.value?.kind === "ground"} />
      <${Section} />
      <${StatedWater} />
      ${!isModel.value && html`<${Layers} />`}
      <${Ledger} />
      <${Onwards} />
    </div>
  `;
}
