// Puts the static site together. `scripts/web.sh` runs it, once the engine is compiled.
// Usage: node site.js FOLDER-OF-THE-MODULES CARGO-METADATA.json TARGET
//
//   index.html, card.html, fernfall.js, offline.js    the only files that a new version replaces
//   v/VERSION/                                        all that they load, named by its contents
//   fonts/, licenses/

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { argv } from "node:process";
import { fileURLToPath } from "node:url";

import { buildSync } from "esbuild";

import { fontPackages, gatherFonts } from "./fonts.js";

/** Scripts and styles come only from the site, and nothing can be sent anywhere else. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src blob: data:",
  "media-src blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const [modules, metadataPath, target] = argv.slice(2);
const web = (/** @type {string} */ path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const read = (/** @type {string} */ path) => fs.readFileSync(web(path), "utf8");

/** @param {string} crate */
function folderOf(crate) {
  /** @type {{packages: {name: string, manifest_path: string}[]}} */
  const { packages } = JSON.parse(fs.readFileSync(metadataPath, "utf8"));
  return dirname(packages.find(({ name }) => name === crate)?.manifest_path ?? "");
}

/** @param {import("esbuild").BuildOptions} options */
function bundle(options) {
  const { outputFiles = [] } = buildSync({
    bundle: true,
    minify: true,
    write: false,
    outdir: "out",
    ...options,
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}

const STYLESHEET = /\s*<link rel="stylesheet" href="(.*?)" \/>/g;

/**
 * All the styles of a page, in one.
 * @param {string} page
 */
function stylesOf(page) {
  return [...read(page).matchAll(STYLESHEET)]
    .map(([, href]) => read(join(dirname(page), href)))
    .join("\n");
}

/**
 * A page that has its script and its styles from a version's folder.
 * @param {string} html
 * @param {string} stem Their address, without the ending.
 */
function finished(html, stem) {
  const folder = dirname(stem);
  const head = `<link rel="stylesheet" href="${stem}.css" />
    <link rel="preload" href="${folder}/engine.wasm" as="fetch" crossorigin />
    <script type="module" src="${stem}.js"></script>`;
  return html
    .replace(STYLESHEET, "")
    .replace(/<script.*<\/script>/, head)
    .replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    );
}

/**
 * @param {string} path Within the site.
 * @param {string | Uint8Array} contents
 */
function write(path, contents) {
  fs.mkdirSync(dirname(join(target, path)), { recursive: true });
  fs.writeFileSync(join(target, path), contents);
}

const engine = fs.readFileSync(join(modules, "fernfall_web.wasm"));
const fonts = gatherFonts(join(target, "fonts"), new WebAssembly.Module(engine), folderOf);
const studio = read("page/index.html").replace(
  "</body>",
  () => `${read("site/additions.html")}</body>`,
);
const [card, offline] = [
  read("site/card.html"),
  bundle({ entryPoints: [web("site/workers/offline.js")] }),
];

/** @type {Map<string, string | Uint8Array>} */
const assets = new Map([
  ...bundle({
    entryPoints: ["main", "card", "library"].map((name) => web(`site/${name}.js`)),
    format: "esm",
    splitting: true,
  }),
  ...bundle({ entryPoints: [web("site/workers/engine.js")] }),
]);
assets.set("engine.wasm", engine);
assets.set("extras.wasm", fs.readFileSync(join(modules, "fernfall_web_extras.wasm")));
for (const name of fs.readdirSync(web("../scenes")).filter((own) => !own.endsWith(".yaml")))
  assets.set(name, fs.readFileSync(web(`../scenes/${name}`)));
assets.set("fonts.json", JSON.stringify(fonts.list));
assets.set("main.css", stylesOf("page/index.html") + read("site/site.css"));
assets.set("card.css", stylesOf("site/card.html"));

const hash = createHash("sha256");
for (const contents of [...assets.values(), ...offline.values(), studio, card, POLICY])
  hash.update(contents);
const version = hash.digest("hex").slice(0, 12);

const files = new Map([...assets].map(([name, contents]) => [`v/${version}/${name}`, contents]));
files.set("index.html", finished(studio, `v/${version}/main`));
files.set("card.html", finished(card, `v/${version}/card`));
files.set("fernfall.js", `export { load } from "./v/${version}/library.js";\n`);
for (const [path, contents] of files) write(path, contents);

const contents = {
  version,
  files: [...files.keys()],
  fonts: fonts.builtInFiles.map((name) => `fonts/${name}`),
};
const worker = new TextDecoder().decode(offline.get("offline.js"));
write("offline.js", worker.replace('"SITE_CONTENTS"', JSON.stringify(JSON.stringify(contents))));

for (const folder of [...fontPackages(), web("node_modules/mediabunny")])
  write(`licenses/${basename(folder)}/LICENSE`, fs.readFileSync(join(folder, "LICENSE")));
