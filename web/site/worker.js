// One worker, as the page sees it. It takes one call at a time.

import { answerIn, Refusal } from "../page/engine.js";

/**
 * @import { Progress } from "../page/messages.js"
 * @import { Files, Order, Outcome, Report, Setup } from "./workers/protocol.js"
 * @typedef {object} Extras What may go with a call.
 * @property {Files} files
 * @property {Order["bytes"]} [bytes]
 * @property {Order["frames"]} [frames] They are handed over, and are no use afterwards.
 * @property {(progress: Progress) => void} [onProgress]
 */

/** The worker has stopped for good. */
export class Crash extends Refusal {}

export const NO_FONT =
  "A font could not be fetched, so some letters may be missing. Are you online?";

/** The build puts every script of a version in one folder. */
const ASSETS = new URL(".", import.meta.url).href;

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

/** The engine's code, which all workers share. */
export function compile() {
  compiling ??= fetch(`${ASSETS}engine.wasm`).then(async (response) => {
    if (!response.ok) throw new Error(`the engine could not be fetched (${response.status})`);
    // Only with this type is it compiled as it arrives, and not every host knows it.
    return response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  });
  compiling.catch(() => (compiling = undefined));
  return compiling;
}

function spawn() {
  const script = `${ASSETS}engine.js`;
  if (new URL(script).origin === location.origin) return new Worker(script);
  // A worker must be of the page's own origin, but may load a script from another.
  const loader = new Blob([`importScripts(${JSON.stringify(script)})`], {
    type: "text/javascript",
  });
  return new Worker(URL.createObjectURL(loader));
}

export class EngineWorker {
  isAlive = true;
  #worker = spawn();
  #role;
  #ready;
  /** @type {Files | null} The ones that it has. */
  #files = null;
  /** @type {{resolve: (outcome: Outcome) => void, reject: (error: Error) => void, onProgress: Extras["onProgress"]} | null} */
  #waiting = null;

  /** @param {Order["role"]} role */
  constructor(role) {
    this.#role = role;
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = () =>
      this.stop(new Crash("The engine could not be started. Reload the page."));
    this.#ready = compile().then((module) =>
      this.#worker.postMessage(/** @satisfies {Setup} */ ({ module, assets: ASSETS })),
    );
  }

  /**
   * @param {string} name
   * @param {unknown} question
   * @param {Extras} extras
   * @returns {Promise<Outcome>}
   */
  async call(name, question, { files, bytes, frames, onProgress }) {
    await this.#ready;
    if (!this.isAlive) throw new Crash("It was stopped.");
    /** @type {Order} */
    const order = { role: this.#role, name, json: JSON.stringify(question), bytes, frames };
    if (files !== this.#files) order.files = this.#files = files;
    this.#worker.postMessage(
      order,
      [...(frames?.values() ?? [])].map((pixels) => pixels.buffer),
    );
    return new Promise((resolve, reject) => (this.#waiting = { resolve, reject, onProgress }));
  }

  /** @param {Error} [why] What a call that is under way fails with. */
  stop(why = new Crash("It was stopped.")) {
    this.isAlive = false;
    this.#worker.terminate();
    this.#waiting?.reject(why);
  }

  /** @param {Report} report */
  #receive(report) {
    if (report.is === "progress") return this.#waiting?.onProgress?.(report.progress);
    if (report.is === "outcome") {
      // It has changed its own copy of them.
      if (report.changes.length > 0) this.#files = null;
      return this.#waiting?.resolve(report);
    }
    if (report.panic) console.error(report.panic);
    const why = report.panic
      ? "Something went wrong in the engine, and that was not done."
      : "That needs more memory than this browser gives. Try a smaller size.";
    this.stop(new Crash(`${why} Your scene is kept.`));
  }
}

/**
 * @template Answer
 * @param {Outcome} outcome
 * @returns {import("../page/engine.js").Reply<Answer>}
 */
export function replyOf({ json, bytes }) {
  return { answer: answerIn(json), bytes: new Uint8ClampedArray(bytes.buffer) };
}
