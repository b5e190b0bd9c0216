// A figure in space, as it is reached from the page.

import assert from "node:assert/strict";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";

closeBrowserAfterTests();

const SCENE = "{size: [300, 300], layers: [{type: ifs3d, name: it, system: pyramid, box: 0.7}]}";
const layerOf = async (desk) => (await desk.values()).layers[0];

atDesk("a drag orbits a figure in space, and its knob moves it", { scene: SCENE }, async (desk) => {
  await desk.layer("it");
  await desk.drag(await desk.at(0.5, 0.55), [60, 30]);
  const { yaw, pitch, position } = await layerOf(desk);
  assert.ok(yaw > 10 && pitch > 15 && !position, `${yaw} ${pitch} ${position}`);
  assert.ok(difference(await desk.picture(), await desk.rendered("scene.yaml")) < 1.5);

  await desk.drag(await desk.middle(".knob[data-grip=move] rect"), [50, 0]);
  const moved = await layerOf(desk);
  assert.ok(moved.position[0] > 0.53 && moved.yaw === yaw);

  await desk.button("Make it turn");
  assert.equal((await layerOf(desk)).yaw, `${yaw} + 360 * u`);
});

atDesk(
  "a copy is dragged, scaled and turned, and stays in parts",
  { scene: SCENE },
  async (desk) => {
    await desk.layer("it");
    await desk.button("Edit its maps");
    await desk.drag(await desk.middle(".outline[data-selected=true] .line"), [40, 0]);
    const [moved, other] = (await layerOf(desk)).system;
    assert.ok(moved.translate[0] > 0.03 && moved.scale === 0.5 && other.translate[0] === -0.25);

    await desk.drag(await desk.middle(".knob[data-grip=scale] rect"), [0, 15]);
    await desk.drag(await desk.middle(".knob[data-grip=turn] rect"), [-40, 0]);
    const [{ scale, rotate }] = (await layerOf(desk)).system;
    assert.ok(scale < 0.49 && rotate[2] > 5, `${scale} ${rotate}`);
  },
);

atDesk("a turning fir takes an orbit on top of its formula", { open: "fir-card" }, async (desk) => {
  await desk.layer("tree");
  await desk.drag(await desk.at(0.5, 0.55), [60, 0]);
  assert.match(desk.text(), /yaw: "360 \* u \+ \d+/);
});
