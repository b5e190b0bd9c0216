// `fernfall.js` gives the binary's pixels and bytes, and videos that ffmpeg finds right.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { promisify } from "node:util";

import { FileHost } from "../hosts/files.js";
import { browser, closeBrowser, IS_FIREFOX, PROGRAM, project, SITE } from "../programs.js";

const folder = fs.mkdtempSync(join(tmpdir(), "fernfall-"));
const path = (name) => join(folder, name);
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, maxBuffer: 1 << 28 });
let host, page;

before(async () => {
  host = await FileHost.start(SITE);
  page = await (await browser()).newPage();
  await page.goto(`${host.url}blank.html`);
});

after(async () => {
  await closeBrowser();
  host.close();
  fs.rmSync(folder, { recursive: true });
});

/** Loads a scene in the page, and returns the bytes that one of its methods gives. */
async function inPage(text, files, method, ...args) {
  const { base64, error } = await page.evaluate(
    async (yaml, encoded, name, rest) => {
      const { load } = await import(new URL("fernfall.js", location.href).href);
      const decoded = encoded.map(([own, bytes]) => [
        own,
        Uint8Array.from(atob(bytes), (sign) => sign.charCodeAt(0)),
      ]);
      try {
        const result = await (
          await load(yaml, { files: Object.fromEntries(decoded) })
        )[name](...rest);
        const reader = new FileReader();
        reader.readAsDataURL(new Blob([result.data ?? result]));
        await new Promise((resolve) => (reader.onload = resolve));
        return { base64: reader.result.split(",")[1] };
      } catch ({ message }) {
        return { error: message };
      }
    },
    text,
    Object.entries(files).map(([name, bytes]) => [name, bytes.toString("base64")]),
    method,
    args,
  );
  if (error) throw new Error(error);
  return Buffer.from(base64, "base64");
}

async function byBinary(text, files, output, ...args) {
  for (const [name, contents] of Object.entries({ ...files, "scene.yaml": text }))
    fs.writeFileSync(path(name), contents);
  const env = { ...process.env, FERNFALL_FONTS: path("no fonts") };
  await promisify(execFile)(PROGRAM, ["render", "scene.yaml", "--quiet", "-o", output, ...args], {
    cwd: folder,
    env,
  });
  return fs.readFileSync(path(output));
}

const decoded = (file, ...args) =>
  run("ffmpeg", "-v", "error", ...args, "-i", file, "-f", "rawvideo", "-pix_fmt", "rgba", "-");

const shipped = fs.readdirSync(project("scenes"));
const beside = Object.fromEntries(
  shipped
    .filter((name) => /\.(png|mp3)$/.test(name))
    .map((name) => [name, fs.readFileSync(project(`scenes/${name}`))]),
);

test("every shipped scene has the binary's pixels", async () => {
  const scenes = shipped.filter((name) => name.endsWith(".yaml"));
  assert.ok(scenes.length > 30);
  for (const name of scenes) {
    const text = fs.readFileSync(project(`scenes/${name}`), "utf8");
    // Late, since many begin with nothing.
    const time = Math.floor(0.7 * Number(text.match(/^duration: ([\d.]+)s/m)?.[1] ?? 0));
    const [pixels] = await Promise.all([
      inPage(text, beside, "frame", time),
      byBinary(text, beside, "frame.png", "--at", `${time}s`),
    ]);
    assert.ok(pixels.equals(decoded("frame.png")), name);
  }
});

const SVG = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 20"><text y="15" font-weight="600" fill="gold">Logo</text></svg>',
);
const MIXED = `size: [160, 120]
duration: 1s
loop: bounce
background: {gradient: [navy, teal]}
layers:
  - {type: ifs, rotation: 20 * u}
  - {type: image, file: logo.svg, box: 0.4}
  - {type: text, text: "Noël ℝ", font: serif, italic: true, size: 20, position: [0.5, 0.8]}
  - {type: snow, count: 40}
`;

test("every file has the binary's bytes, within a size limit too", async () => {
  const files = { "logo.svg": SVG };
  for (const [format, options, args] of [
    ["gif", {}, []],
    ["gif", { maxSize: "40kB" }, ["--max-size", "40kB"]],
    ["apng", {}, []],
    ["apng", { maxSize: 90_000 }, ["--max-size", "90000"]],
    ["png", { time: 0.4, width: 320 }, ["--at", "0.4s", "--size", "320"]],
    ["svg", {}, []],
    ["pdf", { dpi: 300 }, ["--dpi", "300"]],
  ]) {
    const [own, binarys] = await Promise.all([
      inPage(MIXED, files, "export", format, options),
      byBinary(MIXED, files, `out.${format}`, ...args),
    ]);
    assert.ok(own.equals(binarys), `${format} ${args}`);
  }
});

test("a mistake is rejected with its place and a hint", async () => {
  await assert.rejects(
    inPage("layers:\n  - {type: snow, cuont: 3}", {}, "frame"),
    /scene:2:18: .*did you mean `count`/,
  );
  await assert.rejects(inPage("layers: [{type: image, file: a.png}]", {}, "frame"), /a\.png/);
  await assert.rejects(inPage(MIXED, { "logo.svg": SVG }, "export", "tiff"), /no such format/);
  await assert.rejects(
    inPage(MIXED, { "logo.svg": SVG }, "export", "webp"),
    /cannot make an animated WebP/,
  );
});

test("any language is set, and only the fonts that it needs are fetched", async () => {
  const fontsFor = async (words) => {
    host.requests.length = 0;
    const pixels = await inPage(
      `{size: [300, 80], background: black, layers: [{type: text, text: "${words}", size: 30}]}`,
      {},
      "frame",
    );
    const names = host.requests
      .filter((own) => own.includes("noto"))
      .map((own) => own.match(/noto-\w+-([a-z]+)/)[1]);
    return [[...new Set(names)], pixels];
  };
  for (const [words, font] of [
    ["メリー", "jp"],
    ["圣诞快乐", "sc"],
    ["새해", "kr"],
    ["عيد سعيد", "arabic"],
    ["नमस्ते", "devanagari"],
    ["สวัสดี", "thai"],
    ["வணக்கம்", "tamil"],
  ])
    assert.deepEqual((await fontsFor(words))[0], [font], words);

  // Each is one picture, and so no wider than high, or not by much.
  for (const emoji of ["🎄", "👨‍👩‍👧", "👍🏽", "🇯🇵", "❤️", "🧑‍🎄"]) {
    const [, pixels] = await fontsFor(emoji);
    const lit = Array.from({ length: pixels.length / 4 }, (_, index) => index).filter(
      (index) => pixels[4 * index] + pixels[4 * index + 1] > 60,
    );
    const columns = new Set(lit.map((index) => index % 300)).size;
    assert.ok(columns > 15 && columns < 42, `${emoji} is ${columns} wide`);
  }
});

/** Its sides are odd, its square moves, and its sound is shorter than it is. */
const FILM = `size: [161, 121]
duration: 2s
fps: 10
background: "#2060c0"
audio: tune.wav
layers: [{type: shape, shape: rectangle, box: 0.3, fill: "#e04020", position: [0.2 + 0.6 * u, 0.5]}]
`;

const streamsOf = (file) =>
  JSON.parse(run("ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json", file))
    .streams;

// Firefox has no encoder for H.264 until it has downloaded one.
for (const ending of IS_FIREFOX ? ["webm"] : ["webm", "mp4"]) {
  test(`a .${ending} has the right frames, colours and sound`, async () => {
    // Half a second of silence and half a second of 440 Hz.
    run(
      "ffmpeg",
      "-v",
      "error",
      "-y",
      "-f",
      "lavfi",
      "-i",
      "aevalsrc='0.5*sin(2*PI*440*t)*gte(t,0.5)':d=1",
      "tune.wav",
    );
    const files = { "tune.wav": fs.readFileSync(path("tune.wav")) };
    fs.writeFileSync(path(`film.${ending}`), await inPage(FILM, files, "export", ending));
    const [pictures, sound] = streamsOf(`film.${ending}`);
    assert.deepEqual(
      [pictures.width, pictures.height, pictures.nb_read_frames, sound.codec_type],
      [162, 122, "20", "audio"],
    );

    const frames = decoded(`film.${ending}`);
    for (let index = 0; index < 20; index++) {
      const colorAt = (x, y) => [
        ...frames.subarray(4 * ((122 * index + y) * 162 + x)).subarray(0, 3),
      ];
      const found = [colorAt(80, 10), colorAt(Math.round(161 * (0.2 + 0.03 * index)), 60)].flat();
      const apart = Math.max(
        ...[0x20, 0x60, 0xc0, 0xe0, 0x40, 0x20].map((level, at) => Math.abs(level - found[at])),
      );
      assert.ok(apart <= 6, `frame ${index} has ${found}`);
    }

    const raw = run(
      "ffmpeg",
      "-v",
      "error",
      "-i",
      `film.${ending}`,
      "-ac",
      "1",
      "-ar",
      "8000",
      "-f",
      "f32le",
      "-",
    );
    const samples = new Float32Array(new Uint8Array(raw).buffer);
    assert.ok(Math.abs(samples.length / 8000 - 2) < 0.05, `${samples.length} samples`);
    for (const start of [0, 8000]) {
      const round = samples.subarray(start + 800, start + 7600);
      const onset = (round.findIndex((sample) => Math.abs(sample) > 0.1) + 800) / 8000;
      const cycles = round
        .subarray(-3200)
        .filter((sample, at, all) => sample >= 0 && all[at - 1] < 0).length;
      assert.ok(
        Math.abs(onset - 0.5) < 0.03 && Math.abs(cycles - 176) <= 2,
        `from ${onset} s, ${cycles} cycles`,
      );
    }
  });
}

test("a video keeps to a size limit, and a WebM keeps its alpha", async () => {
  const snow = "{size: [320, 240], duration: 2s, layers: [{type: snow}]}";
  const [free, held] = [
    await inPage(snow, {}, "export", "webm"),
    await inPage(snow, {}, "export", "webm", { maxSize: "60kB" }),
  ];
  assert.ok(held.length <= 60_000 && free.length > 60_000, `${held.length} of ${free.length}`);

  const disc =
    "{size: [64, 64], duration: 1s, background: transparent, layers: [{type: shape, box: 0.5}]}";
  fs.writeFileSync(path("disc.webm"), await inPage(disc, {}, "export", "webm"));
  const frames = decoded("disc.webm", "-c:v", "libvpx-vp9");
  assert.ok(frames[3] < 4 && frames[4 * (32 * 64 + 32) + 3] > 250);
});
