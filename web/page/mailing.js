// One finished file for each row of a table, in a zip.

import { call } from "./engine.js";

/** @import { Exported, ExportOrder } from "./messages.js" */

/** So many of the table's are shown. */
const MOST_NOTES = 4;

/**
 * @param {File} table
 * @param {ExportOrder} order
 * @param {(done: number, total: number) => boolean} goesOn Is asked before each row.
 * @returns {Promise<{answer: Exported, bytes: Uint8ClampedArray<ArrayBuffer>} | null>} `null` if it was stopped.
 */
export async function exportRows(table, order, goesOn) {
  const { rows, notes } = (await call("rows", table.name, table)).answer;
  /** @type {Uint8ClampedArray<ArrayBuffer>[]} */
  const files = [];
  for (const { set } of rows) {
    if (!goesOn(files.length, rows.length)) return null;
    const { answer, bytes } = await call("export", { ...order, set });
    notes.push(...answer.notes);
    files.push(bytes);
  }
  /** @type {[string, number][]} */
  const entries = rows.map(({ name }, index) => [
    `${name}.${order.form.ending}`,
    files[index].length,
  ]);
  const { bytes } = await call("zip", entries, new Blob(files));
  const name = `${table.name.replace(/\.[^.]*$/, "")}.zip`;
  const facts = `${rows.length} ${rows.length === 1 ? "file" : "files"} · ${(bytes.length / 1e6).toFixed(2)} MB`;
  return {
    answer: {
      name,
      mediaType: "application/zip",
      facts,
      notes: [...new Set(notes)].slice(0, MOST_NOTES),
    },
    bytes,
  };
}
