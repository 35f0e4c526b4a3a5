/** The layers of the sheet, and which of them are shown. */

import { computed, effect, signal } from "@preact/signals";
import { picture } from "./picture.js";

/** @typedef {import("./picture.js").Layer} Layer */

/**
 * The layers that hold anything, in order of name.
 * @type {import("@preact/signals").ReadonlySignal<Layer[]>}
 */
export const layers = computed(() => picture.last.value?.layers ?? []);

/** The names of the layers that are switched off. Give it a new set to change it. */
export const hiddenLayers = signal(/** @type {Set<string>} */ (new Set()));

/** The name of a layer that is to stand out from the rest, or null. */
export const highlightedLayer = signal(/** @type {string | null} */ (null));

/** @type {Map<string, boolean>} */
let wasOff = new Map();

// When the drawing is saved again, each switch stays as it is, unless that layer has been switched in CAD.
effect(() => {
  const hidden = hiddenLayers.peek();
  const isHidden = (/** @type {Layer} */ { name, is_off }) => (wasOff.get(name) === is_off ? hidden.has(name) : is_off);
  hiddenLayers.value = new Set(layers.value.filter(isHidden).map((layer) => layer.name));
  wasOff = new Map(layers.value.map((layer) => [layer.name, layer.is_off]));
});
