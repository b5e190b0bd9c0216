// Where the canvas lies on the screen. Panning and zooming change only this, and never the scene.

import { byId, clamp } from "../dom.js";
import { changed, store } from "../store.js";

/** @typedef {[number, number]} Point */

/** Pixels left free around what is fitted, for the knobs. */
const MARGIN = matchMedia("(width < 600px)").matches ? 12 : 34;

/** Screen pixels for each of the canvas's. */
const SCALES = [0.02, 32];

/** Maps' frames may lie far off. The canvas does not shrink beyond this share to show them. */
const LEAST_SHARE = 0.12;

const [stage, canvas] = [byId("stage", HTMLDivElement), byId("picture", HTMLCanvasElement)];

class Viewport {
  scale = 1;
  /** @type {Point} The canvas's top left corner, in the stage. */
  offset = [0, 0];
  /** @type {Point[] | null} What is kept in view besides the canvas, until the user looks around. */
  #fitted = [];
  /** @type {Point} The stage's. */
  #size = [0, 0];

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = [contentRect.width, contentRect.height];
      changed();
    }).observe(stage);
  }

  get isFitted() {
    return this.#fitted !== null;
  }

  /** @param {Point[]} points */
  fit(points = []) {
    this.#fitted = points;
  }

  /** Places the canvas. */
  update() {
    const size = store.scene?.clip?.size ?? [0, 0];
    if (this.#fitted && size[0] > 0) {
      const reach = (/** @type {number} */ axis) => size[axis] * ((1 / LEAST_SHARE - 1) / 2);
      const ends = [0, 1].map((axis) => {
        const all = [
          0,
          size[axis],
          ...(this.#fitted ?? []).map((point) =>
            clamp(point[axis], -reach(axis), size[axis] + reach(axis)),
          ),
        ];
        return [Math.min(...all), Math.max(...all)];
      });
      const scales = ends.map(
        ([low, high], axis) => (this.#size[axis] - 2 * MARGIN) / (high - low),
      );
      this.scale = Math.max(SCALES[0], Math.min(...scales));
      const [x, y] = ends.map(([low, high], axis) =>
        Math.round((this.#size[axis] - this.scale * (low + high)) / 2),
      );
      this.offset = [x, y];
    }
    const [left, top, width, height] = [
      ...this.offset,
      size[0] * this.scale,
      size[1] * this.scale,
    ].map((pixels) => `${pixels}px`);
    Object.assign(canvas.style, { left, top, width, height });
  }

  /** @type {(point: Point) => Point} */
  toStage([x, y]) {
    return [this.offset[0] + x * this.scale, this.offset[1] + y * this.scale];
  }

  /** @type {(pointer: {clientX: number, clientY: number}) => Point} */
  toCanvas({ clientX, clientY }) {
    const { left, top } = stage.getBoundingClientRect();
    return [
      (clientX - left - this.offset[0]) / this.scale,
      (clientY - top - this.offset[1]) / this.scale,
    ];
  }

  /** @param {Point} by */
  pan([x, y]) {
    [this.#fitted, this.offset] = [null, [this.offset[0] + x, this.offset[1] + y]];
    changed();
  }

  /**
   * @param {number} factor
   * @param {{clientX: number, clientY: number}} [pointer] What stays put; by default the middle.
   */
  zoom(factor, pointer) {
    const { left, top, width, height } = stage.getBoundingClientRect();
    const [x, y] = this.toCanvas(
      pointer ?? { clientX: left + width / 2, clientY: top + height / 2 },
    );
    const growth = clamp(this.scale * factor, SCALES[0], SCALES[1]) - this.scale;
    this.scale += growth;
    this.pan([-x * growth, -y * growth]);
  }
}

export const viewport = new Viewport();

/** The wheel zooms by a factor of e for so many pixels. */
const WHEEL_PIXELS = 300;

stage.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey)
      viewport.zoom(Math.exp(-event.deltaY / WHEEL_PIXELS), event);
    else viewport.pan([-event.deltaX, -event.deltaY]);
  },
  { passive: false },
);

/** @type {Map<number, PointerEvent>} Two of them pinch. */
const fingers = new Map();
stage.addEventListener(
  "pointerdown",
  (event) => event.pointerType === "touch" && fingers.set(event.pointerId, event),
  true,
);
addEventListener("pointerup", (event) => fingers.delete(event.pointerId));
addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
addEventListener("pointermove", (event) => {
  const before = fingers.get(event.pointerId);
  if (!before) return;
  fingers.set(event.pointerId, event);
  const other = [...fingers.values()].find((finger) => finger !== event);
  if (!other) return;
  const [old, now] = [before, event].map((finger) =>
    Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY),
  );
  viewport.pan([(event.clientX - before.clientX) / 2, (event.clientY - before.clientY) / 2]);
  viewport.zoom(now / (old || now), {
    clientX: (event.clientX + other.clientX) / 2,
    clientY: (event.clientY + other.clientY) / 2,
  });
});
