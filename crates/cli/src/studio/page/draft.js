// The picture while something is being dragged: drafts of edits that are not yet kept.

import { byId } from "../../preview/page/dom.js";
import { send } from "./api.js";
import { say } from "./dialogs.js";
import { commit, store } from "./store.js";

/** @typedef {import("./store.js").Edit} Edit */

/** Drafts get smaller while they take longer than this, and larger again when they are quick. */
const QUICK_MS = 34;
const [NARROWEST, WIDEST] = [220, 720];

const canvas = byId("draft", HTMLCanvasElement);
const picture = byId("picture", HTMLCanvasElement);
let width = 400;
/** Only the latest wish is kept, so stale ones are dropped. @type {{edits: () => Edit[], aids: Edit[], since: number} | null} */
let wanted = null;
/** The edits of the last draft that could be drawn. @type {Edit[] | null} */
let lastGood = null;
/** @type {Promise<void> | null} */
let drawing = null;

/** @type {(target: HTMLCanvasElement, edits: Edit[], pixelsAcross: number) => Promise<void>} */
export async function drawDraft(target, edits, pixelsAcross) {
  const change = { revision: store.state.revision, edits };
  const response = await send("draft", { change, time: store.time, width: Math.round(pixelsAcross) });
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

async function drawWanted() {
  while (wanted) {
    const [{ edits, aids, since }, start] = [wanted, performance.now()];
    wanted = null;
    try {
      const own = edits();
      await drawDraft(canvas, [...own, ...aids], width);
      [lastGood, canvas.hidden] = [own, false];
      say("");
      // For the benchmark, and for whoever profiles the page.
      performance.measure("draft", { start: since, detail: canvas.width });
      const factor = Math.min(1.1, Math.max(0.7, Math.sqrt(QUICK_MS / (performance.now() - start))));
      width = Math.max(NARROWEST, Math.min(width * factor, WIDEST));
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
