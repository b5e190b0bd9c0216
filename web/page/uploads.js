// Handing a file to the engine, which says what to do with it.

import { call } from "./engine.js";
import { focus } from "./store.js";

/** @import { Chooser } from "./messages.js" */

/**
 * @param {File} file
 * @param {Chooser | null} chooser The one that it was given to.
 * @param {[number, number] | null} at Where on the picture it was dropped.
 */
export async function upload(file, chooser, at) {
  return (await call("upload", { name: file.name, focus: focus(), chooser, at }, file)).answer;
}
