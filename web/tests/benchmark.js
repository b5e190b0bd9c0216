// How immediate the studio is, in a real browser. `just bench-studio` runs it.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { closeBrowser, Desk, PROGRAM } from "./desk.js";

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
      ["a map of `fern`", "fern", mapOf("Fractal"), false],
      ["a map of `flame-loop`", "flame-loop", mapOf("Flame"), false],
    ]) {
      await at({ open }, async (desk) => {
        const [time, width] = await drafts(desk, grab);
        const target = `≤ ${MOST_MS} ms${isCard ? `, ≥ ${LEAST_WIDTH} pixels` : ""}`;
        report(
          `Dragging ${what}`,
          `${time.toFixed(0)} ms, ${width} pixels wide`,
          target,
          time <= MOST_MS && (!isCard || width >= LEAST_WIDTH),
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

console.log("| Measure | Result | Target |\n| --- | --- | --- |");
const wanted = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await part();
await closeBrowser();
process.exitCode = Number(hasMissed);
