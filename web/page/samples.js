// Small pictures, each drawn when it first comes into view.

import { make, watcher } from "./dom.js";
import { call } from "./engine.js";
import { store } from "./store.js";

/** @import { Sample } from "./messages.js" */

const MOST_AT_A_TIME = 2;

/** @type {WeakMap<Element, Thumbnail>} */
const owners = new WeakMap();
/** @type {Set<Thumbnail>} Those in view that have yet to be drawn. */
const waiting = new Set();
let drawing = 0;

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const thumbnail = owners.get(target);
    if (thumbnail && isIntersecting) waiting.add(thumbnail);
    else if (thumbnail) waiting.delete(thumbnail);
  }
  drawNext();
});

function drawNext() {
  for (const thumbnail of waiting) {
    if (drawing === MOST_AT_A_TIME) return;
    waiting.delete(thumbnail);
    observer.unobserve(thumbnail.element);
    if (!thumbnail.element.checkVisibility()) continue;
    drawing++;
    void thumbnail.draw().finally(() => {
      drawing--;
      drawNext();
    });
  }
}

export class Thumbnail {
  element = make("canvas", { className: "sample", width: 1, height: 1 });
  /** @type {Sample | null} */
  #sample = null;
  #hasChanged = watcher();

  constructor() {
    owners.set(this.element, this);
  }

  /** @param {Sample | null} sample */
  update(sample) {
    if (!this.#hasChanged(sample)) return;
    this.#sample = sample;
    this.element.hidden = !sample;
    if (sample) observer.observe(this.element);
  }

  async draw() {
    const [canvas, sample] = [this.element, this.#sample];
    if (!sample) return;
    const side = Math.ceil(Math.max(canvas.clientWidth, canvas.clientHeight) * devicePixelRatio);
    // One that cannot be drawn stays blank. Picking it says why.
    const reply = await call("sample", { sample, time: store.time, side }).catch(() => null);
    if (!reply || sample !== this.#sample) return;
    const picture = new ImageData(reply.bytes, reply.answer);
    [canvas.width, canvas.height] = [picture.width, picture.height];
    canvas.getContext("2d")?.putImageData(picture, 0, 0);
    canvas.classList.add("drawn");
  }
}
