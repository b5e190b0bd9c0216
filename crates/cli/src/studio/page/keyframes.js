// Where a key's value is read from at the playhead, and where a new one is written.
//
// It goes into a keyframe at the playhead if there is one, or if the key has keyframes already.
// Otherwise it is the layer's own, for the whole clip. At time 0 the layer's own is the keyframe.

import { round } from "./affine.js";
import { lookUp, schemaOf, shorthandOf } from "./schema.js";
import { get, handlesOf, isMapping, keysOf, store } from "./store.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {import("./store.js").Path} Path
 * @typedef {import("./store.js").Edit} Edit
 * @typedef {{path: Path, time: number, keys: Json}} Keyframe
 * @typedef {string[]} Key Like `["glow", "radius"]`.
 */

/** Those whose time is a plain one. @type {(owner?: Path) => Keyframe[]} */
export function keyframesOf(owner = store.selected) {
  const list = get(keysOf(owner), ["keyframes"]);
  const one = (/** @type {Json} */ keys, /** @type {number} */ index) => {
    const [, number, unit] = /^([\d.]+) *(ms|s|%)?$/.exec(String(keys?.at)) ?? [];
    const factor = unit === "%" ? (store.state.scene.duration ?? 0) / 100 : unit === "ms" ? 0.001 : 1;
    return { path: [...owner, "keyframes", index], time: Number(number) * factor, keys };
  };
  return Array.isArray(list) ? list.map(one).filter(({ time }) => time >= 0) : [];
}

/** A loop's last frame is one before its end, and stands for it. @type {(time: number) => number} */
export function snapped(time) {
  const { fps, duration, frames } = store.state.scene;
  const frame = Math.round(time * fps);
  return Math.min(frame >= frames - 1 ? Infinity : frame / fps, duration ?? 0);
}

export const keyframeHere = () => keyframesOf().find(({ time }) => snapped(time) === snapped(store.time));

/** @type {(time: number, like?: Json) => string} */
export function spellTime(time, like) {
  const share = time / (store.state.scene.duration ?? 1);
  return share >= 1 || String(like).endsWith("%") ? `${round(100 * share, 2)}%` : `${round(time, 3)}s`;
}

/** @type {(key: Key) => string | undefined} */
const shorthandAbove = (key) => (key.length > 1 ? shorthandOf(lookUp(schemaOf(), key.slice(0, -1))) : undefined);

/** The path of a key's value among some keys, where `glow: red` is `glow: {color: red}`. @type {(keys: Json, key: Key) => Key} */
function placeIn(keys, key) {
  const isShort = key.at(-1) === shorthandAbove(key) && !isMapping(get(keys, key.slice(0, -1)));
  return isShort ? key.slice(0, -1) : key;
}

/** @type {(keys: Json, key: Key) => Json} */
const valueIn = (keys, key) => get(keys, placeIn(keys, key));

/** @type {(key: Key) => boolean} */
export const canAnimate = (key) => Boolean(store.state.scene.duration && lookUp(schemaOf().properties.keyframes?.items, key));

/** @type {(key: Key) => boolean} */
export const isAnimated = (key) => keyframesOf().some(({ keys }) => valueIn(keys, key) !== undefined);

/** The path and the keys of what a value is written in. No keys means a new keyframe. @type {(key: Key, mustKey?: boolean) => {path: Path, keys?: Json}} */
export function mappingFor(key, mustKey = false) {
  const [here, own] = [keyframeHere(), { path: store.selected, keys: keysOf() }];
  if (!canAnimate(key)) return own;
  if (here) return store.time > 0 || mustKey || valueIn(here.keys, key) !== undefined ? here : own;
  const isNew = mustKey || (store.time > 0 && isAnimated(key));
  const count = get(own.keys, ["keyframes"])?.length ?? 0;
  const later = keyframesOf().find(({ time }) => time > store.time);
  return isNew ? { path: later?.path ?? [...store.selected, "keyframes", count] } : own;
}

/** As it is written there, if it is. @type {(key: Key) => Json} */
export const writtenHere = (key) => valueIn(mappingFor(key).keys, key);

/** As it was last written before the playhead: perhaps a formula. @type {(key: Key) => Json} */
export function lastWritten(key) {
  const passed = keyframesOf().filter(({ time }) => snapped(time) <= snapped(store.time)).sort((a, b) => b.time - a.time);
  return [...passed.map(({ keys }) => keys), keysOf()].map((keys) => valueIn(keys, key)).find((value) => value !== undefined);
}

/** At the playhead. A formula stays a formula. @type {(key: Key) => Json} */
export function valueOf(key) {
  const now = writtenHere(key) === undefined ? handlesOf()?.moving[key.join(".")] : undefined;
  const last = lastWritten(key) ?? lookUp(schemaOf(), key)?.default;
  const tidy = (/** @type {Json} */ value, /** @type {Json} */ written) => (typeof value !== "number" ? value : isFormula(written) ? written : round(value, 3));
  if (now === undefined) return last;
  return Array.isArray(now) ? now.map((part, index) => tidy(part, Array.isArray(last) ? last[index] : last)) : tidy(now, last);
}

/** Where a number is expected. @type {(value: Json) => boolean} */
export const isFormula = (value) => typeof value === "string" && !["auto", "none"].includes(value) && Number.isNaN(Number(value));

/**
 * The edits that give some keys of the selected layer new values at the playhead.
 * @param {[Key, Json][]} values
 * @param {boolean} mustKey Whether they go into a keyframe in any case.
 * @returns {Edit[]}
 */
export function assign(values, mustKey = false) {
  let hasMadeKeyframe = false;
  return values.flatMap(([key, value]) => {
    const { path, keys } = mappingFor(key, mustKey);
    const makes = !keys && !hasMadeKeyframe;
    hasMadeKeyframe ||= makes;
    const keyframe = makes ? [{ do: "insert", path, value: { at: spellTime(snapped(store.time)) } }] : [];

    const [place, shorthand] = [placeIn(keys, key), shorthandAbove(key)];
    const short = shorthand && place === key ? get(keys, key.slice(0, -1)) : undefined;
    const spelledOut = short === undefined || isMapping(short) ? [] : [{ do: "set", path: [...path, ...key.slice(0, -1)], value: { [`${shorthand}`]: short } }];
    return [...keyframe, ...spelledOut, { do: "set", path: [...path, ...place], value }];
  });
}

/** @type {(keyframe: Keyframe) => Edit[]} */
export function removal({ path }) {
  const isLast = get(store.state.values, path.slice(0, -1)).length === 1;
  return [{ do: "remove", path: isLast ? path.slice(0, -1) : path }];
}

/** Takes away what is written here, and a keyframe that is then empty. @type {(key: Key) => Edit[]} */
export function unassign(key) {
  const [{ path, keys }, here] = [mappingFor(key), keyframeHere()];
  let place = placeIn(keys, key);
  while (place.length > 1 && Object.keys(get(keys, place.slice(0, -1))).length === 1) place = place.slice(0, -1);
  const isAll = place.length === 1 && Object.keys(keys).every((other) => ["at", "ease", place[0]].includes(other));
  return here && keys === here.keys && isAll ? removal(here) : [{ do: "remove", path: [...path, ...place] }];
}
