/** Puts the page together. */

import { render } from "preact";
import { ChangeBanner, ChangeHandles, ChangePanel } from "./changes/changes.js";
import { file } from "./core/draft.js";
import { html } from "./core/html.js";
import { Notices } from "./core/notices.js";
import { tab } from "./core/tabs.js";
import { say } from "./core/words.js";
import { FileNotices, Home } from "./files/files.js";
import { ConditionsPanel } from "./form/form.js";
import { Header } from "./header.js";
import { DrawingPanel, Understood } from "./pointing/pointing.js";
import { Diagrams, Pins, ResultsPanel, Working } from "./results/results.js";
import { Stage } from "./sheet/stage.js";

/** @typedef {import("./core/tabs.js").Tab} Tab */

/** @type {{name: Tab, title: string, Panel: () => unknown}[]} */
const STEPS = [
  { name: "drawing", title: "tab_drawing", Panel: DrawingPanel },
  { name: "conditions", title: "tab_conditions", Panel: ConditionsPanel },
  { name: "change", title: "tab_change", Panel: ChangePanel },
];

/**
 * Moves to the next or the last step by the arrow keys.
 * @param {KeyboardEvent} event
 */
function stepByKey(event) {
  const by = { ArrowRight: 1, ArrowLeft: STEPS.length - 1 }[event.key];
  if (by) {
    const place = STEPS.findIndex((step) => step.name === tab.value);
    tab.value = STEPS[(place + by) % STEPS.length].name;
    document.getElementById(`tab-${tab.value}`)?.focus();
  }
}

function Steps() {
  const open = STEPS.find((step) => step.name === tab.value) ?? STEPS[0];
  const tabs = STEPS.map(
    (step, place) => html`
      <button type="button" role="tab" id="tab-${step.name}" aria-selected=${step === open}
        tabindex=${step === open ? 0 : -1} onClick=${() => (tab.value = step.name)}>
        <span aria-hidden="true">${place + 1}  </span>${say(step.title)}
      </button>
    `,
  );
  return html`
    <div class="steps">
      <div role="tablist" aria-label=${say("steps")} onKeyDown=${stepByKey}>${tabs}</div>
      <div role="tabpanel" aria-labelledby="tab-${open.name}" key=${open.name}><${open.Panel} /></div>
    </div>
  `;
}

function Bench() {
  return html`
    <main class="bench">
      <${Steps} />
      <div class="middle">
        <${Stage}><${Understood} /><${Diagrams} /><${ChangeHandles} /><${Pins} /><//>
        <${ChangeBanner} />
        <${Working} />
      </div>
      <${ResultsPanel} />
    </main>
  `;
}

function Page() {
  return html`
    <${Header} />
    ${file.value === null ? html`<${Home} />` : html`<${Bench} key=${file.value} />`}
    <div class="notices"><${FileNotices} /><${Notices} /></div>
  `;
}

render(html`<${Page} />`, document.body);
