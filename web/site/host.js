// The studio's host in a browser: it sends each of the page's calls to the worker that suits it.

import { Refusal } from "../page/engine.js";
import { say } from "../page/store.js";
import { makeFile, obstacles } from "./exports.js";
import { Keeper } from "./keeper.js";
import { paint, PAINTERS } from "./painters.js";
import { Crash } from "./worker.js";

/**
 * @import { Host, Reply } from "../page/engine.js"
 * @import { Action, Calls, Progress } from "../page/messages.js"
 * @typedef {{[Name in keyof Calls]?: (question: Calls[Name][0]) => Promise<Reply<Calls[Name][1]>>}} Handlers
 */

export const keeper = new Keeper((text) => say(text, true));
const { storage } = keeper;

/** For the export, and the fine picture, that are under way. */
let [exporting, refining] = [new AbortController(), new AbortController()];
/** @type {Progress} */
let progress = { task: "", share: 0 };

/** @type {<Answer>(answer: Answer) => Reply<Answer>} */
const plain = (answer) => ({ answer, bytes: new Uint8ClampedArray() });

/** @param {[Action, number] | null} change */
async function job(change = null) {
  return (await keeper.call("job", change)).answer;
}

/** @type {Handlers} The keeper answers all others. */
const HANDLERS = {
  async view(focus) {
    const reply = await keeper.call("view", focus);
    const { scene } = reply.answer;
    if (scene && storage.trouble) scene.saving = { is: "unsaved", why: storage.trouble };
    return reply;
  },

  draft(order) {
    refining.abort();
    return keeper.call("draft", order);
  },

  async picture(order) {
    const { time, width, finish } = order;
    // The page asks for a quick one first whenever it needs another picture.
    if (finish !== "moving") refining.abort();
    if (finish === "quick") return keeper.call("picture", order);
    const signal = finish === "fine" ? (refining = new AbortController()).signal : undefined;
    const isDraft = finish === "moving";
    /** @type {import("../page/messages.js").Painting} */
    const painting = { time, width, isDraft, isOneOfMany: isDraft, pixels: "RGBA" };
    try {
      const { answer, bytes } = await paint("draw", [await job(), painting], {
        files: storage.files,
        signal,
      });
      return { answer: answer.width, bytes };
    } catch (error) {
      if (error instanceof Crash) say(error.message, true);
      throw error;
    }
  },

  async sample({ sample, time, side }) {
    const after = sample.of === "after" ? await job([sample.action, time]) : null;
    /** @type {typeof sample} */
    const own = after
      ? { of: "scene", text: after.text, time: time + (after.shot?.[1] ?? 0) }
      : sample;
    return paint("sample", { sample: own, time, side }, { files: storage.files });
  },

  destinations: async () => keeper.call("offer", await obstacles()),

  async export(order) {
    exporting.abort();
    [exporting, progress] = [new AbortController(), { task: "", share: 0 }];
    const { signal } = exporting;
    const context = {
      files: storage.files,
      signal,
      onProgress: (/** @type {Progress} */ now) => (progress = now),
    };
    const own = await job();
    const edition = JSON.stringify([own.edition, order.set]);
    return makeFile({ ...own, set: order.set, edition }, order, context).catch((error) => {
      throw signal.aborted ? new Refusal("It was stopped.") : error;
    });
  },

  progress: async () => plain(progress),

  async cancel() {
    exporting.abort();
    return plain(null);
  },
};

/** @type {Host} */
export const host = {
  call(name, question, file) {
    /** @type {Handlers[typeof name]} */
    const handler = HANDLERS[name];
    return handler ? handler(question) : keeper.call(name, question, file);
  },
  canFinish: (acts) => storage.trouble === null && (keeper.leave(acts) || acts.length === 0),
  finish: (acts) => void keeper.leave(acts),
  lanes: PAINTERS,
  otherWriter: "Another tab",
};
