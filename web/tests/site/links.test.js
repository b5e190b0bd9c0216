// A card is sent as a link, and a link is a stranger's input.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";

import { parse } from "yaml";

import { atDesk, closeBrowserAfterTests, until } from "../desk.js";
import { assertFlawless, phone } from "../flaws.js";
import { browser, project } from "../programs.js";

closeBrowserAfterTests();

const read = (path) => fs.readFileSync(project(path));

// As docs/web.md has the format, with none of the site's code.
const fragmentOf = (text) => `#1.${deflateSync(text).toString("base64url")}.z`;
const textOf = (link) =>
  String(inflateSync(Buffer.from(link.split("#")[1].split(".")[1], "base64url")));

/** Links are kept for ever, so this one must always play. It is a red square on a blue one. */
const FIRST_LINK =
  "#1.eJwrzqxKtVKINjQw0FEAErFcSYnJ2elF-aV5KVYKSTmlqVw5iZWpRcVANdUllQVAtcUZiQWpOhDKSqEoNbkkMS89ByiSlF9hpWCgZ6qjkJaZkwOSSqmN5QIADaYfuQ.z";

async function share(desk) {
  await desk.click("[data-do=share]");
  return desk.read("#share-link", "value");
}

/** Opens a card in a profile of its own, until it has something to show. */
async function receive(desk, link, steps) {
  const profile = await (await browser()).createBrowserContext();
  try {
    const page = await desk.newPage(profile);
    await page.goto(link.startsWith("#") ? `${desk.host.url}card.html${link}` : link);
    await until(
      page,
      () => !document.querySelector("#status").textContent.startsWith("Your card is"),
    );
    return await steps(page);
  } finally {
    await profile.close();
  }
}

const statusOf = (page) => page.$eval("#status", (status) => status.textContent);

atDesk(
  "on a phone, a card is sent as a link, and plays in a fresh profile",
  { open: "greeting-card", viewport: phone },
  async (desk) => {
    await desk.clickAt(0.72, 0.35);
    await desk.enter("text", "Für Zoë");
    const link = await share(desk);
    await assertFlawless(desk, "sharing");
    assert.equal(textOf(link), desk.text());

    await receive(desk, link, async (page) => {
      await until(page, () => Number(document.querySelector("#picture").dataset.frame) > 5);
      await assertFlawless({ page }, "a card");
      assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);
      await Promise.all([page.waitForNavigation(), page.click("#studio")]);
      await until(page, () => document.querySelector("[aria-label=greeting]"));
    });
    assert.ok(desk.host.files.requests.every((path) => !path.includes(link.split("#")[1])));
  },
);

atDesk("the first release's link plays", { open: "fern" }, (desk) =>
  receive(desk, FIRST_LINK, async (page) => {
    const colors = await page.$eval("#picture", (canvas) =>
      [0, 0.5].map((share) => [
        ...canvas.getContext("2d").getImageData(share * canvas.width, share * canvas.height, 1, 1)
          .data,
      ]),
    );
    assert.deepEqual(colors, [
      [0, 0, 255, 255],
      [255, 0, 0, 255],
    ]);
  }),
);

const WITH_FILES = {
  scene: `duration: 1s
audio: tune.mp3
layers:
  - {type: image, file: mine.png}
  - {type: ifs, system: dust.ifs}
  - {type: text, text: AB, font: own.ttf}
`,
  files: {
    "mine.png": read("tests/faults/scenes/photo.png"),
    "tune.mp3": read("tests/faults/scenes/padded.mp3"),
    "own.ttf": read("tests/faults/scenes/squares.ttf"),
    "dust.ifs": "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}\n",
  },
};

atDesk(
  "a link says which files it cannot carry, and writes a figure's out",
  WITH_FILES,
  async (desk) => {
    const link = await share(desk);
    assert.deepEqual((await desk.read("#share-remarks")).match(/\w+\.\w{3}(?=”)/g).sort(), [
      "mine.png",
      "own.ttf",
      "tune.mp3",
    ]);
    const { audio, layers } = parse(textOf(link));
    assert.deepEqual(
      [audio, layers[0].system.length, layers[1]],
      [undefined, 2, { type: "text", text: "AB" }],
    );
    assert.equal(await receive(desk, link, statusOf), "");
    assert.equal(desk.text(), WITH_FILES.scene);
  },
);

atDesk(
  "a bad link is refused with the reason, and reaches nothing",
  { open: "fern" },
  async (desk) => {
    const elsewhere = `${desk.host.url}secret.png`;
    const markup = `<img src=${elsewhere} onerror=alert(1)>`;
    for (const [fragment, reason] of [
      [fragmentOf(read("scenes/snow.yaml")).slice(0, -40), /not whole/],
      [fragmentOf(Buffer.alloc(100 << 20, "#")), /more than a scene may have/],
      ["#2.AAAA.z", /later version/],
      [fragmentOf("size: [99999, 99999]"), /16384/],
      [fragmentOf(`layers: [{type: image, file: "${elsewhere}"}]`), /nothing is fetched/],
      [fragmentOf(`layers: [{type: "${markup}"}]`), /<img src=/],
    ]) {
      await receive(desk, fragment, async (page) => {
        assert.match(await statusOf(page), reason);
        assert.equal(await page.$("img"), null);
      });
    }
    // The policy holds even if the page itself were made to try.
    await receive(desk, FIRST_LINK, async (page) => {
      const other = elsewhere.replace("127.0.0.1", "localhost");
      assert.equal(
        await page.evaluate(
          (address) =>
            fetch(address, { mode: "no-cors" }).then(
              () => "sent",
              () => "refused",
            ),
          other,
        ),
        "refused",
      );
    });
    assert.ok(!desk.host.files.requests.includes("secret.png"));
    desk.errors = desk.errors.filter(({ message }) => !/Content.Security.Policy/.test(message));
  },
);

const MINE = "layers: [{type: koch}]\n";

atDesk(
  "a link never replaces the visitor's own work",
  { scene: MINE, files: { "shared-card.yaml": MINE } },
  async (desk) => {
    await desk.page.goto(desk.host.url + fragmentOf("layers: [{type: snow}]\n"));
    await desk.layer("Snow");
    await desk.enter("count", "5");
    await desk.reload();
    assert.deepEqual(
      desk.listing().map((name) => desk.text(name)),
      [MINE, "layers: [{type: snow, count: 5}]\n", MINE],
    );
    assert.deepEqual(await desk.shown("count"), ["5"]);
  },
);
