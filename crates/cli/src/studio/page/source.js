// The scene's text, with its latest change marked, and any messages about it.

import { byId, make } from "../../preview/page/dom.js";
import { onChange, store } from "./store.js";

const [source, messages] = [byId("source", HTMLPreElement), byId("messages", HTMLDivElement)];

/** @param {string} text */
function showText(text) {
  const old = source.textContent || text;
  let [start, end] = [0, 0];
  while (start < text.length && text[start] === old[start]) start++;
  while (end < Math.min(text.length, old.length) - start && text.at(-1 - end) === old.at(-1 - end)) end++;
  const mark = make("mark", {}, text.slice(start, text.length - end));
  source.replaceChildren(text.slice(0, start), mark, text.slice(text.length - end));
  const offset = mark.offsetTop - source.scrollTop;
  if (old !== text && (offset < 0 || offset > source.clientHeight - 40)) source.scrollTop = mark.offsetTop - source.clientHeight / 3;
}

onChange(() => {
  const { text, messages: list } = store.state;
  if (text !== source.textContent) showText(text ?? "");
  messages.replaceChildren(...list.map((message) => make("pre", { className: message.isError ? "error" : "warning" }, message.text)));
  messages.hidden = list.length === 0;
});
