// Plays the scene of a link, full-page.
//
// A link is a stranger's input. Its scene is given no files, and this page never opens the storage.

import { byId, setText } from "../page/dom.js";
import { Player } from "../page/player.js";
import { textOf } from "./link.js";
import { paint, PAINTERS } from "./painters.js";
import { excuseFor, keepOffline } from "./starting.js";

/** It is drawn no larger, so that it plays smoothly. */
const MOST_PIXELS = 1280 * 720;

const [canvas, status] = [byId("picture", HTMLCanvasElement), byId("status", HTMLParagraphElement)];
const [play, studio] = [byId("play", HTMLButtonElement), byId("studio", HTMLAnchorElement)];

const NO_FILES = { files: new Map() };

/** @param {number[]} size The scene's own. */
function widthFor([width, height]) {
  const toFit = devicePixelRatio * Math.min(innerWidth / width, innerHeight / height);
  return Math.max(
    1,
    Math.round(width * Math.min(toFit, Math.sqrt(MOST_PIXELS / (width * height)))),
  );
}

async function main() {
  const job = {
    name: "card",
    text: await textOf(location.hash),
    shot: null,
    set: [],
    edition: "card",
  };
  // Even a scene with a mistake can be opened there, and mended.
  Object.assign(studio, { href: `./${location.hash}`, textContent: "Edit a copy, or reply" });
  const { clip } = (await paint("check", job, NO_FILES)).answer;
  // A flame would crawl at any size above its own.
  const width = Math.min(widthFor(clip.size), clip.isSlow ? clip.size[0] : Infinity);

  /** @type {(time: number, finish: import("../page/messages.js").Finish) => Promise<ImageData>} */
  const draw = async (time, finish) => {
    const manner = { isDraft: clip.isSlow && finish !== "fine", isOneOfMany: clip.duration > 0 };
    try {
      const { answer, bytes } = await paint(
        "draw",
        [job, { time, width, pixels: "RGBA", ...manner }],
        NO_FILES,
      );
      setText(status, "");
      return new ImageData(bytes, answer.width);
    } catch (error) {
      player.lend();
      setText(status, excuseFor(error));
      throw error;
    }
  };
  const showState = () => setText(play, player.isPlaying ? "Pause" : "Play");
  const player = new Player(canvas, draw, showState, () => PAINTERS);
  const toggle = () => (player.isPlaying ? player.seek(player.time) : player.play());
  play.onclick = canvas.onclick = toggle;
  play.hidden = clip.duration === 0;

  const staysStill = clip.duration === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
  player.time = staysStill ? clip.poster : 0;
  player.load(clip);
  if (!staysStill) player.play();
  keepOffline();
}

addEventListener("hashchange", () => location.reload());
main().catch((error) => setText(status, `This card cannot be shown.\n${excuseFor(error)}`));
