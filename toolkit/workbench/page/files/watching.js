/** Follows what other programs save: the drawing, its conditions, and its office's standard. */

import { batch } from "@preact/signals";
import { checked } from "../core/checked.js";
import { edited, file, replaceText, stamp, text } from "../core/draft.js";
import { tell } from "../core/notices.js";
import { ask, isReachable } from "../core/server.js";
import { say } from "../core/words.js";
import { isInConflict, isUnsaved, saved } from "./saved.js";
import { task } from "./task.js";

/** @typedef {import("./saved.js").Saved} Saved */

const PAUSE = 500; // ms

/** The stamps at which the files were last read, or could not be. */
let lastRead = "";

/**
 * Tells the draft if its drawing has been saved, which at once makes every result stale. Returns the stamps.
 * @param {string} name
 * @returns {Promise<import("./saved.js").Stamps>}
 */
async function lookAt(name) {
  const standards = checked.last.value?.standard_files ?? [];
  const stamps = await ask("edits", "files/stamps", { file: name, text: text.value, standard_files: standards });
  if (file.value === name && stamps.drawing !== stamp.value) {
    const [before] = stamp.value.split(" ");
    stamp.value = stamps.drawing;
    if (!stamps.drawing.startsWith(`${before} `) && !task.value && !saved.value?.copy_rules) {
      tell(say("drawing_followed", { file: name }));
    }
  }
  return stamps;
}

/**
 * Reads the saved conditions again. They take the draft's place only if that has no edits of its own.
 * @param {string} name
 */
async function readAgain(name) {
  const known = saved.value;
  /** @type {Saved} */
  const found = await ask("checks", "files/opened", { file: name });
  await edited();
  if (!known || saved.value !== known || task.value) {
    lastRead = ""; // the page has saved meanwhile, so what was found may be out of date
    return;
  }
  const isChanged = found.text !== known.text && found.text !== text.value;
  if (isChanged && isUnsaved.value) {
    batch(() => {
      saved.value = { ...found, text: known.text };
      isInConflict.value = true;
    });
  } else {
    await take(found);
    if (isChanged) {
      tell(say("conditions_followed"));
    }
  }
}

/**
 * Takes what was found as saved, and lets the draft follow if its conditions have changed.
 * @param {Saved} found
 */
async function take(found) {
  if (found.text !== saved.value?.text && !isUnsaved.value) {
    await replaceText(found.text);
  }
  batch(() => {
    saved.value = found;
    isInConflict.value = false;
  });
}

async function look() {
  const name = file.value;
  if (name === null) {
    if (!isReachable.value) {
      await ask("edits", "folders/samples", {});
    }
    return;
  }
  const stamps = JSON.stringify(await lookAt(name));
  if (file.value === name && !task.value && stamps !== lastRead && stamps !== JSON.stringify(saved.value?.stamps)) {
    lastRead = stamps;
    // A file that is half saved cannot be read, and its stamp will change again.
    readAgain(name).catch(() => {});
  }
}

async function watch() {
  for (;;) {
    await new Promise((wake) => {
      const waking = new AbortController();
      const wakeOnce = () => wake(waking.abort());
      // A browser slows the timers of a page that is hidden behind CAD.
      document.addEventListener("visibilitychange", wakeOnce, { signal: waking.signal });
      setTimeout(wakeOnce, PAUSE);
    });
    await look().catch(() => {}); // `isReachable` tells of a server that has gone
  }
}

watch();
