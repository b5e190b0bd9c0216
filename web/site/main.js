// Starts the studio on the static site, with workers as its host.

// First, so that the page's modules are loaded in its own order.
import { start } from "../page/studio.js";

import "./sharing.js";
import { byId, setText } from "../page/dom.js";
import { reasonOf } from "../page/engine.js";
import { fail, refresh, say } from "../page/store.js";
import { host, keeper } from "./host.js";
import { isLink, textOf } from "./link.js";
import { excuseFor, keepOffline } from "./starting.js";
import { compile } from "./worker.js";

/**
 * Opens what the address asks for, as a new scene, and then takes that out of the address.
 * So a reload goes on with the work, and does not start it again.
 */
async function openAddress() {
  const [name, fragment] = [new URLSearchParams(location.search).get("open"), location.hash];
  if (!name && !isLink(fragment)) return;
  history.replaceState(null, "", location.pathname);
  if (name) return void (await keeper.call("open_named", name));
  /** @type {import("../page/messages.js").Action} */
  const action = { do: "open", start: { is: "link", text: await textOf(fragment) } };
  const act = { sender: `link-${Date.now()}`, serial: 1, scene: 0, time: 0, gesture: null, action };
  const [{ refusal }] = (await keeper.call("act", [act])).answer;
  if (refusal) say(refusal, true);
}

async function main() {
  await Promise.all([compile(), keeper.start()]);
  // There may be no scene, and so no line under its picture to say this in.
  await openAddress().catch((error) => alert(reasonOf(error)));
  start(host);
  byId("splash", HTMLParagraphElement).remove();
  addEventListener("hashchange", () => openAddress().then(refresh, fail));
  keepOffline();
}

main().catch((error) => setText(byId("splash", HTMLParagraphElement), excuseFor(error)));
