/** What the drawing still lacks before it can be checked. */

import { html } from "../core/html.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";

/**
 * Says whether a refusal is one to mend on the Drawing tab.
 * @param {string} code
 */
export function pointFor(code) {
  return ["no_conditions", "no_body_layer", "no_ground", "several_bodies"].includes(code) || code.startsWith("select_");
}

/** What stands in the verdict's place while the drawing is not yet understood. */
export function PointingPrompt() {
  return html`<button type="button" class="primary" onClick=${() => (tab.value = "drawing")}>${say("tab_drawing")}</button>`;
}
