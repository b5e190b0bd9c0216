// The scenes and their files, in the browser's IndexedDB. docs/web.md gives the layout.
//
// Another tab may write at any time. So a change names the stamp of the file that it replaces, and is
// refused if the file has another by then.

/**
 * @import { Change, Files, StoredFile } from "./workers/protocol.js"
 * @typedef {{id: string, time: number, memento: Uint8Array}} Tab What a tab had open.
 */

const [DATABASE, VERSION] = ["fernfall", 1];

/** Tabs tell one another of their changes here. */
const CHANNEL = "fernfall-files";

/** The tabs before so many are forgotten. Their scenes are not. */
const MOST_TABS = 20;

const ADVICE = "Download the scene to keep it.";

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBTransaction} transaction */
function endOf(transaction) {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

export class Storage {
  /** @type {Files} As this tab has them, stored or not. */
  files = new Map();
  /** @type {string | null} Why some are not stored. */
  trouble = null;

  /** @type {Promise<IDBDatabase> | null} */
  #opening = null;
  /** @type {Map<string, Change>} Those that are not, by name. */
  #unstored = new Map();
  #isStale = true;
  #channel = new BroadcastChannel(CHANNEL);

  constructor() {
    this.#channel.onmessage = () => (this.#isStale = true);
    // A page that has been asleep may have missed a message.
    document.addEventListener("visibilitychange", () => (this.#isStale = true));
  }

  /** Takes in what other tabs have stored, if they have. */
  async refresh() {
    if (!this.#isStale) return;
    this.#isStale = false;
    try {
      const store = (await this.#open()).transaction("files").objectStore("files");
      /** @type {(StoredFile & {name: string})[]} */
      const all = await resultOf(store.getAll());
      this.files = changed(new Map(all.map((file) => [file.name, file])), this.#unstored.values());
    } catch {
      // The next write says so.
    }
  }

  /** @returns {Promise<Tab[]>} The latest first. */
  async tabs() {
    try {
      const store = (await this.#open()).transaction("tabs", "readwrite").objectStore("tabs");
      /** @type {Tab[]} */
      const all = await resultOf(store.getAll());
      all.sort((one, other) => other.time - one.time);
      for (const { id } of all.splice(MOST_TABS)) store.delete(id);
      return all;
    } catch {
      return [];
    }
  }

  /**
   * Stores changes and the tab that made them, all or none. If the browser will not, this tab has
   * them all the same, and they are tried again with the next.
   * @param {Change[]} changes
   * @param {Tab} tab
   * @returns {Promise<boolean>} False if another tab was first, and they are dropped.
   */
  async commit(changes, tab) {
    const all = new Map(this.#unstored);
    for (const change of changes)
      all.set(change.name, { ...change, before: all.get(change.name)?.before ?? change.before });
    try {
      const overtaken = await this.#write([...all.values()], tab);
      if (overtaken.length > 0) {
        for (const name of overtaken) this.#unstored.delete(name);
        this.#isStale = true;
        return false;
      }
      [this.#unstored, this.trouble] = [new Map(), null];
      if (all.size > 0) this.#channel.postMessage(null);
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      const why = isFull
        ? `The browser's storage is full. ${ADVICE} New has a way to delete old ones.`
        : `This browser does not let the studio store anything. ${ADVICE}`;
      [this.#unstored, this.trouble] = [all, all.size > 0 ? why : null];
    }
    if (changes.length > 0) this.files = changed(this.files, changes);
    return true;
  }

  /**
   * Writes nothing if another tab has changed any of the files, and returns their names.
   * @param {Change[]} changes
   * @param {Tab} tab
   */
  async #write(changes, tab) {
    const transaction = (await this.#open()).transaction(["files", "tabs"], "readwrite");
    const [store, end] = [transaction.objectStore("files"), endOf(transaction)];
    end.catch(() => {});
    /** @type {(StoredFile | undefined)[]} */
    const found = await Promise.all(changes.map(({ name }) => resultOf(store.get(name))));
    const overtaken = changes.filter(({ before }, index) => before !== (found[index]?.stamp ?? 0));
    if (overtaken.length > 0) return overtaken.map(({ name }) => name);
    try {
      for (const { name, file } of changes) {
        if (file) store.put({ name, ...file });
        else store.delete(name);
      }
      transaction.objectStore("tabs").put(tab);
    } catch (error) {
      transaction.abort();
      throw error;
    }
    await end;
    return [];
  }

  #open() {
    const open = async () => {
      const request = indexedDB.open(DATABASE, VERSION);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("files", { keyPath: "name" });
        request.result.createObjectStore("tabs", { keyPath: "id" });
      };
      const database = await resultOf(request);
      // The user has cleared the site's data, or a later version needs the database.
      database.onclose = database.onversionchange = () => {
        database.close();
        [this.#opening, this.#isStale] = [null, true];
      };
      return database;
    };
    this.#opening ??= open();
    this.#opening.catch(() => (this.#opening = null));
    return this.#opening;
  }
}

/**
 * @param {Files} files
 * @param {Iterable<Change>} changes
 */
function changed(files, changes) {
  const all = new Map(files);
  for (const { name, file } of changes) {
    if (file) all.set(name, file);
    else all.delete(name);
  }
  return all;
}
