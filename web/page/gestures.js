// The two things that take time to do: dragging and typing. Each lands where it began.

import { act, begin, changed, store } from "./store.js";

/**
 * @import { Action } from "./messages.js"
 * @import { Origin } from "./store.js"
 */

/** A hand shakes this many pixels in a click. */
const TREMOR = 4;

/**
 * Follows the pointer until it is let go, or Escape is pressed.
 * @param {PointerEvent} down
 * @param {(event: PointerEvent) => void} onMove
 * @returns {Promise<"moved" | "clicked" | "cancelled">}
 */
export function follow(down, onMove) {
  const stop = new AbortController();
  const options = { signal: stop.signal, capture: true };
  let hasMoved = false;
  return new Promise((resolve) => {
    /** @param {"moved" | "clicked" | "cancelled"} how */
    const end = (how) => {
      stop.abort();
      resolve(how);
    };
    /** @param {PointerEvent} event */
    const move = (event) => {
      if (event.pointerId !== down.pointerId) return;
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > TREMOR;
      if (hasMoved) onMove(event);
    };
    /** @param {KeyboardEvent} event */
    const press = (event) => {
      // No shortcut may change the scene under the pointer.
      event.stopPropagation();
      if (event.key === "Escape") end("cancelled");
    };
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", () => end(hasMoved ? "moved" : "clicked"), options);
    addEventListener("pointercancel", () => end("cancelled"), options);
    // A second finger makes it a pinch.
    addEventListener("pointerdown", (event) => event !== down && end("cancelled"), options);
    addEventListener("keydown", press, options);
  });
}

/**
 * @typedef {(text: string, before: string) => Action} Meaning The action that a box's text stands for.
 * @typedef {object} Manner
 * @property {number} [delay] Milliseconds after a keystroke until the text is sent. `Infinity` waits for Enter.
 * @property {boolean} [keepsSpelling] Whether the scene may spell the text otherwise, as `1.5` for `1,5`.
 * @property {() => string | undefined} [field] The inspector's field that the box is in.
 */

/**
 * Ties an input to the scene. While the user is at it, it is left alone; otherwise it shows what the
 * scene has. So nothing is overwritten as it is typed, and nothing that was refused stays.
 */
export class Typing {
  #box;
  #manner;
  /** What the scene has. */
  #text = "";
  /** @type {Meaning | null} */
  #meaning = null;
  /**
   * The gesture that is under way. `sent` is its latest text, and `shown` what the scene made of that.
   * @type {{origin: Origin, meaning: Meaning, sent: string, shown: string | null} | null}
   */
  #gesture = null;
  #timer = 0;
  #unanswered = 0;

  /**
   * @param {HTMLInputElement | HTMLTextAreaElement} box
   * @param {Manner} manner
   */
  constructor(box, manner = {}) {
    this.#box = box;
    this.#manner = manner;
    box.addEventListener("input", () => this.take());
    box.addEventListener("blur", () => this.finish());
    /** @type {HTMLElement} */ (box).addEventListener("keydown", (event) => {
      if (event.key === "Enter" && box instanceof HTMLInputElement) void this.finish();
    });
  }

  /**
   * @param {string} text What the scene has.
   * @param {Meaning} meaning
   */
  show(text, meaning) {
    [this.#text, this.#meaning] = [text, meaning];
    if (store.unsent.has(this) || this.#unanswered > 0) return;
    if (this.#manner.keepsSpelling && this.#gesture?.shown === text) return;
    if (this.#gesture) Object.assign(this.#gesture, { sent: text, shown: null });
    this.#put(text);
  }

  /** Takes in what the box now holds. */
  take(delay = this.#manner.delay ?? 0) {
    if (!this.#meaning) return;
    const origin = begin(this.#manner.field?.());
    this.#gesture ??= { origin, meaning: this.#meaning, sent: this.#text, shown: null };
    store.unsent.add(this);
    clearTimeout(this.#timer);
    // A blank box is more likely on its way to another value than meant.
    const isBlank = this.#manner.keepsSpelling && this.#box.value.trim() === "";
    if (delay === 0 && !isBlank) void this.#send();
    else if (delay < Infinity && !isBlank) this.#timer = setTimeout(() => this.#send(), delay);
    changed();
  }

  /** Ends the gesture. The box then shows what the scene has. */
  async finish() {
    const sending = this.#send();
    this.#gesture = null;
    store.unsent.delete(this);
    await sending;
    this.#settle();
  }

  async #send() {
    clearTimeout(this.#timer);
    const [gesture, text] = [this.#gesture, this.#box.value];
    if (!gesture || !store.unsent.has(this)) return;
    if (text === gesture.sent) return void store.unsent.delete(this);
    const action = gesture.meaning(text, gesture.sent);
    gesture.sent = text;
    store.unsent.delete(this);
    this.#unanswered++;
    const isDone = await act(action, gesture.origin);
    this.#unanswered--;
    if (gesture !== this.#gesture || this.#unanswered > 0) return this.#settle();
    // What was refused is not saved, and stays only until the user leaves it.
    if (!isDone) store.unsent.add(this);
    gesture.shown = this.#text;
    this.#settle();
  }

  #settle() {
    if (this.#meaning) this.show(this.#text, this.#meaning);
    changed();
  }

  /** @param {string} text */
  #put(text) {
    const box = this.#box;
    if (box.value === text) return;
    const [start, end] = [box.selectionStart, box.selectionEnd];
    const isAllSelected = start === 0 && end === box.value.length;
    box.value = text;
    if (start === null || document.activeElement !== box) return;
    box.setSelectionRange(start, isAllSelected ? text.length : end);
  }
}
