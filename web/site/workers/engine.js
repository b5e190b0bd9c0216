// A worker that runs the engine. The engine cannot wait, so all that it asks for is had at once.

import { FONT_CACHE } from "./caches.js";
import { Instance } from "./instance.js";

/** @import { Change, Files, Order, Report, Setup, StoredFile } from "./protocol.js" */

/** A larger file is kept as a Blob, which stays on the disk until it is read. */
const MOST_PLAIN_BYTES = 256 << 10;

/** So much of what has been read is kept, since a scene's files are read again at each edit. */
const MOST_KEPT_BYTES = 128 << 20;

/** @type {Instance} */
let instance;
/** @type {Instance | undefined} The module for mathematics and listening, once it is needed. */
let extras;
let assets = "";
/** @type {Map<string, StoredFile>} */
let files = new Map();
/** @type {Map<string, Uint8Array>} By stamp and name, the oldest first. */
const read = new Map();

/** What belongs to the order that is being carried out. */
let current = begin();

/** @param {Order["frames"]} [frames] */
function begin(frames) {
  /** @type {{changes: Change[], lacksFont: boolean, panic: string | null}} */
  const found = { changes: [], lacksFont: false, panic: null };
  return { ...found, frames };
}

/**
 * @param {Report} report
 * @param {Transferable[]} transfer
 */
function tell(report, transfer = []) {
  postMessage(report, { transfer });
}

/** @param {Uint8Array | Blob} contents */
function bytesOf(contents) {
  if (!(contents instanceof Blob)) return contents;
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(contents));
}

/** @param {string} name */
function readFile(name) {
  const file = files.get(name);
  if (!file) return null;
  const key = `${file.stamp} ${name}`;
  try {
    const bytes = read.get(key) ?? bytesOf(file.contents);
    read.set(key, bytes);
    while ([...read.values()].reduce((sum, own) => sum + own.length, 0) > MOST_KEPT_BYTES)
      read.delete([...read.keys()][0]);
    return bytes;
  } catch {
    // The browser has cleared its storage.
    return null;
  }
}

/**
 * @param {string} name
 * @param {Uint8Array | null} bytes
 */
function changeFile(name, bytes) {
  const before = files.get(name)?.stamp ?? 0;
  // The last digits tell apart two tabs that write in the same millisecond.
  const stamp = Math.max(before + 1, 1000 * Date.now() + Math.floor(1000 * Math.random()));
  const copy = bytes?.slice();
  const file = copy
    ? { contents: copy.length > MOST_PLAIN_BYTES ? new Blob([copy]) : copy, stamp }
    : null;
  if (file) files.set(name, file);
  else files.delete(name);
  current.changes.push({ name, before, file });
}

/** @param {URL} address */
function fetchNow(address) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", address, false);
    request.responseType = "arraybuffer";
    request.send();
  } catch {
    // It is offline.
  }
  if (request.status !== 200) return void (current.lacksFont = true);
  return new Uint8Array(request.response);
}

/**
 * Keeps it for use offline. The service worker cannot, since it is not there on a first visit.
 * @param {URL} address
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
async function keepFont(address, bytes) {
  const cache = await caches.open(FONT_CACHE);
  if (!(await cache.match(address))) await cache.put(address, new Response(bytes));
}

/**
 * @param {string} task
 * @param {Uint8Array} question
 */
function askExtras(task, question) {
  const module = extras ? undefined : fetchNow(new URL("extras.wasm", assets));
  if (module) extras = new Instance(new WebAssembly.Module(module), {});
  const reply = extras?.call("extras", task, "", question);
  return reply?.json === "true" ? reply.bytes : null;
}

const services = {
  extras: askExtras,
  read: readFile,
  list: () => [...files.keys()],
  stamp: (/** @type {string} */ name) => files.get(name)?.stamp,
  write: changeFile,
  remove: (/** @type {string} */ name) => changeFile(name, null),

  asset: (/** @type {string} */ name) => fetchNow(new URL(name, assets)),
  /** @param {string} name */
  font(name) {
    const address = new URL(`../../fonts/${name}`, assets);
    const bytes = fetchNow(address);
    if (bytes) keepFont(address, bytes).catch(() => {});
    return bytes;
  },

  /** @param {number} time */
  frame(time) {
    const pixels = current.frames?.get(time);
    return pixels && new Uint8Array(pixels.buffer);
  },
  /** @param {import("../../page/messages.js").Progress} progress */
  progress: (progress) => tell({ is: "progress", progress }),
  panic: (/** @type {string} */ text) => void (current.panic = text),
};

/** @param {Order} order */
function carryOut(order) {
  if (order.files) files = new Map(order.files);
  const { json, bytes } = instance.call(
    order.role,
    order.name,
    order.json,
    order.bytes && bytesOf(order.bytes),
  );
  const { changes, lacksFont } = current;
  tell({ is: "outcome", json, bytes, changes, lacksFont, memoryBytes: instance.memoryBytes }, [
    bytes.buffer,
  ]);
}

addEventListener("message", (/** @type {MessageEvent<Setup | Order>} */ { data }) => {
  try {
    if ("module" in data)
      return void ([instance, assets] = [new Instance(data.module, services), data.assets]);
    current = begin(data.frames);
    carryOut(data);
  } catch (error) {
    const isOutOfMemory = error instanceof RangeError || /unreachable|memory/i.test(String(error));
    tell({ is: "crash", panic: current.panic ?? (isOutOfMemory ? null : String(error)) });
  }
  current = begin();
});
