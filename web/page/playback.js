// The studio's player, tied to the store, and the clip's sound.

import { byId } from "./dom.js";
import { call, host } from "./engine.js";
import { Player } from "./player.js";
import { onChange, refocus, store } from "./store.js";

/** A picture is drawn at one of these widths, so that a small change of the window draws none anew. */
const WIDTHS = [360, 540, 720, 960, 1280, 1920, 2560, 4096];

/** The sound is put right when it is this many seconds off. */
const MOST_DRIFT = 0.25;

const canvas = byId("picture", HTMLCanvasElement);
/** @type {(() => void)[]} */
const listeners = [];
const audio = Object.assign(new Audio(), { loop: true });
/** @type {string | null} */
let soundFile = null;
let wasPlaying = false;

/** The width that the picture needs on this screen. */
export function neededWidth() {
  // Measuring the canvas would have the whole page laid out first.
  const pixels = parseFloat(canvas.style.width) * devicePixelRatio;
  const enough = WIDTHS.find((width) => width >= pixels) ?? Math.max(...WIDTHS);
  return Math.min(enough, store.scene?.clip?.size[0] ?? enough);
}

export const player = new Player(
  canvas,
  async (time, finish) => {
    const { answer, bytes } = await call("picture", { time, finish, width: neededWidth() });
    return new ImageData(bytes, answer);
  },
  () => {
    const hasStopped = wasPlaying && !player.isPlaying;
    wasPlaying = player.isPlaying;
    if (hasStopped) refocus({ time: player.time });
    followWithSound();
    for (const listener of listeners) listener();
  },
  () => host.lanes,
);

/** @param {() => void} listener Called when the playhead moves, starts or stops. */
export function onMove(listener) {
  listeners.push(listener);
}

/** @param {number} time */
export function seek(time) {
  player.seek(time);
  refocus({ time: player.time });
}

export function togglePlaying() {
  if (player.isPlaying) seek(player.time);
  else player.play();
}

/** @param {number} frames */
export function step(frames) {
  const fps = player.clip?.fps ?? 1;
  seek((Math.round(player.time * fps) + frames) / fps);
}

function followWithSound() {
  if (!player.isPlaying || !(audio.duration > 0)) return audio.pause();
  const wanted = ((store.scene?.clip?.soundStart ?? 0) + player.elapsed) % audio.duration;
  if (Math.abs(audio.currentTime - wanted) > MOST_DRIFT) audio.currentTime = wanted;
  // A browser that may not play sound shows the picture all the same.
  if (audio.paused) audio.play().catch(() => {});
}

/** @param {string | null} file */
async function loadSound(file) {
  soundFile = file;
  URL.revokeObjectURL(audio.src);
  audio.removeAttribute("src");
  audio.load();
  const sound = file && (await call("sound", null).catch(() => null));
  if (sound && file === soundFile) audio.src = URL.createObjectURL(new Blob([sound.bytes]));
}

/** Has the player show what the store has. It is called once the canvas has its size. */
export function followStore() {
  document.body.append(audio);
  let [width, number] = [0, 0];
  onChange(() => {
    const clip = store.scene?.clip ?? null;
    if (store.scene && store.scene.number !== number) {
      // What was playing is another scene, so its time means nothing here.
      [number, wasPlaying, player.isPlaying] = [store.scene.number, false, false];
    }
    // While it plays, a picture of the old width is better than a pause.
    if (!player.isPlaying) width = neededWidth();
    player.load(clip && { ...clip, edition: `${clip.edition} at ${width}` });
    const time = Math.min(store.time, clip?.duration ?? 0);
    if (!player.isPlaying && player.time !== time) player.seek(time);
    if ((clip?.sound ?? null) !== soundFile) void loadSound(clip?.sound ?? null);
  });
}
