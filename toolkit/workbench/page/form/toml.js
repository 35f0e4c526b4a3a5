/** The text of the conditions, as a second view of the same draft. */

import { replaceText, text } from "../core/draft.js";
import { html } from "../core/html.js";
import { say } from "../core/words.js";
import { review, unparsed } from "./review.js";
import { useTyped } from "./typed.js";

/** The text in a field, with its faults under it. */
export function TomlView() {
  const typing = useTyped(text.value, text.value.replace(/\r\n?/g, "\n"));

  /** @param {{currentTarget: HTMLTextAreaElement}} event */
  function onInput({ currentTarget: { value: typed } }) {
    // A field knows only one kind of line ending, and the file is to keep its own.
    const meant = text.value.includes("\r\n") ? typed.replaceAll("\n", "\r\n") : typed;
    typing.type(typed, meant, replaceText(meant, "toml"));
  }
  const faults = (review.last.value?.faults ?? []).map(
    (fault) => html`
      <li class=${fault.is_missing ? "form-note is-needed" : "form-note is-fault"}>
        <code>${fault.path.map((part) => (typeof part === "number" ? part + 1 : part)).join(".")}</code>
        ${" "}${fault.message || say("form_needed")}
      </li>
    `,
  );
  return html`
    <div class="form-toml">
      <textarea aria-label=${say("form_toml")} aria-describedby="toml-faults" aria-invalid=${unparsed.value !== ""}
        wrap="off" spellcheck=${false} value=${typing.shown} onInput=${onInput}></textarea>
      <ul id="toml-faults">${faults}</ul>
    </div>
  `;
}
