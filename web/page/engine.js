// The one way to the engine. Whether that is a server or a set of workers, only its host knows.

/** @import { Act, Calls } from "./messages.js" */

/** The engine has said no, in words for the user. Any other error means that it cannot be reached. */
export class Refusal extends Error {}

/**
 * @template Answer
 * @typedef {{answer: Answer, bytes: Uint8ClampedArray<ArrayBuffer>}} Reply
 */

/**
 * @typedef {object} Host
 * @property {<Name extends keyof Calls>(name: Name, question: Calls[Name][0], file?: Blob) => Promise<Reply<Calls[Name][1]>>} call
 * @property {(acts: Act[]) => boolean} canFinish Whether nothing would be lost if the page were closed now.
 * @property {(acts: Act[]) => void} finish Sees to it that they are carried out, as the page closes.
 * @property {number} lanes How many frames are worth asking for at a time.
 * @property {string} otherWriter Who else may change the scene, as a sentence begins with it.
 */

/** @type {Host} */
export let host;

/** @param {Host} own */
export function useHost(own) {
  host = own;
}

/** @type {Host["call"]} */
export const call = (name, question, file) => host.call(name, question, file);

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
 * The answer in the JSON of a reply.
 * @template Answer
 * @param {string} json
 * @returns {Answer}
 */
export function answerIn(json) {
  /** @type {{answer: Answer} | {refusal: string}} */
  const reply = JSON.parse(json);
  if ("refusal" in reply) throw new Refusal(reply.refusal);
  return reply.answer;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Refusal
    ? error.message
    : "The studio cannot be reached. Is it still running?";
}
