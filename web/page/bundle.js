// Downloading the scene with its files, as a zip.

import { make } from "./dom.js";
import { call } from "./engine.js";
import { finishTyping } from "./store.js";

/** By then a download has surely begun. */
const KEPT_MS = 60_000;

export async function downloadBundle() {
  await finishTyping();
  const { answer: name, bytes } = await call("bundle", null);
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/zip" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
