/** The list of a section's checks, each with its bar and its verdict. */

import { signal } from "@preact/signals";
import { html } from "../core/html.js";
import { Bar, Verdict } from "../core/parts.js";
import { say } from "../core/words.js";
import { chosen, clicked } from "./choice.js";

/**
 * @typedef {import("../core/checked.js").Section} Section
 * @typedef {import("../core/checked.js").Case} Case
 * @typedef {import("../core/checked.js").Check} Check
 * @typedef {{itsCase: Case, check: Check}} Row
 */

/** The name of the one case that is listed; or empty for each check where it is worst. */
const listedCase = signal("");

/**
 * Returns each check in the case that governs it, and in any other where it fails or has a caution.
 * @param {Section} section
 * @returns {Row[]}
 */
function governingRows(section) {
  const every = section.cases.flatMap((itsCase) => itsCase.checks.map((check) => ({ itsCase, check })));
  const ids = [...new Set(every.map((row) => row.check.id))];
  const shown = every.filter(({ check }) => check.governs || ["ng", "caution"].includes(check.judgement.pen));
  return shown.sort((first, second) => ids.indexOf(first.check.id) - ids.indexOf(second.check.id));
}

/**
 * One check. That of an earlier edit keeps its place in the list, but shows no figure and no verdict.
 * @param {Row & {isCurrent: boolean, namesCase: boolean}} props
 */
function CheckRow({ itsCase, check, isCurrent, namesCase }) {
  const isChosen = chosen.value?.case === itsCase.name && chosen.value.id === check.id;
  const choose = () => {
    clicked.value = isChosen ? null : { case: itsCase.name, id: check.id };
  };
  return html`
    <li>
      <button type="button" class="check" data-check=${check.id} data-case=${itsCase.name} aria-pressed=${isChosen}
        onClick=${choose}>
        <span class="title">${check.title} ${namesCase && html`<span class="faint">${itsCase.title}</span>`}</span>
        ${isCurrent ? html`<${Verdict} judgement=${check.judgement} />` : html`<span class="faint awaited">…</span>`}
        <span class="statement">${isCurrent ? check.statement : "\u00a0"}</span>
        <span class="utilisation" title=${say("utilisation")}>
          <${Bar} utilisation=${check.utilisation} pen=${isCurrent ? check.judgement.pen : "past"} />
          <span>${isCurrent && check.utilisation_text}</span>
        </span>
      </button>
    </li>
  `;
}

/** @param {{section: Section, isCurrent: boolean}} props */
function CaseChoice({ section, isCurrent }) {
  const options = section.cases.map(
    (each) => html`<option value=${each.name}>${each.title}${isCurrent && `: ${each.judgement.text}`}</option>`,
  );
  const choose = (/** @type {{currentTarget: HTMLSelectElement}} */ event) => {
    listedCase.value = event.currentTarget.value;
  };
  const listed = section.cases.find((each) => each.name === listedCase.value)?.name ?? "";
  return html`
    <select aria-label=${say("case_listed")} value=${listed} onChange=${choose}>
      <option value="">${say("worst_cases")}</option>
      ${options}
    </select>
  `;
}

/**
 * The checks of one case, or each where it is worst.
 * @param {{section: Section, isCurrent: boolean}} props
 */
export function Checks({ section, isCurrent }) {
  const itsCase = section.cases.find((each) => each.name === listedCase.value);
  const hasSeveral = section.cases.length > 1;
  const rows = itsCase ? itsCase.checks.map((check) => ({ itsCase, check })) : governingRows(section);
  const items = rows.map(
    (row) => html`<${CheckRow} ...${row} isCurrent=${isCurrent} namesCase=${hasSeveral && !itsCase} />`,
  );
  return html`
    <section class="checks">
      <header>
        <h2>${say("checks")}</h2>
        ${hasSeveral && html`<${CaseChoice} section=${section} isCurrent=${isCurrent} />`}
      </header>
      <ul>${items}</ul>
      ${section.footnotes.map((note) => html`<p class="faint footnote">${note}</p>`)}
    </section>
  `;
}
