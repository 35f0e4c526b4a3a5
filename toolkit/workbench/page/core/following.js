/** Keeps an answer in step with a question that changes. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { ask, isReachable, Refusal } from "./server.js";
import { language } from "./words.js";

/**
 * A following asks its job again whenever the question changes, and cancels what it asked before.
 *
 * An answer is `current` only while the question is the one that it answers, so it cannot be shown for a later edit.
 * @template Answer
 */
export class Following {
  /** The question as JSON, or null while there is none. */
  #asked;

  /** @type {import("@preact/signals").Signal<{asked: string, answer?: Answer, refusal?: Refusal} | null>} */
  #outcome = signal(null);

  #attempt = signal(0);
  #cancelling = new AbortController();

  /**
   * The last answer, which may be to an earlier question. It keeps a view steady, and is never a verdict.
   * @type {import("@preact/signals").Signal<Answer | null>}
   */
  last = signal(null);

  /** The step that the job has come to, in words. */
  step = signal("");

  /**
   * @param {import("./server.js").Lane} lane
   * @param {string} job
   * @param {() => object | null} question It may read signals. Null asks nothing.
   */
  constructor(lane, job, question) {
    this.#asked = computed(() => {
      const content = question();
      return content && isReachable.value ? JSON.stringify({ language: language.value, ...content }) : null;
    });
    effect(() => {
      const asked = this.#asked.value;
      this.#attempt.value;
      this.#cancelling.abort();
      if (asked !== null) {
        untracked(() => this.#ask(lane, job, asked));
      }
    });
  }

  #currentOutcome = computed(() => (this.#outcome.value?.asked === this.#asked.value ? this.#outcome.value : null));

  /** The answer to the question as it now stands, or null. */
  current = computed(() => this.#currentOutcome.value?.answer ?? null);

  /** Why the question as it now stands has no answer, or null. */
  refusal = computed(() => this.#currentOutcome.value?.refusal ?? null);

  isWaiting = computed(() => this.#asked.value !== null && this.#currentOutcome.value === null);

  isCancelled = computed(() => {
    const outcome = this.#currentOutcome.value;
    return outcome !== null && !outcome.answer && !outcome.refusal;
  });

  /** Stops the job. It stays cancelled until the question changes, or is asked again. */
  cancel() {
    const asked = this.#asked.peek();
    if (asked !== null && this.isWaiting.peek()) {
      this.#cancelling.abort();
      this.#outcome.value = { asked };
    }
  }

  /** Asks the same question again. */
  askAgain() {
    this.#outcome.value = null;
    this.#attempt.value += 1;
  }

  /**
   * @param {import("./server.js").Lane} lane
   * @param {string} job
   * @param {string} asked
   */
  async #ask(lane, job, asked) {
    if (this.#currentOutcome.value?.answer) {
      return;
    }
    this.#cancelling = new AbortController();
    const { signal } = this.#cancelling;
    this.#outcome.value = null;
    this.step.value = "";
    try {
      const answer = await ask(lane, job, JSON.parse(asked), { signal, onStep: (step) => (this.step.value = step) });
      if (!signal.aborted) {
        this.last.value = answer;
        this.#outcome.value = { asked, answer };
      }
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      if (!(error instanceof Refusal)) {
        throw error;
      }
      this.#outcome.value = { asked, refusal: error };
    }
  }
}
