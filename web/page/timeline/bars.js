// A layer's row: a bar for when it is shown, whose ends and fades can be dragged.

import { make, setAttributes, setText, watcher } from "../dom.js";
import { act, begin, select } from "../store.js";
import { duration, percent, slide } from "./scale.js";

/**
 * @import { BarPart, LayerRow } from "../messages.js"
 * @typedef {LayerRow & {isSelected: boolean}} Bar
 */

/** @type {[BarPart, string][]} */
const HANDLES = [
  ["from", "When it appears"],
  ["until", "When it is gone"],
  ["fadeIn", "Fade in"],
  ["fadeOut", "Fade out"],
];

export class BarRow {
  #label = make("span", { className: "label" });
  #bar = make("div", { className: "bar" });
  #ticks = make("div", { className: "ticks" });
  element = make(
    "div",
    { className: "row" },
    this.#label,
    make("div", { className: "lane" }, this.#bar, this.#ticks),
  );
  #hasChanged = watcher();
  #row;

  /** @param {Bar} row */
  constructor(row) {
    this.#row = row;
    this.element.dataset.layer = String(row.id);
    for (const [part, title] of HANDLES) this.#bar.append(make("span", { className: part, title }));
    this.element.addEventListener("pointerdown", (down) => this.#press(down));
  }

  /** @param {Bar} row */
  update(row) {
    this.#row = row;
    if (!this.#hasChanged([row, duration()])) return;
    setText(this.#label, row.label);
    this.element.style.setProperty("--depth", String(row.depth));
    setAttributes(this.element, { "data-selected": row.isSelected, "data-hidden": row.isHidden });
    this.#place(row);
    const ticks = row.keyframeTimes.map(() => make("span"));
    for (const [index, tick] of ticks.entries())
      tick.style.left = percent(row.keyframeTimes[index]);
    this.#ticks.replaceChildren(...ticks);
  }

  /** @param {Pick<Bar, "from" | "until" | "fadeIn" | "fadeOut">} span */
  #place({ from, until, fadeIn, fadeOut }) {
    const length = Math.max(0, until - from);
    Object.assign(this.#bar.style, { left: percent(from), width: percent(length) });
    const share = (/** @type {number} */ fade) => `${Math.min(100, (100 * fade) / (length || 1))}%`;
    this.#bar.style.setProperty("--in", share(fadeIn));
    this.#bar.style.setProperty("--out", share(fadeOut));
  }

  /** @param {PointerEvent} down */
  async #press(down) {
    const [row, origin] = [this.#row, begin()];
    select({ layers: [row.id] });
    if (down.button !== 0 || !(down.target instanceof Element) || !this.#bar.contains(down.target))
      return;
    const name = down.target.className;
    const part = HANDLES.find(([own]) => own === name)?.[0] ?? "whole";
    const starts = {
      whole: row.from,
      from: row.from,
      until: row.until,
      fadeIn: row.from + row.fadeIn,
      fadeOut: row.until - row.fadeOut,
    };
    const { how, by } = await slide(down, starts[part], (by) => {
      const moved =
        part === "whole"
          ? { from: row.from + by, until: Math.min(row.until + by, duration()) }
          : { [part]: Math.max(0, row[part] + (part === "fadeOut" ? -by : by)) };
      this.#place({ ...row, ...moved });
    });
    if (how === "moved") await act({ do: "shiftBar", layer: row.id, part, by }, origin);
    this.#place(this.#row);
  }
}
