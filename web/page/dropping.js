// Files that are dropped or pasted anywhere on the page.

import { openChooser, useFiles } from "./chooser.js";
import { run } from "./commands.js";
import { takesText } from "./dom.js";
import { viewport } from "./stage/viewport.js";
import { begin, fail, say } from "./store.js";
import { batchesOf, upload } from "./uploads.js";

/**
 * @param {FileList} files
 * @param {[number, number] | null} at
 */
async function take(files, at) {
  for (const batch of batchesOf(files)) {
    if (openChooser()) return useFiles(batch);
    const origin = begin();
    say(`Reading “${batch[0].name}”…`);
    await upload(batch, null, at).then((command) => {
      say("");
      return run(command, origin);
    }, fail);
  }
}

addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});

addEventListener("dragleave", () => document.body.classList.remove("dropping"));

addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  const isOnPicture = event.target instanceof Element && event.target.closest("#stage");
  void take(event.dataTransfer.files, isOnPicture ? viewport.toCanvas(event) : null);
});

addEventListener("paste", ({ clipboardData, target }) => {
  if (clipboardData?.files.length && !takesText(target)) void take(clipboardData.files, null);
});
