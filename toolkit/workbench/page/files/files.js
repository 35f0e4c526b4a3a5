import { begin } from "../core/draft.js";
import { ask } from "../core/server.js";
import { start } from "../core/start.js";

/**
 * Opens a drawing.
 * @param {string} name
 */
export async function openDrawing(name) {
  const { text, data, stamp } = await ask("edits", "files/opened", { file: name });
  begin(name, stamp, { before: [], now: { text, data, change: null }, undone: [] });
}

const named = new URLSearchParams(location.hash.slice(1)).get("file") ?? start.file;
if (named) {
  openDrawing(named);
}

export function Home() {
  return null;
}

export function Place() {
  return null;
}

export function Saving() {
  return null;
}

export function FileNotices() {
  return null;
}
