/** The stage shows the sheet, under whatever is drawn over it. */

import { useSignalEffect } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { checked, sectionIndex } from "../core/checked.js";
import { html } from "../core/html.js";
import { hiddenLayers, highlightedLayer } from "./layers.js";
import { picture } from "./picture.js";
import { tool } from "./tool.js";
import { pathOf, show, stageSize, toDrawing, view } from "./view.js";

/**
 * The children are SVG in the stage's own pixels.
 * @param {{children: unknown}} props
 */
export function Stage({ children }) {
  const stage = useRef(/** @type {HTMLElement | null} */ (null));
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const moved = useRef(-1);
  const bounds = checked.last.value?.sections[sectionIndex.value]?.bounds;
  const sheet = picture.last.value;
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      stageSize.value = { width: contentRect.width, height: contentRect.height };
    });
    stage.current && observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const points = sheet?.layers.flatMap((layer) => layer.lines.flat()) ?? [];
    const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]).sort());
    if (bounds) {
      show(bounds, 0.45);
    } else if (points.length > 0) {
      show([xs[0], ys[0], xs[xs.length - 1], ys[ys.length - 1]]);
    }
  }, [Boolean(bounds), Boolean(sheet)]);
  useSignalEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context) {
      Object.assign(context.canvas, stageSize.value);
      for (const layer of picture.last.value?.layers ?? []) {
        context.lineWidth = layer.name === highlightedLayer.value ? 3 : 1;
        if (!hiddenLayers.value.has(layer.name)) {
          context.stroke(new Path2D(layer.lines.map((line) => pathOf(line)).join("")));
        }
      }
    }
  });
  const pointAt = (/** @type {MouseEvent} */ event) => toDrawing([event.offsetX, event.offsetY]);
  const move = (/** @type {PointerEvent} */ event) => {
    const { x, y, scale } = view.value;
    if (event.buttons && moved.current >= 0) {
      moved.current += Math.hypot(event.movementX, event.movementY);
      view.value = { x: x - event.movementX / scale, y: y + event.movementY / scale, scale };
    } else {
      tool.value?.hover?.(pointAt(event));
    }
  };
  const release = (/** @type {PointerEvent} */ event) => {
    if (moved.current >= 0 && moved.current < 4) {
      tool.value?.click(pointAt(event));
    }
    moved.current = -1;
  };
  const zoom = (/** @type {WheelEvent} */ event) => {
    const by = 2 ** (-event.deltaY / 300);
    const [atX, atY] = pointAt(event);
    const { x, y, scale } = view.value;
    view.value = { x: atX + (x - atX) / by, y: atY + (y - atY) / by, scale: scale * by };
  };
  return html`
    <div class="stage" ref=${stage} onWheel=${zoom}>
      <canvas ref=${canvas} onPointerDown=${() => (moved.current = 0)} onPointerMove=${move} onPointerUp=${release}></canvas>
      <svg class="overlay">${children}</svg>
    </div>
  `;
}
