// The handles on the picture: drawing them, and dragging them by pointer or by key.

import { byId } from "../../preview/page/dom.js";
import { apply, compose, invert, middle, minus, swing } from "./affine.js";
import { abandon, finish, preview } from "./draft.js";
import { follow } from "./gestures.js";
import { addMap, mapFrames, mapGrip, removeMap } from "./maps.js";
import { layerGrip, outlineOf } from "./placing.js";
import { changed, commit, handlesOf, layerPaths, onChange, select, store } from "./store.js";

/**
 * @typedef {import("./affine.js").Point} Point
 * @typedef {import("./gestures.js").Grip} Grip
 * @typedef {import("./gestures.js").Proposal} Proposal
 */

const MAP_COLORS = ["#ffc857", "#5cc8ff", "#ff7d9c", "#b69cff", "#ff9f5c", "#6ee7d2"];
/** In the screen's pixels. */
const KNOB_RADIUS = 5.5;
const TURN_KNOB_DISTANCE = 22;

const overlay = byId("overlay", SVGSVGElement);
const currentGrip = () => (store.map < 0 ? layerGrip() : mapGrip());

/** @type {(tag: string, attributes: Record<string, string | number>, ink?: string) => SVGElement} */
function shape(tag, attributes, ink) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (ink) element.style.setProperty("--ink", ink);
  return element;
}

/** @param {Point[]} [dragged] Where the frame with the handles now is, during a drag. */
function draw(dragged) {
  const [grip, { size }] = [currentGrip(), store.state.scene];
  overlay.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
  const pixel = size[0] / (overlay.clientWidth || size[0]);
  const inkOf = (/** @type {number} */ map) => MAP_COLORS[map % MAP_COLORS.length];
  const frames = store.map < 0 ? [] : mapFrames();
  const others = frames.flatMap(({ name, outline }, map) => {
    const own = map === store.map ? (dragged ?? outline) : outline;
    const [x, y] = middle(own[0], own[2]);
    const label = shape("text", { x, y, "font-size": 12 * pixel, "text-anchor": "middle" }, inkOf(map));
    label.textContent = name;
    return map === store.map ? [label] : [shape("polygon", { points: outline.join(" "), class: "other" }, inkOf(map)), label];
  });
  const own = grip ? handlesFor(dragged ?? grip.outline, grip, pixel, inkOf(store.map)) : [];
  overlay.replaceChildren(...(store.isPlaying ? [] : [...others, ...own]));
}

/** @type {(outline: Point[], grip: Grip, pixel: number, ink?: string) => SVGElement[]} */
function handlesFor(outline, grip, pixel, ink) {
  const [top, radius] = [middle(outline[2], outline[3]), KNOB_RADIUS * pixel];
  const up = minus(top, middle(outline[0], outline[1]));
  const tip = top.map((at, axis) => at + (up[axis] * TURN_KNOB_DISTANCE * pixel) / (Math.hypot(...up) || 1));
  /** @type {(role: string, at: Point, tip: string) => SVGElement} */
  const knob = (role, [x, y], hint) => {
    const corner = role === "scale" ? radius / 4 : radius;
    const element = shape("rect", { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, rx: corner, class: `knob ${role}`, "data-role": role }, ink);
    element.append(Object.assign(shape("title", {}), { textContent: hint }));
    return element;
  };
  const pulls = grip.pull ? [knob("right", middle(outline[1], outline[2]), "Stretch and shear"), knob("top", top, "Stretch and shear")] : [];
  const stalk = shape("line", { x1: top[0], y1: top[1], x2: tip[0], y2: tip[1] }, ink);
  const scalers = (grip.pull ? outline.slice(2) : outline).map((corner) => knob("scale", corner, "Scale"));
  return [shape("polygon", { points: outline.join(" "), id: "frame" }, ink), stalk, ...pulls, ...scalers, knob("turn", tip, "Turn")];
}

/** On the canvas. @type {(event: MouseEvent) => Point} */
export function pointOf({ clientX, clientY }) {
  const { left, top, width } = overlay.getBoundingClientRect();
  return [clientX - left, clientY - top].map((offset) => (offset * store.state.scene.size[0]) / width);
}

/** The index of the smallest frame around a point, or -1. @type {(outlines: (Point[] | undefined)[], point: Point) => number} */
export function smallestAround(outlines, point) {
  const areas = outlines.map((outline) => {
    if (!outline) return Infinity;
    const frame = [...minus(outline[1], outline[0]), ...minus(outline[3], outline[0]), ...outline[0]];
    // A stem's frame is a mere line, so each is given a little breadth.
    const broad = Math.hypot(frame[0], frame[1]) < 12 ? compose([12, 0, ...frame.slice(2)], [1, 0, 0, 1, -0.5, 0]) : frame;
    const isInside = apply(invert(broad), point).every((share) => share >= 0 && share <= 1);
    return isInside ? Math.abs(broad[0] * broad[3] - broad[1] * broad[2]) : Infinity;
  });
  return Math.min(...areas) < Infinity ? areas.lastIndexOf(Math.min(...areas)) : -1;
}

/** A map, if one is there; or else a layer. A group that is selected keeps what is in it. @param {Point} point */
function pick(point) {
  const map = store.map < 0 ? -1 : smallestAround(mapFrames().map(({ outline }) => outline), point);
  if (store.map >= 0) {
    store.map = map < 0 ? store.map : map;
    changed();
    return map >= 0;
  }
  const paths = layerPaths();
  const found = paths[smallestAround(paths.map(outlineOf), point)] ?? [];
  const isInSelected = store.selected.length > 0 && store.selected.every((step, index) => step === found[index]);
  if (!isInSelected) select(found);
  return true;
}

overlay.addEventListener("pointerdown", async (down) => {
  if (down.button !== 0 || store.isPlaying) return;
  const [from, role] = [pointOf(down), down.target instanceof SVGElement ? down.target.dataset.role : undefined];
  const grip = role || pick(from) ? currentGrip() : undefined;
  if (!grip) return;
  /** @type {(to: Point) => Proposal} */
  const propose = (to) => {
    if (role === "scale") return grip.scale(swing(grip.pivot, from, to).factor);
    if (role === "turn") return grip.turn(swing(grip.pivot, from, to).degrees);
    return grip.pull && (role === "top" || role === "right") ? grip.pull(role, to) : grip.move(minus(to, from));
  };
  let proposal = propose(from);
  store.isDragging = true;
  const how = await follow(down, overlay, (event) => {
    proposal = propose(pointOf(event));
    draw(proposal.outline);
    preview(proposal.edits, grip.aids);
  });
  await (how === "moved" ? finish(proposal.edits, true) : abandon());
  store.isDragging = false;
  draw();
});

overlay.addEventListener("keydown", (event) => {
  const stride = event.shiftKey ? 10 : 1;
  const step = (stride * store.state.scene.size[0]) / 200;
  /** @type {Record<string, ((grip: Grip) => Proposal) | undefined>} */
  const nudges = {
    ArrowLeft: (grip) => grip.move([-step, 0]),
    ArrowRight: (grip) => grip.move([step, 0]),
    ArrowUp: (grip) => grip.move([0, -step]),
    ArrowDown: (grip) => grip.move([0, step]),
    "+": (grip) => grip.scale(1.04),
    "-": (grip) => grip.scale(1 / 1.04),
    "[": (grip) => grip.turn(-2),
    "]": (grip) => grip.turn(2),
  };
  const nudge = nudges[event.key];
  if (event.ctrlKey || event.metaKey) return;
  if (event.key === "m") showMaps((store.map + 1) % mapFrames().length);
  if (!nudge || !currentGrip()) return;
  event.preventDefault();
  void commit(() => [currentGrip()].flatMap((grip) => (grip ? nudge(grip).edits() : [])));
});

/** @param {number} map The one that gets the handles, or -1 for the layer. */
function showMaps(map) {
  store.map = handlesOf()?.maps ? map : -1;
  changed();
}

const button = (/** @type {string} */ id) => byId(id, HTMLButtonElement);
button("mode-place").onclick = () => showMaps(-1);
button("mode-maps").onclick = () => showMaps(Math.max(0, store.map));
button("add-map").onclick = addMap;
button("remove-map").onclick = removeMap;
new ResizeObserver(() => store.state.text !== null && draw()).observe(overlay);

onChange(() => {
  const [hasMaps, showsMaps] = [Boolean(handlesOf()?.maps), store.map >= 0];
  button("mode-place").hidden = button("mode-maps").hidden = !hasMaps;
  button("mode-place").ariaPressed = String(!showsMaps);
  button("mode-maps").ariaPressed = String(showsMaps);
  button("add-map").hidden = button("remove-map").hidden = !showsMaps;
  const advice = showsMaps ? "Each frame is a copy of the whole. Drag one." : "Click something to move it. Drop a photograph to use it.";
  byId("advice", HTMLSpanElement).textContent = hasMaps && !showsMaps ? "" : advice;
  draw();
});
