// The worker that has the open scene.
//
// After each change, the page stores the files and a *memento*: all that a new worker needs to take
// over. That is how the scene and its history outlive a reload, a crash, and a race with another tab.

import { Refusal } from "../page/engine.js";
import { note, recall } from "../page/notes.js";
import { Storage } from "./storage.js";
import { Crash, EngineWorker, NO_FONT, replyOf } from "./worker.js";

/**
 * @import { Reply } from "../page/engine.js"
 * @import { Act, Calls, KeeperCalls } from "../page/messages.js"
 * @typedef {Calls & KeeperCalls} AllCalls
 */

/** The calls that may change the scene or its files. */
const CHANGING = ["act", "upload", "open_named"];

/** A change is tried so often, if other tabs keep saving meanwhile. */
const MOST_TRIES = 5;

const LAST_TAB = "fernfall-tab";

/** With a tab's id, the key of the actions that were on their way when it was closed. */
const UNFINISHED = "fernfall-unfinished ";

const NO_SCENE = new Uint8Array();

export class Keeper {
  storage = new Storage();
  #tab = Math.random().toString(36).slice(2);
  /** @type {EngineWorker | null} */
  #worker = null;
  /** @type {Uint8Array} */
  #memento = NO_SCENE;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #lacksFont = false;
  #onNews;

  /** @param {(text: string) => void} onNews Is told what the user should know. */
  constructor(onNews) {
    this.#onNews = onNews;
    // A new worker tries the fonts again.
    addEventListener(
      "online",
      () => this.#lacksFont && this.#inTurn(async () => this.#worker?.stop()),
    );
  }

  /** Goes on from where this tab was before a reload, or else from where the last one was. */
  async start() {
    const tabs = await this.storage.tabs();
    const earlier = recall("sessionStorage", LAST_TAB);
    const own = tabs.find(({ id }) => id === earlier) ?? tabs[0];
    // Its own comes last, and is the one that stays open.
    for (const tab of own ? [...tabs.filter((other) => other !== own), own] : []) {
      const acts = recall("localStorage", UNFINISHED + tab.id);
      if (!acts && tab !== own) continue;
      this.#worker?.stop();
      this.#memento = tab.memento;
      if (acts) await this.call("act", JSON.parse(acts)).catch(() => {});
      note("localStorage", UNFINISHED + tab.id, null);
    }
    await this.#store([], this.#memento);
    note("sessionStorage", LAST_TAB, this.#tab);
  }

  /**
   * Leaves them for the next visit to carry out. The engine does none twice. Returns whether it could.
   * @param {Act[]} acts
   */
  leave(acts) {
    return note(
      "localStorage",
      UNFINISHED + this.#tab,
      acts.length > 0 ? JSON.stringify(acts) : null,
    );
  }

  /**
   * @template {keyof AllCalls} Name
   * @param {Name} name
   * @param {AllCalls[Name][0]} question
   * @param {Blob} [file]
   * @returns {Promise<Reply<AllCalls[Name][1]>>}
   */
  call(name, question, file) {
    return this.#inTurn(async () => {
      if (CHANGING.includes(name)) return replyOf(await this.#change(name, question, file));
      return replyOf(
        await this.#ask(name, question, file).catch((error) =>
          this.#recover(name, question, error),
        ),
      );
    });
  }

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /**
   * @param {string} name
   * @param {unknown} question
   * @param {Blob} [file]
   */
  async #change(name, question, file) {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const outcome = await this.#ask(name, question, file);
      const memento = (await this.#ask("remember", null)).bytes;
      if (await this.#store(outcome.changes, memento)) return outcome;
      // Back to before the change. It then lands on top of the other tab's.
      await this.#ask("resume", null, this.#memento);
    }
    throw new Refusal("Another tab keeps changing this scene, so that was not done.");
  }

  /**
   * @param {import("./workers/protocol.js").Change[]} changes
   * @param {Uint8Array} memento
   */
  async #store(changes, memento) {
    const isTaken = await this.storage.commit(changes, {
      id: this.#tab,
      time: Date.now(),
      memento,
    });
    if (isTaken) this.#memento = memento;
    return isTaken;
  }

  /**
   * A scene that cannot even be looked at is closed, or there would be no way on.
   * @param {string} name
   * @param {unknown} question
   * @param {unknown} error
   */
  #recover(name, question, error) {
    if (!(error instanceof Crash)) throw error;
    this.#onNews(error.message);
    if (name !== "view") throw error;
    this.#memento = NO_SCENE;
    return this.#ask(name, question);
  }

  /**
   * @param {string} name
   * @param {unknown} question
   * @param {Blob | Uint8Array} [bytes]
   */
  async #ask(name, question, bytes) {
    // What is remembered must be of the files as the change saw them.
    if (name !== "remember") await this.storage.refresh();
    const { files } = this.storage;
    if (!this.#worker?.isAlive) {
      [this.#worker, this.#lacksFont] = [new EngineWorker("keeper"), false];
      this.#noteFonts(await this.#worker.call("resume", null, { files, bytes: this.#memento }));
    }
    return this.#noteFonts(await this.#worker.call(name, question, { files, bytes }));
  }

  /** @param {import("./workers/protocol.js").Outcome} outcome */
  #noteFonts(outcome) {
    if (outcome.lacksFont) this.#onNews(NO_FONT);
    this.#lacksFont ||= outcome.lacksFont;
    return outcome;
  }
}
