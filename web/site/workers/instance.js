// One running copy of the engine. `crates/web/src/host.rs` is its other half.

/**
 * @typedef {"keeper" | "painter" | "summarizer" | "extras"} Role
 * @typedef {(question: never, bytes: Uint8Array) => unknown} Service
 * Answers one of the engine's questions with bytes, or with JSON. `bytes` lasts only for the call.
 * @typedef {Record<Role, () => void> & {memory: WebAssembly.Memory, room: (part: number, length: number) => number}} Exports
 */

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const NO_BYTES = new Uint8Array();

export class Instance {
  /** @type {Exports} */
  #exports;
  #reply = { json: "", bytes: NO_BYTES };

  /**
   * @param {WebAssembly.Module} module
   * @param {Record<string, Service>} services
   */
  constructor(module, services) {
    /** @param {number} address Of each part's address and length. */
    const receive = (address) => {
      const { buffer } = this.#exports.memory;
      const places = new Uint32Array(buffer, address, 6);
      const [name, json, bytes] = [0, 2, 4].map(
        (at) => new Uint8Array(buffer, places[at], places[at + 1]),
      );
      const [kind, text] = [decoder.decode(name), decoder.decode(json)];
      if (kind === "reply") return void (this.#reply = { json: text, bytes: bytes.slice() });
      const answer = services[kind](/** @type {never} */ (JSON.parse(text)), bytes);
      if (answer instanceof Uint8Array) this.#handIn("", "true", answer);
      else this.#handIn("", JSON.stringify(answer ?? null), NO_BYTES);
    };
    this.#exports = /** @type {Exports} */ (
      new WebAssembly.Instance(module, { host: { receive } }).exports
    );
  }

  /** It never shrinks. */
  get memoryBytes() {
    return this.#exports.memory.buffer.byteLength;
  }

  /**
   * If it throws, the instance is of no more use.
   * @param {Role} role
   * @param {string} name
   * @param {string} json
   * @param {Uint8Array} bytes
   */
  call(role, name, json, bytes = NO_BYTES) {
    this.#handIn(name, json, bytes);
    this.#exports[role]();
    return this.#reply;
  }

  /**
   * @param {string} name
   * @param {string} json
   * @param {Uint8Array} bytes
   */
  #handIn(name, json, bytes) {
    for (const [index, part] of [encoder.encode(name), encoder.encode(json), bytes].entries()) {
      // Making room may move the memory to another buffer.
      const address = this.#exports.room(index, part.length);
      new Uint8Array(this.#exports.memory.buffer, address, part.length).set(part);
    }
  }
}
