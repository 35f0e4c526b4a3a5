import { checked } from "../core/checked.js";
import { html } from "../core/html.js";
import { Verdict } from "../core/parts.js";

export function ResultsPanel() {
  const judgement = checked.current.value?.judgement;
  const state = judgement?.pen ?? (checked.refusal.value ? "refused" : "waiting");
  return html`<aside id="verdict" data-verdict=${state}>${judgement && html`<${Verdict} judgement=${judgement} />`}${checked.refusal.value?.message}</aside>`;
}

export function Diagrams() {
  return null;
}

export function Pins() {
  return null;
}

export function Working() {
  return null;
}
