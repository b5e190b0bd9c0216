// The dialog that makes the finished file, and shows it before it is saved.

import { downloadBundle } from "./bundle.js";
import { byId, make, setText } from "./dom.js";
import { ask, call, reasonOf } from "./engine.js";
import { icon } from "./icons.js";
import { exportRows } from "./mailing.js";
import { player, seek } from "./playback.js";
import { finishTyping, store } from "./store.js";
import { openWholeFilm } from "./timeline/strip.js";

/** @import { Destination, ExportForm, Exported, FormatOffer } from "./messages.js" */

const PROGRESS_MS = 150;

/** So many of the scene's are repeated here. */
const MOST_PROBLEMS = 2;

const dialog = byId("export", HTMLDialogElement);
const [destinations, form] = [
  byId("destinations", HTMLDivElement),
  byId("export-form", HTMLFormElement),
];
const format = byId("export-format", HTMLSelectElement);
const [width, limit] = [
  byId("export-width", HTMLInputElement),
  byId("export-limit", HTMLInputElement),
];
const [preview, status] = [
  byId("export-preview", HTMLDivElement),
  byId("export-status", HTMLParagraphElement),
];
const [progress, save] = [
  byId("export-progress", HTMLProgressElement),
  byId("export-save", HTMLAnchorElement),
];

const moment = byId("export-moment", HTMLInputElement);

/** @type {FormatOffer[]} */
let formats = [];
/** @type {number | null} */
let dpi = null;
/** Counts the exports, so that one that has been given up shows nothing. */
let turn = 0;

export async function openExport() {
  if (player.isPlaying) seek(store.time);
  clear("One moment…");
  destinations.replaceChildren();
  [form.hidden, dialog.ariaBusy] = [true, "true"];
  dialog.showModal();
  try {
    await finishTyping();
    await openWholeFilm();
    const offer = await ask("destinations", null);
    formats = offer.formats;
    format.replaceChildren(
      ...formats.map(
        ({ ending, label, obstacle }) =>
          new Option(obstacle ? `${label} (not here)` : label, ending),
      ),
    );
    destinations.replaceChildren(...offer.destinations.map(destinationButton));
    fill({ ...offer.destinations[0].form, width: store.scene?.clip?.size[0] ?? 0, limit: "" });
    form.hidden = false;
    [moment.valueAsNumber, moment.max] = [
      Number(store.time.toFixed(3)),
      String(store.scene?.clip?.duration),
    ];
    showStill();
    const problems = store.scene?.problems.map(({ text }) => text) ?? [];
    setText(
      status,
      [
        "Choose where it is going, or set it up yourself.",
        ...problems.slice(0, MOST_PROBLEMS),
      ].join("\n"),
    );
    destinations.querySelector("button")?.focus();
  } catch (error) {
    setText(status, reasonOf(error));
  }
  dialog.ariaBusy = "false";
}

/** @param {Destination} destination */
function destinationButton({ label, icon: name, detail, form }) {
  const button = make(
    "button",
    { className: "outlined", ariaPressed: "false" },
    icon(name),
    make("span", {}, label),
    make("small", {}, detail),
  );
  button.onclick = () => {
    fill(form);
    void makeFile(button);
  };
  return button;
}

/** @param {ExportForm} own */
function fill(own) {
  [format.value, width.valueAsNumber, limit.value, dpi] = [
    own.ending,
    own.width,
    own.limit,
    own.dpi,
  ];
  fitToFormat();
}

function chosenFormat() {
  return formats.find(({ ending }) => ending === format.value);
}

function fitToFormat() {
  limit.disabled = !chosenFormat()?.takesLimit;
  moment.disabled = !chosenFormat()?.isStill || !store.scene?.clip?.duration;
}

/** @param {string} text */
function clear(text) {
  turn++;
  URL.revokeObjectURL(save.href);
  preview.replaceChildren();
  save.hidden = progress.hidden = true;
  setText(status, text);
}

function showStill() {
  const picture = byId("picture", HTMLCanvasElement);
  const copy = make("canvas", { width: picture.width, height: picture.height });
  if (picture.width > 0) copy.getContext("2d")?.drawImage(picture, 0, 0);
  preview.replaceChildren(copy);
}

/**
 * @param {HTMLElement | null} chosen The destination's button.
 * @param {File} [table] With one, a file is made for each of its rows.
 */
async function makeFile(chosen, table) {
  for (const button of destinations.children) button.ariaPressed = String(button === chosen);
  clear("Starting…");
  showStill();
  [progress.hidden, progress.value] = [false, 0];
  const own = turn;
  let [done, total] = [0, 1];
  const timer = setInterval(async () => {
    const now = await ask("progress", null).catch(() => null);
    if (!now?.task || own !== turn || progress.hidden) return;
    progress.value = (done + now.share) / total;
    setText(status, table ? `Making ${done + 1} of ${total}…` : `${now.task}…`);
  }, PROGRESS_MS);
  try {
    const wanted = { ending: format.value, width: width.valueAsNumber, limit: limit.value, dpi };
    const order = { form: wanted, time: moment.valueAsNumber || 0, set: [] };
    /** @type {(rowsDone: number, rows: number) => boolean} */
    const goesOn = (rowsDone, rows) => {
      [done, total] = [rowsDone, rows];
      return own === turn;
    };
    const result = await (table ? exportRows(table, order, goesOn) : call("export", order));
    if (result && own === turn)
      showResult(result.answer, new Blob([result.bytes], { type: result.answer.mediaType }));
  } catch (error) {
    if (own === turn) setText(status, reasonOf(error));
  }
  clearInterval(timer);
  if (own === turn) progress.hidden = true;
}

/**
 * @param {Exported} exported
 * @param {Blob} file
 */
function showResult({ name, mediaType, facts, notes }, file) {
  const src = URL.createObjectURL(file);
  if (mediaType.startsWith("video/")) {
    const video = make("video", {
      src,
      controls: true,
      autoplay: true,
      loop: true,
      muted: true,
      playsInline: true,
    });
    // Not every browser plays every video.
    video.onerror = showStill;
    preview.replaceChildren(video);
  } else if (mediaType.startsWith("image/"))
    preview.replaceChildren(make("img", { src, alt: "The finished file" }));
  Object.assign(save, { href: src, download: name, hidden: false, textContent: `Save ${name}` });
  setText(
    status,
    [moment.disabled ? facts : `${facts} · the moment at ${moment.value} s`, ...notes].join("\n"),
  );
}

byId("export-bundle", HTMLButtonElement).addEventListener("click", () =>
  downloadBundle().catch((error) => setText(status, reasonOf(error))),
);
const tableInput = byId("export-table", HTMLInputElement);
byId("export-rows", HTMLButtonElement).addEventListener("click", () => tableInput.click());
tableInput.addEventListener("change", () => {
  const [table] = tableInput.files ?? [];
  tableInput.value = "";
  if (table) void makeFile(null, table);
});
format.addEventListener("change", () => {
  fitToFormat();
  if (progress.hidden && save.hidden) setText(status, chosenFormat()?.obstacle ?? "");
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void makeFile(null);
});
dialog.addEventListener("close", () => {
  if (!progress.hidden) ask("cancel", null).catch(() => {});
  // The file stays, since it may still be on its way to the disk.
  turn++;
  preview.replaceChildren();
});
