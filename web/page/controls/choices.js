// The controls that do something at one go: switches, menus of choices, and buttons.

import { isRepeat, run } from "../commands.js";
import { make, setAttributes, setText, watcher } from "../dom.js";
import { Thumbnail } from "../samples.js";
import { act, begin } from "../store.js";

/** @import { Context, ControlOf } from "./entering.js" */

export class SwitchControl {
  #box = make("input", { type: "checkbox", role: "switch" });
  #name = make("span");
  element = make("label", { className: "switch" }, this.#box, this.#name);
  #context;
  #control;
  /** While an action is on its way, the scene's value is about to be out of date. */
  #unanswered = 0;

  /**
   * @param {Context} context
   * @param {ControlOf<"switch">} control
   */
  constructor(context, control) {
    this.#context = context;
    this.#control = control;
    this.#box.addEventListener("change", async () => {
      this.#unanswered++;
      await act(this.#box.checked ? this.#control.on : this.#control.off, begin(context.key()));
      this.#unanswered--;
      this.update(this.#control);
    });
  }

  /** @param {ControlOf<"switch">} control */
  update(control) {
    this.#control = control;
    setText(this.#name, control.name);
    setAttributes(this.#box, { "aria-label": `${this.#context.label()} ${control.name}`.trim() });
    if (this.#unanswered === 0) this.#box.checked = control.isOn;
  }
}

export class SelectControl {
  element = make("select");
  #context;
  #control;
  #unanswered = 0;
  #haveLabelsChanged = watcher();

  /**
   * @param {Context} context
   * @param {ControlOf<"select">} control
   */
  constructor(context, control) {
    this.#context = context;
    this.#control = control;
    this.element.addEventListener("change", async () => {
      this.#unanswered++;
      await run(this.#control.options[this.element.selectedIndex].command, begin(context.key()));
      this.#unanswered--;
      this.update(this.#control);
    });
  }

  /** @param {ControlOf<"select">} control */
  update(control) {
    this.#control = control;
    setAttributes(this.element, { "aria-label": this.#context.label() });
    if (this.#unanswered > 0) return;
    const labels = control.options.map((option) => option.label);
    if (this.#haveLabelsChanged(labels))
      this.element.replaceChildren(...labels.map((label) => new Option(label)));
    this.element.selectedIndex = control.chosen ?? -1;
  }
}

export class ButtonControl {
  #chip = make("span", { className: "chip" });
  #thumbnail = new Thumbnail();
  #label = make("span", { className: "label" });
  element = make(
    "button",
    { className: "outlined" },
    this.#chip,
    this.#thumbnail.element,
    this.#label,
  );
  #context;

  /** @param {Context} context */
  constructor(context) {
    this.#context = context;
  }

  /** @param {ControlOf<"button">} control */
  update({ label, command, sample, color, isPressed }) {
    const [field, opens] = [this.#context.label(), command.do === "choose"];
    setText(this.#label, label);
    setAttributes(this.element, {
      "aria-label": field && opens ? `${field}: ${label}` : null,
      "aria-pressed": isPressed,
      "aria-haspopup": opens ? "dialog" : null,
    });
    [this.#chip.hidden, this.#chip.style.background] = [!color, color ?? ""];
    this.#thumbnail.update(sample);
    this.element.onclick = (click) => isRepeat(click) || run(command, begin(this.#context.key()));
  }
}
