// A video's sound, as the browser decodes it.

import { Refusal } from "../page/engine.js";

/** Opus takes no other rate. */
const SAMPLE_RATE = 48_000;
const CHANNELS = 2;

/**
 * A file's sound, cut or looped to last so long.
 * @param {string} name
 * @param {import("./workers/protocol.js").Files} files
 * @param {number} seconds
 * @param {[number, number | null]} timing Where in it to start, and after how long it goes back to 0.
 */
export async function soundOf(name, files, seconds, [start, period]) {
  const file = files.get(name.replace(/^\.\//, ""));
  if (!file) throw new Refusal(`The sound “${name}” is missing.`);
  const buffer = await contextFor(seconds)
    .decodeAudioData(await new Blob([file.contents]).arrayBuffer())
    .catch(() => {
      throw new Refusal(`This browser cannot read the sound “${name}”. Try an MP3 or a WAV.`);
    });
  return looped(period ? await looped(buffer, 0, period) : buffer, start, seconds);
}

/** @param {number} seconds */
function contextFor(seconds) {
  return new OfflineAudioContext(CHANNELS, Math.ceil(seconds * SAMPLE_RATE), SAMPLE_RATE);
}

/**
 * @param {AudioBuffer} buffer
 * @param {number} start
 * @param {number} seconds
 */
function looped(buffer, start, seconds) {
  const context = contextFor(seconds);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.connect(context.destination);
  source.start(0, start % buffer.duration);
  return context.startRendering();
}
