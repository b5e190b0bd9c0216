// The examples to start from.

import { byId, make } from "../../preview/page/dom.js";
import { address, ask } from "./api.js";
import { inTurn } from "./store.js";

export async function showGallery() {
  /** @type {{name: string, summary: string}[]} */
  const examples = await ask("examples");
  const card = (/** @type {typeof examples[0]} */ { name, summary }) =>
    make(
      "button",
      { id: `example-${name}`, onclick: () => inTurn(() => ask("start", { name })) },
      make("img", { loading: "lazy", alt: "", src: address("thumbnail", { name }) }),
      make("strong", {}, name.replaceAll("-", " ")),
      make("span", { className: "quiet" }, summary.replaceAll("`", "")),
    );
  byId("examples", HTMLDivElement).replaceChildren(...examples.map(card));
  byId("gallery", HTMLElement).hidden = false;
}
