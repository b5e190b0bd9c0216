// Taking a table out of a font in the first WOFF format, where each is compressed by itself.

import { Buffer } from "node:buffer";

const [HEADER_BYTES, ENTRY_BYTES] = [44, 20];

/** Where the header's numbers are, and where an entry's. */
const HEADER = { length: 8, count: 12, unpackedLength: 16, extras: 24 };
const ENTRY = { offset: 4, length: 8, unpackedLength: 12 };

/** The unpacked font has a header too, and an entry for each table. */
const [UNPACKED_HEADER_BYTES, UNPACKED_ENTRY_BYTES] = [12, 16];

const padded = (/** @type {number} */ length) => 4 * Math.ceil(length / 4);

/**
 * @param {Buffer} woff
 * @param {string} tag
 */
export function withoutTable(woff, tag) {
  const entries = Array.from({ length: woff.readUInt16BE(HEADER.count) }, (_, index) => {
    const start = HEADER_BYTES + index * ENTRY_BYTES;
    return Buffer.from(woff.subarray(start, start + ENTRY_BYTES));
  }).filter((entry) => entry.toString("latin1", 0, 4) !== tag);

  const tables = [];
  let offset = HEADER_BYTES + entries.length * ENTRY_BYTES;
  let unpackedLength = UNPACKED_HEADER_BYTES + entries.length * UNPACKED_ENTRY_BYTES;
  for (const entry of entries) {
    const [start, length] = [entry.readUInt32BE(ENTRY.offset), entry.readUInt32BE(ENTRY.length)];
    tables.push(Buffer.concat([woff.subarray(start, start + length)], padded(length)));
    entry.writeUInt32BE(offset, ENTRY.offset);
    offset += padded(length);
    unpackedLength += padded(entry.readUInt32BE(ENTRY.unpackedLength));
  }
  const header = Buffer.from(woff.subarray(0, HEADER_BYTES)).fill(0, HEADER.extras);
  header.writeUInt32BE(offset, HEADER.length);
  header.writeUInt16BE(entries.length, HEADER.count);
  header.writeUInt32BE(unpackedLength, HEADER.unpackedLength);
  return Buffer.concat([header, ...entries, ...tables]);
}
