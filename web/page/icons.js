// The icons, as lines on a square of 24.

import { makeSvg } from "./dom.js";

/** @type {Record<string, string>} */
const LINES = {
  add: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "M6 6l12 12M18 6L6 18",
  more: "M5 12h.5M12 12h.5M19 12h.5",
  twisty: "M9 6l6 6-6 6",
  up: "M12 19V5M6 11l6-6 6 6",
  down: "M12 5v14M6 13l6 6 6-6",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 010 10h-3",
  redo: "M16 5l4 4-4 4M20 9H10a5 5 0 000 10h3",
  gallery: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  code: "M8 7l-5 5 5 5M16 7l5 5-5 5",
  theme: "M12 4a8 8 0 100 16 8 8 0 000-16v16M12 9h5M12 12h7M12 15h5",
  help: "M3 7h18v11H3zM7 11h.5M12 11h.5M17 11h.5M8 15h8",
  export: "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7",
  share: "M10 14a4 4 0 006 0l3-3a4 4 0 00-6-6l-1 1M14 10a4 4 0 00-6 0l-3 3a4 4 0 006 6l1-1",
  duplicate: "M9 9h11v11H9zM5 15H4V4h11v1",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  group: "M3 6h7l2 2h9v11H3z",
  ungroup: "M3 6h7l2 2h9v11H3zM9 13.5h6",
  shown: "M2 12c5-8 15-8 20 0-5 8-15 8-20 0zM12 9.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5",
  hidden: "M3 10c5 7 13 7 18 0M6 14l-2 3M12 16v3M18 14l2 3",
  locked: "M6 11h12v9H6zM9 11V8a3 3 0 016 0v3",
  unlocked: "M6 11h12v9H6zM9 11V7a3 3 0 016-1",
  play: "M8 5v14l11-7z",
  pause: "M8 5v14M16 5v14",
  start: "M6 5v14M19 6v12l-9-6z",
  end: "M18 5v14M5 6v12l9-6z",
  zoomIn: "M11 4a7 7 0 100 14 7 7 0 000-14M16 16l5 5M8 11h6M11 8v6",
  zoomOut: "M11 4a7 7 0 100 14 7 7 0 000-14M16 16l5 5M8 11h6",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  diamond: "M12 5l7 7-7 7-7-7z",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.5",
  scene: "M3 5h18v14H3z",
  fern: "M6 21c0-8 4-14 13-18M7 16l6 1M7 16l-3-4M9.5 11.5l6 1M9.5 11.5L7 7.5M13 7.5l5 .5M13 7.5L12 4",
  cube: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  koch: "M12 3l2.6 4.5h5.2L17.2 12l2.6 4.5h-5.2L12 21l-2.6-4.5H4.2L6.8 12 4.2 7.5h5.2z",
  branch: "M12 21V4M12 15l-6-5M12 12l6-5M6 10V6M18 7h3",
  flame: "M12 3c1 5 6 7 6 12a6 6 0 01-12 0c0-2 1-4 2-5 1 2 2 2 2 2 0-3 0-6 2-9z",
  snow: "M12 3v18M4.2 7.5l15.6 9M4.2 16.5l15.6-9",
  text: "M5 7V5h14v2M12 5v14M9 19h6",
  ground: "M2 15c4-5 7-3 10-1s6 1 10-2M2 20h20",
  moon: "M19 15A8 8 0 019 5a8 8 0 1010 10z",
  math: "M18 7V5H6l7 7-7 7h12v-2",
  shape: "M10 4a6 6 0 100 12 6 6 0 000-12M16 10h4v10H10v-4",
  picture: "M3 5h18v14H3zM3 17l6-6 5 5 3-2 4 3M16 9h.5",
  mask: "M3 5h18v14H3zM12 8a4 4 0 100 8 4 4 0 000-8",
  mail: "M3 6h18v12H3zM3 7l9 7 9-7",
  chat: "M4 5h16v11h-9l-5 4v-4H4z",
  phone: "M7 3h10v18H7zM11 18h2",
  slides: "M3 4h18v12H3zM12 16v4M8 20h8",
  print: "M7 8V3h10v5M7 17H4V8h16v9h-3M7 13h10v8H7z",
};

/** @param {string} name */
export function icon(name) {
  const svg = makeSvg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" });
  svg.append(makeSvg("path"));
  setIcon(svg, name);
  return svg;
}

/**
 * @param {Element} holder An icon, or something with one in it.
 * @param {string} name
 */
export function setIcon(holder, name) {
  const [path, lines] = [holder.querySelector("path"), LINES[name] ?? LINES.shape];
  if (path?.getAttribute("d") !== lines) path?.setAttribute("d", lines);
}

/**
 * A button that shows only an icon, and has a name for whoever points at it or cannot see it.
 * @param {string} name
 * @param {string} label
 */
export function iconButton(name, label) {
  const button = document.createElement("button");
  Object.assign(button, { type: "button", title: label, ariaLabel: label });
  button.append(icon(name));
  return button;
}
