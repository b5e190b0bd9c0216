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
 */
export async function soundOf(name, files, seconds) {
  const file = files.get(name.replace(/^\.\//, ""));
  if (!file) throw new Refusal(`The sound “${name}” is missing.`);
  const context = new OfflineAudioContext(CHANNELS, Math.ceil(seconds * SAMPLE_RATE), SAMPLE_RATE);
  const buffer = await context
    .decodeAudioData(await new Blob([file.contents]).arrayBuffer())
    .catch(() => {
      throw new Refusal(`This browser cannot read the sound “${name}”. Try an MP3 or a WAV.`);
    });
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.connect(context.destination);
  source.start();
  return context.startRendering();
}
