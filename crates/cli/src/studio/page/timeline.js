// The playhead, and a lane of keyframes for each layer.

import { byId, make, refill } from "../../preview/page/dom.js";
import { Player } from "../../preview/page/player.js";
import { follow } from "./gestures.js";
import { assign, canAnimate, keyframeHere, keyframesOf, removal, snapped, spellTime, valueOf } from "./keyframes.js";
import { formsOf, schemaOf } from "./schema.js";
import { changed, commit, handlesOf, keysOf, layerPaths, onChange, refresh, select, store, titleOf } from "./store.js";

/** @typedef {import("./store.js").Path} Path */
/** @typedef {import("./keyframes.js").Keyframe} Keyframe */

const [scrub, ease] = [byId("scrub", HTMLInputElement), byId("ease", HTMLSelectElement)];
const [lanes, play] = [byId("layers", HTMLUListElement), byId("play", HTMLButtonElement)];
const player = new Player(byId("picture", HTMLCanvasElement), showPlayhead);
player.isPlaying = false;

/** A bounce has more frames, but those go back over these. */
const lastFrame = () => Math.min(store.state.scene.frames - 1, Math.round((store.state.scene.duration ?? 0) * store.state.scene.fps));
const percent = (/** @type {number} */ time) => `${100 * Math.min(1, (time * store.state.scene.fps) / Math.max(1, lastFrame()))}%`;

function showPlayhead() {
  const { fps, frames, bounces } = store.state.scene;
  const frame = bounces ? Math.min(player.index, frames - player.index) : player.index;
  const [hasMoved, hasSwitched] = [frame / fps !== store.time, player.isPlaying !== store.isPlaying];
  Object.assign(store, { time: frame / fps, isPlaying: player.isPlaying });
  scrub.valueAsNumber = frame;
  lanes.style.setProperty("--playhead", percent(store.time));
  byId("clock", HTMLSpanElement).textContent = `${store.time.toFixed(2)} s`;
  play.textContent = store.isPlaying ? "Pause" : "Play";
  if (hasSwitched && store.isPlaying) changed();
  if ((hasMoved || hasSwitched) && !store.isPlaying) void refresh();
}

/** @param {number} frame */
export function stopAt(frame) {
  player.setPlaying(false);
  player.seek(Math.min(frame, lastFrame()));
}

export const togglePlaying = () => player.setPlaying(!player.isPlaying);

/** @type {(keyframe: Keyframe, time: number) => Promise<void>} */
async function retime({ path, keys }, time) {
  const to = snapped(Math.max(0, time));
  if (await commit(() => [{ do: "set", path: [...path, "at"], value: spellTime(to, keys.at) }])) stopAt(Math.round(to * store.state.scene.fps));
}

/** @type {(keyframe: Keyframe, owner: Path, lane: HTMLElement) => HTMLElement} */
function mark(keyframe, owner, lane) {
  const { fps } = store.state.scene;
  const text = `${titleOf(owner)}: keyframe at ${keyframe.keys.at}`;
  const button = make("button", { id: `at-${keyframe.path.join("-")}`, className: "keyframe", title: text, ariaLabel: text });
  button.style.left = percent(keyframe.time);
  const visit = () => {
    stopAt(Math.round(keyframe.time * fps));
    select(owner);
  };
  button.onpointerdown = async (down) => {
    const { left, width } = lane.getBoundingClientRect();
    let time = keyframe.time;
    store.isDragging = true;
    const how = await follow(down, lanes, ({ clientX }) => {
      time = (Math.max(0, (clientX - left) / width) * lastFrame()) / fps;
      button.style.left = percent(time);
    });
    store.isDragging = false;
    if (how === "moved") await retime(keyframe, time);
    if (how === "clicked") visit();
    select(owner);
  };
  button.onclick = ({ detail }) => detail === 0 && visit();
  button.onkeydown = (event) => {
    const frames = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!frames && event.key !== "Delete") return;
    event.preventDefault();
    const from = Math.min(Math.round(keyframe.time * fps), lastFrame());
    void (frames ? retime(keyframe, (from + frames * (event.shiftKey ? 10 : 1)) / fps) : commit(() => removal(keyframe)));
  };
  return button;
}

/** @param {Path} path */
function row(path) {
  const isSelected = path.join() === store.selected.join();
  const name = make("button", { id: `layer-${path.join("-")}`, className: "name", ariaPressed: String(isSelected), onclick: () => select(path) }, titleOf(path));
  name.style.setProperty("--depth", String(path.length / 2));
  const lane = make("div", { className: "lane" });
  lane.append(...keyframesOf(path).map((keyframe) => mark(keyframe, path, lane)));
  return make("li", { className: isSelected ? "selected" : "" }, name, lane);
}

/** A keyframe needs some key. It gets what the handles would change next, as it now is. */
function setKeyframe() {
  const maps = store.map >= 0 ? handlesOf()?.maps : undefined;
  const key = maps?.key ?? ["position", "opacity", "background"].find((each) => canAnimate([each])) ?? "opacity";
  void commit(() => assign([[[key], valueOf([key])]], true));
}

scrub.oninput = () => stopAt(scrub.valueAsNumber);
play.onclick = togglePlaying;
byId("stage", HTMLDivElement).addEventListener("click", () => store.isPlaying && togglePlaying());
byId("set-keyframe", HTMLButtonElement).onclick = setKeyframe;
byId("delete-keyframe", HTMLButtonElement).onclick = () => commit(() => [keyframeHere()].flatMap((here) => (here ? removal(here) : [])));
byId("animate", HTMLButtonElement).onclick = () =>
  commit(() => Object.entries({ duration: "4s", loop: keysOf([]).loop ?? "bounce" }).map(([key, value]) => ({ do: "set", path: [key], value })));
ease.onchange = () => commit(() => [{ do: "set", path: [...(keyframeHere()?.path ?? []), "ease"], value: ease.value }]);

let shownSelection = "";

onChange(() => {
  const { scene } = store.state;
  scrub.max = String(lastFrame());
  if (scene.edition !== player.scene?.edition) player.load(scene);
  byId("animate", HTMLButtonElement).hidden = Boolean(scene.duration);
  byId("keying", HTMLSpanElement).hidden = byId("transport", HTMLDivElement).hidden = !scene.duration;
  refill(lanes, [[], ...layerPaths()].map(row));
  if (shownSelection !== store.selected.join()) lanes.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  shownSelection = store.selected.join();

  const here = store.isPlaying ? undefined : keyframeHere();
  const own = String(here?.keys.ease ?? "linear");
  const names = formsOf(schemaOf().properties.keyframes?.items.properties.ease ?? {}).flatMap(({ word }) => word ?? []);
  ease.replaceChildren(...[...new Set([...names, own])].map((name) => make("option", { selected: name === own }, name)));
  ease.disabled = byId("delete-keyframe", HTMLButtonElement).disabled = !here;
  byId("set-keyframe", HTMLButtonElement).disabled = Boolean(here) || store.isPlaying;
});
