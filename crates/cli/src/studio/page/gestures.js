// What a layer's handles and a map's have in common.

/**
 * @typedef {import("./affine.js").Point} Point
 * @typedef {import("./store.js").Edit} Edit
 *
 * A change in the making.
 * @typedef {object} Proposal
 * @property {Point[]} outline Where the frame would be, on the canvas.
 * @property {() => Edit[]} edits
 *
 * A frame with handles. Its points are on the canvas.
 * @typedef {object} Grip
 * @property {Point[]} outline Its first two corners are those of its foot.
 * @property {Point} pivot What it turns and scales about.
 * @property {(by: Point) => Proposal} move
 * @property {(factor: number) => Proposal} scale
 * @property {(degrees: number) => Proposal} turn Clockwise.
 * @property {(side: "top" | "right", to: Point) => Proposal} [pull] Stretches and shears.
 * @property {Edit[]} aids Edits that steady the picture during a drag.
 */

/**
 * Follows the pointer until it is let go, or Escape is pressed.
 * @param {PointerEvent} down
 * @param {Element} holder An element that stays in the page meanwhile.
 * @param {(event: PointerEvent) => void} onMove
 * @returns {Promise<"moved" | "clicked" | "cancelled">}
 */
export function follow(down, holder, onMove) {
  /** A hand shakes this many pixels in a click. */
  const TREMOR = 3;
  const stop = new AbortController();
  const { signal } = stop;
  let hasMoved = false;
  holder.setPointerCapture(down.pointerId);
  addEventListener("pointermove", (event) => {
    hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > TREMOR;
    if (hasMoved) onMove(event);
  }, { signal });
  return new Promise((resolve) => {
    const end = (/** @type {"moved" | "clicked" | "cancelled"} */ how) => {
      stop.abort();
      resolve(how);
    };
    addEventListener("pointerup", () => end(hasMoved ? "moved" : "clicked"), { signal });
    addEventListener("pointercancel", () => end("cancelled"), { signal });
    addEventListener("keydown", (event) => event.key === "Escape" && end("cancelled"), { signal });
  });
}
