// How immediate the studio is, in a real browser. `just bench-studio` and `just bench-web` run it.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { Desk } from "./desk.js";
import { closeBrowser, PROGRAM, project, SITE } from "./programs.js";

const TRIALS = 40;
const MOST_MS = 50;
const LEAST_WIDTH = 480;

/** Asking the page again and again would take a core from the work that is measured. */
const PAUSE_MS = 120;

/** Large enough for a draft to be as wide as it may. */
const viewport = { width: 1600, height: 1000 };

const median = (all) => all.toSorted((one, other) => one - other)[Math.floor(all.length / 2)];
let hasMissed = false;

function report(measure, result, target = "", isMet = true) {
  console.log(`| ${measure} | ${result} | ${target}${isMet ? "" : " MISSED"} |`);
  hasMissed ||= !isMet;
}

async function at(options, measure) {
  const desk = await Desk.open({ viewport, ...options });
  await desk.picture();
  await measure(desk);
  await desk.close();
}

/** From a move of the mouse until its draft is on the canvas. `grab` gives the point to take hold of. */
async function drafts(desk, grab) {
  const [x, y] = await grab(desk);
  await desk.picture();
  await desk.page.mouse.move(x, y);
  await desk.page.mouse.down();
  for (let trial = 1; trial <= TRIALS; trial++) {
    await desk.page.mouse.move(x + 10 + trial, y);
    await sleep(PAUSE_MS);
    await desk.until((count) => performance.getEntriesByName("draft").length >= count, trial);
  }
  const all = await desk.page.evaluate(() =>
    performance.getEntriesByName("draft").map(({ duration, detail }) => [duration, detail]),
  );
  return [median(all.map(([time]) => time)), median(all.map(([, width]) => width))];
}

const layerAt = (across, down) => async (desk) => {
  await desk.clickAt(across, down);
  return desk.at(across, down);
};

const mapOf = (kind) => async (desk) => {
  await desk.click(`[role=treeitem][title=${kind}]`);
  await desk.button("Edit its maps");
  return desk.middle(".outline[data-selected=true] .line");
};

/** From an event until the page has been painted with an element's new text. */
async function answers(desk, event, selector, cause, text = "") {
  await desk.page.evaluate(
    (type, own, wanted) => {
      let start = 0;
      window.times = [];
      addEventListener(type, ({ timeStamp }) => (start = timeStamp), true);
      const note = () =>
        document.querySelector(own).textContent.includes(wanted) &&
        requestAnimationFrame(() => setTimeout(() => window.times.push(performance.now() - start)));
      window.observer?.disconnect();
      window.observer = new MutationObserver(note);
      window.observer.observe(document.querySelector(own), { childList: true });
    },
    event,
    selector,
    text,
  );
  for (let trial = 1; trial <= TRIALS; trial++) {
    await cause(trial);
    await sleep(4 * PAUSE_MS);
    await desk.until((count) => window.times.length >= count, trial);
  }
  return median(await desk.page.evaluate(() => window.times));
}

/** A fifth each of texts, shapes, Koch curves, ferns and L-systems, on a grid. */
function manyLayers(count) {
  const kinds = [
    "text, text: Hello, size: 14",
    "shape, shape: star, box: 0.05",
    "koch, depth: 3, box: 0.05",
    "ifs, box: 0.06",
    "lsystem, system: weed, depth: 3, box: 0.06",
  ];
  const layer = (_, index) =>
    `  - {type: ${kinds[index % kinds.length]}, position: [${((index % 15) + 0.5) / 15}, ${(Math.floor(index / 15) + 0.5) / 14}]}\n`;
  return `duration: 4s\nlayers:\n${Array.from({ length: count }, layer).join("")}`;
}

function photograph(size) {
  const path = join(tmpdir(), `fernfall-${process.pid}.png`);
  execFileSync(PROGRAM, ["render", "snow", "--quiet", "--size", size, "-o", path]);
  const bytes = fs.readFileSync(path);
  fs.rmSync(path);
  return bytes;
}

const PARTS = {
  async drags() {
    for (const [what, open, grab, isCard] of [
      ["the tree of `snow`", "snow", layerAt(0.5, 0.6), true],
      ["the tree of `greeting-card`", "greeting-card", layerAt(0.27, 0.6), true],
      ["the words of `greeting-card`", "greeting-card", layerAt(0.72, 0.35), true],
      ["the photograph of `photo-card`", "photo-card", layerAt(0.25, 0.3), true],
      ["the fir of `fir-card`", "fir-card", layerAt(0.5, 0.55), false],
      ["a map of `fern`", "fern", mapOf("Fractal"), false],
      ["a map of `flame-loop`", "flame-loop", mapOf("Flame"), false],
    ]) {
      await at({ open }, async (desk) => {
        const [time, width] = await drafts(desk, grab);
        // With one thread, a browser draws smaller drafts.
        const mustBeWide = isCard && !SITE;
        const target = `≤ ${MOST_MS} ms${mustBeWide ? `, ≥ ${LEAST_WIDTH} pixels` : ""}`;
        report(
          `Dragging ${what}`,
          `${time.toFixed(0)} ms, ${width} pixels wide`,
          target,
          time <= MOST_MS && (!mustBeWide || width >= LEAST_WIDTH),
        );
      });
    }
  },

  async layers() {
    await at({ scene: manyLayers(200) }, async (desk) => {
      const spots = [];
      for (const row of [1, 2, 3, 4, 5])
        spots.push(await desk.middle("[role=treeitem] .label", row));
      const selecting = await answers(desk, "pointerdown", "#sheet-title", (trial) =>
        desk.page.mouse.click(...spots[trial % spots.length]),
      );
      report(
        "Selecting one of 200 layers, until its settings show",
        `${selecting.toFixed(0)} ms`,
        `≤ ${MOST_MS} ms`,
        selecting <= MOST_MS,
      );

      await desk.layer("Hello");
      await desk.type("text", "a");
      await desk.picture();
      const echo = await answers(desk, "keydown", "#saving", () => desk.press("b"), "Editing…");
      report(
        "A keystroke there, until its letter shows",
        `${echo.toFixed(0)} ms`,
        `≤ ${MOST_MS} ms`,
        echo <= MOST_MS,
      );
      await desk.type("text", "a");
      const typing = await answers(desk, "keydown", "#sheet-title", () => desk.press("b"));
      report(
        "A keystroke there, until it is saved and the page shows so",
        `${typing.toFixed(0)} ms`,
        `≤ ${MOST_MS} ms`,
        typing <= MOST_MS,
      );
    });
  },

  async playing() {
    await at({ open: "snow" }, async (desk) => {
      const [seconds, fps] = [
        Number(await desk.read("#ruler", "ariaValueMax")),
        Number((await desk.shown("fps"))[0]),
      ];
      await desk.page.evaluate(() => {
        const canvas = document.querySelector("#picture");
        window.framesShown = [];
        const note = () => window.framesShown.push(Number(canvas.dataset.frame));
        new MutationObserver(note).observe(canvas, { attributes: true });
      });
      await desk.click("[data-do=play]");
      await sleep(1000 * (seconds + 1));
      const frames = await desk.page.evaluate(() => window.framesShown);
      const secondRound = frames.findIndex((frame, index) => frame < frames[index - 1]);
      const shown = new Set(frames.slice(0, secondRound)).size;
      report(
        "Frames of `snow` shown, the first time round",
        `${shown} of ${seconds * fps}`,
        "All",
        shown >= seconds * fps,
      );
    });
  },

  async photographs() {
    const times = [];
    for (const size of ["400x300", "4000x3000"]) {
      const scene =
        "size: [900, 600]\nlayers: [{type: image, file: a.png}, {type: text, text: a}]\n";
      await at({ scene, files: { "a.png": photograph(size) } }, async (desk) => {
        await desk.layer("a");
        await desk.click(await desk.boxes("text"));
        times.push(await answers(desk, "keydown", "#sheet-title", () => desk.press("b")));
      });
    }
    report(
      "A keystroke beside a photograph of 12 megapixels; of 0.12",
      `${times[1].toFixed(0)} ms; ${times[0].toFixed(0)} ms`,
      `≤ ${MOST_MS} ms`,
      times[1] <= MOST_MS,
    );
  },
};

const SITE_PARTS = {
  async download() {
    const desk = await Desk.open({ viewport, open: "snow" });
    await desk.until(() => document.querySelector("#picture").dataset.quality);
    const { files } = desk.host;
    const paths = [...new Set(files.requests)].filter((path) => path !== "blank.html");
    const bytes = paths.reduce((sum, path) => sum + gzipSync(files.contentsOf(path)).length, 0);
    report(
      "Fetched before `snow` first shows, gzipped",
      `${(bytes / 1e6).toFixed(2)} MB`,
      "≤ 4 MB",
      bytes <= 4e6,
    );
    await desk.close();
  },

  async export() {
    const ROUNDS = 5;
    const [path, output] = [
      project("scenes/snow.yaml"),
      join(tmpdir(), `fernfall-${process.pid}.gif`),
    ];
    const desk = await Desk.open({ open: "fern" });
    const [ours, binarys] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      // Each starts from nothing, as the binary does: with new workers, and the engine to compile.
      await desk.page.goto(`${desk.host.url}blank.html`);
      await sleep(1000);
      const time = await desk.page.evaluate(
        async (text) => {
          const start = performance.now();
          const { load } = await import(new URL("fernfall.js", location.href).href);
          await (await load(text)).export("gif");
          return performance.now() - start;
        },
        fs.readFileSync(path, "utf8"),
      );
      await desk.page.goto(`${desk.host.url}blank.html`);
      await sleep(1000);
      const start = performance.now();
      execFileSync(PROGRAM, ["render", path, "--quiet", "-o", output]);
      ours.push(time);
      binarys.push(performance.now() - start);
    }
    fs.rmSync(output);
    const ratio = median(ours) / median(binarys);
    const times = [ours, binarys]
      .map((all) => `${(median(all) / 1000).toFixed(2)} s`)
      .join(" against ");
    report(
      "`snow` to GIF, against the binary",
      `${ratio.toFixed(1)}× (${times})`,
      "≤ 4×",
      ratio <= 4,
    );
    await desk.close();
  },

  drags: PARTS.drags,
};

console.log("| Measure | Result | Target |\n| --- | --- | --- |");
const wanted = process.argv.slice(2);
for (const [name, part] of Object.entries(SITE ? SITE_PARTS : PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await part();
await closeBrowser();
process.exitCode = Number(hasMissed);
