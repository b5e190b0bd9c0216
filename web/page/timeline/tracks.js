// A key's row: its keyframes, and the curve of the ease that leads to each.

import { KeyedList, make, makeSvg, setAttributes, setText } from "../dom.js";
import { icon } from "../icons.js";
import { seek } from "../playback.js";
import { act, begin, select, store } from "../store.js";
import { duration, percent, slide, spelt } from "./scale.js";

/**
 * @import { Mark, Track } from "../messages.js"
 * @typedef {Mark & {track: Track, rank: number}} Placed `rank` counts those before it at the same time.
 */

class Diamond {
  element = make("button", { className: "mark" }, icon("diamond"));
  #mark;
  /** The seconds by which it is being dragged. */
  #shift = 0;

  /** @param {Placed} mark */
  constructor(mark) {
    this.#mark = mark;
    this.element.addEventListener("pointerdown", (down) => down.button === 0 && this.#drag(down));
    // A click by the pointer is the end of a press, which has selected it already.
    this.element.addEventListener("click", (click) => click.detail === 0 && this.#select());
    this.element.addEventListener("keydown", (event) => this.#nudge(event));
  }

  /** @param {Placed} mark */
  update(mark) {
    this.#mark = mark;
    const { keyframe, time, track, rank } = mark;
    const [selected, key] = store.selection.keyframe ?? [];
    const name = `${track.label}: keyframe at ${spelt(time)}`;
    setAttributes(this.element, {
      "aria-label": name,
      title: name,
      "aria-pressed": selected === keyframe && key === track.key,
    });
    this.element.style.left = percent(Math.min(time + this.#shift, duration()));
    this.element.style.setProperty("--rank", String(rank));
  }

  #select() {
    const { keyframe, time, track } = this.#mark;
    const isOfTheScene = track.owner === 0;
    select({
      layers: isOfTheScene ? [] : [track.owner],
      map: isOfTheScene ? null : store.selection.map,
      keyframe: [keyframe, track.key],
    });
    seek(time);
  }

  /** @param {PointerEvent} down */
  async #drag(down) {
    const [{ keyframe, time }, origin] = [this.#mark, begin()];
    this.#select();
    const { how, by } = await slide(down, time, (by) => {
      this.#shift = by;
      this.update(this.#mark);
    });
    if (how === "moved") await this.#move(keyframe, by, origin);
    this.#shift = 0;
    this.update(this.#mark);
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    void this.#move(
      this.#mark.keyframe,
      (direction * (event.shiftKey ? 10 : 1)) / (store.scene?.clip?.fps ?? 1),
      begin(),
    );
  }

  /**
   * The playhead goes with it.
   * @param {number} keyframe
   * @param {number} by
   * @param {import("../store.js").Origin} origin
   */
  async #move(keyframe, by, origin) {
    const before = store.time;
    const isDone = await act({ do: "shiftKeyframe", keyframe, by }, origin);
    if (isDone && store.time === before) seek(this.#mark.time);
  }
}

/**
 * The lines of a track's eases, on a square of 100.
 * @param {Mark[]} marks
 */
function curves(marks) {
  const line = (/** @type {Mark} */ { time, curve }, /** @type {number} */ index) => {
    const since = marks[index - 1]?.time ?? 0;
    const points = curve.map((progress, step) => {
      const seconds = since + ((time - since) * step) / (curve.length - 1);
      return `${((100 * seconds) / (duration() || 1)).toFixed(2)} ${(85 - 70 * progress).toFixed(1)}`;
    });
    return time > since ? `M${points.join("L")}` : "";
  };
  return marks.map(line).join("");
}

export class TrackRow {
  #label = make("span", { className: "label" });
  #path = makeSvg("path");
  #holder = make("div");
  #svg = makeSvg("svg", {
    viewBox: "0 0 100 100",
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  });
  element = make(
    "div",
    { className: "row track" },
    this.#label,
    make("div", { className: "lane" }, this.#svg, this.#holder),
  );
  #diamonds = new KeyedList(
    this.#holder,
    (/** @type {Placed} */ mark) => mark.keyframe,
    (mark) => new Diamond(mark),
  );

  constructor() {
    this.#svg.append(this.#path);
  }

  /** @param {Track & {depth: number}} track */
  update(track) {
    const { marks } = track;
    setText(this.#label, track.label);
    this.element.dataset.track = track.key;
    this.element.style.setProperty("--depth", String(track.depth));
    setAttributes(this.#path, { d: curves(marks) });
    const rank = (/** @type {Mark} */ mark, /** @type {number} */ index) =>
      index - marks.findIndex(({ time }) => Math.abs(time - mark.time) < 1e-6);
    this.#diamonds.update(
      marks.map((mark, index) => ({ ...mark, track, rank: rank(mark, index) })),
    );
  }
}
