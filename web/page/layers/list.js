// The tree of layers, topmost first, under a row for the scene itself.

import { byId, identityWatcher, KeyedList, make, setAttributes, setText, watcher } from "../dom.js";
import { icon, iconButton, setIcon } from "../icons.js";
import { focusInspector } from "../inspector.js";
import { act, changed, onChange, select, store } from "../store.js";
import { dragLayers } from "./moving.js";

/**
 * @import { LayerRow } from "../messages.js"
 * @typedef {Pick<LayerRow, "id" | "depth" | "label" | "kind" | "icon" | "isHidden" | "isLocked">} Layer
 * @typedef {Layer & {isSelected: boolean, isCurrent: boolean, isOpen: boolean | null, problem: string}} Row
 */

/** @type {Layer} */
const SCENE = {
  id: 0,
  depth: 0,
  label: "The whole scene",
  kind: "Scene",
  icon: "scene",
  isHidden: false,
  isLocked: false,
};

const tree = byId("layers", HTMLDivElement);
/** @type {Set<number>} The groups that are shown without what is in them. */
const folded = new Set();
/** @type {Row[]} */
let rows = [];

class LayerItem {
  #twisty = iconButton("twisty", "Fold or unfold");
  #icon = icon("shape");
  #label = make("span", { className: "label" });
  #warning = make("span", { className: "warning", role: "img" }, icon("warning"));
  #lock = iconButton("unlocked", "Lock");
  #eye = iconButton("shown", "Hide");
  element = make(
    "div",
    { role: "treeitem" },
    this.#twisty,
    make("span", { className: "kind" }, this.#icon),
    this.#label,
    this.#warning,
    this.#lock,
    this.#eye,
  );
  #hasChanged = watcher();

  /** @param {Row} row */
  constructor({ id }) {
    this.element.dataset.id = String(id);
    for (const [button, className] of /** @type {const} */ ([
      [this.#twisty, "twisty"],
      [this.#lock, "lock"],
      [this.#eye, "eye"],
    ])) {
      Object.assign(button, { className, tabIndex: -1 });
    }
    this.#lock.hidden = this.#eye.hidden = id === SCENE.id;
    this.#twisty.onclick = () => fold(id, !folded.has(id));
    this.#lock.onclick = () => act({ do: "toggleLocked", layer: id });
    this.#eye.onclick = () => act({ do: "toggleHidden", layer: id });
    this.element.addEventListener("pointerdown", (down) => press(down, id));
  }

  /** @param {Row} row */
  update(row) {
    if (!this.#hasChanged(row)) return;
    const { depth, label, kind, isSelected, isCurrent, isOpen, isHidden, isLocked, problem } = row;
    setText(this.#label, label);
    setIcon(this.#icon, row.icon);
    this.element.style.setProperty("--depth", String(depth));
    setAttributes(this.element, {
      "aria-label": label,
      title: kind,
      "aria-level": depth + 1,
      "aria-selected": isSelected,
      "aria-expanded": isOpen,
      tabindex: isCurrent ? 0 : -1,
      "data-hidden": isHidden,
      "data-locked": isLocked,
    });
    this.#twisty.style.visibility = isOpen === null ? "hidden" : "";
    this.#warning.hidden = !problem;
    setAttributes(this.#warning, { "aria-label": problem, title: problem });
    setIcon(this.#lock, isLocked ? "locked" : "unlocked");
    setIcon(this.#eye, isHidden ? "hidden" : "shown");
    this.#lock.ariaLabel = this.#lock.title = isLocked ? "Unlock" : "Lock";
    this.#eye.ariaLabel = this.#eye.title = isHidden ? "Show" : "Hide";
  }
}

const items = new KeyedList(
  tree,
  (/** @type {Row} */ row) => row.id,
  (row) => new LayerItem(row),
);

/**
 * @param {number} id
 * @param {boolean} isFolded
 */
function fold(id, isFolded) {
  if (isFolded) folded.add(id);
  else folded.delete(id);
  changed();
}

/**
 * Selects a row: alone, with Ctrl as well as the others, or with Shift all the way from the first.
 * @param {number} id
 * @param {MouseEvent | KeyboardEvent} event
 */
function choose(id, { shiftKey, ctrlKey, metaKey }) {
  const { layers } = store.selection;
  const ids = rows.map((row) => row.id);
  const [from, to] = [ids.indexOf(layers[0]), ids.indexOf(id)];
  if (id === SCENE.id) select({});
  else if (shiftKey && from > 0)
    select({ layers: from < to ? ids.slice(from, to + 1) : ids.slice(to, from + 1).reverse() });
  else if (ctrlKey || metaKey)
    select({
      layers: layers.includes(id) ? layers.filter((other) => other !== id) : [...layers, id],
    });
  else select({ layers: [id] });
}

/**
 * @param {PointerEvent} down
 * @param {number} id
 */
async function press(down, id) {
  if (down.button !== 0 || (down.target instanceof Element && down.target.closest("button")))
    return;
  const isPlain = !(down.shiftKey || down.ctrlKey || down.metaKey);
  // Several that are selected are dragged together, so they stay so until it is known to be a click.
  const waits = isPlain && store.selection.layers.includes(id);
  if (!waits) choose(id, down);
  if (id === SCENE.id || !isPlain) return;
  if ((await dragLayers(down, store.selection.layers)) === "clicked" && waits) choose(id, down);
}

tree.addEventListener("keydown", (event) => {
  const index = rows.findIndex((row) =>
    items.components.get(row.id)?.element.contains(document.activeElement),
  );
  const next = { ArrowUp: index - 1, ArrowDown: index + 1 }[event.key];
  if (index < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
  if (next !== undefined) {
    if (rows[next]) choose(rows[next].id, event);
  } else if (event.key === "ArrowLeft" || event.key === "ArrowRight")
    fold(rows[index].id, event.key === "ArrowLeft");
  else if (event.key === "Enter") focusInspector();
  else return;
  event.preventDefault();
});

const [hasSelectionChanged, isAnythingNew] = [watcher(), identityWatcher()];

onChange(() => {
  const { scene, selection } = store;
  if (!scene || !isAnythingNew(scene, selection, [...folded].join())) return;
  const isNewSelection = hasSelectionChanged(selection.layers);
  const parents = new Map(scene.layers.map(({ id, parent }) => [id, parent]));
  const groups = new Set(parents.values());
  /** @type {(id: number) => number[]} */
  const ancestors = (id) =>
    parents.has(id) ? [parents.get(id) ?? 0, ...ancestors(parents.get(id) ?? 0)] : [];
  if (isNewSelection) for (const group of selection.layers.flatMap(ancestors)) folded.delete(group);

  const shown = scene.layers.filter(
    ({ id }) => !ancestors(id).some((group) => group !== SCENE.id && folded.has(group)),
  );
  const current = shown.find(({ id }) => id === selection.layers.at(-1))?.id ?? SCENE.id;
  const shot = store.scene?.shots.find(({ isOpen }) => isOpen);
  const whole = { ...SCENE, label: shot?.title ?? SCENE.label };
  rows = [whole, ...shown].map(({ id, depth, label, kind, icon, isHidden, isLocked }) => ({
    ...{ id, depth, label, kind, icon, isHidden, isLocked },
    isSelected: id === SCENE.id ? selection.layers.length === 0 : selection.layers.includes(id),
    isCurrent: id === current,
    isOpen: id !== SCENE.id && groups.has(id) ? !folded.has(id) : null,
    problem: scene.problems.find((problem) => problem.owner === id)?.text ?? "",
  }));
  const hadFocus = tree.contains(document.activeElement);
  items.update(rows);
  const element = items.components.get(current)?.element;
  if (hadFocus && (isNewSelection || !tree.contains(document.activeElement)))
    element?.focus({ preventScroll: true });
  if (isNewSelection) requestAnimationFrame(() => element?.scrollIntoView({ block: "nearest" }));
});
