// The picture while something is being dragged: drafts of edits that are not yet kept.

import { byId } from "../../preview/page/dom.js";
import { send } from "./api.js";
import { say } from "./dialogs.js";
import { keyframeHere } from "./keyframes.js";
import { commit, store } from "./store.js";

/** @typedef {import("./store.js").Edit} Edit */

/** A draft has one of these widths. It seldom changes, since the server then draws every layer anew. */
const WIDTHS = [220, 300, 400, 540, 720];
/** Drafts get larger while they take less than the first, and smaller while more than the second. */
const [QUICK_MS, SLOW_MS] = [24, 42];

const canvas = byId("draft", HTMLCanvasElement);
const picture = byId("picture", HTMLCanvasElement);
let step = WIDTHS.indexOf(400);
/** How long the drafts at this width have taken. @type {number[]} */
let times = [];
/** Only the latest wish is kept, so stale ones are dropped. @type {{edits: () => Edit[], aids: Edit[], since: number} | null} */
let wanted = null;
/** The edits of the last draft that could be drawn. @type {Edit[] | null} */
let lastGood = null;
/** @type {Promise<void> | null} */
let drawing = null;

/** @type {(target: HTMLCanvasElement, edits: Edit[], pixelsAcross: number) => Promise<void>} */
export async function drawDraft(target, edits, pixelsAcross) {
  const change = { revision: store.state.revision, edits };
  // What is being changed is the keyframe, which may lie a little off the frame.
  const time = keyframeHere()?.time ?? store.time;
  const response = await send("draft", { change, time, width: Math.round(pixelsAcross) });
  const pixels = new ImageData(new Uint8ClampedArray(await response.arrayBuffer()), Number(response.headers.get("x-width")));
  [target.width, target.height] = [pixels.width, pixels.height];
  target.getContext("2d")?.putImageData(pixels, 0, 0);
}

/**
 * @param {() => Edit[]} edits
 * @param {Edit[]} aids More edits, for the draft alone.
 */
export function preview(edits, aids = []) {
  wanted = { edits, aids, since: performance.now() };
  drawing ??= drawWanted().finally(() => (drawing = null));
}

/** Goes by the best of three, since the first at any width is slow. @param {number} milliseconds */
function adaptWidth(milliseconds) {
  if (times.push(milliseconds) < 3) return;
  const best = Math.min(...times);
  step = Math.max(0, Math.min(step + Number(best < QUICK_MS) - Number(best > SLOW_MS), WIDTHS.length - 1));
  times = [];
}

async function drawWanted() {
  while (wanted) {
    const [{ edits, aids, since }, start] = [wanted, performance.now()];
    wanted = null;
    try {
      const own = edits();
      await drawDraft(canvas, [...own, ...aids], WIDTHS[step]);
      [lastGood, canvas.hidden] = [own, false];
      say("");
      // For the benchmark, and for whoever profiles the page.
      performance.measure("draft", { start: since, detail: canvas.width });
      adaptWidth(performance.now() - start);
    } catch (error) {
      say(error);
    }
  }
}

/**
 * Keeps the edits. The draft stays until the real picture is there.
 * @param {() => Edit[]} edits
 * @param {boolean} mayFallBack Whether to keep the last good draft's instead, if these fail.
 */
export async function finish(edits, mayFallBack = false) {
  wanted = null;
  await drawing;
  const fallback = mayFallBack ? lastGood : null;
  lastGood = null;
  const { revision } = store.state;
  if (!(await commit(edits)) && fallback && !byId("notice", HTMLElement).hidden && revision === store.state.revision) await commit(() => fallback);
  if (revision === store.state.revision) canvas.hidden = true;
}

export async function abandon() {
  wanted = null;
  await drawing;
  [lastGood, canvas.hidden] = [null, true];
}

new MutationObserver(() => {
  if (!drawing && !store.isDragging && picture.dataset.edition === store.state.scene.edition) canvas.hidden = true;
}).observe(picture, { attributes: true });
