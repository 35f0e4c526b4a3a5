/** The trail of folders in the header, down to the open drawing. */

import { effect } from "@preact/signals";
import { file } from "../core/draft.js";
import { html } from "../core/html.js";
import { start } from "../core/start.js";
import { say } from "../core/words.js";
import { folder, linkTo } from "./opening.js";

const rootName = start.folder.split(/[\\/]/).findLast((part) => part !== "") ?? start.folder;

effect(() => {
  document.title = `${file.value?.split("/").at(-1) ?? rootName} – danmen`;
});

/** Each folder is a link to its table of sections. */
export function Place() {
  const folders = folder.value ? folder.value.split("/") : [];
  const links = [rootName, ...folders].map(
    (name, depth) => html`<li><a href=${linkTo({ folder: folders.slice(0, depth).join("/") })}>${name}</a></li>`,
  );
  return html`
    <nav class="trail" aria-label=${say("where")} title=${start.folder}>
      <ol>${links}${file.value && html`<li><h1>${file.value.split("/").at(-1)}</h1></li>`}</ol>
    </nav>
  `;
}
