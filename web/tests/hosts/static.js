// The studio as the static site. A desk's folder is then a copy of the browser's storage.
//
// The storage is read and written here by the layout in docs/web.md, and by none of the site's code.
// So these tests fail if a release can no longer open what is stored so.

import * as fs from "node:fs";

import { SITE } from "../programs.js";
import { FileHost } from "./files.js";

/** Runs in the page. It counts what the keeper and the storage have under way, and may delay replies. */
function watchCalls(mostDelay) {
  let state = 1;
  const delay = () => (mostDelay ? (state = (state * 48271) % 2147483647) % mostDelay : 0);
  // Whatever comes of it starts in a task of its own.
  const end = () => setTimeout(() => window.callsUnderWay--, 5);
  window.callsUnderWay = 0;
  window.Worker = class extends Worker {
    #isCounted = false;
    #isDelayed = false;

    postMessage(order, transfer) {
      this.#isCounted = order.role === "keeper";
      this.#isDelayed = ["act", "view", "pick", "draft", "picture"].includes(order.name);
      window.callsUnderWay += this.#isCounted;
      super.postMessage(order, transfer);
    }

    set onmessage(listener) {
      super.onmessage = (event) => {
        const hand = () => {
          if (this.#isCounted) end();
          listener(event);
        };
        if (mostDelay && this.#isDelayed) setTimeout(hand, delay());
        else hand();
      };
    }
  };
  const { transaction } = IDBDatabase.prototype;
  window.plainTransaction = transaction;
  IDBDatabase.prototype.transaction = function (...args) {
    const own = transaction.apply(this, args);
    window.callsUnderWay++;
    for (const type of ["complete", "abort"]) own.addEventListener(type, end);
    return own;
  };
}

/** Runs in the page. Writes files, and returns the stamps of all and the bytes of those that are news. */
async function exchange(writes, known, tellsOthers) {
  const done = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = request.oncomplete = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const opening = (window.plainIndexedDB ?? indexedDB).open("fernfall", 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("files", { keyPath: "name" });
    opening.result.createObjectStore("tabs", { keyPath: "id" });
  };
  const database = await done(opening);
  const begin = window.plainTransaction ?? database.transaction;
  const transaction = begin.call(database, "files", writes.length > 0 ? "readwrite" : "readonly");
  const store = transaction.objectStore("files");
  for (const [name, base64] of writes) {
    const contents = Uint8Array.from(atob(base64 ?? ""), (sign) => sign.charCodeAt(0));
    if (base64 === null) store.delete(name);
    else store.put({ name, contents, stamp: 1000 * Date.now() });
  }
  const [all] = await Promise.all([done(store.getAll()), done(transaction)]);
  database.close();
  if (writes.length > 0 && tellsOthers) new BroadcastChannel("fernfall-files").postMessage(null);
  const inBase64 = async (contents) => {
    const bytes = new Uint8Array(await new Blob([contents]).arrayBuffer());
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  };
  return Promise.all(
    all.map(async ({ name, stamp, contents }) => [
      name,
      stamp,
      known[name] === stamp ? null : await inBase64(contents),
    ]),
  );
}

export class Static {
  #stamps = {};

  constructor(desk) {
    this.desk = desk;
  }

  /** `beforeLoading` is given the page, to change what the browser offers. */
  async open(name, mostDelay, beforeLoading) {
    const { desk } = this;
    this.files = await FileHost.start(SITE);
    this.url = this.files.url;
    await desk.page.goto(`${this.url}blank.html`);
    await this.#exchange(desk.listing().map((own) => [own, fs.readFileSync(desk.path(own))]));
    await this.watch(desk.page, mostDelay);
    await beforeLoading?.(desk.page);
    await desk.page.goto(name ? `${this.url}?${new URLSearchParams({ open: name })}` : this.url);
  }

  watch = (page, mostDelay = 0) => page.evaluateOnNewDocument(watchCalls, mostDelay);

  /** As another tab would. `null` removes the file. */
  saveOutside = (name, text, tellsOthers = true) => this.#exchange([[name, text]], tellsOthers);

  updateFolder = () => this.#exchange([]);

  async #exchange(writes, tellsOthers) {
    const { desk } = this;
    const encoded = writes.map(([name, contents]) => [
      name,
      contents && Buffer.from(contents).toString("base64"),
    ]);
    const all = await desk.page.evaluate(exchange, encoded, this.#stamps, tellsOthers);
    this.#stamps = Object.fromEntries(all.map(([name, stamp]) => [name, stamp]));
    for (const [name, , base64] of all)
      if (base64 !== null) desk.write(name, Buffer.from(base64, "base64"));
    for (const name of desk.listing()) if (!(name in this.#stamps)) fs.rmSync(desk.path(name));
  }

  async close() {
    this.files.close();
  }
}
