// Shots, text boxes, formulas, tables and sound, as they are reached from the page.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";
import { PROGRAM, project } from "./programs.js";

closeBrowserAfterTests();

const FILM = `size: [400, 300]
shots:
  # The first.
  - {name: one, duration: 2s, background: red, layers: [{type: koch}]}
  - {name: two, duration: 2s, background: blue, layers: [{type: text, text: Hello}]}
`;

atDesk("a shot is opened, edited, moved and trimmed", { scene: FILM }, async (desk) => {
  await desk.click(".shot:nth-child(2) .name");
  await desk.layer("Hello");
  await desk.enter("text", "Goodbye");
  assert.ok(
    difference(await desk.picture(), await desk.rendered("scene.yaml", "--shot", "two")) < 1,
  );

  const width = await desk.page.$eval(".shot", (tile) => tile.offsetWidth);
  await desk.drag(await desk.middle(".shot:nth-child(1) .trim"), [-width / 2, 0]);
  await desk.drag(await desk.middle(".shot:nth-child(1) .name"), [1.5 * width, 0]);
  const { shots } = await desk.values();
  assert.deepEqual(
    shots.map(({ name, duration, layers }) => [name, duration, layers[0].text]),
    [
      ["two", "2s", "Goodbye"],
      ["one", "1s", undefined],
    ],
  );
  assert.match(desk.text(), /# The first.\n {2}- \{name: one/);

  await desk.click("[data-do=export]");
  await desk.clickOn("#destinations span", "Mail");
  await desk.until(() => !document.querySelector("#export-save").hidden);
  assert.match(await desk.read("#export-status"), /· 3 s/);
});

atDesk("a clip becomes a film, whose new shot takes a formula", { open: "snow" }, async (desk) => {
  const before = desk.page.$eval("#layers", (list) => list.children.length);
  await desk.button("Add a shot");
  await desk.press("a");
  await desk.tile("Formula");
  await desk.enter("tex", "e^{i\\pi} = \\val{-1}");
  const { shots } = await desk.values();
  assert.deepEqual(
    [shots[0].layers.length, shots[1].layers[0].tex],
    [(await before) - 1, "e^{i\\pi} = \\val{-1}"],
  );
  await desk.press("End");
  assert.ok(difference(await desk.picture(), await desk.rendered("snow.yaml", "--at", "100%")) < 1);
});

atDesk(
  "a table gives a zip of what the command line makes",
  {
    scene:
      "{size: [200, 100], vars: {name: {text: you}}, layers: [{type: text, template: 'Dear {name}', box: 0.8}]}",
  },
  async (desk) => {
    const folder = fs.mkdtempSync(join(tmpdir(), "fernfall-"));
    const choose = async (table) => {
      fs.writeFileSync(join(folder, "t.csv"), table);
      await (await desk.page.$("#export-table")).uploadFile(join(folder, "t.csv"));
    };
    await desk.click("[data-do=export]");
    await choose("nmae\nAnna");
    await desk.until(() =>
      /did you mean/i.test(document.querySelector("#export-status").textContent),
    );
    await choose("Name;Street\nAnna;x\nBjörn and all the others;y");
    await desk.until(() => !document.querySelector("#export-save").hidden);
    const zip = await desk.download(() => desk.click("#export-save"));

    fs.writeFileSync(join(folder, "t.zip"), zip.bytes);
    fs.writeFileSync(join(folder, "card.yaml"), desk.text());
    execFileSync(PROGRAM, ["render", "-q", "card.yaml", "--data", "t.csv", "-o", "{row}.png"], {
      cwd: folder,
    });
    const unpacked = execFileSync("unzip", ["-p", "t.zip"], { cwd: folder });
    assert.ok(
      unpacked.equals(
        Buffer.concat(["1.png", "2.png"].map((name) => fs.readFileSync(join(folder, name)))),
      ),
    );
    fs.rmSync(folder, { recursive: true });
  },
);

atDesk(
  "a number is made to pulse with the beat",
  {
    scene: "{size: [200, 200], duration: 2s, audio: tune.mp3, layers: [{type: koch, box: 0.5}]}",
    files: { "tune.mp3": fs.readFileSync(project("scenes/tune.mp3")) },
  },
  async (desk) => {
    await desk.layer("Koch curve");
    await desk.menu("box", "Pulse with the beat");
    assert.equal((await desk.values()).layers[0].box, "0.5 + 0.1 * beat()");
    assert.ok(difference(await desk.picture(), await desk.rendered("scene.yaml")) < 1);
  },
);

atDesk("what is typed after adding a text is its words", { scene: FILM }, async (desk) => {
  await desk.press("a");
  await desk.tile("Text");
  await desk.until(() => document.activeElement.id === "words");
  await desk.page.keyboard.type("My film");
  await desk.press("Escape");
  assert.equal((await desk.values()).layers[0].text, "My film");
});

atDesk("a template stands where the words would", { open: "name-card" }, async (desk) => {
  await desk.layer("wish");
  assert.equal(await desk.count("[data-key=text]"), 0);
  assert.equal(await desk.read("[data-key=template] textarea", "value"), "{greeting}");
});

atDesk(
  "music that is dropped on a still sets its length",
  { scene: "layers: [{type: koch}]" },
  async (desk) => {
    await desk.drop(
      { "tune.mp3": fs.readFileSync(project("scenes/tune.mp3")) },
      await desk.at(0.5, 0.5),
    );
    assert.equal((await desk.values()).duration, "audio");
  },
);
