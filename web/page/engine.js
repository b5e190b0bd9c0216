// The one way to the engine. Here that is a server; nothing else on the page knows so.

/** @import { Calls } from "./messages.js" */

/** The engine has said no, in words for the user. Any other error means that it cannot be reached. */
export class Refusal extends Error {}

/** A parcel starts with the length of its JSON, in so many bytes. */
const HEAD_BYTES = 4;

/** A browser finishes sending a smaller request even if the page is closed. */
const MOST_BYTES_KEPT_ALIVE = 30_000;

/**
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Calls[Name][0]} question
 * @param {Blob} [file] What goes with the question.
 * @returns {Promise<{answer: Calls[Name][1], bytes: Uint8ClampedArray<ArrayBuffer>}>}
 */
export async function call(name, question, file) {
  const json = new TextEncoder().encode(JSON.stringify(question));
  const parcel = new Uint8Array(HEAD_BYTES + json.length);
  new DataView(parcel.buffer).setUint32(0, json.length, true);
  parcel.set(json, HEAD_BYTES);
  const response = await fetch(`studio/call/${name}${location.search}`, {
    method: "POST",
    body: file ? new Blob([parcel, file]) : parcel,
    keepalive: name === "act" && outlivesPage(question),
  });
  if (response.status === 413) throw new Refusal("That is too large.");
  if (response.status === 500)
    throw new Refusal("Something went wrong in the studio, and that was not done.");
  if (!response.ok) throw new Error(await response.text());

  const buffer = await response.arrayBuffer();
  const length = new DataView(buffer).getUint32(0, true);
  /** @type {{answer: Calls[Name][1]} | {refusal: string}} */
  const reply = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, HEAD_BYTES, length)));
  if ("refusal" in reply) throw new Refusal(reply.refusal);
  return { answer: reply.answer, bytes: new Uint8ClampedArray(buffer, HEAD_BYTES + length) };
}

/**
 * The same for a call that gives only its answer.
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Calls[Name][0]} question
 */
export async function ask(name, question) {
  return (await call(name, question)).answer;
}

/**
 * Whether a question would arrive even if the page were closed now.
 * @param {unknown} question
 */
export function outlivesPage(question) {
  return new Blob([JSON.stringify(question)]).size < MOST_BYTES_KEPT_ALIVE;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Refusal
    ? error.message
    : "The studio cannot be reached. Is it still running?";
}
