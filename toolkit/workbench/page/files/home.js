/** The page of a folder: the ways to begin, beside the table of its sections. */

import { useRef } from "preact/hooks";
import { file } from "../core/draft.js";
import { Following } from "../core/following.js";
import { html } from "../core/html.js";
import { ask } from "../core/server.js";
import { say } from "../core/words.js";
import { takeIn } from "./dropping.js";
import { FolderTable } from "./folder-table.js";
import { folder, openDrawing } from "./opening.js";
import { perform } from "./task.js";

/** @type {Following<{samples: {structure: string, title: string}[]}>} */
const samples = new Following("edits", "folders/samples", () =>
  file.value === null && folder.value !== null ? {} : null,
);

/** @param {string} structure */
function startFrom(structure) {
  return perform(async (following) => {
    const written = await ask("checks", "folders/start_sample", { folder: folder.value, structure }, following);
    await openDrawing(written.file);
  });
}

function DropZone() {
  const chooser = useRef(/** @type {HTMLInputElement | null} */ (null));
  const take = (/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget }) => {
    takeIn([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  return html`
    <div class="drop-zone">
      <p class="lead">${say("drop_here")}</p>
      <button type="button" class="primary" onClick=${() => chooser.current?.click()}>${say("choose_file")}</button>
      <input type="file" multiple hidden ref=${chooser} onChange=${take} />
      <p class="faint">${say("drop_formats")}</p>
    </div>
  `;
}

function Samples() {
  const buttons = samples.last.value?.samples.map(
    ({ structure, title }) =>
      html`<li><button type="button" onClick=${() => startFrom(structure)}>${title}</button></li>`,
  );
  return html`<h2>${say("start_from_sample")}</h2><ul class="samples">${buttons}</ul>`;
}

/** The page. It is blank while the first drawing is being opened. */
export function Home() {
  if (folder.value === null) {
    return html`<main></main>`;
  }
  return html`
    <main class="home">
      <div class="beginning"><h1>${say("home_title")}</h1><${DropZone} /><${Samples} /></div>
      <${FolderTable} />
    </main>
  `;
}
