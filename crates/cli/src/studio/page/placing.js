// Moving, scaling and turning a whole layer.

import { about, apply, compose, corners, invert, middle, minus, round, shift } from "./affine.js";
import { assign, isFormula, valueOf } from "./keyframes.js";
import { schemaOf } from "./schema.js";
import { handlesOf, keysOf, store } from "./store.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {import("./affine.js").Point} Point
 * @typedef {import("./store.js").Path} Path
 */

/** A layer's frame on the canvas, if it has one. @type {(path: Path) => Point[] | undefined} */
export function outlineOf(path) {
  const handles = handlesOf(path);
  if (!handles?.frame) return undefined;
  const transform = compose(handles.toCanvas, handles.frame.toPixels);
  const outline = corners(handles.frame.box, transform);
  // Pictures and groups have y down, so their foot is the far side.
  return transform[0] * transform[3] > transform[1] * transform[2] ? outline.reverse() : outline;
}

/** A key's numbers at the playhead. A drag must not replace a formula. @type {(key: string, usual?: Json) => Json} */
function numbers(key, usual) {
  const value = valueOf([key]);
  if ([value].flat().some(isFormula)) throw new Error(`${key} is a formula, so it is changed in the inspector.`);
  return value === "auto" ? usual : value;
}

/** @returns {import("./gestures.js").Grip | undefined} */
export function layerGrip() {
  const [outline, handles, keys] = [outlineOf(store.selected), handlesOf(), schemaOf().properties];
  if (!outline || !handles?.frame || !keys.position) return undefined;
  const { toCanvas, frame } = handles;
  const { size } = store.state.scene;
  const position = () => numbers("position", keys.about && numbers("about"));
  const now = handles.moving.position ?? valueOf(["position"]);
  const place = now === "auto" ? valueOf(["about"]) : now;
  const isFree = !keysOf().stand_on && !keysOf().plane && place.every(Number.isFinite);
  const pivot = isFree ? apply(toCanvas, [place[0] * size[0], place[1] * size[1]]) : middle(outline[0], outline[2]);

  /** @type {(transform: number[], key: string, value: () => Json) => import("./gestures.js").Proposal} */
  const propose = (transform, key, value) => ({ outline: outline.map((corner) => apply(transform, corner)), edits: () => assign([[[key], value()]]) });
  const sizeKey = ["box", "scale", "size"].find((key) => key in keys) ?? "box";
  const textSize = Math.hypot(frame.toPixels[0], frame.toPixels[1]);
  const isMirrored = toCanvas[0] * toCanvas[3] < toCanvas[1] * toCanvas[2];
  return {
    outline,
    pivot,
    aids: [],
    move(by) {
      const back = keysOf().plane ? null : invert(toCanvas);
      const moved = () => {
        if (!back) throw new Error("This layer follows another's plane, so it is placed in the inspector.");
        const step = minus(apply(back, by), apply(back, [0, 0]));
        // The ground decides how high a figure stands.
        const follows = [1, keysOf().stand_on ? 0 : 1];
        return position().map((/** @type {number} */ old, /** @type {number} */ axis) => round(old + (follows[axis] * step[axis]) / size[axis], 3));
      };
      return propose(shift(keysOf().stand_on ? [by[0], 0] : by), "position", moved);
    },
    scale(factor) {
      const times = (/** @type {number} */ old) => round(old * factor, sizeKey === "size" ? 0 : 3);
      const scaled = (/** @type {Json} */ old) => (Array.isArray(old) ? old.map(times) : times(old));
      return propose(about(pivot, factor, 0), sizeKey, () => scaled(numbers(sizeKey, textSize)));
    },
    turn: (degrees) => propose(about(pivot, 1, degrees), "rotation", () => round(numbers("rotation") + (isMirrored ? degrees : -degrees), 0)),
  };
}
