// What a button, a menu's item or a tile does when it is used.

import { listByPlace, make, setText } from "./dom.js";
import { act, begin, select } from "./store.js";

/** @import { Chooser, Command, Item } from "./messages.js" */

/** @type {(chooser: Chooser) => void} */
let choose = () => {};

/**
 * The chooser's tiles run commands too, so it is handed in and not imported.
 * @param {(chooser: Chooser) => void} opener
 */
export function openChoosersWith(opener) {
  choose = opener;
}

/**
 * Resolves to whether it was done.
 * @param {Command} command
 */
export async function run(command, origin = begin()) {
  if (command.do === "act") return act(command.action, origin);
  if (command.do === "confirm") return confirm(command.question) && act(command.action, origin);
  if (command.do === "select") select(command.selection);
  else choose(command.chooser);
  return true;
}

/**
 * The second click of a double one would land on whatever has taken the first one's place.
 * @param {MouseEvent} click
 */
export function isRepeat(click) {
  return click.detail > 1;
}

/**
 * A row of buttons, each with a command.
 * @param {Element} parent
 * @param {(command: Command) => unknown} onUse
 */
export function buttonRow(parent, onUse = run) {
  const create = () => {
    const element = make("button", { type: "button", className: "outlined" });
    /** @param {Item} item */
    const update = ({ label, command }) => {
      setText(element, label);
      element.onclick = (click) => isRepeat(click) || onUse(command);
    };
    return { element, update };
  };
  return listByPlace(parent, create);
}
