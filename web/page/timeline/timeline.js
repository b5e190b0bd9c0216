// The ruler, the playhead, and a row for each layer and for each key that has keyframes.

import { buttonRow } from "../commands.js";
import { byId, identityWatcher, KeyedList, make, setAttributes, setText, watcher } from "../dom.js";
import { follow } from "../gestures.js";
import { onMove, player, seek } from "../playback.js";
import { onChange, store } from "../store.js";
import { BarRow } from "./bars.js";
import { duration, percent, ruler, secondsIn, snapped, spelt } from "./scale.js";
import { TrackRow } from "./tracks.js";

/**
 * @import { Component } from "../dom.js"
 * @import { Track } from "../messages.js"
 * @import { Bar } from "./bars.js"
 * @typedef {Bar | (Track & {depth: number})} Row
 */

/** The ruler's numbers stand at least so many pixels apart. */
const LEAST_GAP = 56;

/** The playhead is drawn to a keyframe from so many pixels. */
const PULL = 5;

const [pane, timeline] = [byId("timeline-pane", HTMLElement), byId("timeline", HTMLDivElement)];
const [numbers, playhead, resting] = [
  make("div"),
  make("div", { id: "playhead" }),
  make("div", { id: "resting", title: "Changes go here" }),
];
ruler.append(numbers, resting, playhead);
const tools = buttonRow(byId("clip-tools", HTMLDivElement));
const rows = new KeyedList(
  byId("rows", HTMLDivElement),
  (/** @type {Row} */ row) => ("marks" in row ? `${row.owner} ${row.key}` : row.id),
  (row) => /** @type {Component<Row>} */ ("marks" in row ? new TrackRow() : new BarRow(row)),
);
const [hasScaleChanged, hasSelectionChanged] = [watcher(), watcher()];
const isAnythingNew = identityWatcher();
let rulerWidth = 0;

function drawNumbers() {
  if (!hasScaleChanged([duration(), rulerWidth]) || !(duration() > 0 && rulerWidth > 0)) return;
  const least = (LEAST_GAP / rulerWidth) * duration();
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const all = Array.from({ length: Math.floor(duration() / step + 1e-9) + 1 }, (_, index) => {
    const number = make("span", {}, `${Number((index * step).toFixed(6))} s`);
    number.style.left = percent(index * step);
    return number;
  });
  numbers.replaceChildren(...all);
}

function drawPlayhead() {
  playhead.style.left = percent(player.time);
  [resting.hidden, resting.style.left] = [!player.isPlaying, percent(store.time)];
  setText(byId("clock", HTMLSpanElement), `${player.time.toFixed(2)} / ${spelt(duration())}`);
  setAttributes(ruler, {
    "aria-valuemin": 0,
    "aria-valuemax": duration(),
    "aria-valuenow": store.time,
    "aria-valuetext": spelt(store.time),
  });
}

/** @param {PointerEvent} event */
function scrub({ clientX }) {
  const time = secondsIn(clientX - ruler.getBoundingClientRect().left);
  const marks = store.scene?.tracks.flatMap((track) => track.marks) ?? [];
  seek(marks.find((mark) => Math.abs(mark.time - time) < secondsIn(PULL))?.time ?? snapped(time));
}

byId("ruler-row", HTMLDivElement).addEventListener("pointerdown", (down) => {
  if (down.button !== 0) return;
  scrub(down);
  void follow(down, scrub);
});

new ResizeObserver(([{ contentRect }]) => {
  rulerWidth = contentRect.width;
  drawNumbers();
}).observe(ruler);

onMove(drawPlayhead);

onChange(() => {
  const { scene, selection } = store;
  if (!scene || !isAnythingNew(scene, selection, store.time)) return;
  pane.dataset.still = String(duration() === 0);
  tools.update(scene.clipTools);
  /** @type {(owner: number, depth: number) => Row[]} */
  const tracksOf = (owner, depth) =>
    scene.tracks.filter((track) => track.owner === owner).map((track) => ({ ...track, depth }));
  const ofLayers = scene.layers.flatMap((layer) => [
    { ...layer, isSelected: selection.layers.includes(layer.id) },
    ...tracksOf(layer.id, layer.depth + 1),
  ]);
  rows.update(duration() > 0 ? [...tracksOf(0, 0), ...ofLayers] : []);
  const advice = "To animate a setting: go to a time, press its ◇, and change it.";
  setText(
    byId("timeline-advice", HTMLSpanElement),
    duration() > 0 ? advice : scene.clip ? "This is a still picture." : "",
  );
  drawNumbers();
  drawPlayhead();
  if (hasSelectionChanged([scene.selection.layers, scene.tracks.length]))
    requestAnimationFrame(revealSelection);
});

/** Not while the pointer is on the rows, which would then move from under it. */
function revealSelection() {
  const row = timeline.querySelector("[data-selected=true]");
  if (row instanceof HTMLElement && !timeline.matches(":hover"))
    timeline.scrollTop = row.offsetTop - ruler.offsetHeight;
}
