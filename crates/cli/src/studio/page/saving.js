// Giving a scene its file. From then on the server saves every change.

import { byId, make } from "../../preview/page/dom.js";
import { ask } from "./api.js";
import { question } from "./dialogs.js";
import { accept, onChange, store } from "./store.js";

/** @returns {Promise<boolean>} Whether the scene now has a file. */
export async function ensureNamed() {
  const input = make("input", { id: "scene-name", value: store.state.name, ariaLabel: "Name", autofocus: true });
  const note = make("p", { className: "quiet" }, "It goes in the folder where you started the studio. Every change is then saved.");
  while (!store.state.file && (await question("A name for this scene", [input, note], ["Save"]))) {
    await ask("name", { name: input.value }).then(accept, (error) => (note.textContent = error.message));
  }
  return Boolean(store.state.file);
}

const save = byId("save", HTMLButtonElement);
save.onclick = ensureNamed;
addEventListener("beforeunload", (event) => !store.state.file && store.state.canUndo && event.preventDefault());

onChange(() => {
  const { name, file } = store.state;
  document.title = `${name} – Fernfall studio`;
  byId("name", HTMLSpanElement).textContent = name;
  byId("saved", HTMLSpanElement).textContent = file ? `Saved in ${file}` : "Not saved yet";
  save.hidden = Boolean(file);
});
