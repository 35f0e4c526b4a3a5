/** A notice is a line across the top of the page, which tells of something that has just happened. */

import { signal } from "@preact/signals";
import { html } from "./html.js";
import { isReachable } from "./server.js";
import { say } from "./words.js";

/** @type {import("@preact/signals").Signal<{text: string, kind: "news" | "fault"} | null>} */
export const notice = signal(null);

const NEWS_LASTS = 6000; // ms

/**
 * Tells of something that has gone well, for a few seconds.
 * @param {string} text
 */
export function tell(text) {
  const news = { text, kind: /** @type {const} */ ("news") };
  notice.value = news;
  setTimeout(() => {
    if (notice.value === news) {
      notice.value = null;
    }
  }, NEWS_LASTS);
}

/**
 * Tells why something could not be done, until that is closed.
 * @param {unknown} error
 */
export function tellFault(error) {
  notice.value = { text: error instanceof Error ? error.message : String(error), kind: "fault" };
}

export function Notices() {
  if (!isReachable.value) {
    return html`<div class="notice fault" role="alert"><p>${say("unreachable")}</p></div>`;
  }
  if (!notice.value) {
    return null;
  }
  const { text, kind } = notice.value;
  return html`
    <div class="notice ${kind}" role=${kind === "fault" ? "alert" : "status"}>
      <p>${text}</p>
      <button type="button" class="quiet" onClick=${() => (notice.value = null)}>${say("close")}</button>
    </div>
  `;
}
