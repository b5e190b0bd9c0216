// A small edit makes a small change of the picture.

import assert from "node:assert/strict";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";

closeBrowserAfterTests();

/** In levels, over blocks. The same picture with other grain, and after a nudge. */
const [SAME, NEARLY] = [2, 8];

async function assertLike(desk, expected, most) {
  const apart = difference(await desk.picture(), expected);
  assert.ok(apart < most, `${apart} levels apart`);
}

const palette = Array.from(
  { length: 256 },
  (_, index) => `<color index="${index}" rgb="${index} 80 ${255 - index}"/>`,
);
const flame = (
  name,
) => `<flame name="${name}" size="300 200" center="0.3 -0.2" scale="70" rotate="35" quality="40"
  brightness="9" gamma="3.3" background="0.1 0 0.2">
  <xform weight="1" color="0" linear="0.8" swirl="0.2" coefs="0.6 0 0 0.5 -0.5 -0.4" chaos="1 0 1"/>
  <xform weight="1" color="0.5" linear="1" coefs="0.5 0.1 0 0.5 0.6 -0.4" chaos="0.2 1 2"/>
  <xform weight="1" color="1" sinusoidal="1" coefs="0.7 0 0 0.6 0 0.6" chaos="3 1 0.5"/>${palette.join("")}</flame>`;
const files = { "pack.flame": ["a", "b", "c"].map(flame).join("\n") };

atDesk(
  "9. a file's flame opens as it is rendered, and keeps its look through a drag",
  { open: "pack.flame#3", files },
  async (desk) => {
    const rendered = await desk.rendered("pack.flame#3");
    assert.ok(Math.max(...rendered) > 100);
    await assertLike(desk, rendered, SAME);
    await desk.layer("pack.flame");
    await desk.button("Edit its maps");
    await desk.drag(await desk.middle(".outline[data-selected=true] .line"), [3, 0]);
    assert.equal((await desk.values()).layers[0].flame.rotation !== undefined, true);
    await assertLike(desk, rendered, NEARLY);
  },
);

const FADING = `size: [240, 240]
duration: 2s
loop: false
background: navy
keyframes: [{at: 2s, background: maroon}]
layers: [{type: ifs, keyframes: [{at: 2s, system: sierpinski, ease: in-out-sine}]}]
`;

atDesk(
  "10. a keyframe half-way through a change leaves every moment as it is",
  { scene: FADING },
  async (desk) => {
    const moments = () =>
      Promise.all(["0.5s", "1s", "1.5s"].map((time) => desk.rendered("scene.yaml", "--at", time)));
    const before = await moments();
    await desk.seek(0.5);
    await desk.click(`${await desk.field("background")} .diamond`);
    await desk.layer("Fractal");
    await desk.click(`${await desk.field("system")} .diamond`);
    const { keyframes, layers } = await desk.values();
    assert.deepEqual([keyframes.length, layers[0].keyframes.length], [2, 2]);
    for (const [index, after] of (await moments()).entries())
      assert.ok(difference(after, before[index]) < 0.5);
  },
);

atDesk(
  "11. nudging one map of an animated fern changes no other",
  { open: "fern-knobs" },
  async (desk) => {
    const before = await desk.rendered("fern-knobs", "--at", "0");
    await desk.seek(6 / Number(await desk.read("#ruler", "ariaValueMax")));
    await desk.click("[role=treeitem][title=Fractal]");
    await desk.clickOn(".field button", "frond");
    await desk.press("2", "ArrowRight");
    await desk.settle();
    const apart = difference(await desk.rendered("fern-knobs.yaml", "--at", "0"), before);
    assert.ok(apart > 0 && apart < NEARLY, `${apart}`);
  },
);

const SPUN =
  "{size: [200, 200], background: black, layers: [{type: flame, flame: swirl, spin: 360/4}]}";

atDesk("11. a constant spin is applied once", { scene: SPUN }, async (desk) => {
  const before = await desk.picture();
  await desk.layer("Swirl");
  await desk.press("m", "2");
  await desk.settle();
  await desk.press("ArrowRight");
  assert.equal((await desk.values()).layers[0].spin, "360/4");
  await assertLike(desk, before, NEARLY);
});

atDesk(
  "12. removing a map leaves the others wired as they were",
  { open: "pack.flame#1", files },
  async (desk) => {
    await desk.layer("pack.flame");
    await desk.menu("flame.maps.1", "Remove");
    assert.deepEqual(
      (await desk.values()).layers[0].flame.maps.map(({ xaos }) => xaos),
      [
        [1, 1],
        [3, 0.5],
      ],
    );
    assert.deepEqual(await desk.shown("flame.maps.1.xaos"), ["3", "0.5"]);
  },
);

const AUTOMATIC =
  "{size: [240, 240], duration: 1s, layers: [{type: lsystem, system: weed}, {type: koch}, {type: shape}, {type: ifs}]}";

atDesk(
  "13. an automatic value shows what it comes to, and leaves from there",
  { scene: AUTOMATIC },
  async (desk) => {
    await desk.layer("Weed");
    const [[angle], focus] = [await desk.shown("angle"), await desk.shown("focus")];
    assert.ok(Number(angle) > 15);
    await desk.click(await desk.boxes("angle"));
    await desk.press("ArrowUp");
    await desk.enter("focus", "0.1");
    const [layer] = (await desk.values()).layers;
    assert.equal(layer.angle, Number(angle) + 1);
    assert.ok(Math.abs(layer.focus[1] / Number(focus[1]) - 1) < 1e-3);

    await desk.layer("Fractal");
    const before = await desk.picture();
    await desk.clickOn(".field button", "frond");
    await desk.button("Show as size and turn");
    await assertLike(desk, before, SAME);
  },
);

atDesk("13. every entry of a menu of choices is taken", { scene: AUTOMATIC }, async (desk) => {
  for (const [layer, key] of [
    ["Koch curve", "shape"],
    ["Koch curve", "generator"],
    ["Shape", "shape"],
    ["Fractal", "start"],
  ]) {
    await desk.click("[role=treeitem][title='" + layer + "']");
    for (const label of await desk.all(`${await desk.field(key)} option`)) {
      await desk.choose(key, label);
      assert.equal(
        await desk.read(`${await desk.field(key)} select`, "value"),
        label,
        await desk.read("#sheet"),
      );
    }
  }
});

atDesk("14. a drag that is refused saves nothing", { open: "sierpinski" }, async (desk) => {
  await desk.click("[role=treeitem][title=Fractal]");
  await desk.button("Edit its maps");
  await desk.drag(await desk.middle(".knob[data-grip=scale] rect"), [40, -40]);
  const before = desk.text();
  await desk.drag(await desk.middle(".knob[data-grip=scale] rect"), [230, -230], {
    isReleased: false,
  });
  await desk.until(() =>
    /larger than the whole/.test(document.querySelector("#notice").textContent),
  );
  await desk.page.mouse.up();
  await desk.settle();
  assert.equal(desk.text(), before);
});

const plants = { "plants.l": "bush {\nAngle 16\nAxiom ++++F\nF=C4FF-[C2-F+F+F]+[C14+F-F-F]\n}\n" };

atDesk(
  "14. variations of a coloured L-system keep its colours",
  { open: "plants.l#bush", files: plants },
  async (desk) => {
    await desk.layer("plants.l");
    await desk.button("Variations…");
    await desk.tile("Number 1");
    assert.match(JSON.stringify((await desk.values()).layers[0].system.rules), /C4.*C2.*C14/i);
    assert.equal(
      await desk.read(`${await desk.field("stroke.by")} select`, "value"),
      "Automatic: colour numbers",
    );
  },
);

atDesk(
  "mutations of a file's flame keep its camera and its tone",
  { open: "pack.flame#1", files },
  async (desk) => {
    await desk.layer("pack.flame");
    await desk.button("Mutations…");
    await desk.tile("Number 1");
    const { rotation, gamma, view } = (await desk.values()).layers[0].flame;
    assert.deepEqual([Math.abs(rotation), gamma, view.length], [35, 3.3, 4]);
  },
);
