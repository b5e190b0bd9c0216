// Usage: node words.mjs FILE.pdf
// Prints the words that pdf.js, which is Firefox's viewer, finds on the first page.

import { readFile } from "node:fs/promises";
import { argv, stdout } from "node:process";

import { getDocument } from "../../web/node_modules/pdfjs-dist/legacy/build/pdf.mjs";

const data = new Uint8Array(await readFile(argv[2]));
const document = await getDocument({ data }).promise;
const page = await document.getPage(1);
const { items } = await page.getTextContent();
stdout.write(items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join(""));
