/** The layers of the sheet, and which of them are shown. */

import { computed, effect, signal } from "@preact/signals";
import { picture } from "./picture.js";

/** @typedef {{name: string, colour: string, count: number, is_off: boolean}} Layer */

/**
 * The layers that hold anything, in order of name.
 * @type {import("@preact/signals").ReadonlySignal<Layer[]>}
 */
export const layers = computed(() => picture.last.value?.layers ?? []);

/** The names of the layers that are switched off. Give it a new set to change it. */
export const hiddenLayers = signal(/** @type {Set<string>} */ (new Set()));

/** The name of a layer that is to stand out from the rest, or null. */
export const highlightedLayer = signal(/** @type {string | null} */ (null));

effect(() => {
  hiddenLayers.value = new Set(layers.value.filter((layer) => layer.is_off).map((layer) => layer.name));
});
