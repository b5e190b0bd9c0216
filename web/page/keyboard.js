// Ties the shortcuts to their keys and their buttons, and lists them in the help.

import { isRepeat } from "./commands.js";
import { byId, make, setAttributes, takesText } from "./dom.js";
import { icon, setIcon } from "./icons.js";
import { onMove, player } from "./playback.js";
import { SHORTCUTS } from "./shortcuts.js";
import { onChange, store } from "./store.js";

const IS_MAC = navigator.userAgent.includes("Mac");

/** What the picture itself does with keys and the pointer. */
const ON_THE_PICTURE = [
  ["Move what is selected", "← → ↑ ↓"],
  ["Scale it; turn it", "+ −; [ ]"],
  ["Type its words", "Enter"],
  ["Drag without snapping", "Alt"],
  ["Select several", "Shift+click"],
  ["Look closer; look around", "Ctrl+wheel; wheel"],
];

/** @param {string} keys */
function shown(keys) {
  const arrows = keys.replace(
    /Arrow(\w+)/,
    (_, way) => ({ Left: "←", Right: "→", Up: "↑", Down: "↓" })[String(way)] ?? "",
  );
  return IS_MAC ? arrows.replace("Ctrl+", "⌘") : arrows;
}

/**
 * As the shortcuts spell it. Shift counts only with letters and named keys, since `?` needs it anyway.
 * @param {KeyboardEvent} event
 */
function spelling({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  const modifiers = [
    (ctrlKey || metaKey) && "Ctrl",
    altKey && "Alt",
    shiftKey && /^[A-Z]/.test(name) && "Shift",
  ];
  return [...modifiers.filter(Boolean), name].join("+");
}

/** Space presses a button that was reached by the keyboard. After a click, it plays. */
let isFocusByPointer = false;
addEventListener("pointerdown", () => (isFocusByPointer = true), true);
addEventListener("keydown", ({ key }) => (isFocusByPointer &&= key !== "Tab"), true);

/**
 * Whether the focused control has its own use for a key.
 * @param {Element} target
 * @param {string} keys
 */
function isControlsOwn(target, keys) {
  if (keys === "Space")
    return (
      !isFocusByPointer && target.matches("button, summary, select, [type=checkbox], [type=color]")
    );
  if (target.matches("select")) return !keys.includes("Ctrl") && keys !== "F6";
  return target.matches("[type=range]") && /Arrow|Home|End/.test(keys);
}

addEventListener("keydown", (event) => {
  const { target } = event;
  if (
    event.defaultPrevented ||
    !(target instanceof Element) ||
    !store.scene ||
    document.querySelector("dialog[open]")
  )
    return;
  const keys = spelling(event);
  if (takesText(target) && keys === "Escape") return byId("stage", HTMLElement).focus();
  const shortcut = Object.values(SHORTCUTS).find((own) => own.keys.includes(keys));
  if (!shortcut || (takesText(target) && !shortcut.worksInText) || isControlsOwn(target, keys))
    return;
  event.preventDefault();
  if (!event.repeat || (shortcut.repeats && keys !== "Space")) void shortcut.run();
});

// Firefox presses a focused button when Space comes up, whatever was done as it went down.
addEventListener("keyup", (event) => {
  const isInDialog = document.querySelector("dialog[open]");
  if (event.key === " " && isFocusByPointer && !takesText(event.target) && !isInDialog)
    event.preventDefault();
});

/** @type {HTMLButtonElement[]} */
const buttons = [];

/** @param {HTMLButtonElement} button Its `data-do` names its shortcut. */
function setUpButton(button) {
  const { label, keys, icon: name = "", run, repeats } = SHORTCUTS[button.dataset.do ?? ""];
  button.append(
    icon(name),
    ...(button.classList.contains("labelled") ? [make("span", {}, label)] : []),
  );
  Object.assign(button, { ariaLabel: label, title: `${label} (${shown(keys[0])})` });
  // It is never `disabled`, which would take the keyboard's focus away.
  button.addEventListener("click", (click) => (repeats || !isRepeat(click)) && run());
  buttons.push(button);
}

function listKeys() {
  const lines = Object.values(SHORTCUTS).map(({ label, keys }) => [label, shown(keys[0])]);
  const help = [...lines, ...ON_THE_PICTURE].map(([label, keys]) =>
    make("div", {}, make("dt", {}, label), make("dd", {}, make("kbd", {}, keys))),
  );
  byId("help-keys", HTMLDListElement).replaceChildren(...help);
}

/**
 * For what only one host can do.
 * @param {string} name
 * @param {import("./shortcuts.js").Shortcut} shortcut
 * @param {HTMLButtonElement} button
 */
export function addShortcut(name, shortcut, button) {
  [SHORTCUTS[name], button.dataset.do] = [shortcut, name];
  setUpButton(button);
  listKeys();
}

for (const button of document.querySelectorAll("button"))
  if (button.dataset.do) setUpButton(button);
listKeys();

for (const dialog of document.querySelectorAll("dialog")) {
  const close = dialog.querySelector(".close");
  close?.append(icon("close"));
  close?.addEventListener("click", () => dialog.close());
  if (close) setAttributes(close, { "aria-label": "Close", title: "Close (Escape)" });
}

onChange(() => {
  for (const button of buttons) {
    const { isReady } = SHORTCUTS[button.dataset.do ?? ""];
    setAttributes(button, {
      "aria-disabled": isReady ? !isReady() : null,
      "aria-pressed": button.dataset.do === "source" ? store.showsSource : null,
    });
  }
});

onMove(() => {
  const button = buttons.find(({ dataset }) => dataset.do === "play");
  if (!button) return;
  setIcon(button, player.isPlaying ? "pause" : "play");
  setAttributes(button, { "aria-label": player.isPlaying ? "Pause" : "Play" });
});
