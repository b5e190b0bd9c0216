// From seconds to places along the timeline, and back.

import { follow } from "../gestures.js";
import { byId } from "../dom.js";
import { store } from "../store.js";

export const ruler = byId("ruler", HTMLDivElement);

export function duration() {
  return store.scene?.clip?.duration ?? 0;
}

/** @param {number} seconds */
export function percent(seconds) {
  return `${(100 * seconds) / (duration() || 1)}%`;
}

/**
 * To the nearest frame.
 * @param {number} seconds
 */
export function snapped(seconds) {
  const fps = store.scene?.clip?.fps ?? 1;
  return Math.round(seconds * fps) / fps;
}

/** @param {number} pixels */
export function secondsIn(pixels) {
  return (pixels / ruler.getBoundingClientRect().width) * duration();
}

/** @param {number} seconds */
export function spelt(seconds) {
  return `${seconds.toFixed(2)} s`;
}

/**
 * Follows a drag along the timeline.
 * @param {PointerEvent} down
 * @param {number} start The time of what is dragged.
 * @param {(by: number) => void} onMove Is given the seconds so far, which end on a frame.
 */
export async function slide(down, start, onMove) {
  let by = 0;
  const how = await follow(down, ({ clientX }) => {
    by =
      Math.max(0, Math.min(snapped(start + secondsIn(clientX - down.clientX)), duration())) - start;
    onMove(by);
  });
  return { how, by };
}
