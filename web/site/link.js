// A scene in an address's fragment, which no server sees. docs/web.md gives the format.

import { Refusal } from "../page/engine.js";

const VERSION = "1";

/** The most bytes that a scene may have. */
const MOST_BYTES = 2 << 20;

/** It is unpacked in pieces this small, of which none can come to more than about a megabyte. */
const PIECE_BYTES = 1024;

const DAMAGED = "This link is not whole. It may have been cut short on its way; ask for it again.";

/** @param {string} text */
export async function fragmentOf(text) {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  // The last dot and letter keep a mail program from taking a final dash for punctuation.
  return `#${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}.z`;
}

/** @param {string} fragment */
export function isLink(fragment) {
  return /^#\d+\./.test(fragment);
}

/**
 * The scene's text.
 * @param {string} fragment
 */
export async function textOf(fragment) {
  if (!isLink(fragment)) throw new Refusal("This address has no card in it.");
  const [version, payload] = fragment.slice(1).split(".");
  if (version !== VERSION)
    throw new Refusal("This link was made by a later version. Reload the page, to get that.");
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = await unpacked(Uint8Array.from(binary, (sign) => sign.charCodeAt(0)));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(DAMAGED);
  }
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function unpacked(bytes) {
  let [offset, length] = [0, 0];
  const pieces = new ReadableStream({
    pull(stream) {
      if (offset < bytes.length) stream.enqueue(bytes.subarray(offset, (offset += PIECE_BYTES)));
      else stream.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    parts.push(next.value);
    length += next.value.length;
    if (length > MOST_BYTES) {
      await reader.cancel();
      throw new Refusal("This link holds more than a scene may have.");
    }
  }
  return new Blob(parts).arrayBuffer();
}
