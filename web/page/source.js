// The file, which can be typed in. Its text is see-through, over a copy that has the colours.

import { byId, listByPlace, make, setAttributes, setText, watcher } from "./dom.js";
import { ask } from "./engine.js";
import { Typing } from "./gestures.js";
import { onChange, selectWhenKnown, store } from "./store.js";

/**
 * @import { Ink } from "./messages.js"
 * @typedef {{pieces: [Ink, string][], problem: string, isError: boolean, isSelected: boolean}} Line
 */

/** The selection follows the cursor once that has rested for this long. */
const REST_MS = 120;

const [pane, box] = [byId("source-pane", HTMLElement), byId("source", HTMLTextAreaElement)];
const holder = byId("source-lines", HTMLDivElement);
const typing = new Typing(box);

function createLine() {
  const [code, remark] = [make("span"), make("span", { className: "remark" })];
  const [element, hasChanged] = [make("div", {}, code, remark), watcher()];
  /** @param {Line} line */
  const update = (line) => {
    if (!hasChanged(line)) return;
    code.replaceChildren(
      ...line.pieces.map(([ink, text]) => make("span", { className: ink }, text)),
    );
    setText(remark, line.problem);
    setAttributes(element, {
      "data-selected": line.isSelected,
      "data-error": line.problem ? line.isError : null,
    });
  };
  return { element, update };
}

const lines = listByPlace(holder, createLine);

/** A line that the engine has not seen yet is plain until it has. */
function drawLines() {
  const { source, problems = [] } = store.scene ?? {};
  if (!source) return;
  const [known, [first, last]] = [source.text.split("\n"), source.selected ?? [0, 0]];
  const byText = new Map(known.map((text, index) => [text, source.lines[index]]));
  const describe = (/** @type {string} */ text, /** @type {number} */ index) => {
    const isKnown = known[index] === text;
    const problem = isKnown ? problems.find(({ line }) => line === index + 1) : undefined;
    /** @type {[Ink, string][]} */
    const pieces = (isKnown ? source.lines[index] : byText.get(text)) ?? [["plain", text]];
    return {
      pieces,
      problem: problem ? `${problem.text} ${problem.hint}` : "",
      isError: problem?.isError ?? false,
      isSelected: first <= index + 1 && index + 1 <= last,
    };
  };
  lines.update(box.value.split("\n").map(describe));
}

function followScroll() {
  holder.style.setProperty("--left", `${-box.scrollLeft}px`);
  holder.style.translate = `0 ${-box.scrollTop}px`;
}

let timer = 0;
function followCursor() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (document.activeElement !== box || box.value !== store.scene?.source?.text) return;
    const before = box.value.slice(0, box.selectionStart).split("\n");
    void selectWhenKnown(ask("locate", [before.length - 1, [...(before.at(-1) ?? "")].length]));
  }, REST_MS);
}

/** @param {number} line From 1. */
function reveal(line) {
  const offset = box.value.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const element = holder.children[line - 1];
  box.setSelectionRange(offset, offset);
  if (element instanceof HTMLElement) box.scrollTop = element.offsetTop - box.clientHeight / 3;
}

box.addEventListener("input", drawLines);
box.addEventListener("scroll", followScroll);
box.addEventListener("keyup", followCursor);
box.addEventListener("pointerup", followCursor);

const hasSelectionChanged = watcher();

onChange(() => {
  const source = store.showsSource ? store.scene?.source : null;
  pane.hidden = !store.showsSource;
  document.body.dataset.source = String(store.showsSource);
  if (!source) return;
  typing.show(source.text, (after, before) => ({ do: "type", before, after }));
  drawLines();
  const isElsewhere = document.activeElement !== box;
  if (hasSelectionChanged(store.scene?.selection.layers) && source.selected && isElsewhere)
    reveal(source.selected[0]);
});
