// Words, on one line or several.

import { clamp, make, setAttributes } from "../dom.js";
import { Typing } from "../gestures.js";
import { entering } from "./entering.js";

/** @import { Context, ControlOf } from "./entering.js" */

const MOST_ROWS = 8;

/** Rules and paths are seldom right at every keystroke. */
const PAUSE_IN_CODE_MS = 350;

export class TextControl {
  element;
  #typing;
  #context;

  /**
   * @param {Context} context
   * @param {ControlOf<"text">} control
   */
  constructor(context, { style }) {
    const hasLines = style === "paragraph" || style === "code";
    this.element = make(hasLines ? "textarea" : "input", {
      className: style,
      spellcheck: style === "paragraph",
    });
    const delay = { line: PAUSE_IN_CODE_MS, code: PAUSE_IN_CODE_MS, paragraph: 0, name: Infinity }[
      style
    ];
    this.#typing = new Typing(this.element, {
      delay,
      keepsSpelling: style === "code",
      field: context.key,
    });
    this.#context = context;
  }

  /** @param {ControlOf<"text">} control */
  update({ name, target, text, placeholder }) {
    const rows =
      this.element instanceof HTMLTextAreaElement
        ? clamp(text.split("\n").length, 2, MOST_ROWS)
        : null;
    setAttributes(this.element, {
      "aria-label": `${this.#context.label()} ${name}`.trim(),
      placeholder,
      rows,
    });
    this.#typing.show(text, entering(target));
  }

  leave() {
    void this.#typing.finish();
  }
}
