// A plain file host. It has the site under a sub-path, and knows few types and no special header.

import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const SUB_PATH = "/some/where/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export class FileHost {
  /** The paths that have been asked for, within the site or not. */
  requests = [];
  /** What to answer for a path, in place of its file. `null` is "not found". */
  replaced = new Map([
    ["blank.html", "<!doctype html><link rel=icon href=data:,><title>Blank</title>"],
  ]);

  static async start(folder) {
    const host = Object.assign(new FileHost(), { folder });
    host.server = createServer((request, response) => host.#answer(request, response));
    await once(host.server.listen(0, "127.0.0.1"), "listening");
    host.url = `http://127.0.0.1:${host.server.address().port}${SUB_PATH}`;
    return host;
  }

  contentsOf(path) {
    if (this.replaced.has(path)) return this.replaced.get(path);
    const file = join(this.folder, path);
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : null;
  }

  #answer(request, response) {
    const path = new URL(request.url, this.url).pathname.replace(SUB_PATH, "") || "index.html";
    this.requests.push(path);
    const contents = path.startsWith("/") ? null : this.contentsOf(path);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(contents === null ? 404 : 200, { "content-type": type }).end(contents);
  }

  close() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
