// The page's controls. Whatever comes from the scene is set as `textContent`, never as markup.

import { byId, make } from "../dom.js";
import { download } from "./download.js";
import { Player } from "../player.js";

/**
 * @typedef {{type: string, name: string | null, keyframes: number[]}} Layer
 * @typedef {object} Scene
 * @property {string} edition Changes with the scene, even from one server to the next.
 * @property {[number, number]} size
 * @property {number} fps
 * @property {number} frames
 * @property {number | null} duration
 * @property {boolean} bounces
 * @property {boolean} playsOnce
 * @property {Layer[]} layers
 *
 * @typedef {{isError: boolean, text: string}} Message
 * @typedef {{name: string, scene: Scene | null, messages: Message[]}} State
 */

const POLL_MS = 200;

const play = byId("play", HTMLButtonElement);
const back = byId("back", HTMLButtonElement);
const forward = byId("forward", HTMLButtonElement);
const save = byId("download", HTMLButtonElement);
const scrub = byId("scrub", HTMLInputElement);
const layers = byId("layers", HTMLUListElement);
const messages = byId("messages", HTMLDivElement);
const title = byId("name", HTMLSpanElement);
const player = new Player(byId("picture", HTMLCanvasElement), fetchFrame, showPlayhead);

/**
 * By type and name, so that a layer stays hidden when an edit moves it.
 * @type {Set<string>}
 */
const hiddenLayers = new Set();
let shownMessages = "";
/** @type {Scene | null} */
let shownScene = null;
/** The indices of the hidden layers, joined by commas. */
let hidden = "";

/**
 * @param {number} time
 * @param {import("../messages.js").Finish} finish
 */
async function fetchFrame(time, finish) {
  const index = Math.min(Math.round(time * (shownScene?.fps ?? 0)), player.lastFrame);
  const response = await fetch(`/frame?index=${index}&draft=${finish !== "fine"}&hidden=${hidden}`);
  return createImageBitmap(await response.blob());
}

function frameIndex() {
  return Math.round(player.time * (shownScene?.fps ?? 0));
}

function togglePlaying() {
  if (player.isPlaying) player.seek(player.time);
  else player.play();
}

function showPlayhead() {
  const [scene, index, { isPlaying }] = [shownScene, frameIndex(), player];
  if (!scene) return;
  const clock = `${player.time.toFixed(2)} s · frame ${index} of 0–${player.lastFrame}`;
  byId("clock", HTMLSpanElement).textContent = scene.duration ? clock : "A still";
  scrub.valueAsNumber = index;
  layers.style.setProperty("--playhead", percent(index));
  play.classList.toggle("playing", isPlaying);
  play.ariaLabel = isPlaying ? "Pause" : "Play";
}

/** @param {number} index */
function percent(index) {
  return `${100 * Math.min(1, index / Math.max(1, player.lastFrame))}%`;
}

/** @param {number} index */
function stopAt(index) {
  player.seek(Math.min(index, player.lastFrame) / (shownScene?.fps ?? 1));
}

/** @param {number} frames */
function step(frames) {
  const count = player.lastFrame + 1;
  stopAt((((frameIndex() + frames) % count) + count) % count);
}

/**
 * @param {Layer} layer
 * @param {number} position
 * @param {Scene} scene
 */
function layerRow(layer, position, scene) {
  const name = layer.name ?? layer.type;
  const namesakes = scene.layers.slice(0, position).filter((l) => (l.name ?? l.type) === name);
  const key = `${layer.type} ${name} ${namesakes.length}`;
  const box = make("input", { type: "checkbox", checked: !hiddenLayers.has(key) });
  box.addEventListener("change", () => {
    if (!hiddenLayers.delete(key)) hiddenLayers.add(key);
    applyVisibility();
  });
  const label = make("label", { title: name });
  label.append(box, name);

  const lane = make("div", { className: "lane" });
  for (const seconds of layer.keyframes) {
    const index = Math.round(seconds * scene.fps);
    const text = `${name}: keyframe at ${Number(seconds.toFixed(3))} s`;
    const mark = make("button", { className: "keyframe", title: text, ariaLabel: text });
    mark.style.left = percent(index);
    mark.addEventListener("click", () => stopAt(index));
    lane.append(mark);
  }
  const row = document.createElement("li");
  row.append(label, lane);
  return row;
}

function applyVisibility() {
  const boxes = [...layers.querySelectorAll("input")];
  hidden = boxes.flatMap((box, index) => (box.checked ? [] : [index])).join();
  if (shownScene) load(shownScene);
}

/** @param {Scene} scene */
function load({ edition, fps, duration, bounces, playsOnce }) {
  const looping = playsOnce ? "once" : bounces ? "bounce" : "forever";
  player.load({
    edition: `${edition} ${hidden}`,
    fps,
    duration: duration ?? 0,
    looping,
    isSlow: false,
  });
}

/** @param {Scene} scene */
function showScene(scene) {
  const length = scene.duration ? ` · ${scene.duration} s · ${scene.fps} fps` : "";
  byId("facts", HTMLParagraphElement).textContent = scene.size.join(" × ") + length;
  const isFirst = !shownScene;
  shownScene = scene;
  load(scene);
  layers.replaceChildren(...scene.layers.map((layer, index) => layerRow(layer, index, scene)));
  scrub.max = String(player.lastFrame);
  for (const control of [play, back, forward, scrub]) control.disabled = scene.frames < 2;
  applyVisibility();
  if (isFirst && !matchMedia("(prefers-reduced-motion: reduce)").matches) player.play();
}

/** @param {Message[]} list */
function showMessages(list) {
  if (JSON.stringify(list) === shownMessages) return;
  shownMessages = JSON.stringify(list);
  const block = (/** @type {Message} */ { isError, text }) =>
    make("pre", { className: isError ? "error" : "warning", textContent: text });
  messages.replaceChildren(...list.map(block));
  messages.hidden = list.length === 0;
}

async function poll() {
  try {
    /** @type {State} */
    const { name, scene, messages } = await (await fetch("/state")).json();
    title.textContent = name;
    document.title = `${name} – Fernfall`;
    save.disabled = !scene;
    if (scene && scene.edition !== shownScene?.edition) showScene(scene);
    showMessages(messages);
  } catch {
    showMessages([
      { isError: true, text: "The preview has stopped. Run `fernfall preview` again." },
    ]);
  }
  setTimeout(poll, POLL_MS);
}

play.addEventListener("click", togglePlaying);
back.addEventListener("click", () => step(-1));
forward.addEventListener("click", () => step(1));
scrub.addEventListener("input", () => stopAt(scrub.valueAsNumber));

save.addEventListener("click", async () => {
  // Not `disabled`, which would take the keyboard's focus away.
  if (save.ariaDisabled === "true") return;
  save.ariaDisabled = "true";
  const bar = byId("export-progress", HTMLProgressElement);
  const start = async () => (await fetch(`/gif?hidden=${hidden}`, { method: "POST" })).json();
  await download(
    start,
    "/gif",
    `${title.textContent}.gif`,
    bar,
    byId("export-status", HTMLSpanElement),
  );
  save.ariaDisabled = "false";
});

document.addEventListener("keydown", (event) => {
  const stride = event.shiftKey ? 10 : 1;
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    " ": togglePlaying,
    ArrowLeft: () => step(-stride),
    ArrowRight: () => step(stride),
    Home: () => stopAt(0),
    End: () => stopAt(Infinity),
  };
  const target = event.target instanceof Element ? event.target : document.body;
  const isControlsOwn = event.key === " " && target.matches("button, [type=checkbox]");
  const action = actions[event.key];
  if (!action || isControlsOwn || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});

void poll();
