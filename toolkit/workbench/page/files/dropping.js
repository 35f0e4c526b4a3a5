/** Takes files that are dropped on the page, or chosen, into the folder. */

import { tell } from "../core/notices.js";
import { addressOf, answerFrom, ask } from "../core/server.js";
import { start } from "../core/start.js";
import { say } from "../core/words.js";
import { folder, linkTo, openDrawing } from "./opening.js";
import { perform } from "./task.js";

/** @typedef {import("./task.js").Following} Following */

/**
 * Returns what the server needs in order to find room for a file. One that is too large to take is not read.
 * @param {File} file
 */
async function described(file) {
  const content = file.size > start.largest_file ? new ArrayBuffer(0) : await file.arrayBuffer();
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  const digest = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return { name: file.name, size: file.size, digest };
}

/** @param {File} file */
function isConditions(file) {
  return file.name.toLowerCase().endsWith(".toml");
}

/** @param {File} file */
function stemOf(file) {
  return file.name.replace(/(\.checked|\.sized)*\.[^.]*$/i, "");
}

/**
 * Copies a drawing in, with its conditions. Returns its name in the folder, and whether it was there already.
 * @param {File[]} files The drawing comes first.
 * @param {Following} following
 * @returns {Promise<{name: string, is_there: boolean}>}
 */
async function copyIn(files, following) {
  following.onStep(say("copying_file", { file: files[0].name }));
  const question = { folder: folder.value ?? "", files: await Promise.all(files.map(described)) };
  const { places } = await ask("edits", "folders/room_for", question, { signal: following.signal });
  for (const [index, file] of files.entries()) {
    if (!places[index].is_there) {
      await answerFrom(addressOf("upload", places[index].name), {
        method: "PUT",
        body: file,
        signal: following.signal,
      });
    }
  }
  return places[0];
}

/**
 * Copies some files in. One drawing is then opened, and several are shown in their folder.
 * @param {File[]} files
 */
export function takeIn(files) {
  return perform(async (following) => {
    const drawings = files.filter((file) => !isConditions(file));
    if (drawings.length === 0) {
      throw new Error(say("drop_a_drawing"));
    }
    const places = [];
    for (const drawing of drawings) {
      const conditions = files.filter((file) => isConditions(file) && stemOf(file) === stemOf(drawing));
      places.push(await copyIn([drawing, ...conditions], following));
    }
    if (places.length > 1) {
      location.hash = linkTo({ folder: folder.value ?? "" });
      return;
    }
    if (!places[0].is_there) {
      tell(say("dropped_copy", { file: places[0].name }));
    }
    await openDrawing(places[0].name);
  });
}

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
    document.body.classList.add("is-dropping");
  }
});

addEventListener("dragleave", () => document.body.classList.remove("is-dropping"));

addEventListener("drop", (event) => {
  document.body.classList.remove("is-dropping");
  if (event.dataTransfer?.files.length) {
    event.preventDefault();
    takeIn([...event.dataTransfer.files]);
  }
});
