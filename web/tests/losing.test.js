// Work is never lost, and an edit lands where it began.

import assert from "node:assert/strict";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

import { atDesk, closeBrowserAfterTests } from "./desk.js";
import { SITE } from "./programs.js";

closeBrowserAfterTests();

/** Replies are slow, so that the user is always ahead of them. */
const mostDelay = 80;

const TWO_TEXTS = `size: [400, 300]
layers:
  - {type: text, text: Lower, position: [0.5, 0.75]}
  - {type: text, text: Upper, position: [0.5, 0.25]}
`;

const texts = async (desk) => (await desk.values()).layers.filter((layer) => layer.type === "text");

atDesk(
  "1. what is typed stays with its layer, whatever is clicked next",
  { open: "photo-card", mostDelay },
  async (desk) => {
    await desk.press("End");
    await desk.clickAt(0.73, 0.36);
    await desk.type("text", "Happy days");
    await desk.clickAt(0.73, 0.69);
    assert.deepEqual(
      (await texts(desk)).map(({ text }) => text),
      ["Happy days", "with love from us all"],
    );

    await desk.type("size", "41");
    await desk.clickAt(0.73, 0.36);
    await desk.type("text", "Cheers");
    await desk.clickAt(0.6, 0.95);
    const found = (await texts(desk)).map(({ text, size }) => [text, size]);
    assert.deepEqual(found, [
      ["Cheers", 84],
      ["with love from us all", 41],
    ]);
  },
);

atDesk(
  "2. another program's new layer sends neither the typing nor the selection astray",
  { scene: TWO_TEXTS, mostDelay },
  async (desk) => {
    await desk.layer("Upper");
    await desk.type("text", "Hel");
    await desk.settle();
    await desk.saveOutside(
      desk
        .text()
        .replace("layers:\n", "layers:\n  - {type: text, text: New, position: [0.5, 0.5]}\n"),
    );
    await desk.page.keyboard.type("lo");
    assert.deepEqual(
      (await texts(desk)).map(({ text }) => text),
      ["New", "Lower", "Hello"],
    );
    assert.deepEqual(await desk.selected(), ["Hello"]);
  },
);

atDesk(
  "3. Saved means saved, and a reload loses nothing that was typed",
  { scene: TWO_TEXTS, mostDelay },
  async (desk) => {
    await desk.layer("Upper");
    await desk.type("name", "top");
    assert.equal(await desk.read("#saving"), "Editing…");
    await desk.press("Control+s");
    await desk.until(() => document.querySelector("#saving").textContent === "Saved");
    assert.match(desk.text(), /name: top/);

    await desk.type("size", "33");
    await desk.reload();
    await desk.until(
      () => document.querySelector("[data-key=size] input:not([type])")?.value === "33",
    );
    assert.equal((await texts(desk))[1].size, 33);
  },
);

atDesk(
  "4. a width, Tab and a height, typed quickly, are both taken whole",
  { scene: TWO_TEXTS, mostDelay },
  async (desk) => {
    await desk.type("size", "640");
    await desk.press("Tab");
    await desk.page.keyboard.type("960");
    await desk.choose("loop", "Once");
    const { size, loop } = await desk.values();
    assert.deepEqual([size, loop], [[640, 960], false]);
  },
);

const twoAtOnce = `size: 400x200
duration: 4s
loop: false
vars: {beat: 3}
layers:
  - type: text
    text: Slide
    position: [0.2, 0.4]
    keyframes:
      - {at: 1sec, position: [0.4, 0.4]}
      - {at: 4/2, position: [0.8, 0.4]}
      - {at: 50%, size: 30}
      - {at: beat, position: [0.8, 0.8]}
`;

atDesk(
  "5. every keyframe has its diamond, however its time is written",
  { scene: twoAtOnce },
  async (desk) => {
    await desk.layer("Slide");
    const times = (await desk.all(".mark", "ariaLabel")).map((label) => label.split(" at ")[1]);
    assert.deepEqual(times, ["1.00 s", "2.00 s", "3.00 s", "2.00 s"]);
    await desk.click(".mark", 0);
    await desk.enter("position", "0.45");
    await desk.click(".mark", 3);
    await desk.enter("keyframe.size", "35");
    let [layer] = (await desk.values()).layers;
    assert.deepEqual(
      [layer.position, ...layer.keyframes.map(({ position, size }) => position ?? size)],
      [[0.2, 0.4], [0.45, 0.4], [0.8, 0.4], 35, [0.8, 0.8]],
    );

    await desk.click(".mark", 3);
    await desk.press("Delete");
    [layer] = (await desk.values()).layers;
    assert.deepEqual(
      layer.keyframes.map(({ at }) => at),
      ["1sec", "4/2", "beat"],
    );
  },
);

atDesk(
  "6. a file that has gone is said to be unsaved, and can be saved again",
  { scene: TWO_TEXTS },
  async (desk) => {
    await desk.saveOutside(null);
    await desk.until(() => document.querySelector("#saving").textContent === "Not saved");
    assert.match(await desk.read("#notice"), /moved or deleted/);
    await desk.enter("fps", "12");
    await desk.button("Save again");
    assert.deepEqual([await desk.read("#saving"), (await desk.values()).fps], ["Saved", 12]);
  },
);

// The site has no program to stop. `site.test.js` closes its tab instead.
if (!SITE) {
  atDesk("6. Ctrl-C writes a scene whose file has gone", { scene: TWO_TEXTS }, async (desk) => {
    await desk.saveOutside(null);
    await desk.enter("fps", "13");
    desk.host.server.kill("SIGINT");
    await once(desk.host.server, "close");
    assert.match(desk.host.said, /Your latest changes are in scene.yaml/);
    assert.match(desk.text(), /fps: 13/);
  });
}

atDesk(
  "6. a new scene has a file from its first change",
  { open: "fern", files: { "fern.yml": "mine" } },
  async (desk) => {
    assert.deepEqual(desk.listing(), ["fern.yml"]);
    await desk.enter("background", "navy");
    assert.deepEqual(desk.listing(), ["fern.yaml", "fern.yml"]);
    await desk.click("#name");
    await desk.press("Control+a");
    await desk.page.keyboard.type("My fern\n");
    await desk.settle();
    assert.deepEqual(desk.listing(), ["My fern.yaml", "fern.yml"]);
  },
);

const NESTED = `duration: 4s
loop: false
layers:
  - type: group
    layers:
      - {type: shape, box: 0.2}
      - {type: text, text: Hi, keyframes: [{at: 1s, size: 50}, {at: 2s, size: 90}, {at: 3s, size: 60}]}
      - {type: koch, box: 0.3}
`;

atDesk(
  "7. a second press removes nothing more, and playing makes no keyframe",
  { scene: NESTED, mostDelay },
  async (desk) => {
    const inside = async () => (await desk.values()).layers[0].layers;
    await desk.layer("Koch curve");
    await desk.click("[data-do=remove]", 0, { count: 2 });
    await desk.click("[data-do=remove]");
    assert.deepEqual(
      (await inside()).map(({ type }) => type),
      ["shape", "text"],
    );

    await desk.layer("Hi");
    await desk.click(".mark", 1);
    await desk.press("Delete", "Delete");
    assert.deepEqual(
      (await inside())[1].keyframes.map(({ at }) => at),
      ["1s", "3s"],
    );

    await desk.layer("Hi");
    await desk.click(".mark", 0);
    await desk.click("[data-do=play]");
    await sleep(300);
    await desk.enter("size", "55");
    assert.deepEqual((await inside())[1].keyframes, [
      { at: "1s", size: 55 },
      { at: "3s", size: 60 },
    ]);
  },
);

const COMMENTED = `layers: [
  {type: koch}, # one
  {type: snow}, # two
  {type: sky}, # three
]
background:
  gradient:
    - red # top
    - blue # bottom
`;

atDesk("8. comments stay with what they are about", { scene: COMMENTED }, async (desk) => {
  await desk.layer("Koch curve");
  await desk.click("[data-do=raise]");
  assert.match(desk.text(), /snow}, # two\n.*koch}, # one\n.*sky}, # three/);
  await desk.click("[data-do=remove]");
  assert.match(desk.text(), /snow}, # two\n.*sky}, # three/);
  await desk.click(`${await desk.field("background")} [aria-label="Add a colour"]`);
  assert.equal((await desk.values()).background.gradient.length, 3);
  assert.match(desk.text(), /- red # top\n[^]*- blue # bottom\n/);
});
