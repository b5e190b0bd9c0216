// A number or a formula, with a slider where it has a usual range.

import { make, setAttributes, setText } from "../dom.js";
import { Typing } from "../gestures.js";
import { entering } from "./entering.js";

/** @import { Context, ControlOf } from "./entering.js" */

/** `720` passes through `7` and `72`, which are not meant. */
const PAUSE_MS = 450;

export class NumberControl {
  #name = make("span", { className: "name" });
  #unit = make("span", { className: "unit" });
  #box = make("input", { autocomplete: "off", spellcheck: false });
  #slider = make("input", { type: "range", tabIndex: -1 });
  element = make(
    "div",
    { className: "number" },
    this.#slider,
    make("label", { className: "box" }, this.#name, this.#box, this.#unit),
  );
  #typing;
  #sliding;
  #context;
  #step = 1;

  /** @param {Context} context */
  constructor(context) {
    this.#context = context;
    this.#typing = new Typing(this.#box, {
      delay: PAUSE_MS,
      keepsSpelling: true,
      field: context.key,
    });
    this.#sliding = new Typing(this.#slider, { keepsSpelling: true, field: context.key });
    this.#slider.addEventListener("pointerup", () => this.#sliding.finish());
    this.#box.addEventListener("focus", () => this.#box.select());
    this.#box.addEventListener("keydown", (event) => this.#nudge(event));
  }

  /** @param {ControlOf<"number">} control */
  update({ name, target, text, placeholder, value, isAutomatic, unit, slider, step }) {
    const label = `${this.#context.label()} ${name}`.trim();
    setText(this.#name, name);
    setText(this.#unit, value === null ? "" : unit);
    setAttributes(this.#box, {
      "aria-label": label,
      placeholder,
      class: isAutomatic ? "automatic" : null,
    });
    this.#typing.show(text, entering(target));
    this.#step = step;
    this.#slider.hidden = !slider;
    if (!slider) return;
    setAttributes(this.#slider, {
      "aria-label": `${label}, slider`,
      min: slider[0],
      max: slider[1],
      step,
    });
    this.#sliding.show(String(value ?? slider[0]), entering(target));
  }

  leave() {
    void this.#typing.finish();
    void this.#sliding.finish();
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const [direction, now] = [{ ArrowUp: 1, ArrowDown: -1 }[event.key], Number(this.#box.value)];
    if (!direction || !Number.isFinite(now)) return;
    event.preventDefault();
    const next = now + direction * this.#step * (event.shiftKey ? 10 : 1);
    this.#box.value = String(Number(next.toFixed(10)));
    this.#typing.take(0);
  }
}
