// A film's shots, side by side. A click opens one, a drag moves it, and a drag at its end trims it.

import { byId, listByPlace, make, setAttributes, setText } from "../dom.js";
import { follow } from "../gestures.js";
import { icon } from "../icons.js";
import { openMenu } from "../menu.js";
import { seek } from "../playback.js";
import { act, begin, onChange, store } from "../store.js";

/** @import { ShotTile } from "../messages.js" */

/** A shot is trimmed in steps of so many seconds. */
const STEP = 0.2;

const [strip, list] = [byId("strip", HTMLDivElement), byId("shots", HTMLDivElement)];
const whole = byId("whole-film", HTMLButtonElement);

/** @param {number} seconds */
const spelt = (seconds) => `${Number(seconds.toFixed(2))} s`;

/** @param {number | null} shot */
async function open(shot) {
  const shots = store.scene?.shots ?? [];
  const before = shots.slice(
    0,
    Math.max(
      0,
      shots.findIndex((own) => own.isOpen),
    ),
  );
  const inFilm = before.reduce((sum, own) => sum + own.duration, store.time);
  if (await act({ do: "openShot", shot }))
    seek(shot === null ? inFilm : (store.scene?.clip?.poster ?? 0));
}

class Tile {
  #label = make("span");
  #length = make("small");
  #name = make(
    "button",
    { className: "name", title: "Click to edit, or drag to move" },
    this.#label,
    this.#length,
  );
  #more = make("button", { ariaHasPopup: "menu" }, icon("more"));
  #trim = make("span", { className: "trim", title: "Drag to trim" });
  element = make("div", { className: "shot" }, this.#name, this.#more, this.#trim);
  /** @type {ShotTile | null} */
  #shot = null;

  constructor() {
    this.#name.addEventListener("pointerdown", (down) => down.button === 0 && this.#move(down));
    // A pointer's click is handled with its drag.
    this.#name.addEventListener("click", (click) => click.detail === 0 && open(this.#index));
    this.#trim.addEventListener("pointerdown", (down) => down.button === 0 && this.#resize(down));
    this.#more.addEventListener("click", () => openMenu(this.#more, this.#shot?.menu ?? []));
  }

  get #index() {
    return [...list.children].indexOf(this.element);
  }

  /** @param {ShotTile} shot */
  update(shot) {
    this.#shot = shot;
    setText(this.#label, shot.label);
    setAttributes(this.#name, { "aria-pressed": shot.isOpen });
    setAttributes(this.#more, { "aria-label": `More for ${shot.label}` });
    this.#show(shot.duration);
  }

  /** @param {number} seconds */
  #show(seconds) {
    setText(this.#length, spelt(seconds));
    this.element.style.setProperty("--seconds", String(100 * seconds));
    this.element.style.setProperty(
      "--coming-in",
      `${(100 * (this.#shot?.transition ?? 0)) / seconds}%`,
    );
  }

  /** @param {PointerEvent} down */
  async #move(down) {
    const [shot, origin] = [this.#index, begin()];
    const middles = [...list.children]
      .map((tile) => tile.getBoundingClientRect())
      .map(({ left, width }) => left + width / 2);
    let to = shot;
    const how = await follow(down, ({ clientX }) => {
      to = middles.filter((middle, index) => index !== shot && middle < clientX).length;
      this.element.style.translate = `${clientX - down.clientX}px`;
      this.element.dataset.moving = "true";
    });
    [this.element.style.translate, this.element.dataset.moving] = ["", "false"];
    if (how === "clicked") await open(shot);
    else if (how === "moved" && to !== shot) await act({ do: "moveShot", shot, to }, origin);
  }

  /** @param {PointerEvent} down */
  async #resize(down) {
    const [shot, origin, before] = [this.#index, begin(), this.#shot?.duration ?? 0];
    const total = store.scene?.shots.reduce((sum, own) => sum + own.duration, 0) ?? 0;
    const [secondsInAPixel, least] = [
      total / list.scrollWidth,
      Math.max(STEP, this.#shot?.transition ?? 0),
    ];
    let seconds = before;
    const how = await follow(down, ({ clientX }) => {
      const wanted = before + (clientX - down.clientX) * secondsInAPixel;
      seconds = Math.max(least, STEP * Math.round(wanted / STEP));
      this.#show(seconds);
    });
    if (how === "moved") await act({ do: "trimShot", shot, seconds }, origin);
    if (this.#shot) this.update(this.#shot);
  }
}

const tiles = listByPlace(list, () => new Tile());
whole.addEventListener("click", () => open(null));

/** @type {ShotTile[] | undefined} */
let shown;

onChange(() => {
  const shots = store.scene?.shots;
  if (shots === shown) return;
  shown = shots;
  strip.hidden = !shots?.length;
  setAttributes(whole, { "aria-pressed": !shots?.some((shot) => shot.isOpen) });
  tiles.update(shots ?? []);
});

/** Whatever is exported or shared is the whole film. */
export async function openWholeFilm() {
  if (store.scene?.shots.some((shot) => shot.isOpen)) await open(null);
}
