// A grid of mutations of the selected figure.

import { byId, make } from "../../preview/page/dom.js";
import { ask } from "./api.js";
import { drawDraft } from "./draft.js";
import { assign } from "./keyframes.js";
import { commit, handlesOf, onChange, store } from "./store.js";

const WIDTH = 300;
const dialog = byId("variations", HTMLDialogElement);
const [grid, status] = [byId("mutants", HTMLDivElement), byId("variations-status", HTMLSpanElement)];
const opener = byId("vary", HTMLButtonElement);
let seed = 0;

/** The first key holds the figure. Any others are for the whole clip. @type {(keys: Record<string, unknown>) => import("./store.js").Edit[]} */
function adoption(keys) {
  const [[key, figure], ...further] = Object.entries(keys);
  return [...assign([[[key], figure]]), ...further.map(([other, value]) => ({ do: "set", path: [...store.selected, other], value }))];
}

async function showMutants() {
  const own = ++seed;
  grid.replaceChildren();
  status.textContent = "Looking for good ones…";
  const layer = store.selected.filter((step) => typeof step === "number");
  for (const keys of await ask("mutations", { layer, time: store.time, seed }).catch(() => [])) {
    const canvas = make("canvas", {});
    // One that does not suit the rest of the scene is left out.
    const isDrawn = await drawDraft(canvas, adoption(keys), WIDTH).then(() => true, () => false);
    if (own !== seed || !dialog.open) return;
    const onclick = () => {
      dialog.close();
      void commit(() => adoption(keys));
    };
    if (isDrawn) grid.append(make("button", { ariaLabel: `Variation ${grid.children.length + 1}`, onclick }, canvas));
  }
  status.textContent = grid.children.length ? "" : "None was worth showing.";
}

opener.onclick = () => {
  dialog.showModal();
  void showMutants();
};
byId("more", HTMLButtonElement).onclick = showMutants;
byId("close-variations", HTMLButtonElement).onclick = () => dialog.close();
onChange(() => (opener.hidden = !handlesOf()?.canVary));
