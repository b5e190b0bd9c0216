// The studio as the program serves it, in a desk's folder.

import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createInterface } from "node:readline";

import { PROGRAM } from "../programs.js";

/** Runs in the page. It counts the calls that are under way, and may delay each at random. */
function watchCalls(mostDelay) {
  const plain = window.fetch;
  let state = 1;
  const delay = () => {
    state = (state * 48271) % 2147483647;
    return mostDelay && new Promise((resolve) => setTimeout(resolve, state % mostDelay));
  };
  window.callsUnderWay = 0;
  window.fetch = async (address, options) => {
    const counts = !/call\/(poll|picture|sample|progress)/.test(address);
    if (!mostDelay && /call\/(picture|draft)/.test(address)) return plain(address, options);
    window.callsUnderWay += counts;
    try {
      const response = await plain(address, options);
      const body = await response.arrayBuffer();
      await delay();
      return new Response(body, { status: response.status });
    } finally {
      // The page reads the reply in a task of its own.
      setTimeout(() => (window.callsUnderWay -= counts), 5);
    }
  };
}

export class Served {
  said = "";

  constructor(desk) {
    this.desk = desk;
  }

  async open(name, mostDelay) {
    const { folder, page } = this.desk;
    const env = {
      ...process.env,
      FERNFALL_FONTS: process.env.FERNFALL_FONTS ?? this.desk.path("fonts"),
    };
    this.server = spawn(PROGRAM, ["studio", "--no-open", ...(name ? [name] : [])], {
      cwd: folder,
      env,
    });
    this.server.stderr.on("data", (text) => (this.said += text));
    [this.url] = await once(createInterface(this.server.stdout), "line");
    await page.evaluateOnNewDocument(watchCalls, mostDelay);
    await page.goto(this.url);
  }

  /** As another program would: beside the file, and then over it. `null` removes it. */
  async saveOutside(name, text) {
    if (text === null) return fs.rmSync(this.desk.path(name));
    this.desk.write("saving", text);
    fs.renameSync(this.desk.path("saving"), this.desk.path(name));
  }

  /** The folder is the studio's own. */
  async updateFolder() {}

  async close() {
    if (this.server.kill()) await once(this.server, "close");
  }
}
