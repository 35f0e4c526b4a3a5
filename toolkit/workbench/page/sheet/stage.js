/** The stage shows the sheet, under whatever is drawn over it. */

import { useEffect, useRef } from "preact/hooks";
import { section } from "../core/checked.js";
import { html } from "../core/html.js";
import { tool } from "./tool.js";
import { show, stageSize, toDrawing } from "./view.js";

/**
 * The children are SVG in the stage's own pixels.
 * @param {{children: unknown}} props
 */
export function Stage({ children }) {
  const stage = useRef(/** @type {HTMLElement | null} */ (null));
  const bounds = section.value?.bounds;
  useEffect(() => {
    const { width = 1, height = 1 } = stage.current?.getBoundingClientRect() ?? {};
    stageSize.value = { width, height };
    if (bounds) {
      show(bounds, 0.45);
    }
  }, [bounds?.join()]);
  const click = (/** @type {MouseEvent} */ event) => tool.value?.click(toDrawing([event.offsetX, event.offsetY]));
  return html`<div class="stage" ref=${stage} onClick=${click}><svg class="overlay">${children}</svg></div>`;
}
