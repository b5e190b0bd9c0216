// Moving between the parts of the page, and keeping the keyboard's focus when its element goes.

import { byId } from "./dom.js";
import { focusInspector } from "./inspector.js";
import { onChange, refocus } from "./store.js";

/** Each pane's name, and what in it takes the focus. */
const PANES = {
  layers: "#layers [tabindex='0']",
  stage: "#stage",
  inspector: "",
  timeline: "#ruler",
  source: "#source",
};

const tabs = [...byId("tabs", HTMLElement).querySelectorAll("button")];

/**
 * On a narrow screen only one pane is shown under the picture.
 * @param {string} name
 */
function showPane(name) {
  if (name === "stage") return;
  document.body.dataset.pane = name;
  for (const tab of tabs) tab.ariaPressed = String(tab.dataset.pane === name);
}

/** @param {keyof PANES} name */
export function focusPane(name) {
  showPane(name);
  if (name === "source") refocus({ showsSource: true });
  if (name === "inspector") return focusInspector();
  const own = document.querySelector(PANES[name]);
  (own instanceof HTMLElement && own.checkVisibility()
    ? own
    : byId(`${name}-pane`, HTMLElement)
  ).focus();
}

/** @param {number} step */
export function focusNextPane(step) {
  const names = /** @type {(keyof PANES)[]} */ (Object.keys(PANES)).filter(
    (name) => !byId(`${name}-pane`, HTMLElement).hidden,
  );
  const now = names.findIndex((name) =>
    byId(`${name}-pane`, HTMLElement).contains(document.activeElement),
  );
  focusPane(names.at((now + step) % names.length) ?? "stage");
}

for (const tab of tabs) {
  tab.addEventListener("click", () => {
    showPane(tab.dataset.pane ?? "");
    refocus({ showsSource: tab.dataset.pane === "source" });
  });
}
showPane("inspector");

/** @type {Element | null} */
let focused = null;
/** @type {HTMLElement | null} */
let paneOfFocused = null;

addEventListener("focusin", ({ target }) => {
  if (!(target instanceof Element) || target.closest("dialog, #menu")) return;
  [focused, paneOfFocused] = [target, target.closest(".pane")];
});

/** If the focused element has gone, its pane takes the focus. Call it after every other listener. */
export function keepFocus() {
  const recover = () => {
    if (document.activeElement !== document.body || !focused) return;
    const isStillThere =
      focused instanceof HTMLElement && focused.isConnected && focused.checkVisibility();
    if (!isStillThere)
      (paneOfFocused?.checkVisibility() ? paneOfFocused : byId("stage", HTMLElement)).focus({
        preventScroll: true,
      });
  };
  onChange(recover);
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("close", () => {
      if (document.activeElement === document.body || dialog.contains(document.activeElement))
        byId("stage", HTMLElement).focus();
    });
  }
}
