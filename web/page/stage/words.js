// Typing a text where it stands on the picture.

import { entering } from "../controls/entering.js";
import { byId } from "../dom.js";
import { Typing } from "../gestures.js";
import { changed, isBusy, store } from "../store.js";
import { viewport } from "./viewport.js";

/** In screen pixels. A smaller text could not be read, and a phone would zoom in on it. */
const LEAST_FONT_SIZE = 16;

/** The box is this much larger than the letters, in ems, since its font is not theirs. */
const PADDING = 1;

const box = byId("words", HTMLTextAreaElement);
const typing = new Typing(box);
/** @type {number | null} The layer whose words are being typed, or are about to be. */
let layer = null;

/** Opens the box on the selected layer, once that is known to be a text. */
export function editWords() {
  layer = store.selection.layers[0] ?? null;
  changed();
}

export function updateWords() {
  const { scene, selection } = store;
  const isOfIt = layer !== null && scene?.selection.layers[0] === layer;
  const words = isOfIt && selection.layers[0] === layer ? scene.overlay.words : null;
  if (words?.control.kind !== "text") {
    // A text with no letters has no frame, but is still being typed.
    const isEmptied = isOfIt && !box.hidden && selection.layers[0] === layer;
    if (!isEmptied && (!box.hidden || !isBusy())) close();
    return;
  }
  typing.show(words.control.text, entering(words.control.target));
  const fontSize = Math.max(LEAST_FONT_SIZE, words.fontSize * viewport.scale * 0.8);
  const [left, top] = viewport.toStage(words.center);
  const lines = box.value.split("\n");
  const width = Math.max(
    words.size[0] * viewport.scale,
    0.55 * fontSize * Math.max(...lines.map((line) => line.length)),
  );
  const height = Math.max(words.size[1] * viewport.scale, 1.25 * fontSize * lines.length);
  const pixels = {
    left,
    top,
    fontSize,
    width: width + PADDING * fontSize,
    height: height + (PADDING * fontSize) / 2,
  };
  for (const [name, value] of Object.entries(pixels))
    Object.assign(box.style, { [name]: `${value}px` });
  box.style.rotate = `${words.degrees}deg`;
  if (!box.hidden) return;
  box.hidden = false;
  box.focus({ preventScroll: true });
  box.select();
}

function close() {
  const hadFocus = document.activeElement === box;
  [layer, box.hidden] = [null, true];
  if (hadFocus) byId("stage", HTMLDivElement).focus();
}

box.addEventListener("blur", close);
box.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  event.preventDefault();
  close();
});
