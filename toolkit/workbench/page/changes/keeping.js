/** Keeps the change as a new drawing, under a name that the engineer may alter, and opens that. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { checked } from "../core/checked.js";
import { conditions, draft, edited, file, tryChange } from "../core/draft.js";
import { html } from "../core/html.js";
import { tell, tellFault } from "../core/notices.js";
import { Progress } from "../core/parts.js";
import { ask, Refusal } from "../core/server.js";
import { say } from "../core/words.js";
import { openDrawing } from "../files/opening.js";

/**
 * Writes the new drawing and opens it. The old one is left with no change on it.
 * @param {string} name
 * @param {{signal: AbortSignal, onStep: (step: string) => void}} options
 */
async function keepAs(name, options) {
  await edited();
  const kept = await ask("chores", "changes/keep", { ...draft.peek(), new_name: name }, options);
  await tryChange(null);
  await openDrawing(kept.file);
  tell(say("keep_done", { file: kept.file }));
}

/** @param {{suggested: string, onClose: () => void}} props */
function KeepForm({ suggested, onClose }) {
  const [name, setName] = useState(suggested);
  const [fault, setFault] = useState("");
  const [work, setWork] = useState(/** @type {{step: string, stop: AbortController} | null} */ (null));
  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    const stop = new AbortController();
    setFault("");
    setWork({ step: "", stop });
    try {
      await keepAs(name, { signal: stop.signal, onStep: (step) => setWork({ step, stop }) });
    } catch (error) {
      if (error instanceof Refusal) {
        setFault(error.message);
      } else if (!stop.signal.aborted) {
        throw error;
      }
    }
    setWork(null);
  }
  const pen = checked.current.value?.judgement.pen;
  const fails = checked.refusal.value !== null || pen === "ng" || pen === "not-checked";
  return html`
    <form class="change-keeping" onSubmit=${submit}>
      <h2 id="change-keeping">${say("keep_title")}</h2>
      <p>${say("keep_what", { file: file.value ?? "" })}</p>
      <label for="change-name">${say("keep_name_label")}</label>
      <div class="change-name">
        <input id="change-name" type="text" autocomplete="off" value=${name} aria-invalid=${fault !== ""}
          onInput=${(/** @type {{currentTarget: HTMLInputElement}} */ event) => setName(event.currentTarget.value)} />
        <span>.dxf</span>
      </div>
      ${fault && html`<p class="remark fault" role="alert">${fault}</p>`}
      ${fails && html`<p class="remark fault">${say("keep_not_ok")}</p>`}
      <p class="remark caution">${say(conditions.value.select ? "keep_selected" : "keep_redrawn")} ${say("keep_stale")}</p>
      ${work && html`<${Progress} step=${work.step} onCancel=${() => work.stop.abort()} />`}
      <div class="change-buttons">
        <button type="button" disabled=${work !== null} onClick=${onClose}>${say("close")}</button>
        <button type="submit" class="primary" disabled=${work !== null}>${say("keep_do")}</button>
      </div>
    </form>
  `;
}

/** The button that keeps the change, with its dialog. */
export function Keeping() {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [suggested, setSuggested] = useState(/** @type {string | null} */ (null));
  useLayoutEffect(() => dialog.current?.showModal(), [suggested]);
  async function open() {
    try {
      setSuggested((await ask("checks", "changes/new_name", { file: file.peek() })).name);
    } catch (error) {
      tellFault(error);
    }
  }
  const asking = html`
    <dialog ref=${dialog} aria-labelledby="change-keeping" onClose=${() => setSuggested(null)}>
      <${KeepForm} suggested=${suggested} onClose=${() => dialog.current?.close()} />
    </dialog>
  `;
  return html`
    <div class="group change-keep">
      <button type="button" class="primary" onClick=${open}>${say("keep_open")}</button>
      ${suggested !== null && asking}
    </div>
  `;
}
