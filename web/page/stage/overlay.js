// The frames and knobs over the picture. They are drawn in screen pixels, so they keep their size.

import { byId, IS_TOUCHED, listByPlace, makeSvg, setAttributes, setText } from "../dom.js";
import { viewport } from "./viewport.js";

/**
 * @import { Grip, Knob, Outline, Overlay } from "../messages.js"
 * @import { Point } from "./viewport.js"
 * @typedef {{grip: Grip, map: number | null, isKnob: boolean, isSelected: boolean}} Handle
 */

/** How far the knob that turns stands off from its frame. */
const STALK = 26;

/** A knob can be caught from this far, by a mouse and by a finger. */
const REACH = IS_TOUCHED ? 18 : 9;

/** The sign on a knob that moves its layer. */
const FOUR_ARROWS =
  "M-3.5 0h7M0-3.5v7M-2.3-1.2L-3.5 0l1.2 1.2M2.3-1.2L3.5 0 2.3 1.2M-1.2-2.3L0-3.5l1.2 1.2M-1.2 2.3L0 3.5l1.2-1.2";

const svg = byId("overlay", SVGSVGElement);
const [outlineGroup, guideGroup, knobGroup] = [1, 2, 3].map(() => svg.appendChild(makeSvg("g")));
/** @type {WeakMap<Element, Handle>} */
const handles = new WeakMap();

/** @param {Point[]} points */
function spelt(points) {
  return points.map((point) => viewport.toStage(point)).join(" ");
}

function createOutline() {
  const element = makeSvg("g");
  const polygons = ["reach", "halo", "line"].map((name) => makeSvg("polygon", { class: name }));
  const label = makeSvg("text");
  element.append(...polygons, label);
  /** @param {Outline} outline */
  const update = ({ points, color, label: text, map, isSelected, grip }) => {
    for (const polygon of polygons) setAttributes(polygon, { points: spelt(points) });
    setAttributes(element, {
      class: "outline",
      "data-selected": isSelected,
      "data-map": map,
      "data-grip": grip?.is ?? null,
    });
    element.style.setProperty("--ink", color);
    const [x, y] = viewport.toStage([mean(points, 0), mean(points, 1)]);
    setAttributes(label, { x, y });
    setText(label, text ?? "");
    if (grip) handles.set(element, { grip, map, isKnob: false, isSelected });
    else handles.delete(element);
  };
  return { element, update };
}

/**
 * @param {Point[]} points
 * @param {number} axis
 */
function mean(points, axis) {
  return points.reduce((sum, point) => sum + point[axis], 0) / points.length;
}

/**
 * Where a knob stands on the stage. Those of a tiny layer stand off, so that it can still be moved.
 * @param {Point | null} middle
 * @param {Point} at
 */
function clearOf(middle, at) {
  const [[x, y], [x0, y0]] = [viewport.toStage(at), viewport.toStage(middle ?? at)];
  const distance = Math.hypot(x - x0, y - y0);
  const factor = distance > 0 ? Math.max(1, (2 * REACH) / distance) : 1;
  return [x0 + factor * (x - x0), y0 + factor * (y - y0)];
}

function createKnob() {
  const [element, stalk, name] = [
    makeSvg("g", { class: "knob" }),
    makeSvg("line"),
    makeSvg("title"),
  ];
  element.append(
    name,
    stalk,
    makeSvg("circle", { class: "reach", r: REACH }),
    makeSvg("rect", { x: -5, y: -5, width: 10, height: 10 }),
    makeSvg("path", { class: "arrows", d: FOUR_ARROWS }),
  );
  /** @param {Knob & {map: number | null, middle: Point | null}} knob */
  const update = ({ grip, at, awayFrom, name: text, map, middle }) => {
    const [x, y] = clearOf(middle, at);
    const away = awayFrom ? Math.atan2(at[1] - awayFrom[1], at[0] - awayFrom[0]) : 0;
    const [across, down] = [Math.cos(away), Math.sin(away)].map((part) =>
      awayFrom ? STALK * part : 0,
    );
    setAttributes(element, {
      transform: `translate(${x + across} ${y + down})`,
      "data-grip": grip.is,
    });
    setAttributes(stalk, { x2: -across, y2: -down });
    setText(name, text);
    handles.set(element, { grip, map, isKnob: true, isSelected: true });
  };
  return { element, update };
}

function createGuide() {
  const element = makeSvg("polyline", { class: "guide" });
  return {
    element,
    update: (/** @type {Point[]} */ ends) => setAttributes(element, { points: spelt(ends) }),
  };
}

const outlines = listByPlace(outlineGroup, createOutline);
const knobs = listByPlace(knobGroup, createKnob);
const guides = listByPlace(guideGroup, createGuide);

/** @param {Outline} outline */
function areaOf({ points }) {
  const crosses = points.map(([x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    return x * nextY - y * nextX;
  });
  return Math.abs(crosses.reduce((sum, cross) => sum + cross, 0));
}

/** @param {Overlay | null} overlay */
export function drawOverlay(overlay) {
  const all = overlay?.outlines ?? [];
  const map = all.find((outline) => outline.isSelected)?.map ?? null;
  // The nearer and the smaller lie on top, so that each can be caught.
  outlines.update(
    all.toSorted(
      (one, other) =>
        one.nearness - other.nearness ||
        areaOf(other) - areaOf(one) ||
        Number(one.isSelected) - Number(other.isSelected),
    ),
  );
  const corners = map === null && all.length === 1 ? all[0].points : null;
  /** @type {(knob: Knob) => Point | null} */
  const middleFor = ({ grip }) =>
    corners && ["scale", "side", "top"].includes(grip.is)
      ? [mean(corners, 0), mean(corners, 1)]
      : null;
  knobs.update(overlay?.knobs.map((knob) => ({ ...knob, map, middle: middleFor(knob) })) ?? []);
  guides.update(overlay?.guides ?? []);
}

/**
 * The knob or the frame that an event is on.
 * @param {Event} event
 */
export function handleAt({ target }) {
  const element = target instanceof Element ? target.closest(".knob, .outline") : null;
  return (element && handles.get(element)) ?? null;
}
