// A colour, or a gradient of which one stop at a time is changed.

import { clamp, KeyedList, make, setAttributes } from "../dom.js";
import { Typing } from "../gestures.js";
import { iconButton } from "../icons.js";
import { act, begin } from "../store.js";

/** @import { Context, ControlOf } from "./entering.js" */
/** @import { Stop } from "../messages.js" */

/** With more stops, only the chosen one has a mark. */
const MOST_MARKS = 12;

const PAUSE_MS = 450;

/** The length of `#rrggbb`. Any more digits are the opacity. */
const OPAQUE_LENGTH = 7;

export class ColorsControl {
  #bar = make("div", { className: "gradient", role: "slider", tabIndex: 0 });
  #swatch = make("input", { type: "color" });
  #box = make("input", { autocomplete: "off", spellcheck: false });
  #add = iconButton("add", "Add a colour");
  #remove = iconButton("minus", "Remove this colour");
  element = make(
    "div",
    { className: "colors" },
    this.#bar,
    this.#swatch,
    this.#box,
    this.#remove,
    this.#add,
  );
  #marks = new KeyedList(this.#bar, (/** @type {Mark} */ { index }) => index, createMark);
  #picking;
  #typing;
  #context;
  #chosen = 0;
  /** @type {ControlOf<"colors">} */
  #control;

  /**
   * @param {Context} context
   * @param {ControlOf<"colors">} control
   */
  constructor(context, control) {
    this.#context = context;
    this.#control = control;
    this.#picking = new Typing(this.#swatch, { field: context.key });
    this.#typing = new Typing(this.#box, {
      delay: PAUSE_MS,
      keepsSpelling: true,
      field: context.key,
    });
    this.#swatch.addEventListener("change", () => this.#picking.finish());
    this.#box.addEventListener("focus", () => this.#box.select());
    this.#listenToTheBar();
    this.#add.addEventListener("click", () =>
      this.#splice(1, 0, this.#control.stops[this.#chosen].text),
    );
    this.#remove.addEventListener("click", () => this.#splice(0, 1));
  }

  /** A press chooses a stop. A drag, or an arrow with Shift, moves it among the others. */
  #listenToTheBar() {
    this.#bar.addEventListener("pointerdown", (event) => {
      this.#choose(this.#stopAt(event));
      this.#bar.setPointerCapture(event.pointerId);
    });
    this.#bar.addEventListener("pointermove", (event) => {
      if (!this.#bar.hasPointerCapture(event.pointerId)) return;
      const place = this.#stopAt(event);
      this.#showStops(moved(this.#control.stops, this.#chosen, place), place);
    });
    this.#bar.addEventListener("pointerup", (event) => {
      if (this.#bar.hasPointerCapture(event.pointerId)) void this.#move(this.#stopAt(event));
    });
    this.#bar.addEventListener("pointercancel", () => this.update(this.#control));
    this.#bar.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      const place = clamp(this.#chosen + step, 0, this.#control.stops.length - 1);
      if (event.shiftKey) void this.#move(place);
      else this.#choose(place);
    });
  }

  /** @param {PointerEvent} event */
  #stopAt({ clientX }) {
    const { left, width } = this.#bar.getBoundingClientRect();
    const last = this.#control.stops.length - 1;
    return clamp(Math.round(((clientX - left) / width) * last), 0, last);
  }

  /**
   * @param {Stop[]} stops
   * @param {number} chosen
   */
  #showStops(stops, chosen) {
    const colors = stops.map(({ hex }) => hex);
    this.#bar.style.setProperty("--stops", `linear-gradient(to right in oklab, ${colors.join()})`);
    const marks = colors.map((color, index) => ({
      color,
      index,
      share: index / (stops.length - 1),
      isChosen: index === chosen,
    }));
    this.#marks.update(marks.filter((mark) => stops.length <= MOST_MARKS || mark.isChosen));
  }

  /** @param {ControlOf<"colors">} control */
  update(control) {
    this.#control = control;
    const { target, takesSeveral } = control;
    const [stops, texts] = [
      control.stops.map(({ hex }) => hex),
      control.stops.map(({ text }) => text),
    ];
    const [label, chosen] = [this.#context.label(), clamp(this.#chosen, 0, stops.length - 1)];
    this.#chosen = chosen;
    this.#bar.hidden = this.#remove.hidden = stops.length < 2;
    this.#add.hidden = !takesSeveral;
    setAttributes(this.#bar, {
      "aria-label": `${label}: which colour`,
      title: "Drag a colour to move it among the others",
      "aria-valuemin": 1,
      "aria-valuemax": stops.length,
      "aria-valuenow": chosen + 1,
    });
    this.#showStops(control.stops, chosen);

    const own = stops[chosen] ?? "#000000";
    const alpha = own.slice(OPAQUE_LENGTH);
    /** @type {(color: string) => import("../messages.js").Action} */
    const withColor = (color) => ({
      do: "enter",
      target,
      text: texts.with(chosen, color).join("\n"),
    });
    setAttributes(this.#swatch, {
      "aria-label": `${label}, picker`,
      class: alpha === "00" ? "clear" : null,
    });
    setAttributes(this.#box, { "aria-label": label });
    // A colour that is picked is meant to show.
    this.#picking.show(own.slice(0, OPAQUE_LENGTH), (color) =>
      withColor(alpha === "00" ? color : color + alpha),
    );
    this.#typing.show(alpha === "00" ? "none" : (texts[chosen] ?? ""), withColor);
  }

  leave() {
    void this.#picking.finish();
    void this.#typing.finish();
  }

  /** @param {number} index */
  #choose(index) {
    this.leave();
    this.#chosen = index;
    this.update(this.#control);
  }

  /** @param {number} place Where the chosen stop goes. */
  async #move(place) {
    if (place === this.#chosen) return;
    const stops = moved(this.#control.stops, this.#chosen, place);
    await this.#enter(
      stops.map(({ text }) => text),
      place,
    );
  }

  /**
   * @param {number} offset From the chosen stop.
   * @param {number} removed
   * @param {string[]} added
   */
  async #splice(offset, removed, ...added) {
    const index = this.#chosen + offset;
    const texts = this.#control.stops.map(({ text }) => text);
    await this.#enter(texts.toSpliced(index, removed, ...added), index);
  }

  /**
   * @param {string[]} texts
   * @param {number} chosen The stop to choose if they are taken.
   */
  async #enter(texts, chosen) {
    const [{ target }, text] = [this.#control, texts.join("\n")];
    const isTaken = await act({ do: "enter", target, text }, begin(this.#context.key()));
    this.#choose(isTaken ? chosen : this.#chosen);
  }
}

/**
 * @param {Stop[]} stops
 * @param {number} from
 * @param {number} to
 */
function moved(stops, from, to) {
  return stops.toSpliced(from, 1).toSpliced(to, 0, stops[from]);
}

/** @typedef {{color: string, index: number, share: number, isChosen: boolean}} Mark */

function createMark() {
  const element = make("span");
  /** @param {Mark} mark */
  const update = ({ color, share, isChosen }) => {
    Object.assign(element.style, { left: `${100 * share}%`, background: color });
    element.classList.toggle("chosen", isChosen);
  };
  return { element, update };
}
