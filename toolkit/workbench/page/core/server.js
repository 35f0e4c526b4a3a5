/** Puts a question to the server, and waits for its answer. */

import { signal } from "@preact/signals";
import { language, say } from "./words.js";

/**
 * @typedef {[number, number]} Point In the drawing's own coordinates, unless it is said to be on the screen.
 * @typedef {[number, number, number, number]} Box Left, bottom, right and top.
 *
 * @typedef {"edits" | "checks" | "chores"} Lane
 * Jobs in one lane wait for one another. Those in `edits` are instant, those in `checks` share the open drawing and its
 * results, and `chores` are slow.
 */

const REFUSED = 422;

/** Whether the server answered the last time that it was asked. */
export const isReachable = signal(true);

/** A refusal is the server's reason for giving no answer, in words that can be shown. */
export class Refusal extends Error {
  /** @param {{code: string, message: string, places: Point[]}} said */
  constructor(said) {
    super(said.message);
    this.code = said.code;
    this.places = said.places;
  }
}

/**
 * Returns the answer of a job. It throws a `Refusal`, or the signal's reason once that has cancelled it.
 * @param {Lane} lane
 * @param {string} job Its module and function, as `checking/check`.
 * @param {object} question
 * @param {{signal?: AbortSignal, onStep?: (step: string) => void}} [options]
 * @returns {Promise<any>}
 */
export function ask(lane, job, question, { signal, onStep } = {}) {
  const body = JSON.stringify({ language: language.peek(), ...question });
  return answerFrom(`/api/${lane}/${job}`, { method: "POST", body, signal }, onStep);
}

/**
 * Returns the address of a file in the opened folder, for sending it up or down.
 * @param {"upload" | "download"} way
 * @param {string} name
 */
export function addressOf(way, name) {
  return `/api/${way}/${name.split("/").map(encodeURIComponent).join("/")}?language=${language.peek()}`;
}

/**
 * Makes a request, and returns the answer in its response.
 * @param {string} address
 * @param {RequestInit} request
 * @param {(step: string) => void} [onStep]
 * @returns {Promise<any>}
 */
export async function answerFrom(address, request, onStep) {
  let last;
  try {
    last = await lastReply(await fetch(address, request), onStep);
  } catch {
    request.signal?.throwIfAborted();
  }
  isReachable.value = last !== undefined;
  if (last === undefined) {
    throw new Refusal({ code: "unreachable", message: say("unreachable"), places: [] });
  }
  if (last.refusal) {
    throw new Refusal(last.refusal);
  }
  return last.answer;
}

/**
 * Returns the line of a response that holds the answer or the refusal, or nothing if none came.
 * @param {Response} response
 * @param {((step: string) => void) | undefined} onStep
 */
async function lastReply(response, onStep) {
  if (!response.body || !(response.ok || response.status === REFUSED)) {
    return undefined;
  }
  for await (const line of linesOf(response.body)) {
    const reply = JSON.parse(line);
    if (!("step" in reply)) {
      return reply;
    }
    onStep?.(reply.step);
  }
  return undefined;
}

/**
 * Yields each line of a stream that is not empty.
 * @param {ReadableStream<Uint8Array>} stream
 */
async function* linesOf(stream) {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let begun = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = decoder.decode(read.value, { stream: true }).split("\n");
    lines[0] = begun + lines[0];
    begun = lines.pop() ?? "";
    yield* lines.filter((line) => line !== "");
  }
}
