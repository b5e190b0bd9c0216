// A figure's maps: each has a frame, which is where it takes the figure's own box.

import { about, apply, compose, corners, growth, invert, middle, minus, round, shift } from "./affine.js";
import { assign, mappingFor, isFormula, valueOf, writtenHere } from "./keyframes.js";
import { schemaOf } from "./schema.js";
import { changed, commit, get, handlesOf, keysOf, store } from "./store.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {import("./affine.js").Affine} Affine
 * @typedef {import("./store.js").Edit} Edit
 * @typedef {import("./store.js").Maps} Maps
 */

const PARTS = ["scale", "shear", "rotate", "translate"];
const LETTERS = ["a", "c", "b", "d", "e", "f"];
/** A plain turn has a growth of 1, give or take its rounding. */
const MOST_GROWTH = 1.002;

function figure() {
  const handles = handlesOf();
  return handles?.maps ? { ...handles.maps, toCanvas: compose(handles.toCanvas, handles.maps.toPixels) } : undefined;
}

/** Each map's name, and its frame on the canvas. */
export function mapFrames() {
  const maps = figure();
  const frame = (/** @type {Maps["each"][0]} */ { name, transform }, /** @type {number} */ index) => ({
    name: name ?? `${index + 1}`,
    outline: maps ? corners(maps.box, compose(maps.toCanvas, transform)) : [],
  });
  return maps?.each.map(frame) ?? [];
}

/**
 * The list of maps at the playhead, its path, and the edits that write it out if it is not there:
 * a preset has none until its first change.
 * @param {Maps} maps
 */
function listOf({ key, written }) {
  const here = writtenHere([key]);
  const isThere = Array.isArray(here?.maps ?? here);
  const value = isThere ? here : written[key];
  const further = Object.keys(written).filter((other) => other !== key).map((other) => ({ do: "set", path: [...store.selected, other], value: written[other] }));
  return {
    /** @type {Json[]} */
    list: value.maps ?? value,
    path: [...mappingFor([key]).path, key, ...(value.maps ? ["maps"] : [])],
    edits: isThere ? [] : [...assign([[[key], value]]), ...further],
  };
}

/** The keys or indices that change, in the form that the map is written in. @type {(map: Json, from: Affine, to: Affine) => [string | number, Json][]} */
function respelt(map, from, to) {
  const moved = [...to.keys()].filter((index) => Math.abs(to[index] - from[index]) > 1e-6);
  if (Array.isArray(map)) return moved.map((index) => [[0, 2, 1, 3, 4, 5][index], round(to[index], 3)]);
  const [a, b, c, d, e, f] = to;
  const [across, isLinearSame] = [Math.hypot(a, b), moved.every((index) => index > 3)];
  const up = (a * d - b * c) / across;
  const scale = [across, up].map((factor) => round(factor, 3));
  const parts = { scale: scale[0] === scale[1] ? scale[0] : scale, shear: round((a * c + b * d) / (across * up), 3), rotate: round((Math.atan2(b, a) * 180) / Math.PI, 1) };
  const letters = moved.map((index) => /** @type {[string, Json]} */ ([LETTERS[index], round(to[index], 3)]));
  const inParts = !["a", "b", "c", "d"].some((letter) => letter in map);
  /** @type {[string, Json][]} */
  const linear = !inParts ? letters.filter(([letter]) => letter < "e") : isLinearSame ? [] : Object.entries(parts).filter(([key, value]) => value !== 0 || key in map);
  const shifts = letters.filter(([letter]) => letter >= "e");
  const hasTranslate = "translate" in map || (inParts && !("e" in map || "f" in map));
  return [...linear, ...(hasTranslate && shifts.length ? [/** @type {[string, Json]} */ (["translate", [round(e, 3), round(f, 3)]])] : shifts)];
}

/** @type {(maps: Maps, to: Affine) => Edit[]} */
function editsFor(maps, to) {
  const { name, transform } = maps.each[store.map];
  const adjusted = [name, `${store.map + 1}`].flatMap((called) => Object.keys(get(keysOf(), ["adjust", called ?? ""]) ?? {}));
  if (adjusted.some((key) => [...PARTS, ...LETTERS].includes(key))) throw new Error("`adjust` moves this map, so it is changed there, in the inspector.");
  // It might still converge on average, but as a haze without bounds.
  const runsAway = maps.key === "system" && growth(to) > MOST_GROWTH && growth(transform) <= MOST_GROWTH;
  if (runsAway) throw new Error("This copy would be larger than the whole, so the figure would diverge.");
  const { list, path, edits } = listOf(maps);
  const changes = respelt(list[store.map], transform, to);
  if (changes.some(([key]) => [list[store.map][key]].flat().some(isFormula))) throw new Error("This map has a formula, which a drag does not replace.");
  return [...edits, ...changes.map(([key, value]) => ({ do: "set", path: [...path, store.map, key], value }))];
}

/**
 * A figure is fitted to its box, so it would slide away under the pointer. During a drag it keeps the
 * window that it has.
 * @returns {Edit[]}
 */
function heldStill() {
  const handles = handlesOf();
  const now = (/** @type {string} */ key) => handles?.moving[key] ?? valueOf([key]);
  const [box, position, { size }] = [[now("box")].flat(), now("position"), store.state.scene];
  if (!handles?.frame || ![...box, ...position, now("rotation")].every(Number.isFinite)) return [];
  const center = [position[0] * size[0], position[1] * size[1]];
  const [across, down] = [(box[0] * size[0]) / 2, (box.at(-1) * size[1]) / 2];
  const toPlane = compose(invert(handles.frame.toPixels), compose(about(center, 1, -now("rotation")), shift(center)));
  const view = [...apply(toPlane, [-across, down]), ...apply(toPlane, [across, -down])];
  const pins = Object.entries({ view, zoom: 1, focus: "auto", stand_on: "none" }).filter(([key]) => key in schemaOf().properties);
  return pins.map(([key, value]) => ({ do: "set", path: [...store.selected, key], value }));
}

/** @returns {import("./gestures.js").Grip | undefined} */
export function mapGrip() {
  const maps = figure();
  if (!maps?.each[store.map]) return undefined;
  const { box, toCanvas } = maps;
  const { transform } = maps.each[store.map];
  const [outline, toPlane] = [corners(box, compose(toCanvas, transform)), invert(toCanvas)];
  const foot = [(box[0] + box[2]) / 2, box[1]];
  const pivot = apply(transform, foot);
  const propose = (/** @type {Affine} */ to) => ({ outline: corners(box, compose(toCanvas, to)), edits: () => editsFor(maps, to) });
  const turnsWithCanvas = toCanvas[0] * toCanvas[3] > toCanvas[1] * toCanvas[2];
  return {
    outline,
    pivot: middle(outline[0], outline[1]),
    aids: heldStill(),
    move: (by) => propose(compose(shift(minus(apply(toPlane, by), apply(toPlane, [0, 0]))), transform)),
    scale: (factor) => propose(compose(about(pivot, factor, 0), transform)),
    turn: (degrees) => propose(compose(about(pivot, 1, turnsWithCanvas ? degrees : -degrees), transform)),
    pull(side, to) {
      const [width, height] = [box[2] - box[0], box[3] - box[1]];
      const base = side === "top" ? pivot : apply(transform, [foot[0], foot[1] + height / 2]);
      const axis = minus(apply(toPlane, to), base).map((part) => part / (side === "top" ? height : width / 2));
      const linear = side === "top" ? [...transform.slice(0, 2), ...axis] : [...axis, ...transform.slice(2, 4)];
      return propose(compose([...linear, ...pivot], shift(minus([0, 0], foot))));
    },
  };
}

/** A small copy, off to one side. */
export async function addMap() {
  const maps = figure();
  if (!maps) return;
  const isAdded = await commit(() => {
    const { list, path, edits } = listOf(maps);
    const [x0, y0, x1, y1] = maps.box;
    const [e, f] = minus([x0 + 0.7 * (x1 - x0), y0 + 0.4 * (y1 - y0)], [(0.3 * (x0 + x1)) / 2, 0.3 * y0]).map((each) => round(each, 2));
    const weights = list.map((map) => map.weight ?? map[6]).filter(Number.isFinite);
    const weight = weights.length ? { weight: round(0.08 * weights.reduce((sum, each) => sum + each), 3) } : {};
    return [...edits, { do: "insert", path: [...path, list.length], value: { scale: 0.3, translate: [e, f], ...weight } }];
  });
  if (isAdded) store.map = maps.each.length;
  changed();
}

export function removeMap() {
  const maps = figure();
  if (!maps) return;
  void commit(() => {
    const { path, edits } = listOf(maps);
    return [...edits, { do: "remove", path: [...path, store.map] }];
  });
}
