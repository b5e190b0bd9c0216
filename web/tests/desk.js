// A studio with files of its own, and its page open in a fresh profile of a real browser.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { parse } from "yaml";

import { Served } from "./hosts/served.js";
import { Static } from "./hosts/static.js";
import { browser, closeBrowser, PROGRAM, SITE } from "./programs.js";

/** It only keeps a failure from hanging. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

/** Pictures are compared as so many blocks on a side, which evens out grain. */
const BLOCKS = 24;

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

/** Runs in the page. The site's policy forbids fetching what a `blob:` address stands for. */
function rememberBlobs() {
  const { createObjectURL } = URL;
  window.blobs = new Map();
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    window.blobs.set(address, blob);
    return address;
  };
}

/** The root mean square, in levels. */
export function difference(one, other) {
  return Math.sqrt(
    one.reduce((sum, level, index) => sum + (level - other[index]) ** 2, 0) / one.length,
  );
}

/** Puppeteer's own waiting makes a function of a string, which the site's policy forbids. */
export async function until(page, condition, ...args) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await page.evaluate(`Boolean((${condition})(...${JSON.stringify(args)}))`))) {
    assert.ok(Date.now() < deadline, `it never came to ${condition} with ${args}`);
    await sleep(10);
  }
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
    viewport = { width: 1280, height: 720 },
    beforeLoading,
  } = {}) {
    const desk = new Desk();
    desk.folder = fs.mkdtempSync(join(tmpdir(), "fernfall-"));
    for (const [name, contents] of Object.entries(
      scene ? { "scene.yaml": scene, ...files } : files,
    ))
      desk.write(name, contents);
    desk.viewport = viewport;
    desk.profile = await (await browser()).createBrowserContext();
    desk.page = await desk.newPage();
    desk.host = SITE ? new Static(desk) : new Served(desk);
    await desk.host.open(open, mostDelay, beforeLoading);
    await desk.ready();
    return desk;
  }

  async newPage(profile = this.profile) {
    const page = await profile.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.errors.push(error));
    await page.setViewport(this.viewport);
    await page.evaluateOnNewDocument(rememberBlobs);
    return page;
  }

  async close() {
    await this.profile.close();
    await this.host.close();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  path = (name) => join(this.folder, name);
  write = (name, contents) => fs.writeFileSync(this.path(name), contents);
  listing = () => fs.readdirSync(this.folder).sort();

  /** Saves the scene as another program or tab would. `null` removes it. */
  saveOutside = (text) => this.host.saveOutside("scene.yaml", text);

  /** The only scene's text, unless another is named. */
  text(name = this.listing().find((own) => own.endsWith(".yaml"))) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** Its values, once the page has settled, as another YAML reader finds them. */
  async values(name) {
    await this.settle();
    return parse(this.text(name), { merge: true });
  }

  /** Waits for a condition in the page. */
  async until(condition, ...args) {
    await until(this.page, condition, ...args);
    await this.host.updateFolder();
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

  /** A property of each element. Puppeteer's `$$eval` would take several calls for each. */
  all = (selector, property = "textContent") =>
    this.page.evaluate(
      (own, name) => Array.from(document.querySelectorAll(own), (element) => element[name]),
      selector,
      property,
    );

  count = async (selector) => (await this.all(selector, "tagName")).length;

  /** That of the first, which must exist. */
  async read(selector, property) {
    const found = await this.all(selector, property);
    assert.ok(found.length > 0, `there is no ${selector}`);
    return found[0];
  }

  /** The middle of an element, which is scrolled into view. */
  async middle(selector, index = 0) {
    await until(
      this.page,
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

  /** Runs `cause`, and returns the name and the bytes of the file that the page then offers to save. */
  async download(cause) {
    await this.page.evaluate(() => {
      window.saved = null;
      const keep = async ({ download, href }) =>
        (window.saved = [download, window.blobs.get(href)]);
      HTMLAnchorElement.prototype.click = function () {
        keep(this);
      };
      document.querySelector("#export-save").onclick = (event) =>
        keep(event.currentTarget) && false;
    });
    await cause();
    await this.until(() => window.saved);
    const [name, base64] = await this.page.evaluate(async () => {
      const bytes = new Uint8Array(await window.saved[1].arrayBuffer());
      return [
        window.saved[0],
        btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
      ];
    });
    return { name, bytes: Buffer.from(base64, "base64") };
  }

  /** Drops files on a point of the page. They are given by their names. */
  async drop(files, [x, y]) {
    await this.page.evaluate(
      (all, clientX, clientY) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of all)
          dataTransfer.items.add(
            new File([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))], name),
          );
        const event = new DragEvent("drop", {
          dataTransfer,
          clientX,
          clientY,
          bubbles: true,
          cancelable: true,
        });
        document.elementFromPoint(clientX, clientY).dispatchEvent(event);
      },
      Object.entries(files).map(([name, contents]) => [
        name,
        Buffer.from(contents).toString("base64"),
      ]),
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
