/** Small components that several views share. */

import { useEffect, useState } from "preact/hooks";
import { html } from "./html.js";
import { say } from "./words.js";

const SIGNS = { ok: "✓", ng: "✕", "not-checked": "?", caution: "!" };
const FULL_BAR = 1.25; // the utilisation at the end of a bar
const UNNOTICED = 400; // ms: a shorter wait is not shown

/**
 * A verdict in words, with a sign and a colour.
 * @param {{judgement: import("./checked.js").Judgement}} props
 */
export function Verdict({ judgement }) {
  return html`
    <span class="verdict ${judgement.pen}"><span aria-hidden="true">${SIGNS[judgement.pen]}</span>${judgement.text}</span>
  `;
}

/**
 * A utilisation as a bar, with a tick at the limit.
 * @param {{utilisation: number | null, pen: string}} props
 */
export function Bar({ utilisation, pen }) {
  const withoutFigure = pen === "ng" ? FULL_BAR : 0;
  const share = Math.min(utilisation ?? withoutFigure, FULL_BAR) / FULL_BAR;
  return html`<span class="bar ${pen}" aria-hidden="true"><span style=${{ width: `${100 * share}%` }}></span></span>`;
}

/**
 * The progress of a job, with a button that cancels it. Show it only while the job is under way.
 * @param {{step: string, onCancel: () => void}} props
 */
export function Progress({ step, onCancel }) {
  const [waited, setWaited] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setWaited((before) => before + UNNOTICED), UNNOTICED);
    return () => clearInterval(timer);
  }, []);
  if (waited === 0) {
    return null;
  }
  return html`
    <div class="progress">
      <progress aria-label=${say("working")}></progress>
      <span class="step">${step || say("working")}</span>
      <span class="faint">${say("seconds", { count: Math.round(waited / 1000) })}</span>
      <button type="button" onClick=${onCancel}>${say("cancel")}</button>
    </div>
  `;
}
