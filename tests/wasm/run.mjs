// Usage: node run.mjs MODULE.wasm FUNCTION:EXAMPLE:NUMBER...
// Makes each call to `probe.rs`, and writes what it returns to a file with the call's name.

import { readFile, writeFile } from "node:fs/promises";
import { argv } from "node:process";

const LENGTH_BYTES = 4;

const [path, ...calls] = argv.slice(2);
// It is given no imports, so it can reach no disk, clock or thread.
const { instance } = await WebAssembly.instantiate(await readFile(path), {});

for (const call of calls) {
  const [name, ...numbers] = call.split(":");
  const address = instance.exports[name](...numbers.map(Number));
  const { buffer } = instance.exports.memory;
  const length = new DataView(buffer).getUint32(address, true);
  await writeFile(call, new Uint8Array(buffer, address + LENGTH_BYTES, length));
}
