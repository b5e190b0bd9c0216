// Taking in a picture that is dropped on the page, or chosen.

import { byId } from "../../preview/page/dom.js";
import { ask } from "./api.js";
import { say } from "./dialogs.js";
import { outlineOf } from "./placing.js";
import { ensureNamed } from "./saving.js";
import { pointOf, smallestAround } from "./stage.js";
import { commit, get, keysOf, layerPaths, select, store } from "./store.js";

/** @typedef {import("./store.js").Path} Path */

const MOST_BYTES = 64 * 2 ** 20;
const chooser = byId("picture-file", HTMLInputElement);
const isImage = (/** @type {Path} */ path) => keysOf(path).type === "image";

/** In front of the selected layer, or of all. @param {object} value */
export async function addLayer(value) {
  const { selected } = store;
  const path = selected.length ? [...selected.slice(0, -1), Number(selected.at(-1)) + 1] : ["layers", get(keysOf(), ["layers"])?.length ?? 0];
  if (await commit(() => [{ do: "insert", path, value }])) select(path);
}

/** It replaces the picture of a layer, or gets a new one. @type {(picture: File | undefined, layer?: Path) => Promise<void>} */
async function use(picture, layer) {
  if (!picture || !(await ensureNamed())) return;
  if (picture.size > MOST_BYTES) return say("A picture that is dropped may have at most 64 MiB.");
  const file = await ask("picture", picture).catch(say);
  if (!file) return;
  if (!layer) return addLayer({ type: "image", file, box: 0.6 });
  if (await commit(() => [{ do: "set", path: [...layer, "file"], value: file }])) select(layer);
}

/** @param {boolean} replaces Whether it is for the selected layer. */
export function choosePicture(replaces) {
  chooser.dataset.replaces = String(replaces);
  chooser.click();
}

chooser.onchange = async () => {
  await use(chooser.files?.[0], chooser.dataset.replaces === "true" ? store.selected : undefined);
  chooser.value = "";
};

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  if (store.state.text === null) return say("Choose a scene first, and then drop the picture on it.");
  const images = layerPaths().filter(isImage);
  void use(event.dataTransfer?.files[0], images[smallestAround(images.map(outlineOf), pointOf(event))]);
});
