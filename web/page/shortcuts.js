// The main things to do. Each has one entry, which makes its button, its key and its line of help.

import { choose } from "./chooser.js";
import { run } from "./commands.js";
import { byId } from "./dom.js";
import { openExport } from "./exporting.js";
import { stepLayers } from "./layers/moving.js";
import { note, recall } from "./notes.js";
import { focusNextPane, focusPane } from "./panes.js";
import { player, seek, step, togglePlaying } from "./playback.js";
import { fitAll } from "./stage/stage.js";
import { viewport } from "./stage/viewport.js";
import { act, changed, finishTyping, refocus, select, settledSelection, store } from "./store.js";

/**
 * @import { Action } from "./messages.js"
 * @typedef {object} Shortcut
 * @property {string} label
 * @property {string[]} keys Like `Ctrl+Shift+G`, where Ctrl is Command on a Mac.
 * @property {() => unknown} run
 * @property {string} [icon]
 * @property {() => boolean} [isReady]
 * @property {boolean} [worksInText] Whether it does while something is being typed.
 * @property {boolean} [repeats] Whether a double click or a held key does it again.
 */

const ZOOM_STEP = 1.5;
const THEME = "fernfall-theme";

const hasLayers = () => store.selection.layers.length > 0;
const selectedRow = () => store.scene?.layers.find(({ id }) => id === store.selection.layers[0]);

/** @param {(layers: number[]) => Action | Action[]} action */
function onLayers(action) {
  return async () => {
    const { layers } = await settledSelection();
    const actions = [action(layers)].flat();
    if (layers.length > 0) await act(actions.length === 1 ? actions[0] : { do: "all", actions });
  };
}

/** @param {Action} action */
function afterTyping(action) {
  return () => {
    void finishTyping();
    return act(action);
  };
}

/** Removes the keyframe, the map or the layers. Nothing is selected next, so a second press is harmless. */
async function remove() {
  const { layers, map, keyframe } = await settledSelection();
  select({});
  if (keyframe) await act({ do: "removeKeyframe", keyframe: keyframe[0], key: keyframe[1] });
  else if (map !== null) await act({ do: "removeMap", layer: layers[0], map });
  else if (layers.length > 0) await act({ do: "remove", layers });
}

/** A step back out: from a keyframe or a map to its layer, and from there to the scene. */
function deselect() {
  const { layers, map, keyframe } = store.selection;
  select(keyframe || map !== null ? { layers } : {});
}

function nextMap() {
  const { layers, map } = store.selection;
  const tool = store.scene?.tools.find(({ command }) => command.do === "select");
  if (map === null && tool) return run(tool.command);
  const count = store.scene?.overlay.outlines.filter((outline) => outline.map !== null).length ?? 0;
  select({ layers, map: map === null ? 0 : (map + 1) % Math.max(1, count) });
}

function vary() {
  const tool = store.scene?.tools.find(
    ({ command }) => command.do === "choose" && command.chooser.of === "mutations",
  );
  return tool && run(tool.command);
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  note("localStorage", THEME, dataset.theme);
}

export function restoreTheme() {
  const theme = recall("localStorage", THEME);
  if (theme) document.documentElement.dataset.theme = theme;
}

/** @type {Record<string, Shortcut>} */
export const SHORTCUTS = {
  gallery: { label: "New", icon: "gallery", keys: ["N"], run: () => choose({ of: "gallery" }) },
  export: { label: "Export", icon: "export", keys: ["Ctrl+E"], run: openExport, worksInText: true },
  save: {
    label: "Save now",
    keys: ["Ctrl+S"],
    run: afterTyping({ do: "save" }),
    worksInText: true,
  },
  undo: {
    label: "Undo",
    icon: "undo",
    keys: ["Ctrl+Z"],
    run: afterTyping({ do: "undo" }),
    isReady: () => store.scene?.canUndo ?? false,
    worksInText: true,
    repeats: true,
  },
  redo: {
    label: "Redo",
    icon: "redo",
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    run: afterTyping({ do: "redo" }),
    isReady: () => store.scene?.canRedo ?? false,
    worksInText: true,
    repeats: true,
  },

  add: {
    label: "Add",
    icon: "add",
    keys: ["A"],
    run: () => choose({ of: "newLayer", above: null }),
  },
  duplicate: {
    label: "Duplicate",
    icon: "duplicate",
    keys: ["Ctrl+D"],
    run: onLayers((layers) => ({ do: "duplicate", layers })),
    isReady: hasLayers,
  },
  group: {
    label: "Group",
    icon: "group",
    keys: ["Ctrl+G"],
    run: onLayers((layers) => ({ do: "group", layers })),
    isReady: hasLayers,
  },
  ungroup: {
    label: "Ungroup",
    icon: "ungroup",
    keys: ["Ctrl+Shift+G"],
    run: onLayers(([group]) => ({ do: "ungroup", group })),
    isReady: () => selectedRow()?.isGroup ?? false,
  },
  remove: {
    label: "Remove",
    icon: "remove",
    keys: ["Delete", "Backspace"],
    run: remove,
    isReady: () => hasLayers() || store.selection.keyframe !== null,
  },
  raise: {
    label: "Bring forward",
    icon: "up",
    keys: ["Alt+ArrowUp"],
    run: () => stepLayers(store.selection.layers, "before"),
    isReady: hasLayers,
    repeats: true,
  },
  lower: {
    label: "Send backward",
    icon: "down",
    keys: ["Alt+ArrowDown"],
    run: () => stepLayers(store.selection.layers, "after"),
    isReady: hasLayers,
    repeats: true,
  },
  hide: {
    label: "Hide or show",
    keys: ["H"],
    run: onLayers((layers) => layers.map((layer) => ({ do: "toggleHidden", layer }))),
  },
  lock: {
    label: "Lock or unlock",
    keys: ["L"],
    run: onLayers((layers) => layers.map((layer) => ({ do: "toggleLocked", layer }))),
  },
  maps: { label: "A figure's next map", keys: ["M"], run: nextMap },
  vary: { label: "Variations", keys: ["V"], run: vary },
  deselect: { label: "Select less", keys: ["Escape"], run: deselect },

  play: { label: "Play", icon: "play", keys: ["Space"], run: togglePlaying, repeats: true },
  back: { label: "A frame back", keys: ["ArrowLeft"], run: () => step(-1), repeats: true },
  forward: { label: "A frame on", keys: ["ArrowRight"], run: () => step(1), repeats: true },
  farBack: {
    label: "Ten frames back",
    keys: ["Shift+ArrowLeft"],
    run: () => step(-10),
    repeats: true,
  },
  farForward: {
    label: "Ten frames on",
    keys: ["Shift+ArrowRight"],
    run: () => step(10),
    repeats: true,
  },
  start: { label: "To the start", icon: "start", keys: ["Home"], run: () => seek(0) },
  end: {
    label: "To the end",
    icon: "end",
    keys: ["End"],
    run: () => seek(player.clip?.duration ?? 0),
  },

  zoomIn: {
    label: "Look closer",
    icon: "zoomIn",
    keys: ["Z"],
    run: () => viewport.zoom(ZOOM_STEP),
    repeats: true,
  },
  zoomOut: {
    label: "Look from farther",
    icon: "zoomOut",
    keys: ["Shift+Z"],
    run: () => viewport.zoom(1 / ZOOM_STEP),
    repeats: true,
  },
  fit: {
    label: "See it all",
    icon: "fit",
    keys: ["0"],
    run() {
      fitAll();
      changed();
    },
  },
  source: {
    label: "File",
    icon: "code",
    keys: ["F"],
    run: () => refocus({ showsSource: !store.showsSource }),
  },
  theme: { label: "Light or dark", icon: "theme", keys: ["T"], run: toggleTheme },

  toLayers: { label: "Go to the layers", keys: ["1"], run: () => focusPane("layers") },
  toStage: { label: "Go to the picture", keys: ["2"], run: () => focusPane("stage") },
  toInspector: { label: "Go to the settings", keys: ["3"], run: () => focusPane("inspector") },
  toTimeline: { label: "Go to the timeline", keys: ["4"], run: () => focusPane("timeline") },
  nextPane: {
    label: "Go to the next part",
    keys: ["F6"],
    run: () => focusNextPane(1),
    worksInText: true,
  },
  help: {
    label: "Keys",
    icon: "help",
    keys: ["?"],
    run: () => byId("help", HTMLDialogElement).showModal(),
  },
};
