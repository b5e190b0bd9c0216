// Starts the studio as `fernfall studio` serves it, with that server as its host.

import { answerIn, Refusal } from "./engine.js";
import { start } from "./studio.js";

/** @import { Host } from "./engine.js" */

/** A parcel starts with the length of its JSON, in so many bytes. */
const HEAD_BYTES = 4;

/** A browser finishes sending a smaller request even if the page is closed. */
const MOST_BYTES_KEPT_ALIVE = 30_000;

/** @param {unknown} question */
function outlivesPage(question) {
  return new Blob([JSON.stringify(question)]).size < MOST_BYTES_KEPT_ALIVE;
}

/** @type {Host["call"]} */
async function call(name, question, file) {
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
  return {
    answer: answerIn(new TextDecoder().decode(new Uint8Array(buffer, HEAD_BYTES, length))),
    bytes: new Uint8ClampedArray(buffer, HEAD_BYTES + length),
  };
}

start({
  call,
  canFinish: outlivesPage,
  finish: (acts) => void call("act", acts).catch(() => {}),
  // It shares each frame among its threads anyway.
  lanes: 2,
  otherWriter: "Another program",
});
