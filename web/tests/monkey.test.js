// Hundreds of things at random, with the engine's replies delayed at random, and the laws checked
// after each. SEED tries other ones, and STEPS more.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

import { atDesk, closeBrowserAfterTests, difference } from "./desk.js";

closeBrowserAfterTests();

const [SEED, STEPS] = [Number(process.env.SEED ?? 1), Number(process.env.STEPS ?? 200)];

const SCENE = `# Mine.
size: [160, 120]   # small
duration: 2s
loop: false
background: {gradient: [navy, black]}
x-shared: &soft {opacity: 0.9}
layers:
  - {type: ifs, name: gasket, system: sierpinski, box: 0.6, <<: *soft}
  - type: group
    name: both
    rotation: 5 * u
    layers:
      - {type: shape, name: disc, box: 0.3, position: [0.2, 0.3], <<: *soft}   # round
      - {type: koch, name: flake, depth: 2, box: 0.3, position: [0.8, 0.3]}
  - type: text
    name: words
    text: Hello
    size: 20
    position: [0.5, 0.8]
    keyframes: [{at: 50%, size: 30, ease: in-out-sine}]
`.replaceAll("\n", "\r\n");

/** What would leave this scene, or make its layers hard to tell apart or slow to draw. */
const SPARED_FIELDS = [
  "name",
  "size",
  "canvas",
  "duration",
  "fps",
  "samples",
  "points",
  "template",
  "audio",
  "font",
  "mask",
];
const FIELDS = `.field:not(${SPARED_FIELDS.map((key) => `[data-key="${key}"]`)})`;

const CLICKED = [
  "[role=treeitem] .label",
  "#layers-pane .toolbar button",
  "#timeline-pane .toolbar button",
  ".mark",
  "summary",
  `${FIELDS} :is([role=switch], .controls > button, .more, [type=range], .colors button)`,
  "#tools button",
];
const KEYS = [
  "ArrowLeft",
  "ArrowRight",
  "ArrowUp",
  "ArrowDown",
  "Home",
  "End",
  "Space",
  "Escape",
  "Tab",
  "m",
  "h",
  "+",
  "]",
  "Delete",
  "Control+d",
  "Control+g",
  "Control+s",
];
const NUMBERS = ["0.5", "2", "0,25", "-1", "40", "", "0.3 + 0.2 * u", "nonsense", "1e99"];

const allLayers = (keys) => (keys.layers ?? []).flatMap((layer) => [layer, ...allLayers(layer)]);

class Monkey {
  #state = SEED;
  #count = 0;

  constructor(desk) {
    this.desk = desk;
  }

  random() {
    this.#state = (this.#state * 48271) % 2147483647;
    return this.#state / 2147483647;
  }

  pick = (list) => list[Math.floor(this.random() * list.length)];
  shift = (most) => Math.round((2 * this.random() - 1) * most);

  /** The middle of one of the elements that can be seen, if there is any. */
  spot(selector) {
    return this.desk.page.evaluate(
      (own, share) => {
        const all = [...document.querySelectorAll(own)].filter((element) =>
          element.checkVisibility(),
        );
        const element = all[Math.floor(share * all.length)];
        if (!element?.closest("#stage")) element?.scrollIntoView({ block: "nearest" });
        const box = element?.getBoundingClientRect();
        return box && [box.x + box.width / 2, box.y + box.height / 2];
      },
      selector,
      this.random(),
    );
  }

  async clickOne(selector) {
    const spot = await this.spot(selector);
    if (spot) await this.desk.page.mouse.click(...spot);
    return Boolean(spot);
  }

  // None of these waits for the engine unless it has something to check.

  async click() {
    await this.clickOne(this.pick(CLICKED));
    await this.finishChoosing();
  }

  async finishChoosing() {
    if (await this.desk.count("#menu:popover-open")) await this.clickOne("#menu button");
    if (!(await this.desk.count("dialog[open]"))) return;
    await this.desk.settle();
    await this.clickOne(".tile");
    await this.desk.settle();
    if (await this.desk.count("dialog[open]")) await this.desk.press("Escape");
  }

  async clickPicture() {
    await this.desk.page.mouse.click(...(await this.desk.at(this.random(), this.random())));
  }

  async drag() {
    const { mouse } = this.desk.page;
    const [x, y] =
      (await this.spot(
        this.pick([".knob rect", ".outline .line", ".mark", ".bar", "[role=treeitem] .label"]),
      )) ?? (await this.desk.at(0.5, 0.5));
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + this.shift(40), y + this.shift(40), { steps: 2 });
    if (this.random() < 0.1) await this.desk.press("Escape");
    await mouse.up();
  }

  async pressKeys() {
    await this.desk.press(this.pick(["1", "2", "2", "4"]), this.pick(KEYS), this.pick(KEYS));
    await this.finishChoosing();
  }

  async typeNumber() {
    if (!(await this.clickOne(`${FIELDS} .number input:not([type])`))) return;
    await this.desk.press("Control+a", "Backspace");
    await this.desk.page.keyboard.type(this.pick(NUMBERS));
    await this.pick([this.clickPicture, this.undo, () => this.desk.press("Enter", "Escape")]).call(
      this,
    );
  }

  undo() {
    return this.desk.press(...this.pick([["Control+z"], ["Control+z", "Control+z", "Control+y"]]));
  }

  reload() {
    return this.desk.reload();
  }

  /** Another program puts a layer beneath all the others. */
  async saveOutside() {
    await this.desk.settle();
    const layer = `{type: text, name: outside${++this.#count}, text: Hi, size: 12, position: [0.2, 0.6]}`;
    const text = this.desk
      .text()
      .replace(/^layers:\r\n/m, `$&  - ${layer}\r\n`)
      .replace(/^layers: \[\]/m, `layers:\r\n  - ${layer}`);
    await this.desk.saveOutside(`${text}# Saved elsewhere.\r\n`);
  }

  /** Law 1: an edit lands where it began, whatever happens next. */
  async typeWords() {
    const { desk } = this;
    await this.leaveBoxes();
    const names = allLayers(await desk.values())
      .filter(({ type, name }) => type === "text" && name)
      .map(({ name }) => name);
    const name = this.pick(
      (await desk.all("[role=treeitem] .label")).filter(
        (label) => names.filter((own) => own === label).length === 1,
      ),
    );
    if (!name) return this.saveOutside();
    await desk.layer(name);
    const word = `w${++this.#count}`;
    await desk.type("text", word);
    const play = () => desk.page.click("[data-do=play]");
    await this.pick([
      this.clickPicture,
      this.reload,
      this.saveOutside,
      play,
      () => this.clickOne("[role=treeitem] .label"),
    ]).call(this);
    await this.check();
    const having = allLayers(await desk.values()).filter(
      (layer) => layer.type === "text" && JSON.stringify(layer).includes(`"${word}"`),
    );
    assert.deepEqual(
      having.map((layer) => layer.name),
      [name],
      word,
    );
  }

  /** Law 2: a new keyframe leaves the picture as it is. */
  async addKeyframe() {
    await this.leaveBoxes();
    await this.desk.seek(this.random());
    const before = await this.desk.picture();
    await this.clickOne(".diamond[data-here=false]");
    const apart = difference(await this.desk.picture(), before);
    assert.ok(apart < 1, `a keyframe changed the picture by ${apart}`);
  }

  async leaveBoxes() {
    await this.desk.page.evaluate(
      () =>
        document.activeElement.matches("input, textarea, select") &&
        document.querySelector("#stage").focus(),
    );
  }

  /** Law 4: the page shows what the file has. Law 5: no edit leaves the scene with an error. */
  async check() {
    const { desk } = this;
    await this.leaveBoxes();
    await desk.settle();
    // Another program's save is noticed when the page next asks.
    for (
      let tries = 0;
      tries < 200 && (await desk.read("#source", "value")) !== desk.text().replaceAll("\r", "");
      tries++
    )
      await sleep(25);
    const values = await desk.values();
    const shown = await desk.page.evaluate(() => ({
      saving: document.querySelector("#saving").textContent,
      text: document.querySelector("#source").value,
      errors: [...document.querySelectorAll("#source-lines [data-error=true]")].map(
        (line) => line.textContent,
      ),
      title: document.querySelector("#sheet-title").textContent,
      selected: [...document.querySelectorAll("[role=treeitem][aria-selected=true] .label")].map(
        (label) => label.textContent,
      ),
      boxes: [
        ...document.querySelectorAll(".field[data-count='1']:not(:has([data-keyed=true]))"),
      ].map((field) => [
        field.dataset.key,
        field.querySelector(".number input:not([type]), textarea")?.value,
      ]),
    }));
    assert.deepEqual(
      [shown.saving, shown.errors, shown.text],
      ["Saved", [], desk.text().replaceAll("\r", "")],
    );
    assert.ok(!/[^\r]\n/.test(desk.text()), "the line ends stay");
    if (shown.selected.length !== 1) return;
    assert.equal(shown.title, shown.selected[0]);
    const [layer, ...namesakes] = allLayers(values).filter(({ name }) => name === shown.title);
    for (const [key, text] of layer && namesakes.length === 0 ? shown.boxes : []) {
      if (typeof layer[key] !== "number" || text === undefined) continue;
      assert.ok(
        Math.abs(Number(text) - layer[key]) <= 1e-4 * Math.abs(layer[key]),
        `${key} shows ${text} for ${layer[key]}`,
      );
    }
  }
}

const DEEDS = {
  click: 7,
  clickPicture: 2,
  drag: 4,
  pressKeys: 3,
  typeNumber: 3,
  typeWords: 2,
  addKeyframe: 1,
  undo: 2,
  reload: 0.4,
  saveOutside: 0.6,
};

atDesk(
  `${STEPS} things at random keep the laws, and are all undone (seed ${SEED})`,
  { scene: SCENE, mostDelay: 40 },
  async (desk) => {
    const monkey = new Monkey(desk);
    const bag = Object.entries(DEEDS).flatMap(([deed, weight]) => Array(5 * weight).fill(deed));
    const texts = new Set();
    await desk.click("[data-do=source]");
    for (let step = 0; step < STEPS; step++) {
      const deed = monkey.pick(bag);
      try {
        await monkey[deed]();
        await monkey.check();
      } catch (error) {
        throw new Error(`at step ${step}, ${deed}: ${error.message}\n${desk.text()}`, {
          cause: error,
        });
      }
      texts.add(desk.text());
    }
    assert.ok(texts.size > STEPS / 5, `only ${texts.size} steps changed anything`);
    while ((await desk.read("[data-do=undo]", "ariaDisabled")) !== "true") {
      await desk.press(...Array(10).fill("Control+z"));
      await desk.settle();
    }
    assert.equal(desk.text(), SCENE);
  },
);
