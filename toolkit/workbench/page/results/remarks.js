/** What is said of a section beside its checks. */

import { html } from "../core/html.js";
import { say } from "../core/words.js";

/** @typedef {import("../core/checked.js").Section} Section */

/**
 * What qualifies the verdict, and so stands directly under it: cautions, and what was not checked at all.
 * @param {{section: Section}} props
 */
export function Provisos({ section }) {
  const cautions = section.cautions.map((text) => html`<p class="remark caution"><b>${say("caution")}</b> ${text}</p>`);
  const [first, ...others] = cautions;
  const more = html`<details class="more-cautions"><summary>${say("more_cautions", { count: others.length })}</summary>${others}</details>`;
  return html`
    ${first}
    ${others.length > 0 && more}
    ${section.not_asked && html`<p class="faint">${say("not_asked", { checks: section.not_asked })}</p>`}
  `;
}

/** @param {{title: string, texts: string[], isOpen?: boolean}} props */
function Folded({ title, texts, isOpen = false }) {
  if (texts.length === 0) {
    return null;
  }
  return html`
    <details class="remarks" open=${isOpen}>
      <summary>${title} <span class="faint">${texts.length}</span></summary>
      <ul>${texts.map((text) => html`<li>${text}</li>`)}</ul>
    </details>
  `;
}

/**
 * The warnings. They stand above the checks, since one may say that the section is not the one that was meant.
 * @param {{section: Section}} props
 */
export function Warnings({ section }) {
  return html`<div class="warnings"><${Folded} title=${say("warnings")} texts=${section.warnings} isOpen /></div>`;
}

/**
 * The suggestions and assumptions, under the checks.
 * @param {{section: Section}} props
 */
export function Remarks({ section }) {
  return html`
    <${Folded} title=${say("suggestions")} texts=${section.suggestions} isOpen />
    <${Folded} title=${say("assumptions")} texts=${section.assumptions} />
  `;
}
