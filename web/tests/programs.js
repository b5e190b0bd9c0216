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

/** The path of the first of these programs that is installed. */
function find(names) {
  const command = names.map((name) => `command -v ${name}`).join(" || ");
  return String(execFileSync("sh", ["-c", command])).trim();
}

function firefox() {
  return { browser: "firefox", executablePath: find(["firefox-esr", "firefox"]) };
}

function chromium() {
  // The shell is the same engine without the windows' toolbars, which are drawn even if unseen.
  const executablePath = find(["chromium-headless-shell", "chromium", "google-chrome"]);
  return {
    executablePath,
    headless: executablePath.endsWith("shell") ? "shell" : true,
    // As root, Chromium will not start with its sandbox.
    args: ["--disable-gpu", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  };
}

export function browser() {
  launching ??= puppeteer.launch({
    ...(IS_FIREFOX ? firefox() : chromium()),
    // Nothing here asks about requests, and reporting each one is much of Firefox's work.
    networkEnabled: false,
  });
  return launching;
}

export async function closeBrowser() {
  await (await launching)?.close();
}
