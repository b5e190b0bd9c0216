// Shows a clip on a canvas: in real time while it plays, and ever finer while it rests.

import { clamp } from "./dom.js";

/**
 * @import { Clip, Finish } from "./messages.js"
 * @typedef {Pick<Clip, "edition" | "fps" | "duration" | "looping" | "isSlow">} Playable
 * @typedef {ImageData | ImageBitmap} Picture
 */

/** A picture is made fine once nothing has changed for this long. */
const REST_MS = 150;

/** Frames are asked for at most so many turns of the engine ahead of the one that is due. */
const MOST_TURNS_AHEAD = 2;

const MOST_CACHED_BYTES = 300e6;

export class Player {
  /** @type {Playable | null} */
  clip = null;
  /** In seconds. */
  time = 0;
  isPlaying = false;

  #canvas;
  #draw;
  #onMove;
  #lanes;
  /** Changes whenever what is on its way is no longer wanted. */
  #turn = 0;
  #isLent = false;
  #isDrawingQuickly = false;
  /** @type {Promise<unknown>} Only one fine picture is made at a time, since none can be stopped. */
  #refining = Promise.resolve();
  /** @type {Map<number, Picture | null>} By the frame's index. `null` is on its way. */
  #frames = new Map();
  #asked = 0;
  /** How long the last frame took to come, in frames. */
  #lag = 0;
  /** When frame 0 was, or would have been, shown; and how many frames on from that the last one was. */
  #startedAt = 0;
  #lastShown = -1;
  /** The frame that playing starts with, until it has been shown. The clock waits for it. */
  #awaited = -1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(time: number, finish: Finish) => Promise<Picture>} draw
   * @param {() => void} onMove Called when the playhead moves, starts or stops.
   * @param {() => number} lanes How many frames the engine draws at a time.
   */
  constructor(canvas, draw, onMove, lanes = () => 2) {
    this.#lanes = lanes;
    this.#canvas = canvas;
    this.#draw = draw;
    this.#onMove = onMove;
  }

  /** The index of the last frame, one way. */
  get lastFrame() {
    if (!this.clip) return 0;
    const { duration, fps, looping } = this.clip;
    return Math.max(0, Math.round(duration * fps) - (looping === "forever" ? 1 : 0));
  }

  /** Seconds since the start of this round of the clip, there and back. */
  get elapsed() {
    const seconds = (performance.now() - this.#startedAt) / 1000;
    return this.clip ? seconds % (this.#framesInARound() / this.clip.fps) : 0;
  }

  /** @param {Playable | null} clip */
  load(clip) {
    const isSame = clip?.edition === this.clip?.edition;
    this.clip = clip;
    if (isSame) return;
    this.#frames = new Map();
    if (!clip?.duration) this.isPlaying = false;
    if (!this.isPlaying) this.seek(this.time);
  }

  /** @param {number} time */
  seek(time) {
    this.isPlaying = false;
    this.time = clamp(time, 0, this.clip?.duration ?? 0);
    this.#turn++;
    this.#onMove();
    if (!this.clip) this.#canvas.width = 0;
    else if (!this.#isDrawingQuickly) void this.#rest();
  }

  play() {
    if (!this.clip?.duration || this.isPlaying) return;
    const frame = Math.round(this.time * this.clip.fps);
    const first = frame >= this.lastFrame && this.clip.looping !== "bounce" ? 0 : frame;
    [this.isPlaying, this.#lastShown, this.#awaited, this.#lag] = [true, first - 1, first, 0];
    this.#tick(++this.#turn);
  }

  /** Leaves the canvas to the caller of `show`, until `takeBack`. */
  lend() {
    [this.#isLent, this.isPlaying] = [true, false];
    this.#turn++;
  }

  takeBack() {
    this.#isLent = false;
    this.seek(this.time);
  }

  /**
   * @param {Picture} picture
   * @param {"draft" | "full"} quality
   */
  show(picture, quality, time = this.time, edition = this.clip?.edition) {
    const canvas = this.#canvas;
    if (canvas.width !== picture.width || canvas.height !== picture.height) {
      [canvas.width, canvas.height] = [picture.width, picture.height];
    }
    const context = canvas.getContext("2d");
    if (picture instanceof ImageData) context?.putImageData(picture, 0, 0);
    else {
      context?.clearRect(0, 0, canvas.width, canvas.height);
      context?.drawImage(picture, 0, 0);
    }
    Object.assign(canvas.dataset, {
      quality,
      edition,
      frame: Math.round(time * (this.clip?.fps ?? 0)),
    });
  }

  /** Draws quickly until it has caught up with the playhead and the edits, and then finely. */
  async #rest() {
    this.#isDrawingQuickly = true;
    let turn = -1;
    while (turn !== this.#turn && !this.isPlaying && !this.#isLent) {
      turn = this.#turn;
      const [time, edition] = [this.time, this.clip?.edition];
      const picture = await this.#draw(time, "quick").catch(() => null);
      // One that is a little behind is better than none.
      if (picture && !this.isPlaying && !this.#isLent) this.show(picture, "draft", time, edition);
    }
    this.#isDrawingQuickly = false;
    setTimeout(() => (this.#refining = this.#refining.then(() => this.#refine(turn))), REST_MS);
  }

  /** @param {number} turn */
  async #refine(turn) {
    /** @type {Finish[]} */
    const finishes = this.clip?.isSlow ? ["moving", "fine"] : ["fine"];
    for (const finish of finishes) {
      const picture =
        turn === this.#turn && (await this.#draw(this.time, finish).catch(() => null));
      if (picture && turn === this.#turn) this.show(picture, finish === "fine" ? "full" : "draft");
    }
  }

  #framesInARound() {
    return Math.max(1, this.clip?.looping === "bounce" ? 2 * this.lastFrame : this.lastFrame + 1);
  }

  /** @param {number} count Frames since the start, through any rounds. */
  #indexAfter(count) {
    if (this.clip?.looping === "once") return Math.min(count, this.lastFrame);
    const step = count % this.#framesInARound();
    return step > this.lastFrame ? 2 * this.lastFrame - step : step;
  }

  /**
   * A slow scene skips frames, and never falls behind.
   * @param {number} turn
   */
  #tick(turn) {
    const clip = this.clip;
    if (turn !== this.#turn || !clip || !this.isPlaying) return;
    const isWaiting = this.#lastShown < this.#awaited;
    if (isWaiting) this.#startedAt = performance.now() - (1000 * this.#awaited) / clip.fps;
    const due = Math.floor(((performance.now() - this.#startedAt) / 1000) * clip.fps + 1e-6);
    if (clip.looping === "once" && due > this.lastFrame) return this.seek(clip.duration);
    requestAnimationFrame(() => this.#tick(turn));

    this.time = this.#indexAfter(due) / clip.fps;
    const oldest = Math.max(this.#lastShown + 1, due - this.#framesInARound());
    for (let count = due; count >= oldest; count--) {
      const picture = this.#frames.get(this.#indexAfter(count));
      if (!picture) continue;
      this.show(picture, "draft", this.#indexAfter(count) / clip.fps);
      this.#lastShown = count;
      break;
    }
    const lanes = this.#lanes();
    for (let ahead = 0; ahead <= MOST_TURNS_AHEAD * lanes && this.#asked < lanes; ahead++) {
      void this.#fetch(this.#indexAfter(due + Math.floor(this.#lag) + ahead), clip);
    }
    this.#onMove();
  }

  /**
   * @param {number} index
   * @param {Playable} clip
   */
  async #fetch(index, clip) {
    const [frames, start] = [this.#frames, performance.now()];
    // The first frames also draw all that stays the same, so they do not tell how long others take.
    const isTelling = this.#lastShown >= this.#awaited;
    if (frames.has(index)) return;
    frames.set(index, null);
    this.#asked++;
    const picture = await this.#draw(index / clip.fps, "moving").catch(() => null);
    this.#asked--;
    if (isTelling) this.#lag = ((performance.now() - start) / 1000) * clip.fps;
    if (!picture) return void frames.delete(index);
    frames.set(index, picture);
    const [oldest] = frames.keys();
    if (frames.size * picture.width * picture.height * 4 > MOST_CACHED_BYTES) frames.delete(oldest);
  }
}
