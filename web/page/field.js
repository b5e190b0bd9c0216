// One row of the inspector: a label, its controls, and any problem with it.

import { buttonRow } from "./commands.js";
import { ButtonControl, SelectControl, SwitchControl } from "./controls/choices.js";
import { ColorsControl } from "./controls/colors.js";
import { NumberControl } from "./controls/number.js";
import { TextControl } from "./controls/text.js";
import { KeyedList, listByPlace, make, setAttributes, setText, watcher } from "./dom.js";
import { iconButton } from "./icons.js";
import { openMenu } from "./menu.js";
import { act, begin } from "./store.js";

/**
 * @import { Control, Field, Problem } from "./messages.js"
 * @import { Component } from "./dom.js"
 * @import { Context } from "./controls/entering.js"
 * @typedef {Pick<Problem, "text" | "hint" | "isError" | "fixes">} Remark
 * @typedef {Field & {remarks: Remark[]}} Row
 */

/**
 * A control is only ever updated with its own kind, since that is part of its key.
 * @param {Context} context
 * @param {Control} control
 */
function createControl(context, control) {
  const create = () => {
    switch (control.kind) {
      case "number":
        return new NumberControl(context);
      case "text":
        return new TextControl(context, control);
      case "colors":
        return new ColorsControl(context, control);
      case "switch":
        return new SwitchControl(context, control);
      case "select":
        return new SelectControl(context, control);
      case "button":
        return new ButtonControl(context);
    }
  };
  return /** @type {Component<Control>} */ (create());
}

/**
 * A list of problems, each in a sentence and with any buttons that mend it.
 * @param {Element} parent
 * @returns {KeyedList<Remark>}
 */
export function remarkList(parent) {
  const create = () => {
    const [sentence, fixes] = [make("p"), make("div")];
    const [element, buttons] = [
      make("div", { className: "remark" }, sentence, fixes),
      buttonRow(fixes),
    ];
    /** @param {Remark} remark */
    const update = (remark) => {
      setText(sentence, remark.text);
      setAttributes(element, { title: remark.hint, "data-error": remark.isError });
      buttons.update(remark.fixes);
    };
    return { element, update };
  };
  return listByPlace(parent, create);
}

export class FieldRow {
  #label = make("span", { className: "label" });
  #holder = make("div", { className: "controls" });
  #diamond = iconButton("diamond", "");
  #more = iconButton("more", "");
  #note = make("p", { className: "note" });
  #remarkHolder = make("div", { className: "remarks", role: "status" });
  element = make(
    "div",
    { className: "field" },
    this.#label,
    this.#holder,
    this.#diamond,
    this.#more,
    this.#note,
    this.#remarkHolder,
  );
  #remarks = remarkList(this.#remarkHolder);
  #controls;
  #hasChanged = watcher();
  #row;

  /** @param {Row} row */
  constructor(row) {
    this.#row = row;
    const context = { key: () => this.#row.key, label: () => this.#row.label || this.#row.help };
    const keyOf = (/** @type {Control} */ control, /** @type {number} */ index) =>
      `${index} ${control.kind} ${"style" in control ? control.style : ""}`;
    this.#controls = new KeyedList(this.#holder, keyOf, (control) =>
      createControl(context, control),
    );
    this.#diamond.className = "diamond";
    this.#diamond.addEventListener(
      "click",
      () => this.#row.diamond && act(this.#row.diamond.action, begin(this.#row.key)),
    );
    Object.assign(this.#more, { className: "more", ariaHasPopup: "menu" });
    this.#more.addEventListener("click", () => openMenu(this.#more, this.#row.menu, this.#row.key));
  }

  /** @param {Row} row */
  update(row) {
    this.#row = row;
    if (!this.#hasChanged(row)) return;
    const { key, label, help, isInner, controls, note, diamond, menu } = row;
    setAttributes(this.element, {
      "data-key": key,
      "data-inner": isInner,
      "data-count": controls.length,
    });
    setText(this.#label, label);
    setAttributes(this.#label, { title: help });
    setText(this.#note, note ?? "");
    this.#controls.update(controls);
    this.#remarks.update(row.remarks);

    const deed = diamond?.hasOneHere ? "remove the keyframe here" : "add a keyframe here";
    const name = label || help;
    setAttributes(this.#diamond, {
      "aria-label": `${name}: ${deed}`,
      title: `Animate: ${deed}`,
      "data-keyed": diamond?.hasKeyframes ?? null,
      "data-here": diamond?.hasOneHere ?? null,
    });
    setAttributes(this.#more, { "aria-label": `${name}: more`, title: "More" });
    [this.#diamond.hidden, this.#more.hidden] = [!diamond, menu.length === 0];
  }

  leave() {
    this.#controls.update([]);
  }
}
