// Gathers the site's fonts from their packages, and lists them for the engine.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import { Instance } from "../site/workers/instance.js";
import { withoutTable } from "./woff.js";

/**
 * @typedef {{name: string, files: string[], isBuiltIn?: boolean}} Family
 * Its files are its faces. A font that is cut up by its characters is a family for each part.
 */

const PACKAGES = fileURLToPath(new URL("../node_modules/", import.meta.url));

/** These parts of a package have only what the built-in fonts have. */
const NOT_NEEDED = /-(latin|cyrillic|greek|vietnamese)(-ext)?-|-(math|symbols)-wght|-emoji-emoji-/;

/**
 * The fonts that the binary has built in, from the very crates that it has them from.
 * @param {(crate: string) => string} folderOf
 * @returns {Family[]}
 */
function builtIn(folderOf) {
  /** @type {(stem: string, styles: string[], ending: string) => string[]} */
  const ofTypst = (stem, styles, ending) =>
    styles.map((style) => join(folderOf("typst-assets"), "files/fonts", stem + style + ending));
  const serifs = ["Regular", "Bold", "Italic", "BoldItalic", "Semibold", "SemiboldItalic"];
  const inter = ["", "-Italic"].map((style) =>
    join(folderOf("damascene-fonts-inter"), `fonts/InterVariable${style}.ttf`),
  );
  return [
    { name: "Libertinus Serif", files: ofTypst("LibertinusSerif-", serifs, ".otf") },
    { name: "Inter Variable", files: inter },
    { name: "NewComputerModern Math", files: ofTypst("NewCMMath-", ["Book", "Bold"], ".otf") },
    { name: "DejaVu Sans Mono", files: ofTypst("DejaVuSansMono", ["", "-Bold"], ".ttf") },
  ].map((family) => ({ ...family, isBuiltIn: true }));
}

/** The folder of each package of a fallback font. `package.json` lists them. */
export function fontPackages() {
  const scopes = ["@fontsource-variable", "@fontsource"].map((scope) => join(PACKAGES, scope));
  return scopes.flatMap((scope) =>
    fs
      .readdirSync(scope)
      .sort()
      .map((name) => join(scope, name)),
  );
}

/**
 * @param {string} folder
 * @returns {Family[]}
 */
function partsOf(folder) {
  const { family: name } = JSON.parse(fs.readFileSync(join(folder, "metadata.json"), "utf8"));
  // The emoji's WOFF2 files have their pictures only as SVG, which the engine does not draw.
  const ending = name.includes("Emoji") ? ".woff" : ".woff2";
  const files = fs
    .readdirSync(join(folder, "files"))
    .filter(
      (file) => file.endsWith(ending) && /-(wght|400)-normal/.test(file) && !NOT_NEEDED.test(file),
    );
  // The last first, as a browser tries them. An emoji of several characters is whole only in that one.
  files.sort((one, other) => other.localeCompare(one, "en", { numeric: true }));
  return files.map((file) => ({ name, files: [join(folder, "files", file)] }));
}

/**
 * Copies the fonts into a folder, each under a name that its contents give it.
 * @param {string} target
 * @param {WebAssembly.Module} engine It says what each font has.
 * @param {(crate: string) => string} folderOf
 * @returns The list that `crates/web/src/fonts.rs` reads, and the names of the built-in files.
 */
export function gatherFonts(target, engine, folderOf) {
  const instance = new Instance(engine, { panic: (text) => console.error(text) });
  fs.mkdirSync(target, { recursive: true });
  /** @param {string} path */
  const face = (path) => {
    const whole = fs.readFileSync(path);
    const bytes = path.endsWith(".woff") ? withoutTable(whole, "SVG ") : whole;
    const { answer, refusal } = JSON.parse(instance.call("summarizer", "", "", bytes).json);
    if (refusal) throw new Error(`${path}: ${refusal}`);
    const name = `${createHash("sha256").update(bytes).digest("hex").slice(0, 8)}-${basename(path)}`;
    fs.writeFileSync(join(target, name), bytes);
    return [name, answer];
  };
  const all = [...builtIn(folderOf), ...fontPackages().flatMap(partsOf)];
  const list = all.map(({ name, files }) => ({ name, faces: files.map(face) }));
  /** @type {string[]} */
  const builtInFiles = list
    .filter((_, index) => all[index].isBuiltIn)
    .flatMap(({ faces }) => faces.map(([name]) => name));
  return { list, builtInFiles };
}
