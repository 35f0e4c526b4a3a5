/** The notices about files: a task under way, and the questions that only the engineer can answer. */

import { signal } from "@preact/signals";
import { html } from "../core/html.js";
import { Progress } from "../core/parts.js";
import { say } from "../core/words.js";
import { openDrawing } from "./opening.js";
import { isInConflict, saved } from "./saved.js";
import { awaitingLeave, download, goBackToSaved, save } from "./saving.js";
import { task } from "./task.js";

/** The stamp of the edited annotated drawing that the engineer has been told of. */
const toldOf = signal("");

function Task() {
  const now = task.value;
  return now && html`<div class="task"><${Progress} step=${now.step} onCancel=${() => now.cancelling.abort()} /></div>`;
}

function Conflict() {
  if (!isInConflict.value || !saved.value) {
    return null;
  }
  return html`
    <div class="notice caution" role="alert">
      <p>${say("conflict", { file: saved.value.conditions_file })}</p>
      <button type="button" onClick=${goBackToSaved}>${say("take_theirs")}</button>
      <button type="button" onClick=${() => save(true)}>${say("keep_mine")}</button>
    </div>
  `;
}

function EditedCopy() {
  const known = saved.value;
  const name = known?.edited_copy;
  if (!name || toldOf.value === known.stamps.annotated) {
    return null;
  }
  return html`
    <div class="notice caution" role="status">
      <p>${say("copy_is_edited", { file: name })}</p>
      <button type="button" onClick=${() => openDrawing(name)}>${say("open_it")}</button>
      <button type="button" class="quiet" onClick=${() => (toldOf.value = known.stamps.annotated)}>${say("close")}</button>
    </div>
  `;
}

function EditedOutput() {
  const waiting = awaitingLeave.value;
  if (!waiting) {
    return null;
  }
  return html`
    <div class="notice caution" role="alert">
      <p>${say("output_is_edited", { file: waiting.edited })}</p>
      <button type="button" onClick=${() => download(waiting.wanted, true)}>${say("overwrite_output")}</button>
      <button type="button" onClick=${() => (awaitingLeave.value = null)}>${say("cancel")}</button>
    </div>
  `;
}

/** Each notice that applies. */
export function FileNotices() {
  return html`<${Task} /><${Conflict} /><${EditedCopy} /><${EditedOutput} />`;
}
