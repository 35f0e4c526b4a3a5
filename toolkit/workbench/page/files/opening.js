/** Opens a drawing or a folder. The address says which, so that reloading and going back work. */

import { batch, signal } from "@preact/signals";
import { chosenSection } from "../core/checked.js";
import { begin, edited, file } from "../core/draft.js";
import { tell } from "../core/notices.js";
import { ask } from "../core/server.js";
import { start } from "../core/start.js";
import { tab } from "../core/tabs.js";
import { say } from "../core/words.js";
import { isInConflict, saved, unsavedWork } from "./saved.js";
import { perform } from "./task.js";

/**
 * The folder that is shown, or that holds the open drawing; null until the first drawing has been opened.
 * @type {import("@preact/signals").Signal<string | null>}
 */
export const folder = signal(null);

/**
 * Returns the address of a drawing or a folder within the page.
 * @param {{file: string, section?: string} | {folder: string}} place
 */
export function linkTo(place) {
  return `#${new URLSearchParams(place)}`;
}

/**
 * Opens a drawing, by its name from the folder that was opened.
 * @param {string} name
 */
export function openDrawing(name) {
  history.pushState(null, "", linkTo({ file: name }));
  return goToAddress();
}

/**
 * Begins on a drawing as it is saved, or with the unsaved work on it that the browser has kept.
 * @param {string} name
 * @param {import("./saved.js").Saved} found
 */
function beginOn(name, found) {
  const work = unsavedWork(name);
  const hasEdits = work !== null && ![work.before, found.text].includes(work.history.now.text);
  const isRestored = work !== null && (hasEdits || work.before === found.text);
  const now = { text: found.text, data: found.data, change: null };
  begin(name, found.stamps.drawing, isRestored ? work.history : { before: [], now, undone: [] });
  saved.value = isRestored ? { ...found, text: work.before } : found;
  isInConflict.value = isRestored && work.before !== found.text;
  if (isRestored) {
    tell(say("work_restored"));
  }
}

/** @param {string} name */
function showFolder(name) {
  batch(() => {
    begin(null, "");
    saved.value = null;
    isInConflict.value = false;
    folder.value = name;
  });
}

/** Shows what the address names. Where a drawing cannot be opened, that is its folder. */
function goToAddress() {
  const place = new URLSearchParams(location.hash.slice(1));
  const name = place.get("file");
  return perform(async (following) => {
    await edited();
    if (name === null) {
      showFolder(place.get("folder") ?? "");
      return;
    }
    const itsFolder = name.split("/").slice(0, -1).join("/");
    try {
      const found = await ask("checks", "files/opened", { file: name }, following);
      batch(() => {
        if (file.value === null) {
          tab.value = "drawing";
        }
        folder.value = itsFolder;
        chosenSection.value = place.get("section") ?? "";
        beginOn(name, found);
      });
    } catch (error) {
      if (new URLSearchParams(location.hash.slice(1)).get("file") === name) {
        history.replaceState(null, "", linkTo({ folder: "" }));
        showFolder("");
      }
      throw error;
    }
  });
}

if (!location.hash && start.file) {
  history.replaceState(null, "", linkTo({ file: start.file }));
}
addEventListener("hashchange", goToAddress);
goToAddress();
