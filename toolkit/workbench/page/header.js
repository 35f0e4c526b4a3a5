/** The bar across the top: where the engineer is, undoing, saving and the language. */

import { computed } from "@preact/signals";
import { file, history, redo, undo } from "./core/draft.js";
import { html } from "./core/html.js";
import { chooseLanguage, language, say } from "./core/words.js";
import { Place, Saving } from "./files/files.js";

/** @type {[import("./core/start.js").Language, string][]} */
const LANGUAGES = [
  ["ja", "日本語"],
  ["en", "English"],
];

const canUndo = computed(() => history.value.before.length > 0);
const canRedo = computed(() => history.value.undone.length > 0);

// What is typed in a field is an edit of the draft at once, so there too it is the draft that is undone.
addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (file.value === null || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) {
    return;
  }
  event.preventDefault();
  if (key === "y" || event.shiftKey) {
    redo();
  } else {
    undo();
  }
});

function Undoing() {
  return html`
    <div class="buttons">
      <button type="button" class="quiet" title="Ctrl+Z" disabled=${!canUndo.value} onClick=${undo}>
        <span aria-hidden="true">↶ </span>${say("undo")}
      </button>
      <button type="button" class="quiet" title="Ctrl+Y" disabled=${!canRedo.value} onClick=${redo}>
        <span aria-hidden="true">↷ </span>${say("redo")}
      </button>
    </div>
  `;
}

function Languages() {
  const buttons = LANGUAGES.map(
    ([code, name]) => html`
      <button type="button" class="quiet" lang=${code} aria-pressed=${language.value === code}
        onClick=${() => chooseLanguage(code)}>${name}</button>
    `,
  );
  return html`<div class="buttons" role="group" aria-label=${say("language")}>${buttons}</div>`;
}

export function Header() {
  return html`
    <header class="header">
      <span class="brand"><img src="/icon.svg" width="22" height="22" alt="" />danmen</span>
      <div class="place"><${Place} /></div>
      ${file.value !== null && html`<${Undoing} /><${Saving} />`}
      <${Languages} />
    </header>
  `;
}
