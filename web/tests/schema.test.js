// Every key of the schema is set through its control. So a new key fails here until it has one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { isDeepStrictEqual } from "node:util";

import { atDesk, closeBrowserAfterTests } from "./desk.js";
import { PROGRAM, project } from "./programs.js";

closeBrowserAfterTests();

const schema = JSON.parse(execFileSync(PROGRAM, ["schema"], { maxBuffer: 1 << 26 }));
const read = (path) => fs.readFileSync(project(path));
const files = {
  "a.png": read("tests/faults/scenes/photo.png"),
  "b.png": read("tests/faults/scenes/one-pixel.png"),
  "tune.mp3": read("tests/faults/scenes/padded.mp3"),
  "own.ttc": read("tests/faults/scenes/squares.ttf"),
  "all.ifs": read("fuzz/seeds/entries.ifs"),
  "all.flame": read("tests/faults/flames/fractorium-fan2.flame"),
  "part.yml": "layers: [{type: koch}]",
  "all.l": "curve {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\n",
};

/** What a layer needs before its keys can be tried. */
const STARTS = {
  ifs: "system: [{scale: 0.5}, {scale: 0.5, translate: [1, 0]}, {scale: 0.5, translate: [0, 1]}]",
  ifs3d:
    "system: [{scale: 0.5}, {scale: 0.5, translate: [1, 0, 0]}, {scale: 0.5, translate: [0, 1, 1]}]",
  flame:
    "samples: 2000, flame: {maps: [{scale: 0.5, variations: {julian: 1}}, {scale: 0.5, translate: [1, 0]}]}",
  lsystem: "system: {axiom: F, rules: [F = F+F-F], angle: 60}",
  text: "text: AB",
  math: "tex: x",
  image: "file: a.png",
  group: "layers: [{type: koch}]",
};

const sceneWith = (type) => `size: [64, 64]
duration: 2s
loop: false
layers:
  - {type: ${type}, name: it, ${STARTS[type] ?? ""}}
  - {type: ground, name: hill}
  - {type: koch, name: other, depth: 1}
  ${type === "math" ? "- {type: ifs, name: figure, system: sierpinski}" : ""}
`;

const FILM = "{size: [64, 64], shots: [{duration: 1s}, {duration: 2s}]}";

/** The names that stand for "any" in a mapping whose keys the user chooses. */
const FREE_NAMES = { vars: "k", adjust: "1", variations: "julian", julian: "power" };

/** A map's `post` may be spelt as a map is, but is one value with one control. */
const WHOLE_VALUES = [
  "post",
  "affine",
  "keyframes",
  "layers",
  "mask",
  "final",
  "more_finals",
  "shots",
  "transition",
];

const formsOf = (node) => (node.anyOf ? node.anyOf.flatMap(formsOf) : [node]);

/** Each key's path, its schema, and the schema of the key that it is in. */
function* keysIn(node, path = []) {
  for (const form of formsOf(node)) {
    if (form.items && formsOf(form.items).some((item) => item.properties)) {
      // A flame may be written as its maps alone, which are the same as under `maps`.
      if (path.at(-1) !== "flame") yield* keysIn(form.items, [...path, "0"]);
    }
    const free =
      typeof form.additionalProperties === "object"
        ? { [FREE_NAMES[path.at(-1)]]: form.additionalProperties }
        : {};
    for (const [name, own] of Object.entries({ ...form.properties, ...free })) {
      const inner = WHOLE_VALUES.includes(name) ? [] : [...keysIn(own, [...path, name])];
      const isOnlyKeys =
        inner.length > 0 && formsOf(own).every((each) => each.properties || each.items);
      const isGroup = inner.some((key) => key.path.length === path.length + 2 && isShorthand(key));
      if (!isOnlyKeys && !isGroup) yield { path: [...path, name], own, outer: node };
      yield* inner;
    }
  }
}

/** Whether a plain value in place of its group stands for it. */
const isShorthand = ({ own, outer }) =>
  (outer.anyOf ?? []).some((form) => isDeepStrictEqual(form, own));

const pickTile =
  (key, ...labels) =>
  async (desk) => {
    await desk.click(`${await desk.field(key)} .controls button`);
    for (const label of labels)
      await (typeof label === "number" ? desk.click(".tile", label) : desk.tile(label));
  };
const addColor = (key) => async (desk) =>
  desk.click(`${await desk.field(key)} [aria-label="Add a colour"]`);

async function setFace(desk) {
  await pickTile("font", "own.ttc")(desk);
  await desk.enter("font.name", "1");
}

/** The keys that have no field of their own name, and how each is set. */
const RECIPES = {
  async type(desk) {
    await desk.press("Delete", "a");
    await desk.tile("Falling snow");
  },
  async layers(desk) {
    await desk.layer("other");
    await desk.press("Delete");
  },
  async "group:layers"(desk) {
    await desk.layer("Koch curve");
    await desk.press("Control+d");
  },
  async keyframes(desk, type) {
    await desk.click(`${await desk.field(type === "scene" ? "background" : "opacity")} .diamond`);
  },
  "vars.k": (desk) => desk.enter("vars", "k"),
  vars: (desk) => desk.enter("vars", "k"),
  async "vars.k.text"(desk) {
    await desk.enter("vars", "k");
    await desk.menu("vars.k", "Have it hold words");
  },
  shots: (desk) => desk.button("Add a shot"),
  "text:box": (desk) => desk.click(`[data-key="box.on"] [role=switch]`),
  "math:box": (desk) => desk.click(`[data-key="box.on"] [role=switch]`),
  async "zoom.times"(desk) {
    await desk.choose("zoom.endless", "Into map 1");
    await desk.enter("zoom.times", "2");
  },
  "color.gradient": addColor("color"),
  "background.gradient": addColor("background"),
  "fill.gradient": addColor("fill"),
  "stroke.gradient": addColor("stroke"),
  "ifs:system.file": pickTile("system", "all.ifs", 0),
  "ifs:system.name": pickTile("system", "all.ifs", 0),
  "ifs3d:system.file": pickTile("system", "all.ifs", 0),
  "ifs3d:system.name": pickTile("system", "all.ifs", 0),
  "lsystem:system.file": pickTile("system", "all.l", 0),
  "lsystem:system.name": pickTile("system", "all.l", 0),
  "flame.file": pickTile("flame", "all.flame", 0),
  "flame.name": pickTile("flame", "all.flame", 0),
  async "system.text"(desk) {
    await pickTile("system", "A word")(desk);
    await desk.enter("system.text", "HI");
  },
  async "flame.rotation"(desk) {
    // It turns the flame's own camera, which it must have first.
    await desk.enter("flame.view", "-1 -1 1 1");
    await desk.enter("flame.rotation", "30");
  },
  "font.file": setFace,
  "font.name": setFace,
  "flame.final": (desk) => desk.button("Add a final map"),
  async "flame.more_finals"(desk) {
    await desk.button("Add a final map");
    await desk.button("Add a final map");
  },
};

/** The field of a key, where that has another name. */
function fieldOf(path) {
  const key = path.join(".");
  if (path.at(-1) === "path") return `${key}.0`;
  return key.replace(/^((?:system|flame\.maps)\.0(?:\.variations\.julian)?)\.weight$/, "$1");
}

/** Does what a user would to bring a key's field into view. Returns whether it is there. */
async function reach(desk, key) {
  const isThere = async () => {
    await desk.openSections();
    return (await desk.count(`[data-key="${key}"]`)) > 0;
  };
  if (await isThere()) return true;
  if (/^(adjust\.1|system\.0|flame\.maps\.0)\./.test(key)) {
    if (!(await desk.count(".field [aria-pressed=true]")))
      await desk.clickOn(".field button", "Map 1");
    if (!(await isThere()) && key.includes(".motion.")) await desk.button("Add a motion");
    if (!(await isThere())) await desk.click("[data-key=respell] button");
    return isThere();
  }
  const [group] = key.split(".");
  const outer = `[data-key="${group}"]`;
  for (const control of ["[role=switch]", "[aria-label='Add a colour']"]) {
    if (await desk.count(`${outer} ${control}`)) await desk.click(`${outer} ${control}`);
  }
  for (const label of await desk.all(`${outer} option`)) {
    if (!(await isThere())) await desk.choose(group, label);
  }
  return isThere();
}

/** Something for each kind of box. The first that changes the file will do. */
const TEXTS = {
  color: ["#123456"],
  number: ["0.45", "3", "1.0", "150"],
  other: ["F = F-F", "M0 0L9 9", "0.5 1", "en", "2 * x", "cos(s)", "FF", "-1 -1 1 1", "part.yml"],
};

/** Changes a field by whatever control it has. */
async function use(desk, key) {
  const [field, before] = [`[data-key="${key}"]`, desk.text()];
  const hasChanged = () => desk.text() !== before;
  const has = async (selector) => !hasChanged() && (await desk.count(`${field} ${selector}`)) > 0;
  if (await has("[role=switch]")) await desk.click(`${field} [role=switch]`);
  if (await has("select")) {
    const [labels, now] = [
      await desk.all(`${field} option`),
      await desk.read(`${field} select`, "value"),
    ];
    for (const label of labels)
      if (!hasChanged() && label !== now && !label.startsWith("Auto"))
        await desk.choose(key, label);
  }
  if (await has("[aria-haspopup=dialog]")) {
    await desk.click(`${field} [aria-haspopup=dialog]`);
    await desk.click(".tile", Math.min(1, (await desk.count(".tile")) - 1));
  }
  const kind = (await has(".colors")) ? "color" : (await has(".number")) ? "number" : "other";
  for (const text of TEXTS[kind])
    if (await has(":is(input:not([type]), textarea)")) await desk.enter(key, text);
}

const lookUp = (values, path) => path.reduce((value, step) => value?.[step], values);

async function walk(desk, type, keys) {
  const isLayer = !["scene", "shot"].includes(type);
  const owner = async () =>
    lookUp(await desk.values(), { scene: [], shot: ["shots", 1] }[type] ?? ["layers", 0]);
  if (type === "shot") await desk.click(".shot:nth-child(2) .name");
  const [start, misses] = [desk.text(), []];
  for (const key of keys) {
    const name = key.path.join(".");
    if (isLayer && (await desk.selected())[0] !== "it") await desk.layer("it");
    const recipe = RECIPES[`${type}:${name}`] ?? RECIPES[name];
    const isReached = recipe || (await reach(desk, fieldOf(key.path)));
    const before = await owner();
    if (isReached) await (recipe ?? ((own) => use(own, fieldOf(key.path))))(desk, type);

    const valueIn = (keys) =>
      lookUp(keys, key.path) ??
      (isShorthand(key) ? lookUp(keys, key.path.slice(0, -1)) : undefined);
    const value = valueIn(await owner());
    if (value === undefined || isDeepStrictEqual(value, valueIn(before)))
      misses.push(`${name}${isReached ? "" : " has no field"}`);
    while (desk.text() !== start) await desk.click("[data-do=undo]");
    if (type === "scene" && (await desk.selected())[0] !== "The whole scene")
      await desk.layer("The whole scene");
  }
  assert.deepEqual(misses, []);
}

// The keys that all layers share are tried on the first type only.
const tried = new Set();
const owners = schema.properties.layers.items.allOf.map((own) => [
  own.if.properties.type.const,
  own.then,
]);
// A shot's other keys are the scene's, with the same controls.
const ofAShot = Object.entries(schema.properties.shots.items.properties).filter(
  ([, own]) => !own.$ref,
);
const shot = { properties: Object.fromEntries(ofAShot) };
for (const [type, own] of [["scene", schema], ["shot", shot], ...owners]) {
  const isNew = ({ path, own: node }) => {
    const isAlike = ["type", "keyframes"].includes(path[0]) && type !== "scene";
    const signature = JSON.stringify([path, isAlike ? null : node]);
    return !tried.has(signature) && tried.add(signature);
  };
  const keys = [...keysIn(own)].filter(isNew);
  // Tall, so that little has to be scrolled to.
  const options = {
    scene: type === "shot" ? FILM : sceneWith(type === "scene" ? "snow" : type),
    files,
    viewport: { width: 1000, height: 900 },
  };
  atDesk(`each of the ${keys.length} keys of ${type} is set through its control`, options, (desk) =>
    walk(desk, type, keys),
  );
}
