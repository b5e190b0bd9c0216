// A menu that drops from a button.

import { run } from "./commands.js";
import { clamp, make } from "./dom.js";
import { begin } from "./store.js";

/** @import { Item } from "./messages.js" */

const MARGIN = 8;

const menu = make("div", { id: "menu", role: "menu", popover: "auto" });
/** @type {HTMLElement | null} */
let opener = null;
document.querySelector("main")?.append(menu);

/**
 * @param {HTMLElement} button
 * @param {Item[]} items
 * @param {string} [field] The inspector's field that it is of.
 */
export function openMenu(button, items, field) {
  const origin = begin(field);
  const entries = items.map(({ label, command }) => {
    const onclick = () => {
      close();
      void run(command, origin);
    };
    return make("button", { role: "menuitem", tabIndex: -1, onclick }, label);
  });
  opener = button;
  menu.replaceChildren(...entries);
  menu.showPopover();
  const [around, own] = [button.getBoundingClientRect(), menu.getBoundingClientRect()];
  const hasRoomBelow = around.bottom + own.height + MARGIN < innerHeight;
  menu.style.left = `${clamp(around.right - own.width, MARGIN, innerWidth - own.width - MARGIN)}px`;
  menu.style.top = `${hasRoomBelow ? around.bottom : Math.max(MARGIN, around.top - own.height)}px`;
  entries[0]?.focus();
}

function close() {
  menu.hidePopover();
  opener?.focus();
}

menu.addEventListener("keydown", (event) => {
  event.stopPropagation();
  const entries = [...menu.querySelectorAll("button")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const now = entries.findIndex((entry) => entry === document.activeElement);
  if (step) entries.at((now + step) % entries.length)?.focus();
  else if (event.key === "Escape" || event.key === "Tab") close();
  else return;
  event.preventDefault();
});
