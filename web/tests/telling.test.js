// What the page shows is true, and it can be used by anyone, with anything.

import assert from "node:assert/strict";
import * as fs from "node:fs";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";
import { assertFlawless, phone } from "./flaws.js";
import { project, SITE } from "./programs.js";

closeBrowserAfterTests();

atDesk(
  "17. a clip that plays once opens where there is something to see",
  { open: "growing-oak" },
  async (desk) => {
    const [start, end] = [
      await desk.rendered("growing-oak", "--at", "0"),
      await desk.rendered("growing-oak", "--at", "100%"),
    ];
    const shown = await desk.picture();
    assert.ok(difference(shown, end) < 0.3 * difference(shown, start));

    await desk.click("[role=treeitem][title=L-system]");
    await desk.button("Variations…");
    await desk.until(() => document.querySelectorAll(".tile .sample.drawn").length >= 3);
    const [first, ...others] = await desk.page.$$eval(".tile .sample.drawn", (all) =>
      all.map((canvas) => canvas.toDataURL()),
    );
    assert.ok(others.every((other) => other !== first));
  },
);

const LAYERED = `size: [400, 400]
duration: 2s
layers:
  - {type: sky, moon: {position: [0.85, 0.15]}}
  - {type: shape, name: dots, box: 0.1, position: [0.2, 0.5], repeat: {count: 3, translate: [0.2, 0]}}
  - {type: shape, name: faded, shape: rectangle, box: 1, opacity: 0, keyframes: [{at: 1s, opacity: 1}, {at: 2s, opacity: 0}]}
  - {type: shape, name: late, shape: rectangle, box: 1, from: 1.5s}
  - {type: snow, count: 300}
`;

atDesk(
  "18. a click picks what is visible: the moon, and any copy of a repeat",
  { scene: LAYERED },
  async (desk) => {
    await desk.press("Home");
    await desk.clickAt(0.6, 0.5);
    assert.deepEqual(await desk.selected(), ["dots"]);
    const [[x, y], [left]] = [await desk.at(0.85, 0.15), await desk.at(0.65, 0)];
    await desk.drag([x, y], [left - x, 0]);
    const [across, down] = (await desk.values()).layers[0].moon.position;
    assert.ok(Math.abs(across - 0.65) < 0.01 && down === 0.15, `${across} ${down}`);
  },
);

atDesk(
  "18. a photograph is dragged with its frame, and replaced by a drop",
  { open: "photo-card" },
  async (desk) => {
    await desk.drag(await desk.at(0.25, 0.3), [40, 0]);
    await desk.drop(
      { "holiday.png": fs.readFileSync(project("scenes/fern.png")) },
      await desk.at(0.3, 0.3),
    );
    const { position, layers } = (await desk.values()).layers[1];
    assert.ok(position[0] > 0.3);
    assert.deepEqual([layers[1].position, layers[1].file], [undefined, "photo-card-holiday.png"]);
  },
);

const STACKED =
  "layers: [{type: flame, zoom: 4, flame: {maps: [{scale: 0.5, translate: [1, 1]}, {scale: 0.5, translate: [1, 1]}, {scale: 0.5}]}}]";

atDesk("18. every map's frame is in view, and can be reached", { scene: STACKED }, async (desk) => {
  await desk.click("[role=treeitem][title=Flame]");
  await desk.button("Edit its maps");
  const stage = await (await desk.page.$("#stage")).boundingBox();
  for (const map of [0, 1, 2]) {
    await desk.until(
      (own) => document.querySelector(`.outline[data-selected=true][data-map="${own}"]`),
      map,
    );
    const [x, y] = await desk.middle(".outline[data-selected=true] .line");
    assert.ok(
      stage.x < x && x < stage.x + stage.width && stage.y < y && y < stage.y + stage.height,
      `map ${map}`,
    );
    const under = await desk.page.evaluate(
      (...at) => document.elementFromPoint(...at).closest(".outline")?.dataset.map,
      x,
      y,
    );
    assert.equal(under, String(map));
    await desk.press("m");
  }
});

const JUMPING = "{duration: 2s, layers: [{type: shape, keyframes: [{at: 1s, box: 0.3}]}]}";

atDesk(
  "19. a problem is one sentence beside its control, and goes when mended",
  { scene: JUMPING },
  async (desk) => {
    assert.equal(await desk.count("[role=treeitem] .warning:not([hidden])"), 1);
    await desk.layer("Shape");
    const remark = `${await desk.field("box")} .remark`;
    assert.match(await desk.read(`${remark} p`), /^[^.\n]*the loop will jump\.$/);
    await desk.clickOn(`${remark} button`, "Play once");
    assert.equal(await desk.count(".remark, #problems:not([hidden])"), 0);

    await desk.enter("opacity", "7");
    assert.match(await desk.read(`${await desk.field("opacity")} .remark`), /“7”.*1/);
    assert.deepEqual(await desk.shown("opacity"), ["1"]);
    await desk.enter("opacity", "0,5");
    assert.deepEqual([await desk.shown("opacity"), await desk.count(".remark")], [["0.5"], 0]);
  },
);

/** What the export dialog says of the finished file. */
async function exported(desk) {
  await desk.until(() => !document.querySelector("#export-save").hidden);
  return {
    name: await desk.read("#export-save", "download"),
    facts: await desk.read("#export-status"),
  };
}

atDesk(
  "20. six seconds export as six, within a limit that is typed as people do",
  { scene: "{size: [200, 200], layers: [{type: snow}]}" },
  async (desk) => {
    await desk.button("Make it an animation");
    await desk.press("Control+e");
    await desk.settle();
    for (const [limit, most] of [
      ["0,1 MB", 100],
      ["1", 1000],
    ]) {
      await desk.click("#export-limit");
      await desk.press("Control+a");
      await desk.page.keyboard.type(`${limit}\n`);
      await desk.settle();
      const { name, facts } = await exported(desk);
      const [, kilobytes] = facts.match(/^(\d+) kB · \d+ × \d+ · 6 s/) ?? assert.fail(facts);
      assert.ok(name === "scene.gif" && most / 10 < kilobytes && kilobytes <= most, facts);
    }
    await desk.until(() => document.querySelector("#export-preview img")?.naturalWidth === 200);
    await desk.clickOn("#destinations span", "Print");
    assert.equal((await exported(desk)).name, "scene.pdf");
  },
);

const stranger = { "photo-card.png": fs.readFileSync(project("scenes/fern.png")) };

atDesk(
  "20. a stranger's file of the same name does not replace an example's picture",
  { files: stranger },
  async (desk) => {
    await desk.tile("Photo card");
    await desk.enter("fps", "20");
    const { file } = (await desk.values()).layers[1].layers[1];
    assert.deepEqual(
      fs.readFileSync(desk.path(file)),
      fs.readFileSync(project("scenes/photo-card.png")),
    );
    assert.deepEqual(fs.readFileSync(desk.path("photo-card.png")), stranger["photo-card.png"]);
  },
);

const THREE =
  "size: [400, 400]\nduration: 2s\nlayers: [{type: koch}, {type: shape, box: 0.2}, {type: text, text: Hi}]\n";

atDesk(
  "21. it is all done by the keyboard, which never loses its place",
  { scene: THREE, mostDelay: 40 },
  async (desk) => {
    const focused = async () => {
      await desk.settle();
      return desk.page.evaluate(
        () => document.activeElement.closest(".pane, dialog")?.id ?? "nothing",
      );
    };
    await desk.press("1", "ArrowDown", "ArrowDown");
    await desk.settle();
    await desk.press("Enter");
    assert.deepEqual([await focused(), await desk.selected()], ["inspector-pane", ["Shape"]]);

    await desk.press("F6", "F6", "F6", ...Array(10).fill("ArrowRight"));
    assert.deepEqual((await desk.values()).layers[1].position, [0.55, 0.5]);

    await desk.press("a");
    await desk.settle();
    await desk.press(...Array(5).fill("ArrowRight"));
    assert.equal((await desk.values()).layers.length, 3);
    await desk.press("Enter");
    assert.equal((await desk.values()).layers[3].shape, "rectangle");
    assert.notEqual(await focused(), "nothing");

    await desk.press("1", "Delete");
    assert.equal(await focused(), "layers-pane");
    await desk.click(await desk.boxes("duration"));
    await desk.press("Control+z");
    assert.equal((await desk.values()).layers.length, 4);

    await desk.click("[data-do=fit]");
    await desk.press("Space");
    assert.equal(await desk.read("[data-do=play]", "ariaLabel"), "Pause");

    await desk.click("#name");
    await desk.press("End", "2", "Enter");
    await desk.settle();
    // In a folder, a file that the studio did not make stays where it is.
    assert.deepEqual(desk.listing(), [...(SITE ? [] : ["scene.yaml"]), "scene2.yaml"]);
  },
);

atDesk("axe finds nothing, and nothing is cut off, in light or dark", {}, async (desk) => {
  await assertFlawless(desk, "the gallery");
  await desk.tile("Greeting card");
  for (const theme of ["light", "dark"]) {
    await desk.click("[role=treeitem][title=Fractal]");
    await desk.openSections();
    await assertFlawless(desk, `a figure, ${theme}`);
    await desk.click("[data-do=source]");
    await desk.press("m");
    await assertFlawless(desk, `its maps, ${theme}`);
    await desk.click("[data-do=export]");
    await assertFlawless(desk, `exporting, ${theme}`);
    await desk.press("Escape");
    await desk.click("[data-do=theme]");
  }
  await desk.click("[data-do=help]");
  await assertFlawless(desk, "the help");
});

atDesk(
  "a card is changed with a finger, on a phone",
  { open: "photo-card", viewport: phone },
  async (desk) => {
    const { touchscreen } = desk.page;
    const [x, y] = await desk.at(0.73, 0.36);
    await touchscreen.touchStart(x, y);
    await touchscreen.touchMove(x, y - 12);
    await desk.settle();
    await touchscreen.touchMove(x, y - 24);
    await touchscreen.touchEnd();
    await desk.enter("text", "Hooray");
    const { text, position } = (await desk.values()).layers[2];
    assert.ok(text === "Hooray" && position[1] < 0.3, `${text} ${position}`);
    for (const tab of ["Settings", "Layers", "Time", "File"]) {
      await desk.clickOn("#tabs button", tab);
      await assertFlawless(desk, tab);
    }
  },
);
