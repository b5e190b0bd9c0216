// Putting layers in another order, or into a group: by a drag in the list, or a step at a time.

import { follow } from "../gestures.js";
import { act, begin, store } from "../store.js";

/**
 * @import { LayerRow } from "../messages.js"
 * @typedef {{parent: number, above: number | null}} Spot
 */

/** A drop on this middle share of a group's row goes into it. */
const INTO = [0.3, 0.7];

/** The list scrolls by so many pixels when the pointer is beyond its edge. */
const SCROLL_STEP = 12;

/**
 * The layers of a group or the scene, topmost first.
 * @param {number} parent
 */
function layersOf(parent) {
  return store.scene?.layers.filter((row) => row.parent === parent && !row.isMask) ?? [];
}

/**
 * @param {LayerRow} row
 * @param {"before" | "into" | "after"} side In the list.
 * @returns {Spot}
 */
function spotAt(row, side) {
  if (side === "into") return { parent: row.id, above: layersOf(row.id)[0]?.id ?? null };
  if (side === "before") return { parent: row.parent, above: row.id };
  const others = layersOf(row.parent);
  return {
    parent: row.parent,
    above: others[others.findIndex(({ id }) => id === row.id) + 1]?.id ?? null,
  };
}

/**
 * @param {PointerEvent} down
 * @param {number[]} layers
 */
export async function dragLayers(down, layers) {
  const [origin, tree] = [begin(), document.getElementById("layers")];
  const unmark = () => tree?.querySelector("[data-drop]")?.removeAttribute("data-drop");
  /** @type {Spot | null} */
  let spot = null;
  const how = await follow(down, ({ clientY }) => {
    if (!tree) return;
    const around = tree.getBoundingClientRect();
    tree.scrollTop +=
      SCROLL_STEP * (Number(clientY > around.bottom) - Number(clientY < around.top));
    const elements = [...tree.querySelectorAll("[role=treeitem]")].slice(1);
    const under = elements.find((element) => clientY < element.getBoundingClientRect().bottom);
    // Beneath the last row is the bottom of the scene, even if that row is in a group.
    const element = under ?? elements.at(-1);
    const row = store.scene?.layers.find(
      ({ id }) => String(id) === element?.getAttribute("data-id"),
    );
    unmark();
    spot = null;
    if (!element || !row || (under && (row.isMask || layers.includes(row.id)))) return;
    const { top, height } = element.getBoundingClientRect();
    const share = (clientY - top) / height;
    const isInto =
      under &&
      row.isGroup &&
      share > INTO[0] &&
      (share < INTO[1] || element.ariaExpanded === "true");
    const side = isInto ? "into" : share < 0.5 ? "before" : "after";
    element.setAttribute("data-drop", side);
    spot = under ? spotAt(row, side) : { parent: 0, above: null };
  });
  unmark();
  if (how === "moved" && spot)
    void act({ do: "moveLayers", layers, .../** @type {Spot} */ (spot) }, origin);
  return how;
}

/**
 * One place up or down. At the end of a group that leads out of it.
 * @param {number[]} layers
 * @param {"before" | "after"} side
 */
export function stepLayers(layers, side) {
  const own = store.scene?.layers.filter(({ id }) => layers.includes(id)) ?? [];
  const row = side === "before" ? own[0] : own.at(-1);
  if (!row) return;
  const others = layersOf(row.parent);
  const next =
    others[others.indexOf(row) + (side === "before" ? -1 : 1)] ??
    store.scene?.layers.find(({ id }) => id === row.parent);
  if (next) return act({ do: "moveLayers", layers, ...spotAt(next, side) });
}
