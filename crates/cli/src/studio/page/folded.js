// A part of the inspector that opens on a click, and stays open when the inspector is drawn again.

import { make } from "../../preview/page/dom.js";

/** @type {Set<string>} */
const opened = new Set();

/** Its contents are made only once it is open. @type {(id: string, title: string, contents: () => HTMLElement[]) => HTMLElement} */
export function folded(id, title, contents) {
  const details = make("details", { open: opened.has(id) }, make("summary", { id: `group-${id}` }, title));
  const fill = () => details.open && details.children.length === 1 && details.append(...contents());
  details.ontoggle = () => {
    opened[details.open ? "add" : "delete"](id);
    fill();
  };
  fill();
  return details;
}
