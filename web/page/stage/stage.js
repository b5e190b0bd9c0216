// What the pointer and the keys do on the picture.

import { buttonRow } from "../commands.js";
import { byId } from "../dom.js";
import { ask } from "../engine.js";
import { follow } from "../gestures.js";
import { onMove, player, seek } from "../playback.js";
import {
  act,
  begin,
  finishTyping,
  focus,
  onChange,
  select,
  selectWhenKnown,
  settledSelection,
  store,
} from "../store.js";
import { Dragging } from "./dragging.js";
import { drawOverlay, handleAt } from "./overlay.js";
import { viewport } from "./viewport.js";
import { editWords, updateWords } from "./words.js";

/**
 * @import { Drag, Grip } from "../messages.js"
 */

/** A click picks what is within so many pixels of the screen. */
const REACH = { mouse: 5, touch: 12 };

const MIDDLE_BUTTON = 1;

/**
 * What a drag on a layer does, by the layer's icon, if it does not move it.
 * @type {Record<string, Grip | undefined>}
 */
const GRIPS = { moon: { is: "moon" }, ground: { is: "ground" }, cube: { is: "orbit" } };

/** An arrow key moves by this share of the canvas, and the other keys scale and turn by these. */
const [STRIDE, GROWTH, TURN] = [1 / 200, 1.04, Math.PI / 90];

/** Presses that follow within this time are undone together. */
const RUN_MS = 800;

const stage = byId("stage", HTMLDivElement);
const tools = buttonRow(byId("tools", HTMLDivElement));

/**
 * @param {MouseEvent} event
 * @param {boolean} isDeep
 */
function pick(event, isDeep) {
  const reach =
    event instanceof PointerEvent && event.pointerType === "touch" ? REACH.touch : REACH.mouse;
  const { layers } = store.selection;
  const found = ask("pick", {
    focus: focus(),
    at: viewport.toCanvas(event),
    radius: reach / viewport.scale,
    isDeep,
  });
  if (!event.shiftKey) return selectWhenKnown(found);
  const toggled = (/** @type {number[]} */ own) =>
    [...layers, ...own].filter((id) => layers.includes(id) !== own.includes(id));
  return selectWhenKnown(
    found.then((selection) => ({ ...selection, layers: toggled(selection.layers) })),
  );
}

/** @param {PointerEvent} down */
function pan(down) {
  let last = down;
  return follow(down, (event) => {
    viewport.pan([event.clientX - last.clientX, event.clientY - last.clientY]);
    last = event;
  });
}

/**
 * What a press takes hold of: a handle of what is selected, or else whatever is there.
 * @param {PointerEvent} down
 * @returns {Promise<Omit<Drag, "to" | "snap"> | null>}
 */
async function grab(down) {
  const [handle, from] = [handleAt(down), viewport.toCanvas(down)];
  const { layers } = store.scene?.selection ?? store.selection;
  if (handle && handle.map !== null) select({ layers, map: handle.map });
  if (handle) return { layers, map: handle.map, grip: handle.grip, from };
  // A miss among a figure's maps does not leave them.
  if (store.selection.map !== null) return null;
  await pick(down, false);
  const picked = store.selection.layers;
  const icon = store.scene?.layers.find(({ id }) => id === picked[0])?.icon;
  const grip = GRIPS[icon ?? ""] ?? { is: "move" };
  return picked.length > 0 ? { layers: picked, map: null, grip, from } : null;
}

stage.addEventListener("pointerdown", async (down) => {
  if (down.target instanceof HTMLTextAreaElement || !down.isPrimary) return;
  if (down.button === MIDDLE_BUTTON) return pan(down);
  if (down.button !== 0) return;
  void finishTyping();
  // While it plays, a press only stops it and selects. So no drag lands at a chance time.
  if (player.isPlaying) {
    seek(player.time);
    return pick(down, false);
  }
  const [handle, grabbing] = [handleAt(down), grab(down)];
  /** @type {Promise<Dragging | null> | undefined} */
  let dragging;
  let last = down;
  const how = await follow(down, async (event) => {
    const drag = await (dragging ??= grabbing.then((held) => held && new Dragging(held)));
    if (drag) drag.move(event);
    else if (!viewport.isFitted)
      viewport.pan([event.clientX - last.clientX, event.clientY - last.clientY]);
    last = event;
  });
  // A drag moves what is selected even from under something else, but a click picks that.
  if (how === "clicked" && handle?.map === null && !handle.isKnob) void pick(down, false);
  await (await dragging)?.end(how === "moved");
});

stage.addEventListener("dblclick", async (event) => {
  if (event.target instanceof HTMLTextAreaElement || store.selection.map !== null) return;
  await pick(event, true);
  editWords();
});

/**
 * The drag that a key stands for. Only the way from one point to the other counts.
 * @param {KeyboardEvent} event
 * @returns {Pick<Drag, "grip" | "from" | "to"> | undefined}
 */
function dragFor({ key, shiftKey }) {
  const { overlay, clip } = store.scene ?? {};
  const [[x, y], width] = [overlay?.pivot ?? [0, 0], clip?.size[0] ?? 0];
  const stride = STRIDE * width * (shiftKey ? 10 : 1);
  const grip = overlay?.outlines.find((outline) => outline.isSelected)?.grip ?? { is: "move" };
  /** @type {(across: number, down: number) => Pick<Drag, "grip" | "from" | "to">} */
  const move = (across, down) => ({ grip, from: [0, 0], to: [across * stride, down * stride] });
  /** @type {(is: "scale" | "turn", factor: number, angle: number) => Pick<Drag, "grip" | "from" | "to">} */
  const swing = (is, factor, angle) => ({
    grip: { is },
    from: [x + width, y],
    to: [x + factor * width * Math.cos(angle), y + factor * width * Math.sin(angle)],
  });
  return {
    ArrowLeft: move(-1, 0),
    ArrowRight: move(1, 0),
    ArrowUp: move(0, -1),
    ArrowDown: move(0, 1),
    "+": swing("scale", GROWTH, 0),
    "=": swing("scale", GROWTH, 0),
    "-": swing("scale", 1 / GROWTH, 0),
    "[": swing("turn", 1, -TURN),
    "]": swing("turn", 1, TURN),
  }[key];
}

let run = { origin: begin(), at: -Infinity };

stage.addEventListener("keydown", async (event) => {
  if (
    event.target !== stage ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    store.selection.layers.length === 0
  )
    return;
  const drag = dragFor(event);
  if (!drag && event.key !== "Enter") return;
  event.preventDefault();
  if (!drag) return editWords();
  const goesOn = event.timeStamp - run.at < RUN_MS && run.origin.time === store.time;
  run = { origin: goesOn ? run.origin : begin(), at: event.timeStamp };
  const { origin } = run;
  const { layers, map } = await settledSelection();
  void act({ do: "drag", layers, map, snap: 0, ...drag }, origin);
});

function draw() {
  const overlay = Dragging.current?.overlay ?? store.scene?.overlay ?? null;
  drawOverlay(player.isPlaying ? null : overlay);
}

let [fittedScene, showedMaps] = [0, false];

onChange(() => {
  const { scene } = store;
  const showsMaps = scene?.overlay.outlines.some((outline) => outline.map !== null) ?? false;
  if (scene && (scene.number !== fittedScene || (showsMaps !== showedMaps && viewport.isFitted)))
    fitAll();
  [fittedScene, showedMaps] = [scene?.number ?? 0, showsMaps];
  viewport.update();
  tools.update(scene?.tools ?? []);
  stage.classList.toggle("stale", scene?.problems.some((problem) => problem.isError) ?? false);
  draw();
  updateWords();
});

let wasPlaying = false;
onMove(() => {
  if (player.isPlaying !== wasPlaying) draw();
  wasPlaying = player.isPlaying;
});

/** Brings the canvas into view, and the frames of any maps with it. */
export function fitAll() {
  const frames = store.scene?.overlay.outlines.filter((outline) => outline.map !== null) ?? [];
  viewport.fit(frames.flatMap((outline) => outline.points));
}
