// What both of the site's pages do as they start.

import { Refusal } from "../page/engine.js";

/** The page's first pictures come first. */
const DELAY_MS = 3000;

/** Has the browser keep a copy of the site, for use offline. It can only do so over https. */
export function keepOffline() {
  const register = async () => navigator.serviceWorker.register("offline.js");
  setTimeout(() => register().catch(() => {}), DELAY_MS);
}

/**
 * Why a page could not start.
 * @param {unknown} error
 */
export function excuseFor(error) {
  if (error instanceof Refusal) return error.message;
  if (error instanceof WebAssembly.CompileError || !("WebAssembly" in globalThis))
    return "This browser is too old for Fernfall, or has WebAssembly switched off.";
  return "Fernfall could not be fetched. Check the connection, and reload the page.";
}
