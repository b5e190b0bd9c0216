// What the page and its workers post to one another.

import type { Progress } from "../../page/messages.js";
import type { Role } from "./instance.js";

/** A file as it is stored. Its stamp is new with each write, and larger than any earlier one. */
export type StoredFile = { contents: Uint8Array<ArrayBuffer> | Blob; stamp: number };

/** By their names. A set of files is never changed, only replaced. */
export type Files = ReadonlyMap<string, StoredFile>;

/** `before` is the stamp that the file had, or 0 if there was none. `file` is null if it is removed. */
export type Change = { name: string; before: number; file: StoredFile | null };

/** The first message to a worker. `assets` is the address of the folder of this version. */
export type Setup = { module: WebAssembly.Module; assets: string };

export type Order = {
  role: Role;
  name: string;
  json: string;
  bytes?: Uint8Array | Blob;
  /** Only if they are not those of the last order. */
  files?: Files;
  /** The frames of an export that have been drawn already, by their times. */
  frames?: Map<number, Uint8ClampedArray<ArrayBuffer>>;
};

export type Outcome = {
  is: "outcome";
  json: string;
  bytes: Uint8Array<ArrayBuffer>;
  changes: Change[];
  lacksFont: boolean;
  memoryBytes: number;
};

export type Report =
  | Outcome
  | { is: "progress"; progress: Progress }
  /** With no `panic`, it has run out of memory. */
  | { is: "crash"; panic: string | null };
