// Adding, removing, reordering and duplicating layers.

import { byId, make } from "../../preview/page/dom.js";
import { addLayer, choosePicture } from "./photo.js";
import { commit, get, keysOf, onChange, select, store } from "./store.js";

/** @typedef {import("./store.js").Edit} Edit */

/** What a new layer needs in order to show something. @type {Record<string, object | undefined>} */
const FIRST_KEYS = { text: { text: "Your words" }, shape: { box: 0.4 }, group: { layers: [{ type: "koch", box: 0.4 }] } };

const adder = byId("add-layer", HTMLSelectElement);
const types = store.schema.properties.layers.items.properties.type.enum;
adder.append(...["Add a layer…", ...types].map((type) => make("option", {}, type)));
adder.onchange = () => {
  const type = adder.value;
  adder.selectedIndex = 0;
  void (type === "image" ? choosePicture(false) : addLayer({ type, ...FIRST_KEYS[type] }));
};

const index = () => Number(store.selected.at(-1));
const sibling = (/** @type {number} */ by) => [...store.selected.slice(0, -1), index() + by];
const button = (/** @type {string} */ id) => byId(id, HTMLButtonElement);

/** @type {(id: string, edits: () => Edit[], selected: () => import("./store.js").Path) => void} */
function offer(id, edits, selected) {
  button(id).onclick = async () => {
    const next = selected();
    if (await commit(edits)) select(next);
  };
}

function copying() {
  const { name } = keysOf();
  const renaming = name === undefined ? [] : [{ do: "set", path: [...sibling(1), "name"], value: `${name} copy` }];
  return [{ do: "duplicate", path: store.selected }, ...renaming];
}

offer("duplicate", copying, () => sibling(1));
offer("earlier", () => [{ do: "swap", path: sibling(-1) }], () => sibling(-1));
offer("later", () => [{ do: "swap", path: store.selected }], () => sibling(1));
offer("remove", () => [{ do: "remove", path: store.selected }], () => store.selected.slice(0, -2));

onChange(() => {
  const isLayer = store.selected.length > 0;
  button("duplicate").disabled = button("remove").disabled = !isLayer;
  button("earlier").disabled = !isLayer || index() === 0;
  button("later").disabled = !isLayer || !get(store.state.values, sibling(1));
});
