// On the static site, work is kept whatever becomes of the tab, the storage or a worker.

import assert from "node:assert/strict";
import * as fs from "node:fs";

import { atDesk, closeBrowserAfterTests, difference, until } from "../desk.js";
import { assertFlawless, phone } from "../flaws.js";
import { project } from "../programs.js";

closeBrowserAfterTests();

const read = (path) => fs.readFileSync(project(path));
const WORDS = "size: [300, 200]\nlayers:\n  - {type: text, text: Hello}\n";

/** Opens the studio in another tab of the same profile, which is then the desk's. */
async function openTab(desk) {
  desk.page = await desk.newPage();
  await desk.host.watch(desk.page);
  await desk.page.goto(desk.host.url);
  await desk.ready();
}

async function turnTo(desk, page) {
  desk.page = page;
  await page.bringToFront();
}

atDesk(
  "on a phone, a card with a photograph is made, outlives a reload, and is exported",
  { viewport: phone },
  async (desk) => {
    await desk.tile("Photo card");
    await desk.button("Change the picture…");
    await desk.upload("IMG_0001.png", read("scenes/fern.png"));
    await desk.clickAt(0.73, 0.36);
    await desk.enter("text", "Hooray 🎉");
    const before = await desk.picture();
    await assertFlawless(desk, "the site on a phone");

    await desk.reload();
    assert.ok(difference(await desk.picture(), before) < 0.1);
    assert.deepEqual(desk.listing(), [
      "photo-card-IMG_0001.png",
      "photo-card.png",
      "photo-card.yaml",
    ]);
    await desk.click("[data-do=export]");
    await desk.clickOn("#destinations span", "Print");
    const { name, bytes } = await desk.download(() => desk.click("#export-save"));
    assert.deepEqual([name, String(bytes.subarray(0, 4))], ["photo-card.pdf", "%PDF"]);
    assert.deepEqual(
      desk.host.files.requests.filter((path) => desk.host.files.contentsOf(path) === null),
      [],
    );
  },
);

atDesk(
  "what is half typed outlives a closed tab, and can still be undone",
  { scene: WORDS, mostDelay: 200 },
  async (desk) => {
    await desk.layer("Hello");
    await desk.type("size", "33");
    await desk.page.goto(`${desk.host.url}blank.html`);
    const closing = desk.page;
    await openTab(desk);
    await closing.close();
    assert.equal((await desk.values()).layers[0].size, 33);
    await desk.click("[data-do=undo]");
    assert.equal(desk.text(), WORDS);
  },
);

atDesk("two tabs build on one another's changes", { scene: WORDS }, async (desk) => {
  const first = desk.page;
  await openTab(desk);
  const second = desk.page;
  await desk.enter("fps", "12");
  await turnTo(desk, first);
  await desk.enter("background", "navy");
  await turnTo(desk, second);
  await desk.until(() => /Another tab/.test(document.querySelector("#notice").textContent));

  // This one is not told, as if both had saved in the same instant.
  await desk.host.saveOutside("scene.yaml", `${desk.text()}seed: 7\n`, false);
  await desk.enter("duration", "2");
  const { fps, background, seed, duration } = await desk.values();
  assert.deepEqual([fps, background, seed, duration], [12, "navy", 7, "2s"]);
});

atDesk("two new scenes of one name get a file each", { open: "fern" }, async (desk) => {
  await desk.host.saveOutside("fern.yaml", WORDS, false);
  await desk.enter("background", "navy");
  assert.deepEqual([desk.listing(), desk.text("fern.yaml")], [["fern-2.yaml", "fern.yaml"], WORDS]);
});

atDesk(
  "a full storage is said to be so, and saving goes on when there is room",
  { scene: WORDS },
  async (desk) => {
    await desk.page.evaluate(() => {
      window.plainPut = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await desk.enter("fps", "12");
    assert.deepEqual([await desk.read("#saving"), desk.text()], ["Not saved", WORDS]);
    assert.match(await desk.read("#notice"), /storage is full/);
    assert.equal((await desk.download(() => desk.button("Download"))).name, "scene.zip");

    await desk.page.evaluate(() => (IDBObjectStore.prototype.put = window.plainPut));
    await desk.button("Save again");
    assert.deepEqual([await desk.read("#saving"), (await desk.values()).fps], ["Saved", 12]);
  },
);

/** Runs in the page. So it is where a site's data is blocked. */
function refuseStorage() {
  window.plainIndexedDB = indexedDB;
  const get = () => {
    throw new DOMException("blocked", "SecurityError");
  };
  for (const name of ["indexedDB", "localStorage", "sessionStorage"])
    Object.defineProperty(window, name, { get });
}

const blocked = {
  open: "fern",
  beforeLoading: (page) => page.evaluateOnNewDocument(refuseStorage),
};

atDesk(
  "with no storage at all the studio works, and says that it keeps nothing",
  blocked,
  async (desk) => {
    await desk.enter("background", "navy");
    assert.deepEqual(
      [await desk.shown("background"), await desk.read("#saving")],
      [["navy"], "Not saved"],
    );
    assert.match(await desk.read("#notice"), /does not let the studio store/);
  },
);

const SHARING = {
  "a.png": read("scenes/fern.png"),
  "b.png": read("scenes/fern.png"),
  "other.yaml": "layers: [{type: image, file: b.png}]",
};

atDesk(
  "a scene is deleted with the files that no other has",
  { scene: "layers: [{type: image, file: a.png}, {type: image, file: b.png}]", files: SHARING },
  async (desk) => {
    desk.page.on("dialog", (question) => question.accept());
    await desk.click("[data-do=gallery]");
    await desk.button("Delete a scene…");
    await desk.tile("scene");
    await desk.tile("other");
    assert.deepEqual(desk.listing(), ["b.png", "other.yaml"]);
  },
);

async function exportAs(desk, ending, width) {
  await desk.click("[data-do=export]");
  await desk.page.select("#export-format", ending);
  await desk.click("#export-width");
  await desk.press("Control+a");
  await desk.page.keyboard.type(`${width}\n`);
}

/** Each group needs a picture of its own, and all of them at once. */
const nested = (depth) =>
  `[{type: shape, shape: rectangle, box: 1}${depth > 0 ? `, {type: group, opacity: 0.9, layers: ${nested(depth - 1)}}` : ""}]`;

atDesk(
  "a worker that runs out of memory is replaced, and the scene is kept",
  { scene: `{size: [64, 64], layers: ${nested(11)}}` },
  async (desk) => {
    await desk.enter("background", "navy");
    await exportAs(desk, "png", 8000);
    await desk.until(() =>
      /more memory.*scene is kept/.test(document.querySelector("#export-status").textContent),
    );
    await desk.press("Escape");
    await exportAs(desk, "png", 64);
    await desk.until(() => !document.querySelector("#export-save").hidden);
    assert.equal((await desk.values()).background, "navy");
  },
);

atDesk("so is the one that has the scene, with its history", { scene: WORDS }, async (desk) => {
  await desk.enter("fps", "12");
  await desk.page.evaluate(() => {
    // Far more than a worker can have.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (order, transfer) {
      const bytes =
        order.name === "upload"
          ? new Blob(Array(2050).fill(new Blob([new Uint8Array(1 << 20)])))
          : order.bytes;
      postMessage.call(this, { ...order, bytes }, transfer);
    };
  });
  await desk.drop({ "huge.png": "x" }, await desk.at(0.5, 0.5));
  await desk.until(() => /scene is kept/.test(document.querySelector("#notice").textContent));
  await desk.click("[data-do=undo]");
  assert.equal(desk.text(), WORDS);
});

atDesk(
  "a long export is cancelled, and the next does not wait for it",
  {
    scene: "{size: [64, 64], duration: 600s, layers: [{type: flame, flame: swirl, spin: 360 * u}]}",
  },
  async (desk) => {
    await exportAs(desk, "gif", 1000);
    await until(desk.page, () => !document.querySelector("#export-progress").hidden);
    await desk.press("Escape");
    await exportAs(desk, "png", 64);
    await desk.until(() => !document.querySelector("#export-save").hidden);
    assert.equal(await desk.read("#export-save", "download"), "scene.png");
  },
);
