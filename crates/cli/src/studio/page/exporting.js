// Exporting in any format.

import { byId } from "../../preview/page/dom.js";
import { download } from "../../preview/page/download.js";
import { address, ask } from "./api.js";
import { store } from "./store.js";

const STILLS = ["png", "svg", "pdf"];
const dialog = byId("exporting", HTMLDialogElement);
const [format, limit] = [byId("format", HTMLSelectElement), byId("limit", HTMLInputElement)];
const [start, status] = [byId("start-export", HTMLButtonElement), byId("export-status", HTMLElement)];

const showLimit = () => (limit.disabled = STILLS.includes(format.value));
format.onchange = showLimit;
byId("close-export", HTMLButtonElement).onclick = () => dialog.close();

byId("export", HTMLButtonElement).onclick = () => {
  if (!store.state.scene.duration && !STILLS.includes(format.value)) format.value = "png";
  showLimit();
  dialog.showModal();
};

start.onclick = async () => {
  // Not `disabled`, which would take the keyboard's focus away.
  if (start.ariaDisabled === "true") return;
  start.ariaDisabled = "true";
  const order = { format: format.value, limit: limit.disabled ? "" : limit.value, time: store.time };
  const name = `${store.state.name}.${format.value}`;
  await download(() => ask("export", order), address("export"), name, byId("export-progress", HTMLProgressElement), status);
  start.ariaDisabled = "false";
};
