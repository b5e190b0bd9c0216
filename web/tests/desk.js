// A studio in a folder of its own, with its page open in a real browser.
//
// FERNFALL names the program, and BROWSER is `chromium` or `firefox`.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import puppeteer from "puppeteer-core";
import { parse } from "yaml";

export const project = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const PROGRAM = process.env.FERNFALL ?? project("target/debug/fernfall");
export const IS_FIREFOX = process.env.BROWSER === "firefox";

/** It only keeps a failure from hanging. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

/** Pictures are compared as so many blocks on a side, which evens out grain. */
const BLOCKS = 24;

let launching;

export function browser() {
  const find = (names) =>
    execFileSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")]);
  launching ??= puppeteer.launch({
    browser: IS_FIREFOX ? "firefox" : "chrome",
    executablePath: String(
      find(IS_FIREFOX ? ["firefox-esr", "firefox"] : ["chromium", "google-chrome"]),
    ).trim(),
    // As root, Chromium will not start with its sandbox.
    args: IS_FIREFOX
      ? []
      : ["--disable-gpu", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  });
  return launching;
}

export async function closeBrowser() {
  await (await launching)?.close();
}

/** Runs in the page. It counts the calls that are under way, and may delay each at random. */
function watchCalls(mostDelay) {
  const plain = window.fetch;
  let state = 1;
  const delay = () => {
    state = (state * 48271) % 2147483647;
    return mostDelay && new Promise((resolve) => setTimeout(resolve, state % mostDelay));
  };
  window.callsUnderWay = 0;
  window.fetch = async (address, options) => {
    const counts = !/call\/(poll|picture|sample|progress)/.test(address);
    if (!mostDelay && /call\/(picture|draft)/.test(address)) return plain(address, options);
    window.callsUnderWay += counts;
    try {
      const response = await plain(address, options);
      const body = await response.arrayBuffer();
      await delay();
      return new Response(body, { status: response.status });
    } finally {
      // The page reads the reply in a task of its own.
      setTimeout(() => (window.callsUnderWay -= counts), 5);
    }
  };
}

/** Runs in the page. A canvas or a PNG, as the mean colour of each block. */
async function blocksOf(png, side) {
  const source = png
    ? await createImageBitmap(new Blob([new Uint8Array(png)]))
    : document.querySelector("#picture");
  const { width, height } = source;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(source, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const [sums, counts] = [new Array(3 * side * side).fill(0), new Array(side * side).fill(0)];
  for (let index = 0; index < width * height; index++) {
    const block =
      Math.floor((Math.floor(index / width) * side) / height) * side +
      Math.floor(((index % width) * side) / width);
    counts[block]++;
    for (const channel of [0, 1, 2]) sums[3 * block + channel] += data[4 * index + channel];
  }
  return sums.map((sum, index) => sum / counts[Math.floor(index / 3)]);
}

/** The root mean square, in levels. */
export function difference(one, other) {
  return Math.sqrt(
    one.reduce((sum, level, index) => sum + (level - other[index]) ** 2, 0) / one.length,
  );
}

export class Desk {
  errors = [];

  /**
   * `scene` is the text of `scene.yaml`, which is then opened unless `open` names something else.
   * `files` has other files' contents by their names.
   */
  static async open({
    scene,
    open = scene ? "scene.yaml" : "",
    files = {},
    mostDelay = 0,
    viewport,
  } = {}) {
    const desk = new Desk();
    desk.folder = fs.mkdtempSync(join(tmpdir(), "fernfall-"));
    for (const [name, contents] of Object.entries(
      scene ? { "scene.yaml": scene, ...files } : files,
    ))
      desk.write(name, contents);
    const env = {
      ...process.env,
      FERNFALL_FONTS: process.env.FERNFALL_FONTS ?? desk.path("fonts"),
    };
    desk.server = spawn(PROGRAM, ["studio", "--no-open", ...(open ? [open] : [])], {
      cwd: desk.folder,
      env,
    });
    desk.said = "";
    desk.server.stderr.on("data", (text) => (desk.said += text));
    [desk.url] = await once(createInterface(desk.server.stdout), "line");
    desk.page = await (await browser()).newPage();
    desk.page.setDefaultTimeout(PATIENCE_MS);
    desk.page.on("pageerror", (error) => desk.errors.push(error));
    await desk.page.setViewport(viewport ?? { width: 1280, height: 720 });
    await desk.page.evaluateOnNewDocument(watchCalls, mostDelay);
    await desk.page.goto(desk.url);
    await desk.ready();
    return desk;
  }

  async close() {
    await this.page.close();
    if (this.server.kill()) await once(this.server, "close");
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  path = (name) => join(this.folder, name);
  write = (name, contents) => fs.writeFileSync(this.path(name), contents);
  listing = () => fs.readdirSync(this.folder).sort();

  /** Saves the scene as another program would: beside it, and then over it. */
  saveOutside(text) {
    this.write("saving", text);
    fs.renameSync(this.path("saving"), this.path("scene.yaml"));
  }

  /** The only scene's text, unless another is named. */
  text(name = this.listing().find((own) => own.endsWith(".yaml"))) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** Its values, once the page has settled, as another YAML reader finds them. */
  async values(name) {
    await this.settle();
    return parse(this.text(name), { merge: true });
  }

  async until(condition, ...args) {
    await this.page.waitForFunction(condition, { polling: 10 }, ...args);
  }

  async ready() {
    await this.until(() => document.querySelector("[role=treeitem], dialog[open] .tile"));
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** Waits until the engine has answered all that the page has asked. */
  async settle() {
    await this.until(
      () =>
        window.callsUnderWay === 0 &&
        !document.querySelector("body[aria-busy=true], dialog[open][aria-busy=true]"),
    );
  }

  read = (selector, property = "textContent") =>
    this.page.$eval(selector, (element, name) => element[name], property);
  count = async (selector) => (await this.page.$$(selector)).length;
  all = (selector, property = "textContent") =>
    this.page.$$eval(
      selector,
      (elements, name) => elements.map((element) => element[name]),
      property,
    );

  /** The middle of an element, which is scrolled into view. */
  async middle(selector, index = 0) {
    await this.until(
      (own, at) => document.querySelectorAll(own)[at]?.checkVisibility(),
      selector,
      index,
    );
    return this.page.evaluate(
      (own, at) => {
        const element = document.querySelectorAll(own)[at];
        if (!element.closest("#stage")) element.scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = element.getBoundingClientRect();
        return [x + width / 2, y + height / 2];
      },
      selector,
      index,
    );
  }

  async click(selector, index = 0, options = {}) {
    await this.page.mouse.click(...(await this.middle(selector, index)), options);
    await this.settle();
  }

  /** Clicks what has this text, among the elements that a selector finds. */
  async clickOn(selector, text, options) {
    const isIt = (own) => own.trim() === text;
    await this.until(
      (own, wanted) =>
        [...document.querySelectorAll(own)].some(
          (element) => element.textContent.trim() === wanted,
        ),
      selector,
      text,
    );
    await this.click(selector, (await this.all(selector)).findIndex(isIt), options);
  }

  layer = (label) => this.clickOn("[role=treeitem] .label", label);
  tile = (label) => this.clickOn(".tile > span", label);
  button = (label) => this.clickOn("button:not(dialog:not([open]) *)", label);
  selected = () => this.all("[role=treeitem][aria-selected=true] .label");

  /** Keys like `Control+z`, one after another, without waiting for what they do. */
  async press(...all) {
    for (const keys of all) {
      const [key, ...held] = keys.split(/\+(?=.)/).reverse();
      for (const modifier of held) await this.page.keyboard.down(modifier);
      await this.page.keyboard.press(key === "Space" ? " " : key);
      for (const modifier of held) await this.page.keyboard.up(modifier);
    }
  }

  async openSections() {
    while (await this.count("details:not([open])")) await this.click("details:not([open]) summary");
  }

  /** A field's selector, once its section is open. */
  async field(key) {
    await this.settle();
    const selector = `.field[data-key="${key}"]`;
    while ((await this.count(selector)) === 0) {
      assert.ok(await this.count("details:not([open])"), `there is no field for \`${key}\``);
      await this.click("details:not([open]) summary");
    }
    return selector;
  }

  /** The selector of a field's boxes. */
  boxes = async (key) => `${await this.field(key)} :is(input:not([type]), textarea)`;
  shown = async (key) => this.all(await this.boxes(key), "value");

  /** Types over what is in one of a field's boxes, and stays there. */
  async type(key, text, index = 0) {
    await this.click(await this.boxes(key), index);
    await this.press("Control+a", ...(text ? [] : ["Backspace"]));
    await this.page.keyboard.type(text);
  }

  async enter(key, text, index = 0) {
    await this.type(key, text, index);
    await this.press("Tab");
    await this.settle();
  }

  async choose(key, label) {
    const selector = `${await this.field(key)} select`;
    await this.page.focus(selector);
    assert.deepEqual(await this.page.select(selector, label), [label]);
    await this.settle();
  }

  async menu(key, label) {
    await this.click(`${await this.field(key)} .more`);
    await this.clickOn("#menu button", label);
  }

  /** A point of the picture, by its shares of the width and the height. */
  async at(across, down) {
    const { x, y, width, height } = await (await this.page.$("#picture")).boundingBox();
    return [x + across * width, y + down * height];
  }

  async clickAt(across, down, options) {
    await this.page.mouse.click(...(await this.at(across, down)), options);
    await this.settle();
  }

  async drag([x, y], [across, down], { isReleased = true } = {}) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    // Far enough to be no click, however short the drag.
    await this.page.mouse.move(x + across + 9, y + down);
    await this.page.mouse.move(x + across, y + down, { steps: 2 });
    if (isReleased) await this.page.mouse.up();
    await this.settle();
  }

  async seek(share) {
    const { x, y, width, height } = await (await this.page.$("#ruler")).boundingBox();
    await this.page.mouse.click(x + share * width, y + height / 2);
    await this.settle();
  }

  /** Gives the open chooser a file from elsewhere. */
  async upload(name, contents) {
    const path = join(fs.mkdtempSync(join(tmpdir(), "fernfall-upload-")), name);
    fs.writeFileSync(path, contents);
    await (await this.page.$("#chooser-file")).uploadFile(path);
    await this.until(() => document.querySelector("#chooser-file").value === "");
    await this.settle();
    fs.rmSync(join(path, ".."), { recursive: true });
  }

  /** Drops a file on a point of the page. */
  async drop(name, contents, [x, y]) {
    await this.page.evaluate(
      (own, bytes, clientX, clientY) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], own));
        document.elementFromPoint(clientX, clientY).dispatchEvent(
          new DragEvent("drop", {
            dataTransfer,
            clientX,
            clientY,
            bubbles: true,
            cancelable: true,
          }),
        );
      },
      name,
      [...Buffer.from(contents)],
      x,
      y,
    );
    await this.settle();
  }

  /** The finished picture, in blocks. */
  async picture() {
    await this.settle();
    // A picture of the last state may still stand for a moment.
    await sleep(60);
    await this.until(() => document.querySelector("#picture").dataset.quality === "full");
    return this.page.evaluate(blocksOf, null, BLOCKS);
  }

  /** The same as the command line draws it. */
  rendered(...args) {
    execFileSync(PROGRAM, ["render", "--quiet", ...args, "-o", `${this.folder}.png`], {
      cwd: this.folder,
    });
    const png = fs.readFileSync(`${this.folder}.png`);
    fs.rmSync(`${this.folder}.png`);
    return this.page.evaluate(blocksOf, [...png], BLOCKS);
  }
}

/** A test that is given a desk. No error may reach the page's console. */
export function atDesk(name, options, steps) {
  test(name, async () => {
    const desk = await Desk.open(options);
    try {
      await steps(desk);
      assert.deepEqual(desk.errors, []);
    } catch (error) {
      if (process.env.SCREENSHOTS)
        await desk.page.screenshot({
          path: join(process.env.SCREENSHOTS, `${name.slice(0, 40).replace(/\W+/g, "-")}.png`),
        });
      throw error;
    } finally {
      await desk.close();
    }
  });
}

export function closeBrowserAfterTests() {
  after(closeBrowser);
}
