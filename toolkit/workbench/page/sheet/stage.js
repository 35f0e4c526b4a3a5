/** The stage shows the sheet, under whatever is drawn over it. */

import { computed, effect, signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { Cross, Footer, Guidance, Standing, ViewButtons } from "./controls.js";
import { highlightedElements, isPlanShown } from "./cuts.js";
import { Gestures } from "./gestures.js";
import { answerEscape, answerKey } from "./keys.js";
import { hiddenLayers, highlightedLayer } from "./layers.js";
import { staged } from "./picture.js";
import { PlanMarks } from "./plan.js";
import { pointer, toolInHand } from "./pointer.js";
import { Screen } from "./screen.js";
import { stageSize, view } from "./view.js";

const pixelRatio = signal(devicePixelRatio);
const hasTool = computed(() => toolInHand.value !== null);

const highlighted = computed(() => {
  if (isPlanShown.value) {
    return highlightedElements.value;
  }
  return highlightedLayer.value === null ? null : new Set([highlightedLayer.value]);
});

const scene = computed(() => {
  const sheet = staged.value;
  const looks = { hidden: hiddenLayers.value, highlighted: highlighted.value };
  return sheet && { sheet, view: view.value, ...stageSize.value, ratio: pixelRatio.value, ...looks };
});

/** Follows the screen's density, which changes with the browser's zoom and from one monitor to the next. */
function followPixelRatio() {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followPixelRatio, { once: true });
}

followPixelRatio();
addEventListener("keydown", answerEscape);

/**
 * Brings a stage to life, and returns the function that ends it.
 * @param {HTMLElement} surface
 * @param {HTMLCanvasElement} canvas
 */
function setUp(surface, canvas) {
  function measure() {
    const { width, height } = surface.getBoundingClientRect();
    stageSize.value = { width: Math.max(width, 1), height: Math.max(height, 1) };
  }
  measure();
  const observer = new ResizeObserver(measure);
  observer.observe(surface);
  new Gestures(surface);
  const screen = new Screen(canvas);
  const stopPainting = effect(() => screen.show(scene.value));
  return () => {
    observer.disconnect();
    stopPainting();
    screen.show(null);
    pointer.value = null;
  };
}

/**
 * The children are SVG in the stage's own pixels. They are not shown over a model's plan.
 * @param {{children: unknown}} props
 */
export function Stage({ children }) {
  const surface = useRef(/** @type {HTMLElement | null} */ (null));
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  useLayoutEffect(() => {
    return surface.current && canvas.current ? setUp(surface.current, canvas.current) : undefined;
  }, []);
  return html`
    <div class="stage" data-has-tool=${hasTool.value}>
      <div class="stage-surface" ref=${surface} tabindex="0" role="application" aria-label=${say("stage_sheet")}
        aria-describedby="stage-keys" onKeyDown=${answerKey}>
        <canvas ref=${canvas} aria-hidden="true"></canvas>
        <svg class="overlay">${isPlanShown.value ? html`<${PlanMarks} />` : children}<${Cross} /></svg>
      </div>
      <p id="stage-keys" class="stage-keys faint">${say("stage_keys")}</p>
      <${Guidance} />
      <${Footer} />
      <${ViewButtons} />
      <${Standing} />
    </div>
  `;
}
