/** An IFC model, and the plan on which its cut is picked. */

import { computed } from "@preact/signals";
import { file } from "../core/draft.js";

/** Whether the open file is an IFC model. */
export const isModel = computed(() => /\.ifc(zip)?$/i.test(file.value ?? ""));

/** The group of the Drawing tab in which a model's cut and roles are chosen. */
export function ModelCut() {
  return null;
}
