/** Which of the steps is open beside the drawing. */

import { signal } from "@preact/signals";

/** @typedef {"drawing" | "conditions" | "change"} Tab */

/** @type {import("@preact/signals").Signal<Tab>} */
export const tab = signal("drawing");
