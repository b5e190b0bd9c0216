// Starts the studio. Each part of the page draws itself from `store.js` whenever that changes.

import { byId } from "../../preview/page/dom.js";
import { ask } from "./api.js";
import { say } from "./dialogs.js";
import "./exporting.js";
import { showGallery } from "./gallery.js";
import "./inspector.js";
import "./layers.js";
import "./shortcuts.js";
import "./source.js";
import "./stage.js";
import { accept, onChange, refresh, store } from "./store.js";
import "./variations.js";

const POLL_MS = 400;

onChange(() => {
  const [width, height] = store.state.scene.size;
  byId("sheet", HTMLDivElement).style.setProperty("--ratio", String(width / height));
  byId("editor", HTMLDivElement).hidden = false;
  byId("gallery", HTMLElement).hidden = true;
  // Its pictures need not be drawn any more.
  byId("examples", HTMLDivElement).replaceChildren();
});

/** Notices what other programs save. */
async function poll() {
  const state = store.isDragging ? null : await ask("state", {}).catch(say);
  if (state && !store.isDragging) await accept(state);
  setTimeout(poll, POLL_MS);
}

await (store.state.text === null ? showGallery() : refresh());
void poll();
