// Whatever a scene can have can be made with the controls.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";
import { project } from "./programs.js";

closeBrowserAfterTests();

const read = (path) => fs.readFileSync(project(path));
const scene = (...layers) =>
  `size: [300, 300]\nduration: 2s\nlayers:\n${layers.map((layer) => `  - {${layer}}\n`).join("")}`;
const first = async (desk) => (await desk.values()).layers[0];

atDesk(
  "15. a preset flame shows its maps, and takes a variation with its parameters",
  { scene: scene("type: flame, flame: swirl") },
  async (desk) => {
    await desk.layer("Swirl");
    await desk.clickOn(".field button", "tip");
    await desk.button("Add a variation…");
    await desk.page.keyboard.type("ngon\n");
    await desk.enter("flame.maps.1.variations.ngon.sides", "7");
    await desk.enter("flame.maps.0.xaos", "0.5", 1);
    const { maps } = (await first(desk)).flame;
    assert.deepEqual(
      [maps[1].variations.ngon, maps[0].xaos.slice(0, 2)],
      [{ weight: 0.4, sides: 7 }, [1, 0.5]],
    );
  },
);

atDesk(
  "15. a flame is tipped back, and takes a variation that is typed in",
  { scene: scene("type: flame, flame: swirl") },
  async (desk) => {
    await desk.layer("Swirl");
    await desk.enter("pitch", "40");
    await desk.clickOn(".field button", "tip");
    await desk.button("Write one");
    const before = await desk.picture();
    await desk.enter("flame.maps.1.variations.mine.x", "3 * cos(theta) + r");
    const { flame, pitch } = await first(desk);
    assert.deepEqual([pitch, flame.maps[1].variations.mine.x], [40, "3 * cos(theta) + r"]);
    assert.ok(difference(await desk.picture(), before) > 2);
  },
);

const plants = { "plants.l": "curve {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\n" };

atDesk(
  "15. the rules of a preset and of a file's entry are typed in",
  {
    scene: scene("type: lsystem, system: dragon", "type: lsystem, system: {file: plants.l}"),
    files: plants,
  },
  async (desk) => {
    await desk.layer("plants.l");
    assert.deepEqual(await desk.shown("system.rules"), ["F → F+F--F+F"]);
    await desk.enter("system.rules", "F = F-F++F-F");
    await desk.layer("Dragon");
    await desk.enter("system.axiom", "F+F");
    const [preset, entry] = (await desk.values()).layers;
    assert.deepEqual([preset.system.axiom, entry.system.rules], ["F+F", ["F = F-F++F-F"]]);
  },
);

atDesk(
  "15. a Koch curve gets corners and a bump of its own, which are dragged",
  { scene: scene("type: koch, depth: 2, box: 0.7") },
  async (desk) => {
    const before = await desk.picture();
    await desk.layer("Koch curve");
    await desk.choose("shape", "My own corners");
    await desk.choose("generator", "My own points");
    assert.ok(difference(await desk.picture(), before) < 0.5);
    const listed = await first(desk);
    await desk.drag(await desk.middle(".knob[data-grip=vertex] rect", 1), [20, 0]);
    await desk.drag(await desk.middle(".knob[data-grip=bump] rect", 1), [0, 15]);
    const { shape, generator } = await first(desk);
    const moved = (now, old) => now.map((point, index) => `${point}` !== `${old[index]}`);
    assert.deepEqual(
      [moved(shape, listed.shape), moved(generator, listed.generator)],
      [
        [false, true, false],
        [false, false, true, false, false],
      ],
    );
  },
);

atDesk(
  "15. layers are grouped, nested by a drag, hidden, locked and ungrouped",
  { scene: scene("type: koch", "type: shape, box: 0.3", "type: text, text: Hi") },
  async (desk) => {
    const tree = async () =>
      JSON.stringify(
        (await desk.values()).layers.map(
          (layer) => layer.layers?.map(({ type }) => type) ?? layer.type,
        ),
      );
    await desk.layer("Hi");
    await desk.page.keyboard.down("Shift");
    await desk.layer("Shape");
    await desk.page.keyboard.up("Shift");
    await desk.click("[data-do=group]");
    assert.equal(await tree(), '["koch",["shape","text"]]');

    const [from, to] = [
      await desk.middle("[title='Koch curve'] .label"),
      await desk.middle("[title=Group] .label"),
    ];
    await desk.drag(from, [0, to[1] - from[1]]);
    assert.equal(await tree(), '[["shape","text","koch"]]');

    await desk.press("h", "l");
    const { hidden, locked } = (await first(desk)).layers[2];
    assert.deepEqual([hidden, locked], [true, true]);
    await desk.layer("Group");
    await desk.click("[data-do=ungroup]");
    assert.equal(await tree(), '["shape","text","koch"]');
  },
);

atDesk(
  "15. a font and a tune are chosen, or dropped",
  { scene: scene("type: text, text: AB") },
  async (desk) => {
    await desk.click(`${await desk.field("audio")} .controls button`);
    await desk.upload("my tune.MP3", read("tests/faults/scenes/padded.mp3"));
    await desk.layer("AB");
    await desk.click(`${await desk.field("font")} .controls button`);
    await desk.until(() => document.querySelectorAll(".tile .sample.drawn").length === 3);
    await desk.tile("Sans");
    assert.equal((await first(desk)).font, "sans");

    await desk.drop(
      { "../../squares.exe": read("tests/faults/scenes/squares.ttf") },
      await desk.at(0.5, 0.5),
    );
    await desk.drop({ "script.png": "#!/bin/sh" }, await desk.at(0.5, 0.5));
    assert.equal(await desk.count("#notice[data-tone=bad]"), 1);
    const { audio, layers } = await desk.values();
    assert.deepEqual([audio, layers[0].font], ["scene-my tune.mp3", "scene-squares.ttf"]);
    assert.deepEqual(desk.listing(), ["scene-my tune.mp3", "scene-squares.ttf", "scene.yaml"]);

    await desk.click("[data-do=play]");
    await desk.until(() => document.querySelector("audio").src.startsWith("blob:"));
  },
);

const entries = {
  "all.ifs":
    "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}\ngasket {\n.5 0 0 .5 0 0 .3\n.5 0 0 .5 1 0 .3\n.5 0 0 .5 .5 1 .4\n}\n",
};

atDesk(
  "15. a file with several entries opens as thumbnails, and the gallery is a click away",
  { open: "all.ifs", files: entries },
  async (desk) => {
    await desk.until(() => document.querySelectorAll(".tile .sample.drawn").length === 2);
    await desk.tile("gasket");
    await desk.enter("background", "black");
    assert.equal((await first(desk)).system.length, 3);

    await desk.click("[data-do=gallery]");
    await desk.tile("Upright, 9:16");
    assert.deepEqual(await desk.shown("size"), ["720", "1280"]);
    await desk.press("n");
    await desk.tile("all-2");
    assert.deepEqual(
      [await desk.shown("background"), desk.listing()],
      [["black"], ["all-2.yaml", "all.ifs"]],
    );
  },
);

const pictures = { "a.png": read("scenes/fern.png") };

atDesk(
  "16. two missing files are mended one at a time",
  { scene: scene("type: image, file: one.png", "type: image, file: two.png"), files: pictures },
  async (desk) => {
    for (const [name, left] of [
      ["one.png", "1"],
      ["two.png", "0"],
    ]) {
      await desk.layer(name);
      assert.match(await desk.read(`${await desk.field("file")} .remark`), /no file/);
      await desk.button("Change the picture…");
      await desk.tile("a.png");
      assert.equal(await desk.read("#problems"), left);
    }
    assert.ok(Math.max(...(await desk.picture())) > 50);
  },
);

const referring = scene(
  "type: ground, name: hill",
  "type: ifs, stand_on: hill, adjust: {left: {weight: 0.2}}, only: [left, frond]",
);

atDesk("16. what others refer to can be removed", { scene: referring }, async (desk) => {
  await desk.layer("hill");
  await desk.press("Delete");
  await desk.layer("Fractal");
  await desk.clickOn(".field button", "left");
  await desk.press("Delete");
  const { stand_on, adjust, only, system } = await first(desk);
  assert.deepEqual([stand_on, adjust, only, system.length], [undefined, undefined, ["frond"], 3]);
});

atDesk(
  "a layer's bar sets when it is shown, and a keyframe is dragged and eased",
  { scene: scene("type: shape, keyframes: [{at: 1s, box: 0.4}, {at: 2s, box: 0.9}]") },
  async (desk) => {
    const { width } = await (await desk.page.$("#ruler")).boundingBox();
    await desk.layer("Shape");
    await desk.drag(await desk.middle(".bar .from"), [0.2 * width, 0]);
    await desk.drag(await desk.middle(".bar .fadeIn"), [0.1 * width, 0]);
    await desk.drag(await desk.middle(".mark"), [0.1 * width, 0]);
    await desk.click(`${await desk.field("keyframe.ease")} .controls button`);
    await desk.tile("Bouncing");
    const { from, fade, keyframes } = await first(desk);
    assert.deepEqual(
      [from, fade, keyframes[0]],
      ["0.4s", "0.2s", { at: "1.2s", box: 0.4, ease: "out-bounce" }],
    );
  },
);

atDesk(
  "the file is typed in, marks its mistakes, and follows the selection",
  { scene: scene("type: koch", "type: shape, box: 0.3").replaceAll("\n", "\r\n") },
  async (desk) => {
    const before = desk.text();
    await desk.click("[data-do=source]");
    await desk.layer("Shape");
    assert.deepEqual(await desk.all("#source-lines [data-selected=true]"), [
      "  - {type: shape, box: 0.3}",
    ]);
    await desk.page.focus("#source");
    await desk.press("ArrowUp", "End", "ArrowLeft");
    await desk.until(() => document.querySelector("#sheet-title").textContent === "Koch curve");
    await desk.page.keyboard.type(", dept: 2");
    await desk.settle();
    assert.deepEqual(await desk.all(".mistake"), ["dept"]);
    assert.match(await desk.read("#source-lines [data-error=true]"), /Did you mean “depth”/);
    await desk.press("ArrowLeft", "ArrowLeft", "ArrowLeft", "h");
    await desk.settle();
    assert.equal(desk.text(), before.replace("koch", "koch, depth: 2"));
    assert.deepEqual(await desk.shown("depth"), ["2"]);
  },
);

atDesk(
  "words are typed where they stand, and stay text",
  { scene: scene("type: text, text: Hello") },
  async (desk) => {
    const words = "<img src=x onerror=alert(1)>: {b} # 1";
    await desk.clickAt(0.5, 0.5, { count: 2 });
    await desk.until(() => document.activeElement.id === "words");
    await desk.page.keyboard.type(words);
    await desk.press("Escape");
    assert.equal((await first(desk)).text, words);
    assert.deepEqual([await desk.selected(), await desk.count("main img")], [[words], 0]);
    await desk.press("Control+z");
    assert.equal((await first(desk)).text, "Hello");
  },
);

atDesk(
  "a drag snaps to the middle, and looking closer changes nothing",
  { scene: scene("type: shape, box: 0.2, position: [0.2, 0.3]") },
  async (desk) => {
    const [[x, y], [middle]] = [await desk.at(0.2, 0.3), await desk.at(0.5, 0.5)];
    await desk.drag([x, y], [middle - x + 3, 0]);
    assert.deepEqual((await first(desk)).position, [0.5, 0.3]);
    const [text, width] = [desk.text(), await desk.read("#picture", "clientWidth")];
    await desk.click("[data-do=zoomIn]");
    assert.ok((await desk.read("#picture", "clientWidth")) > 1.4 * width);
    assert.equal(desk.text(), text);
  },
);

const WITH_FILES = scene("type: image, file: a.png", "type: ifs, system: all.ifs#gasket");

atDesk(
  "a scene is downloaded with its files, for the command line or another studio",
  { scene: WITH_FILES, files: { ...pictures, ...entries, "unused.txt": "mine" } },
  async (desk) => {
    const shown = await desk.picture();
    await desk.click("[data-do=export]");
    const zip = await desk.download(() => desk.button("Keep an editable copy"));
    await desk.press("Escape");

    const elsewhere = fs.mkdtempSync(join(tmpdir(), "fernfall-"));
    fs.writeFileSync(join(elsewhere, zip.name), zip.bytes);
    execFileSync("unzip", ["-q", "scene.zip"], { cwd: elsewhere });
    assert.deepEqual(fs.readdirSync(elsewhere).sort(), [
      "a.png",
      "all.ifs",
      "scene.yaml",
      "scene.zip",
    ]);
    assert.ok(difference(await desk.rendered(join(elsewhere, "scene.yaml")), shown) < 1);
    fs.rmSync(elsewhere, { recursive: true });

    // A name that is taken by another file is changed, in the scene too.
    await desk.host.saveOutside("a.png", read("tests/faults/scenes/one-pixel.png"));
    for (const files of [{ "scene.zip": zip.bytes }, { ...pictures, "other.yaml": WITH_FILES }]) {
      await desk.drop(files, await desk.at(0.5, 0.5));
      await desk.until(() => document.querySelector("[aria-label='a-2.png']"));
      assert.ok(difference(await desk.picture(), shown) < 1);
      await desk.enter("fps", "12");
    }
    assert.equal(desk.text("scene.yaml"), WITH_FILES);
    assert.deepEqual(
      desk.listing().filter((name) => /png|yaml/.test(name)),
      ["a-2.png", "a.png", "other.yaml", "scene-2.yaml", "scene.yaml"],
    );
  },
);

atDesk(
  "a morph, a fade and confetti each take one step, even in a still",
  { open: "fern" },
  async (desk) => {
    const before = await desk.picture();
    await desk.layer("fern");
    await desk.button("Morph into…");
    await desk.tile("Sierpinski");
    await desk.enter("fade", "1");
    await desk.press("Escape", "a");
    await desk.tile("Confetti");
    const { duration, layers } = await desk.values();
    const { from, fade, keyframes } = layers[0];
    assert.deepEqual(
      [duration, from, fade, keyframes.map(({ system }) => system === "sierpinski")],
      ["6s", 0, "1s", [false, true, true, false]],
    );
    assert.equal(await desk.count("#problems:not([hidden])"), 0);
    await desk.press("h", "End");
    assert.ok(difference(await desk.picture(), before) < 2);
  },
);

atDesk(
  "a palette's colour is moved by a drag and by keys, and keeps its stops once it has a keyframe",
  { scene: scene("type: flame, flame: swirl, palette: [red, lime, blue]") },
  async (desk) => {
    await desk.layer("Swirl");
    const bar = `${await desk.field("palette")} .gradient`;
    await desk.drag(await desk.middle(`${bar} span`, 1), [80, 0]);
    assert.deepEqual((await first(desk)).palette, ["red", "blue", "lime"]);
    await desk.press("Shift+ArrowLeft");
    await desk.settle();
    assert.deepEqual((await first(desk)).palette, ["red", "lime", "blue"]);
    await desk.seek(0.5);
    await desk.click(`${await desk.field("palette")} .diamond`);
    assert.equal(await desk.count(`${bar} span`), 3);
  },
);

const FRAMED_TOO_CLOSELY = "maps: [{scale: 0.5, variations: {blur: 1}}], view: [0, 0, 0.1, 0.1]";

atDesk(
  "a flame that has outgrown its camera is fitted in its box again",
  { scene: scene(`type: flame, flame: {${FRAMED_TOO_CLOSELY}}`) },
  async (desk) => {
    await desk.layer("Flame");
    await desk.button("Fit it in its box");
    assert.deepEqual(Object.keys((await first(desk)).flame), ["maps"]);
    assert.equal(await desk.count("#problems:not([hidden])"), 0);
  },
);
