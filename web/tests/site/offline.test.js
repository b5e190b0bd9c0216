// The site works offline after the first visit, and never mixes two versions.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";

import { atDesk, closeBrowserAfterTests } from "../desk.js";
import { SITE } from "../programs.js";

closeBrowserAfterTests();

const [VERSION] = fs.readdirSync(join(SITE, "v"));
const untilKept = (desk) => desk.until(() => navigator.serviceWorker.controller);

atDesk(
  "with its host gone, it opens, sets text and exports",
  { scene: "{size: [200, 100], layers: [{type: text, text: عيد}]}" },
  async (desk) => {
    await untilKept(desk);
    desk.host.files.close();
    await desk.reload();
    await desk.layer("عيد");
    // These have not been needed before, but are built in.
    await desk.enter("text", "عيد ℝ");
    assert.equal(await desk.count("#problems:not([hidden]), #notice[data-tone=bad]"), 0);
    await desk.click("[data-do=export]");
    await desk.clickOn("#destinations span", "Mail");
    await desk.until(() => !document.querySelector("#export-save").hidden);
    await desk.press("Escape");

    await desk.enter("text", "สวัสดี");
    await desk.until(() => /font/.test(document.querySelector("main").textContent));
    assert.equal((await desk.values()).layers[0].text, "عيد ℝ");
    // Firefox logs the font that could not be fetched.
    desk.errors = desk.errors.filter(({ message }) => !message.includes("noto-sans-thai"));
  },
);

/** Has the host serve a next version, and none of this one. `missing` has not arrived yet. */
function publish({ files }, missing) {
  for (const name of fs.readdirSync(join(SITE, "v", VERSION))) {
    files.replaced.set(
      `v/next/${name}`,
      name === missing ? null : fs.readFileSync(join(SITE, "v", VERSION, name)),
    );
    files.replaced.set(`v/${VERSION}/${name}`, null);
  }
  for (const name of ["index.html", "card.html", "fernfall.js", "offline.js"])
    files.replaced.set(name, fs.readFileSync(join(SITE, name), "utf8").replaceAll(VERSION, "next"));
}

/** Runs in the page. Resolves to whether the new service worker was taken. */
async function update() {
  const registration = await navigator.serviceWorker.getRegistration();
  await registration.update();
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (!["activated", "redundant"].includes(worker.state))
    await new Promise((resolve) => setTimeout(resolve, 20));
  return worker.state === "activated";
}

const versionsUsed = (desk) =>
  desk.page.evaluate(() => [
    ...new Set(
      performance.getEntriesByType("resource").map(({ name }) => name.match(/\/v\/(\w+)/)?.[1]),
    ),
  ]);

atDesk(
  "an open tab goes on in its own version, and a new one is taken whole or not at all",
  { open: "fern" },
  async (desk) => {
    await untilKept(desk);
    publish(desk.host, "engine.wasm");
    assert.equal(await desk.page.evaluate(update), false);
    publish(desk.host);
    assert.equal(await desk.page.evaluate(update), true);

    // This loads a script that it has not needed so far.
    await desk.click("[data-do=export]");
    await desk.clickOn("#destinations span", "Mail");
    await desk.until(() => !document.querySelector("#export-save").hidden);
    assert.deepEqual(await versionsUsed(desk), [VERSION]);

    desk.host.files.close();
    await desk.reload();
    assert.deepEqual(
      [await versionsUsed(desk), await desk.read("#name", "value")],
      [["next"], "fern"],
    );
  },
);
