// What the tests run.
//
// FERNFALL names the program, and BROWSER is `chromium` or `firefox`. If SITE names a built site, the
// studio is that; otherwise the program serves it.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import puppeteer from "puppeteer-core";

export const project = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const PROGRAM = process.env.FERNFALL ?? project("target/debug/fernfall");
export const IS_FIREFOX = process.env.BROWSER === "firefox";
export const SITE = process.env.SITE;

let launching;

export function browser() {
  const find = (names) =>
    execFileSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")]);
  launching ??= puppeteer.launch({
    browser: IS_FIREFOX ? "firefox" : "chrome",
    executablePath: String(
      find(IS_FIREFOX ? ["firefox-esr", "firefox"] : ["chromium", "google-chrome"]),
    ).trim(),
    // As root, Chromium will not start with its sandbox.
    args: IS_FIREFOX
      ? []
      : ["--disable-gpu", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  });
  return launching;
}

export async function closeBrowser() {
  await (await launching)?.close();
}
