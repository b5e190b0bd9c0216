// The selected layer's keys, a row for each that the schema has.

import { byId, make, refill } from "../../preview/page/dom.js";
import { control } from "./controls.js";
import { finish, preview } from "./draft.js";
import { folded } from "./folded.js";
import { assign, canAnimate, mappingFor, isAnimated, lastWritten, unassign, valueOf, writtenHere } from "./keyframes.js";
import { choosePicture } from "./photo.js";
import { groupOf, lookUp, schemaOf, shorthandOf } from "./schema.js";
import { commit, get, isMapping, keysOf, onChange, store, titleOf } from "./store.js";

/** @typedef {import("./api.js").Json} Json */
/** @typedef {import("./keyframes.js").Key} Key */

/** The timeline and the list of layers stand for these. */
const ELSEWHERE = ["type", "layers", "keyframes", "version"];

/** `key` has a plain value, and `name` is what the row is called. @type {(key: Key, name: string, description: string) => HTMLElement} */
function row(key, name, description) {
  const [about, id] = [lookUp(schemaOf(), key), `key-${key.join("-")}`];
  // A group that is not there at all is off, whatever the defaults inside it.
  const isOff = key.length > 1 && lastWritten(key) === undefined && get(keysOf(), key.slice(0, -1)) === undefined && name === key.at(-2);
  const usual = valueOf(key);
  const value = isOff && typeof usual !== "string" && !Array.isArray(usual) ? (usual === true ? false : undefined) : usual;
  const set = (/** @type {Json} */ to, /** @type {boolean} */ isFinal) => (isFinal ? finish : preview)(() => assign([[key, to]]));

  const isHere = writtenHere(key) !== undefined;
  const isKeyedHere = isHere && mappingFor(key).keys !== keysOf();
  const keyer = make("button", { id: `${id}-keyer`, className: isAnimated(key) ? "keyed" : "" }, isKeyedHere ? "◆" : "◇");
  keyer.title = keyer.ariaLabel = isKeyedHere ? `Take ${name} out of this keyframe` : `Set a keyframe for ${name}`;
  keyer.onclick = () => commit(() => (isKeyedHere ? unassign(key) : assign([[key, value ?? 0]], true)));
  const reset = make("button", { id: `${id}-reset`, title: "Back to the default", ariaLabel: `Reset ${name}` }, "↺");
  reset.onclick = () => commit(() => unassign(key));

  return make(
    "div",
    { className: lastWritten(key) !== undefined || isAnimated(key) ? "key given" : "key" },
    make("label", { htmlFor: id, title: name }, name.replaceAll("_", " ")),
    control(about, { id, label: name, value, about, set }),
    canAnimate(key) ? keyer : make("span", {}),
    isHere && !isKeyedHere ? reset : make("span", {}),
    make("p", { title: description }, description),
  );
}

/** @type {(key: Key) => HTMLElement[]} */
function rowsOf(key) {
  const [schema, name] = [lookUp(schemaOf(), key), `${key.at(-1)}`];
  const group = groupOf(schema);
  const description = schema.description.replaceAll("`", "");
  if (!group) return [row(key, name, description)];

  const [shorthand, written] = [shorthandOf(schema), get(keysOf(), key)];
  const own = group.additionalProperties && isMapping(written) ? Object.keys(written) : [];
  const inner = [...new Set([...Object.keys(group.properties), ...own])].filter((each) => each !== shorthand);
  const first = shorthand ? [row([...key, shorthand], name, description)] : [];
  if (!inner.length) return first;

  return [...first, folded(key.join("-"), shorthand ? inner.join(", ") : name, () => inner.flatMap((each) => rowsOf([...key, each])))];
}

/**
 * The keys that the layer had when it was selected. They are noted then, so that a row does not
 * jump away when it is first changed.
 * @type {Json}
 */
let atSelection = {};

/** Those that the layer had, then the rest of its kind's, then those that every layer has. */
function keysInOrder() {
  const keys = Object.keys(schemaOf().properties).filter((key) => !ELSEWHERE.includes(key));
  const isCommon = (/** @type {string} */ key) => store.schema.properties.layers.items.allOf.every((/** @type {Json} */ each) => key in each.then.properties);
  const rank = (/** @type {string} */ key) => (get(atSelection, [key]) === undefined ? 2 : 0) + Number(isCommon(key));
  return store.selected.length ? keys.sort((a, b) => rank(a) - rank(b)) : keys;
}

let shown = "";

onChange(() => {
  const now = JSON.stringify([store.state.revision, store.selected, store.time]);
  if (now === shown || store.isPlaying) return;
  const inspector = byId("inspector", HTMLDivElement);
  if (JSON.stringify(JSON.parse(shown || "[]")[1]) !== JSON.stringify(store.selected)) {
    inspector.scrollTop = 0;
    atSelection = keysOf();
  }
  shown = now;
  const [title, { type }] = [titleOf(store.selected), keysOf()];
  byId("subject", HTMLElement).textContent = type && type !== title ? `${title} (${type})` : title;
  const chooser = type === "image" ? [make("button", { id: "choose-picture", onclick: () => choosePicture(true) }, "Choose a picture…")] : [];
  refill(inspector, [...chooser, ...keysInOrder().flatMap((key) => rowsOf([key]))]);
});
