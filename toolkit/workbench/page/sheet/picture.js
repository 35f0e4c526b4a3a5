/** The picture of the sheet. */

import { file, isEditing, stamp, text } from "../core/draft.js";
import { Following } from "../core/following.js";
import { isModel } from "./model.js";

/** @type {Following<{layers: (import("./layers.js").Layer & {lines: [number, number][][]})[]}>} */
export const picture = new Following("checks", "sheet/picture", () => {
  if (file.value === null || (isModel.value && isEditing.value)) {
    return null;
  }
  return { file: file.value, stamp: stamp.value, text: isModel.value ? text.value : "" };
});
