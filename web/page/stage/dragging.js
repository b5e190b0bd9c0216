// One drag on the picture. Drafts show what it would do, and only letting go does it.

import { call, reasonOf } from "../engine.js";
import { neededWidth, player } from "../playback.js";
import { act, begin, changed, focus, say, store } from "../store.js";
import { viewport } from "./viewport.js";

/**
 * @import { Action, Drag, Overlay } from "../messages.js"
 */

/** It snaps to what is within so many pixels of the screen. */
const SNAP = 6;

/** A draft has one of these widths. It seldom changes, since every layer is then drawn anew. */
const WIDTHS = [240, 320, 480, 640, 960];

/** Drafts get larger while they take less than the first, and smaller while more than the second. */
const [QUICK_MS, SLOW_MS] = [18, 48];

/** The width goes by the best of so many, since the first at any width is slow. */
const TRIALS = 4;

let level = WIDTHS.indexOf(480);

export class Dragging {
  /** @type {Dragging | null} The one that is under way. */
  static current = null;

  /** @type {Overlay | null} Of the latest draft. */
  overlay = null;
  #origin = begin();
  #focus = focus();
  #drag;
  /** @type {number | null} When the pointer first moved since the last draft was asked for. */
  #movedAt = null;
  #isDrafting = false;
  /** @type {number[]} How long the drafts at this width have taken. */
  #times = [];

  /** @param {Omit<Drag, "to" | "snap">} drag */
  constructor(drag) {
    this.#drag = { ...drag, to: drag.from, snap: 0 };
    Dragging.current = this;
    player.lend();
  }

  /** @param {PointerEvent} event */
  move(event) {
    const snap = event.altKey ? 0 : SNAP / viewport.scale;
    this.#drag = { ...this.#drag, to: viewport.toCanvas(event), snap };
    this.#movedAt ??= performance.now();
    if (!this.#isDrafting) void this.#draft();
  }

  /** @param {boolean} isKept */
  async end(isKept) {
    this.#movedAt = null;
    // The last draft stays until the scene is as it shows.
    if (isKept) await act(this.#action(), this.#origin);
    else say("");
    if (Dragging.current !== this) return;
    Dragging.current = null;
    player.takeBack();
    changed();
  }

  /** @returns {Action} */
  #action() {
    return { do: "drag", ...this.#drag };
  }

  /** Only the pointer's latest place is drawn, so a slow scene never falls behind. */
  async #draft() {
    this.#isDrafting = true;
    while (this.#movedAt !== null) {
      const [start, askedAt] = [this.#movedAt, performance.now()];
      this.#movedAt = null;
      const width = Math.min(WIDTHS[level], neededWidth());
      try {
        const { answer, bytes } = await call("draft", {
          focus: this.#focus,
          action: this.#action(),
          width,
        });
        if (Dragging.current !== this) break;
        player.show(new ImageData(bytes, answer.width), "draft");
        [this.overlay, store.notice] = [answer.overlay, null];
        changed();
        // For the benchmark, and for whoever profiles the page.
        performance.measure("draft", { start, detail: answer.width });
        this.#adaptWidth(performance.now() - askedAt);
      } catch (error) {
        if (Dragging.current === this) say(reasonOf(error), true);
      }
    }
    this.#isDrafting = false;
  }

  /** @param {number} milliseconds */
  #adaptWidth(milliseconds) {
    if (this.#times.push(milliseconds) < TRIALS) return;
    const best = Math.min(...this.#times.splice(0));
    if (best < QUICK_MS && WIDTHS[level] < neededWidth())
      level = Math.min(level + 1, WIDTHS.length - 1);
    if (best > SLOW_MS) level = Math.max(level - 1, 0);
  }
}
