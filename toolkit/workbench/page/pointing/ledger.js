/** The legend of what is coloured over the drawing, and the ledger of what each drawn thing became. */

import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { roleOf, sketch } from "./reading.js";
import { Swatch } from "./roles.js";
import { goTo, spotting } from "./spot.js";

/** The colours that the section has. */
export function Legend() {
  const marks = sketch.value?.marks ?? [];
  const pens = new Set(marks.map((mark) => (mark.is_stated ? "stated" : mark.pen)));
  const entries = [
    ...["body", "ground", "water", "soil", "load"].map((pen) => [pen, roleOf(pen)?.title]),
    ["member", say("legend_member")],
    ["weight", say("legend_weight")],
    ["other", say("legend_other")],
    ["stated", say("legend_stated")],
    ["assumed", say("legend_assumed")],
    ["left-out", say("legend_left_out")],
  ].filter(([pen]) => pens.has(pen ?? ""));
  return html`
    <ul class="pointing-legend" aria-label=${say("legend_title")}>
      ${entries.map(([pen, title]) => html`<li><${Swatch} pen=${pen} />${title}</li>`)}
    </ul>
  `;
}

/** What the check made of each line and region. It is open where something was left out. */
export function Ledger() {
  const entries = sketch.value?.ledger;
  if (!entries) {
    return null;
  }
  const leftOut = entries.filter((entry) => entry.mark.pen === "left-out").length;
  const rows = entries.map(
    ({ layer, became, message, at, mark }) => html`
      <li ...${spotting(mark)}>
        <button type="button" class="quiet" title=${say("point_show")} onClick=${() => goTo(mark.box, at)}>
          <span><${Swatch} pen=${mark.pen} /><b>${became}</b> <span class="faint">${layer}</span></span>
          <span>${message}</span>
        </button>
      </li>
    `,
  );
  return html`
    <details class="pointing-fold" open=${leftOut > 0}>
      <summary>
        <h2>${say("ledger_title")}</h2>
        ${leftOut > 0 && html`<span class="verdict caution">${say("ledger_left_out", { count: leftOut })}</span>`}
      </summary>
      <ul class="pointing-ledger">${rows}</ul>
    </details>
  `;
}
