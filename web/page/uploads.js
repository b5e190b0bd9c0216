// Handing a file to the engine, which says what to do with it.

import { call } from "./engine.js";
import { focus } from "./store.js";

/** @import { Chooser } from "./messages.js" */

/**
 * The uploads that some files make. A scene takes the others with it, since they may be its own.
 * @param {Iterable<File>} given
 * @returns {File[][]}
 */
export function batchesOf(given) {
  const files = [...given];
  const scene = files.find(({ name }) => /\.ya?ml$/i.test(name));
  return scene ? [[scene, ...files.filter((file) => file !== scene)]] : files.map((file) => [file]);
}

/**
 * @param {File[]} batch
 * @param {Chooser | null} chooser The one that it was given to.
 * @param {[number, number] | null} at Where on the picture it was dropped.
 */
export async function upload(batch, chooser, at) {
  /** @type {[string, number][]} */
  const [[name], ...others] = batch.map((file) => [file.name, file.size]);
  const question = { name, others, focus: focus(), chooser, at };
  return (await call("upload", question, new Blob(batch))).answer;
}
