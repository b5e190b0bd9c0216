// All that the page knows, and keeping that in step with the engine.
//
// Actions wait in one queue, and go to the engine in order. After each batch the page asks for a new
// view, and every part of the page updates itself from that.

import { sleep } from "./dom.js";
import { ask, host, reasonOf, Refusal } from "./engine.js";
import { note, recall } from "./notes.js";

/** @import { Act, Action, Focus, SceneView, Selection, View } from "./messages.js" */

/**
 * @typedef {object} Origin Where and when a gesture began, which is where its actions land.
 * @property {number} scene
 * @property {number} time
 * @property {string} gesture
 * @property {string} [field] The inspector's field, beside which a refusal is shown.
 *
 * @typedef {{act: Act, field?: string, isDone?: boolean, waiting: ((isDone: boolean) => void)[]}} Entry
 * An action on its way. `isDone` is missing until the engine has answered.
 */

const POLL_MS = 250;
const RETRY_MS = 700;
const KEPT_FOCUS = "fernfall-focus";

/** @type {Selection} */
export const NOTHING = { layers: [], map: null, keyframe: null };

export const store = {
  /** @type {View | null} */
  view: null,
  /** @type {SceneView | null} */
  scene: null,
  selection: NOTHING,
  /** Where edits go, in seconds. It stays put while the clip plays. */
  time: 0,
  showsSource: false,
  isConnected: true,
  /**
   * What the engine said of the last action.
   * @type {{text: string, isRefusal: boolean, field?: string} | null}
   */
  notice: null,
  /**
   * The controls that show something that the scene does not have yet.
   * @type {Set<{finish: () => unknown}>}
   */
  unsent: new Set(),
};

/** Tells this page from others, and from itself before a reload. */
const sender = Math.random().toString(36).slice(2);
/** Counts of the actions, the gestures and the selections so far. */
let [serial, gestures, selections] = [0, 0, 0];
/** @type {Entry[]} Not yet sent. */
let queued = [];
/** @type {Entry[]} Sent, and not yet in the view. */
let sent = [];
let [isViewStale, isWorking] = [false, false];
/** The number of the scene that the focus is in. */
let focusedScene = 0;
/** @type {Promise<unknown>} */
let selecting = Promise.resolve();
/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

export function changed() {
  for (const listener of listeners) listener();
}

/** Whether the scene has yet to get something that the user has done. */
export function isBehind() {
  return store.unsent.size + queued.length + sent.length > 0;
}

/** Whether the page is waiting for anything that will change what it shows. */
export function isBusy() {
  return isWorking || queued.length > 0;
}

/** @returns {Focus} */
export function focus() {
  return { time: store.time, selection: store.selection, showsSource: store.showsSource };
}

/** @param {Partial<Focus>} change */
export function refocus(change) {
  const before = JSON.stringify(focus());
  Object.assign(store, change);
  if (JSON.stringify(focus()) === before) return;
  if (change.selection) store.notice = null;
  refresh();
}

/** @param {Partial<Selection>} selection */
export function select(selection) {
  selections++;
  refocus({ selection: { ...NOTHING, ...selection } });
}

/**
 * Selects what the engine is about to name, unless something else is selected first.
 * @param {Promise<Selection>} answer
 */
export function selectWhenKnown(answer) {
  const own = ++selections;
  selecting = answer.then((selection) => own === selections && select(selection), fail);
  return selecting;
}

/** The selection, once any click that decides it has been answered. */
export async function settledSelection() {
  await selecting;
  return store.selection;
}

/**
 * @param {string} text
 * @param {boolean} isRefusal
 * @param {string} [field]
 */
export function say(text, isRefusal = false, field) {
  store.notice = text ? { text, isRefusal, field } : null;
  changed();
}

/** @param {unknown} error */
export function fail(error) {
  say(reasonOf(error), true);
}

/**
 * Begins a gesture, here and now.
 * @param {string} [field]
 * @returns {Origin}
 */
export function begin(field) {
  return {
    scene: store.scene?.number ?? 0,
    time: store.time,
    gesture: `${sender}-${++gestures}`,
    field,
  };
}

/**
 * Has an action carried out. Once the view shows what came of it, it resolves to whether it was.
 * @param {Action} action
 * @param {Origin} origin
 * @returns {Promise<boolean>}
 */
export function act(action, { field, ...origin } = begin()) {
  const last = queued.at(-1);
  const both = last?.act.gesture === origin.gesture ? joined(last.act.action, action) : null;
  /** @type {Entry} */
  const entry =
    last && both
      ? last
      : { act: { sender, serial: ++serial, ...origin, action }, field, waiting: [] };
  if (both) entry.act.action = both;
  else queued.push(entry);
  refresh();
  return new Promise((resolve) => entry.waiting.push(resolve));
}

/**
 * One action that does what two of a gesture do, if there is one.
 * @param {Action} first
 * @param {Action} second
 * @returns {Action | null}
 */
function joined(first, second) {
  if (first.do === "enter" && second.do === "enter") return second;
  if (first.do === "type" && second.do === "type") return { ...second, before: first.before };
  return null;
}

/** Sends whatever is half typed. */
export function finishTyping() {
  return Promise.all([...store.unsent].map((control) => control.finish()));
}

export function refresh() {
  isViewStale = true;
  if (!isWorking) void work();
  changed();
}

async function work() {
  isWorking = true;
  while (isViewStale) {
    try {
      await sendQueued();
      await fetchView();
    } catch {
      [isViewStale, store.isConnected] = [true, false];
      changed();
      await sleep(RETRY_MS);
    }
  }
  isWorking = false;
  changed();
}

async function sendQueued() {
  // Those that may not have arrived go again. The engine carries none out twice.
  const batch = [...sent, ...queued].filter((entry) => entry.isDone === undefined);
  [sent, queued] = [[...sent, ...queued], []];
  if (batch.length === 0) return;
  const selection = store.selection;
  const outcomes = await ask(
    "act",
    batch.map((entry) => entry.act),
  ).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return batch.map(() => ({ refusal: error.message, notice: null, selection: null }));
  });
  const isSelectionSame = JSON.stringify(store.selection) === JSON.stringify(selection);
  store.notice = null;
  for (const [index, { refusal, notice, selection }] of outcomes.entries()) {
    const text = refusal ?? notice;
    batch[index].isDone = refusal === null;
    if (text) store.notice = { text, isRefusal: refusal !== null, field: batch[index].field };
    if (selection && isSelectionSame) store.selection = selection;
  }
}

async function fetchView() {
  isViewStale = queued.length > 0;
  const asked = focus();
  const view = await ask("view", asked);
  store.isConnected = true;
  // A view of another selection would only flash by.
  if (JSON.stringify(asked.selection) !== JSON.stringify(store.selection)) return;
  if (!take(view)) return;
  const shown = sent;
  sent = [];
  changed();
  for (const { waiting, isDone } of shown) for (const resolve of waiting) resolve(isDone === true);
}

/**
 * Returns whether it is fit to be shown. That of a newly opened scene is of the wrong focus.
 * @param {View} view
 */
function take(view) {
  const { scene } = view;
  if (scene && scene.number !== focusedScene) {
    /** @type {{scene: number, focus: Focus} | null} */
    const kept = JSON.parse(recall("sessionStorage", KEPT_FOCUS + location.search) ?? "null");
    const fresh = { time: scene.clip?.poster ?? 0, selection: NOTHING };
    Object.assign(store, kept?.scene === scene.number ? kept.focus : fresh);
    [focusedScene, isViewStale] = [scene.number, true];
    return false;
  }
  if (
    scene &&
    store.scene?.number === scene.number &&
    scene.outsideEdits > store.scene.outsideEdits
  ) {
    store.notice = {
      text: `${host.otherWriter} has changed the scene. Undo takes that back.`,
      isRefusal: false,
    };
  }
  if (scene?.clip && store.time > scene.clip.duration)
    [store.time, isViewStale] = [scene.clip.duration, true];
  Object.assign(store, { view, scene, selection: scene?.selection ?? NOTHING });
  return true;
}

/** Keeps asking whether another program or another page has changed anything. */
async function poll() {
  for (;;) {
    await sleep(POLL_MS);
    if (isWorking || document.hidden) continue;
    const revision = await ask("poll", null).catch(() => null);
    if (revision !== store.view?.revision && !isWorking) refresh();
  }
}

function unanswered() {
  return [...sent, ...queued]
    .filter((entry) => entry.isDone === undefined)
    .map((entry) => entry.act);
}

export function connect() {
  addEventListener("beforeunload", (event) => {
    void finishTyping();
    const acts = unanswered();
    if (!host.canFinish(acts) || (acts.length > 0 && !store.isConnected)) event.preventDefault();
  });
  addEventListener("pagehide", () => {
    void finishTyping();
    if (unanswered().length > 0) host.finish(unanswered());
    note(
      "sessionStorage",
      KEPT_FOCUS + location.search,
      JSON.stringify({ scene: focusedScene, focus: focus() }),
    );
  });
  // A phone may close a hidden page without a word.
  document.addEventListener("visibilitychange", () => document.hidden && finishTyping());
  refresh();
  void poll();
}
