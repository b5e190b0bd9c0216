// What the page knows, and the one way to change the scene: `commit`.

import { make } from "../../preview/page/dom.js";
import { ask } from "./api.js";
import { question, say } from "./dialogs.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {(string | number)[]} Path The way to a value. A layer's is like `["layers", 2]`.
 * @typedef {{do: string, path: Path, value?: Json}} Edit
 *
 * @typedef {object} State
 * @property {number} revision
 * @property {number} outsideEdits
 * @property {string} name
 * @property {string | null} file
 * @property {string | null} text
 * @property {Json} values
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {import("../../preview/page/player.js").Scene} scene
 * @property {{isError: boolean, text: string}[]} messages
 *
 * @typedef {object} Maps
 * @property {string} key The layer's key that holds them.
 * @property {Json} written The keys that would write them all out.
 * @property {number[]} box What a map's frame is the image of.
 * @property {number[]} toPixels
 * @property {{name: string | null, transform: number[]}[]} each
 *
 * @typedef {object} Handles A layer at the playhead.
 * @property {Record<string, Json>} moving
 * @property {number[]} toCanvas
 * @property {{box: number[], toPixels: number[]} | null} frame
 * @property {boolean} canVary
 * @property {Maps | null} maps
 * @property {Handles[]} inside
 */

export const store = {
  /** @type {State} */
  state: await ask("state", {}).catch((error) => {
    say(error);
    throw error;
  }),
  /** @type {Json} */
  schema: await ask("schema"),
  /** @type {Handles[]} */
  handles: [],
  /** A layer, or if empty the scene. @type {Path} */
  selected: [],
  /** The index of the map that has the handles, or -1 if the layer has them. */
  map: -1,
  /** The playhead, in seconds. */
  time: 0,
  isPlaying: false,
  isDragging: false,
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener Draws a part of the page from the store. */
export function onChange(listener) {
  listeners.push(listener);
}

export function changed() {
  if (store.state.text !== null) listeners.forEach((listener) => listener());
}

/** A scene does not mind case, `_` for `-`, or British spelling. @type {(value: Json, path: Path) => Json} */
export function get(value, path) {
  const plain = (/** @type {string} */ key) => key.toLowerCase().replace(/[_ ]/g, "-").replace("colour", "color");
  return path.reduce((within, step) => {
    if (within === null || typeof within !== "object") return undefined;
    return Object.hasOwn(within, step) ? within[step] : Object.entries(within).find(([key]) => plain(key) === plain(`${step}`))?.[1];
  }, value);
}

/** @type {(value: Json) => boolean} */
export const isMapping = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** The keys of a layer, or of the scene. @type {(path?: Path) => Json} */
export const keysOf = (path = store.selected) => get(store.state.values, path) ?? {};

/** @type {(path?: Path) => Handles | undefined} */
export function handlesOf(path = store.selected) {
  const top = /** @type {Handles} */ ({ inside: store.handles });
  const indices = path.filter((step) => typeof step === "number");
  return path.length ? indices.reduce((/** @type {Handles | undefined} */ group, index) => group?.inside[index], top) : undefined;
}

/** Every layer's path, each group before what is in it. @type {(parent?: Path) => Path[]} */
export function layerPaths(parent = []) {
  const layers = get(keysOf(parent), ["layers"]);
  const within = (/** @type {number} */ index) => [[...parent, "layers", index], ...layerPaths([...parent, "layers", index])];
  return Array.isArray(layers) ? [...layers.keys()].flatMap(within) : [];
}

/** @type {(path: Path) => string} */
export function titleOf(path) {
  const { name, text, type } = keysOf(path);
  return path.length ? String(name ?? text ?? type) : "The scene";
}

/** @param {Path} path */
export function select(path) {
  if (path.join() !== store.selected.join()) Object.assign(store, { selected: path, map: -1 });
  changed();
}

/** Fetches the handles for the playhead, and then draws the page. */
export async function refresh() {
  const { time, state } = store;
  const handles = await ask("handles", { time }).catch(() => []);
  if (time !== store.time || state !== store.state) return;
  store.handles = handles;
  if (!get(state.values, store.selected)) store.selected = [];
  store.map = Math.min(store.map, (handlesOf()?.maps?.each.length ?? 0) - 1);
  changed();
}

/** A clip that plays once often begins empty, and is whole at its end. @type {(state: State) => number} */
const startingTime = ({ values, scene }) => (get(values, ["loop"]) === false ? (scene.duration ?? 0) : 0);

store.time = startingTime(store.state);

/** @param {State} state */
export async function accept(state) {
  const old = store.state;
  if (state.revision < old.revision || JSON.stringify(state) === JSON.stringify(old)) return;
  if (state.outsideEdits > old.outsideEdits) say("The file was changed elsewhere. That has been taken in.");
  if (old.text === null) store.time = startingTime(state);
  store.state = state;
  await refresh();
}

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Changes happen one at a time, each on the state that the last one left.
 * @param {() => Promise<State | null>} request
 * @returns {Promise<boolean>} Whether it was done. If not, the user has been told why.
 */
export function inTurn(request) {
  const done = queue.then(request).then(
    async (state) => {
      if (state) await accept(state);
      return state !== null;
    },
    (error) => {
      say(error);
      return false;
    },
  );
  queue = done;
  return done;
}

/** @param {() => Edit[]} edits It may throw a reason why there can be none. */
export function commit(edits) {
  return inTurn(async () => {
    const change = { revision: store.state.revision, edits: edits() };
    let answer = await ask("edit", change);
    while (answer.alsoChanges) {
      const scope = await chooseScope(answer.alsoChanges, change.edits);
      if (!scope) return null;
      answer = await ask("edit", { ...change, scope });
    }
    return answer;
  });
}

/** @type {(others: Path[], edits: Edit[]) => Promise<string | undefined>} */
async function chooseScope(others, edits) {
  const describe = (/** @type {Path} */ path) => {
    const owner = layerPaths().findLast((layer) => layer.every((step, index) => step === path[index])) ?? [];
    return `${titleOf(owner)}: ${path.slice(owner.length).filter((step) => typeof step === "string").join(" ")}`;
  };
  const list = make("ul", {}, ...[...new Set(others.map(describe))].slice(0, 12).map((text) => make("li", {}, text)));
  // What an anchor itself holds cannot be changed for one place alone.
  const trial = await ask("reach", { revision: store.state.revision, edits, scope: "own" });
  const scopes = { "Change them all": "shared", ...(trial.length ? {} : { "Only this one": "own" }) };
  const answer = await question("This value is shared. It will also change:", [list], Object.keys(scopes));
  return get(scopes, [answer]);
}

/** @param {boolean} back Undo, or else redo. */
export async function stepInHistory(back) {
  // The drag would then be made in another text than the one that it began in.
  if (store.isDragging) return;
  await inTurn(() => ask("history", { back, revision: store.state.revision }));
}
