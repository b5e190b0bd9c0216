// Making a finished file, with its frames shared among the painters.

import { Refusal } from "../page/engine.js";
import { inOrder, paint } from "./painters.js";
import { TooLarge } from "./too-large.js";

/**
 * @import { Reply } from "../page/engine.js"
 * @import { Exported, ExportOrder, Film, Job, Pixels, Progress } from "../page/messages.js"
 * @import { Files } from "./workers/protocol.js"
 * @typedef {{files: Files, signal?: AbortSignal, onProgress?: (progress: Progress) => void}} Context
 */

const VIDEOS = ["mp4", "webm"];

/** @type {[string, string][]} */
const NEVER_MADE = [
  ["webp", "A browser cannot make an animated WebP. The command line can, with ffmpeg."],
  ["mov", "A browser cannot make ProRes. The command line can, with ffmpeg."],
];

/** A video that does not fit in its limit is made smaller so often, by this much more than seems needed. */
const MOST_SHRINKINGS = 3;
const MARGIN = 0.85;

/**
 * An encoder cannot wait for another worker, so frames are drawn first and then handed to it. It
 * draws those itself that do not fit in so many bytes, which is a tenth of a device's memory.
 */
const MOST_SHARED_BYTES =
  1e8 * Math.min(8, "deviceMemory" in navigator ? Number(navigator.deviceMemory) : 4);

/** Its library is large, and most visits make no video. */
const video = () => import("./video.js");

/**
 * Each ending that this browser cannot make, and why.
 * @returns {Promise<[string, string][]>}
 */
export async function obstacles() {
  const { obstacleTo } = await video();
  const all = [...NEVER_MADE];
  for (const ending of VIDEOS) {
    const why = await obstacleTo(ending);
    if (why) all.push([ending, why]);
  }
  return all;
}

/**
 * @param {Job} job
 * @param {ExportOrder} order
 * @param {Context} context
 * @returns {Promise<Reply<Exported>>}
 */
export async function makeFile(job, order, context) {
  for (let { width } = order.form, tries = 0; ; tries++) {
    try {
      return await makeAtOneWidth(job, { ...order, form: { ...order.form, width } }, context);
    } catch (error) {
      // Firefox's encoder has a least quality, whatever bitrate it is given.
      if (!(error instanceof TooLarge) || tries === MOST_SHRINKINGS) throw error;
      width = Math.max(2, 2 * Math.round((width * MARGIN) / Math.sqrt(error.excess) / 2));
    }
  }
}

/** @type {typeof makeFile} */
async function makeAtOneWidth(job, order, context) {
  const { ending } = order.form;
  const obstacle = NEVER_MADE.find(([own]) => own === ending);
  if (obstacle) throw new Refusal(obstacle[1]);
  const { answer: film } = await paint("plan", [job, order], context);
  /** @type {Set<string>} */
  const notes = new Set();

  /** @type {(times: number[], pixels: Pixels) => AsyncGenerator<Uint8ClampedArray<ArrayBuffer>>} */
  async function* framesAt(times, pixels) {
    const painting = { width: film.size[0], isDraft: false, isOneOfMany: times.length > 2, pixels };
    let done = 0;
    for await (const { answer, bytes } of inOrder(times, (time) =>
      paint("draw", [job, { ...painting, time }], context),
    )) {
      for (const own of answer.notes) notes.add(own);
      context.onProgress?.({ task: "Drawing", share: ++done / times.length });
      yield bytes;
    }
  }

  const { answer, bytes } = VIDEOS.includes(ending)
    ? await (
        await video()
      ).makeVideo({ name: job.name, ending, film, framesAt, files: context.files })
    : await encode(job, order, film, framesAt, context);
  // Each painter tells of the worst that it has met, so one such note is enough.
  const shortfall = answer.notes.some((own) => notes.has(own)) ? [] : [...notes].slice(-1);
  return { answer: { ...answer, notes: [...answer.notes, ...shortfall] }, bytes };
}

/**
 * For the formats that the engine writes itself.
 * @param {Job} job
 * @param {ExportOrder} order
 * @param {Film} film
 * @param {import("./video.js").Frames} framesAt
 * @param {Context} context
 */
async function encode(job, order, film, framesAt, context) {
  const room = Math.floor(MOST_SHARED_BYTES / (4 * film.size[0] * film.size[1]));
  const times = [...new Set(film.times)].slice(0, room);
  /** @type {Map<number, Uint8ClampedArray<ArrayBuffer>>} */
  const frames = new Map();
  for await (const pixels of framesAt(times, "RGBA")) frames.set(times[frames.size], pixels);
  /** @param {Progress} progress */
  const onProgress = ({ task, share }) =>
    context.onProgress?.({ task: task.replace("Drawing", "Compressing"), share });
  return paint("encode", [job, order], { ...context, frames, onProgress });
}
