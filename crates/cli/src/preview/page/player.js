// Fetches frames and shows them: drafts while the playhead moves, the real thing once it rests.

/**
 * @typedef {{type: string, name: string | null, keyframes: number[]}} Layer
 * @typedef {object} Scene
 * @property {string} edition Changes with the scene, even from one server to the next.
 * @property {[number, number]} size
 * @property {number} fps
 * @property {number} frames
 * @property {number | null} duration
 * @property {boolean} bounces
 * @property {boolean} playsOnce
 * @property {Layer[]} layers
 */

const REST_MS = 120;
const MOST_CACHED_BYTES = 200e6;

export class Player {
  /** @type {Scene | null} */
  scene = null;
  index = 0;
  isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  /** Indices of the hidden layers, joined by commas. */
  hidden = "";

  /** @type {Map<string, Promise<Blob>>} */
  #cache = new Map();
  #cachedBytes = 0;
  #shown = "";
  #isLoading = false;
  #movedAt = 0;
  /** When frame 0 was, or would have been, shown. */
  #startedAt = 0;
  #canvas;
  #onMove;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onMove Called when the playhead moves, starts or stops.
   */
  constructor(canvas, onMove) {
    this.#canvas = canvas;
    this.#onMove = onMove;
    this.#tick();
  }

  /**
   * Keeps the playhead at the same time, whatever the new frame rate.
   * @param {Scene} scene
   */
  load(scene) {
    const seconds = this.scene ? this.index / this.scene.fps : 0;
    this.scene = scene;
    this.#forget();
    this.seek(Math.round(seconds * scene.fps));
  }

  /** @param {number} index */
  seek(index) {
    if (!this.scene) return;
    this.index = Math.max(0, Math.min(index, this.scene.frames - 1));
    this.#movedAt = performance.now();
    this.#startedAt = this.#movedAt - (1000 * this.index) / this.scene.fps;
    this.#onMove();
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    this.isPlaying = isPlaying;
    const hasEnded = this.scene?.playsOnce && this.index === this.scene.frames - 1;
    this.seek(isPlaying && hasEnded ? 0 : this.index);
  }

  #tick() {
    requestAnimationFrame(() => this.#tick());
    const scene = this.scene;
    if (!scene) return;
    const now = performance.now();
    if (this.isPlaying && scene.frames > 1) {
      const due = Math.floor(((now - this.#startedAt) / 1000) * scene.fps + 1e-6);
      this.isPlaying = !scene.playsOnce || due < scene.frames;
      this.index = this.isPlaying ? due % scene.frames : scene.frames - 1;
      this.#movedAt = now;
      this.#onMove();
    }
    const isDraft = now - this.#movedAt < REST_MS;
    const url = this.#url(this.index, isDraft);
    const isFinal = this.#shown === this.#url(this.index, false);
    if (!this.#isLoading && url !== this.#shown && !isFinal) void this.#show(url, scene, isDraft);
  }

  /**
   * One at a time: a slow scene skips frames, and never falls behind.
   * @param {string} url
   * @param {Scene} scene
   * @param {boolean} isDraft
   */
  async #show(url, scene, isDraft) {
    this.#isLoading = true;
    const index = this.index;
    try {
      const blob = this.#fetch(url);
      if (this.isPlaying) this.#fetch(this.#url((index + 1) % scene.frames, true)).catch(() => {});
      const bitmap = await createImageBitmap(await blob);
      [this.#canvas.width, this.#canvas.height] = [bitmap.width, bitmap.height];
      this.#canvas.getContext("2d")?.drawImage(bitmap, 0, 0);
      bitmap.close();
      this.#shown = url;
      const quality = isDraft ? "draft" : "full";
      Object.assign(this.#canvas.dataset, { frame: index, quality, edition: scene.edition });
    } catch {
      // The server has gone or the scene has changed; the page's polling will say which.
      this.#forget();
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    this.#isLoading = false;
  }

  /** @param {string} url */
  #fetch(url) {
    if (this.#cachedBytes > MOST_CACHED_BYTES) this.#forget();
    const blob =
      this.#cache.get(url) ??
      fetch(url).then(async (response) => {
        const body = await response.blob();
        this.#cachedBytes += body.size;
        return body;
      });
    this.#cache.set(url, blob);
    return blob;
  }

  #forget() {
    this.#cache.clear();
    this.#cachedBytes = 0;
  }

  /**
   * @param {number} index
   * @param {boolean} isDraft
   */
  #url(index, isDraft) {
    const edition = this.scene?.edition;
    return `/frame?index=${index}&draft=${isDraft}&hidden=${this.hidden}&edition=${edition}`;
  }
}
