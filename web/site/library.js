// `fernfall.js`: the engine, for other pages. It works in workers, so a page never freezes.

import { makeFile } from "./exports.js";
import { paint } from "./painters.js";

/**
 * @import { Checked, Job, Progress } from "../page/messages.js"
 * @import { Files } from "./workers/protocol.js"
 */

let scenesLoaded = 0;

/**
 * Reads a scene. If it has a mistake, this rejects with its place and a hint.
 * @param {string} text YAML.
 * @param {object} [options]
 * @param {Record<string, BlobPart>} [options.files] The files that it names, by those names.
 * @param {string} [options.name] What messages call it.
 */
export async function load(text, { files = {}, name = "scene" } = {}) {
  const job = {
    name,
    text: String(text),
    shot: null,
    set: [],
    edition: `library ${++scenesLoaded}`,
  };
  // A Blob is a copy, so the caller may go on using its bytes.
  const own = new Map(
    Object.entries(files).map(([path, bytes]) => [
      path.replace(/^\.\//, ""),
      { contents: new Blob([bytes]), stamp: scenesLoaded },
    ]),
  );
  return new Scene(job, own, (await paint("check", job, { files: own })).answer);
}

class Scene {
  #job;
  #files;
  #poster;
  #framesDrawn = 0;

  /**
   * @param {Job} job
   * @param {Files} files
   * @param {Checked} checked
   */
  constructor(job, files, { clip, poster, warnings }) {
    this.#poster = poster;
    this.#job = job;
    this.#files = files;
    this.width = clip.size[0];
    this.height = clip.size[1];
    this.fps = clip.fps;
    /** In seconds. It is 0 for a still. */
    this.duration = clip.duration;
    this.warnings = warnings;
  }

  /**
   * The picture at a time in seconds, as straight RGBA.
   * @param {number} time
   * @param {{width?: number, signal?: AbortSignal}} [options]
   * @returns {Promise<ImageData>}
   */
  async frame(time = 0, { width = this.width, signal } = {}) {
    const isOneOfMany = this.#framesDrawn++ > 0;
    /** @type {import("../page/messages.js").Painting} */
    const painting = {
      time: this.#checked(time),
      width: checkedWidth(width),
      isDraft: false,
      isOneOfMany,
      pixels: "RGBA",
    };
    const { answer, bytes } = await paint("draw", [this.#job, painting], {
      files: this.#files,
      signal,
    });
    return new ImageData(bytes, answer.width);
  }

  /**
   * The bytes of a file.
   * @param {"gif" | "apng" | "png" | "svg" | "pdf" | "mp4" | "webm"} format
   * @param {object} [options]
   * @param {number | string} [options.maxSize] In bytes, or like "1MB".
   * @param {number} [options.width]
   * @param {number} [options.time] The moment that a still shows.
   * @param {number} [options.dpi]
   * @param {AbortSignal} [options.signal] Stops it.
   * @param {(progress: Progress) => void} [options.onProgress]
   */
  async export(
    format,
    { maxSize = "", width = this.width, time = this.#poster, dpi, signal, onProgress } = {},
  ) {
    // To the studio a bare number is megabytes, but to the command line it is bytes.
    const limit = String(maxSize).replace(/\d\s*$/, "$& B");
    const form = {
      ending: String(format).toLowerCase(),
      width: checkedWidth(width),
      limit,
      dpi: dpi ?? null,
    };
    const context = { files: this.#files, signal, onProgress };
    return new Uint8Array(
      (await makeFile(this.#job, { form, time: this.#checked(time), set: [] }, context)).bytes
        .buffer,
    );
  }

  /** @param {number} time */
  #checked(time) {
    if (!Number.isFinite(time)) throw new TypeError("give the time as a number of seconds");
    if (time < 0 || (time > this.duration && this.duration > 0))
      throw new RangeError(`give a time from 0 to ${this.duration} seconds`);
    return time;
  }
}

/** @param {number} width */
function checkedWidth(width) {
  if (!(Number.isInteger(width) && width > 0 && width < 2 ** 32))
    throw new RangeError("give the width as a whole number of pixels");
  return width;
}
