// The workers that draw and export. They are started when first needed, and any can be replaced.

import { clamp } from "../page/dom.js";
import { Refusal } from "../page/engine.js";
import { EngineWorker, NO_FONT, replyOf } from "./worker.js";

/**
 * @import { PainterCalls } from "../page/messages.js"
 * @import { Extras } from "./worker.js"
 */

/** Each has its own copy of the scene's pictures, so more would mostly cost memory. */
export const PAINTERS = clamp(navigator.hardwareConcurrency ?? 2, 2, 6);

/** A worker never gives memory back, so one that has had more is replaced. */
const MOST_MEMORY_BYTES = 600 << 20;

/** Work that is no longer wanted gets this long to end, which saves starting a worker. */
const GRACE_MS = 300;

/** @type {(EngineWorker | null)[]} The idle ones, the last used last. `null` has yet to be started. */
const idle = Array(PAINTERS).fill(null);
/** @type {((worker: EngineWorker | null) => void)[]} */
const waiting = [];

/** @returns {Promise<EngineWorker | null>} */
async function borrow() {
  return idle.length > 0 ? (idle.pop() ?? null) : new Promise((resolve) => waiting.push(resolve));
}

/** @param {EngineWorker | null} worker */
function giveBack(worker) {
  const own = worker?.isAlive ? worker : null;
  const next = waiting.shift();
  if (next) next(own);
  else if (own) idle.push(own);
  else idle.unshift(null);
}

/**
 * Has the next free painter answer a call.
 * @template {keyof PainterCalls} Name
 * @param {Name} name
 * @param {PainterCalls[Name][0]} question
 * @param {Extras & {signal?: AbortSignal}} extras
 * @returns {Promise<import("../page/engine.js").Reply<PainterCalls[Name][1]>>}
 */
export async function paint(name, question, { signal, ...extras }) {
  let [worker, timer] = [await borrow(), 0];
  const giveUp = () => (timer = setTimeout(() => worker?.stop(signal?.reason), GRACE_MS));
  signal?.addEventListener("abort", giveUp);
  try {
    signal?.throwIfAborted();
    worker ??= new EngineWorker("painter");
    const outcome = await worker.call(name, question, extras);
    // A new one tries the font again.
    if (outcome.lacksFont || outcome.memoryBytes > MOST_MEMORY_BYTES) worker.stop();
    if (outcome.lacksFont) throw new Refusal(NO_FONT);
    signal?.throwIfAborted();
    return replyOf(outcome);
  } finally {
    signal?.removeEventListener("abort", giveUp);
    clearTimeout(timer);
    giveBack(worker);
  }
}

/**
 * Does some work for each item on all the painters, and gives the results in order. It runs only a
 * little ahead of whoever takes them.
 * @template Item, Result
 * @param {Iterable<Item>} items
 * @param {(item: Item) => Promise<Result>} work
 * @returns {AsyncGenerator<Result>}
 */
export async function* inOrder(items, work) {
  /** @type {Promise<Result>[]} */
  const underWay = [];
  for (const item of items) {
    const result = work(item);
    // Its failure is reported in its turn, if that comes.
    result.catch(() => {});
    if (underWay.push(result) > 2 * PAINTERS) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}
