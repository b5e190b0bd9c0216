// The dialog of pictures to pick from: the gallery, new layers, fonts, presets and the rest.

import { buttonRow, isRepeat, openChoosersWith, run } from "./commands.js";
import { byId, make, setText } from "./dom.js";
import { ask, reasonOf } from "./engine.js";
import { Thumbnail } from "./samples.js";
import { editWords } from "./stage/words.js";
import { begin, finishTyping, onChange, store } from "./store.js";
import { batchesOf, upload } from "./uploads.js";

/** @import { Chooser, Command, Tile } from "./messages.js" */

/** With more tiles than the first there is a search. No more than the second are shown at once. */
const FEW_TILES = 16;
const MOST_TILES = 400;

const dialog = byId("chooser", HTMLDialogElement);
const [grid, status] = [
  byId("tiles", HTMLDivElement),
  byId("chooser-status", HTMLParagraphElement),
];
const [search, file] = [
  byId("chooser-search", HTMLInputElement),
  byId("chooser-file", HTMLInputElement),
];
const uploader = byId("chooser-upload", HTMLButtonElement);
const buttons = buttonRow(byId("chooser-buttons", HTMLDivElement), use);

/** @type {Chooser | null} */
let current = null;
/** @type {Tile[]} */
let tiles = [];
let origin = begin();

/** The chooser that is open, if one is. */
export function openChooser() {
  return dialog.open ? current : null;
}

/** @param {Chooser} chooser */
export async function choose(chooser) {
  [current, tiles, origin, search.value] = [chooser, [], begin(), ""];
  dialog.dataset.of = chooser.of;
  dialog.ariaBusy = "true";
  grid.replaceChildren();
  buttons.update([]);
  search.hidden = uploader.hidden = true;
  setText(byId("chooser-title", HTMLHeadingElement), "One moment…");
  setText(status, "");
  if (!dialog.open) dialog.showModal();
  try {
    await finishTyping();
    const choices = await ask("choices", { chooser, time: origin.time });
    if (current !== chooser) return;
    setText(byId("chooser-title", HTMLHeadingElement), choices.title);
    [tiles, file.accept] = [choices.tiles, choices.accepts ?? ""];
    file.multiple = chooser.of === "gallery";
    [uploader.hidden, search.hidden] = [choices.accepts === null, tiles.length <= FEW_TILES];
    uploader.classList.toggle("primary", tiles.length < FEW_TILES);
    buttons.update(choices.buttons);
    showTiles();
    (grid.querySelector("button") ?? uploader).focus();
  } catch (error) {
    setText(byId("chooser-title", HTMLHeadingElement), "Nothing to choose from");
    setText(status, reasonOf(error));
  }
  dialog.ariaBusy = "false";
}

function showTiles() {
  const wanted = search.value.trim().toLowerCase();
  const found = tiles.filter(({ label, group, detail }) =>
    `${label} ${group} ${detail}`.toLowerCase().includes(wanted),
  );
  /** @type {Map<string, HTMLElement>} */
  const groups = new Map();
  for (const tile of found.slice(0, MOST_TILES)) {
    if (!groups.has(tile.group)) groups.set(tile.group, make("div", { className: "group" }));
    groups.get(tile.group)?.append(tileButton(tile));
  }
  grid.replaceChildren(
    ...[...groups].flatMap(([title, group]) => (title ? [make("h3", {}, title), group] : [group])),
  );
  grid.querySelector("button")?.setAttribute("tabindex", "0");
  const advice =
    uploader.hidden || wanted ? "Nothing was found." : "Open a file of your own, or drop one here.";
  const surplus =
    found.length > MOST_TILES
      ? `The first ${MOST_TILES} of ${found.length}. Search for others.`
      : "";
  setText(status, found.length === 0 ? advice : surplus);
}

/** @param {Tile} tile */
function tileButton({ label, detail, sample, command }) {
  const thumbnail = new Thumbnail();
  thumbnail.update(sample);
  const button = make(
    "button",
    { className: "tile", title: detail, tabIndex: -1 },
    thumbnail.element,
    make("span", {}, label),
  );
  if (command) button.onclick = (click) => isRepeat(click) || use(command);
  else button.append(make("small", {}, detail));
  button.ariaDisabled = String(!command);
  return button;
}

/**
 * It stays open if what was picked is refused, to say why.
 * @param {Command} command
 */
export async function use(command) {
  if (dialog.ariaBusy === "true") return;
  if (command.do === "choose") return choose(command.chooser);
  dialog.ariaBusy = "true";
  const isDone = await run(command, origin);
  dialog.ariaBusy = "false";
  if (!isDone) return setText(status, store.notice?.text ?? "");
  const isNewLayer = current?.of === "newLayer";
  dialog.close();
  // Whoever adds a text types next, and those keys must not be taken for shortcuts.
  if (isNewLayer) editWords();
}

/** @param {File[]} batch */
export async function useFiles(batch) {
  setText(status, `Reading “${batch[0].name}”…`);
  await upload(batch, current, null).then(use, (error) => setText(status, reasonOf(error)));
}

/**
 * The tile that an arrow key leads to: the nearest in its direction.
 * @param {HTMLElement} from
 * @param {string} key
 */
function neighbor(from, key) {
  const all = [...grid.querySelectorAll("button")];
  const index = all.findIndex((tile) => tile === from);
  if (key === "ArrowLeft" || key === "ArrowRight")
    return all[index + (key === "ArrowLeft" ? -1 : 1)];
  const { top, left } = from.getBoundingClientRect();
  const onward = key === "ArrowUp" ? all.slice(0, index).reverse() : all.slice(index + 1);
  const others = onward.filter((tile) => Math.abs(tile.getBoundingClientRect().top - top) > 1);
  const row = others.filter((tile) => tile.offsetTop === others[0].offsetTop);
  const distance = (/** @type {Element} */ tile) =>
    Math.abs(tile.getBoundingClientRect().left - left);
  return row.sort((one, other) => distance(one) - distance(other))[0];
}

grid.addEventListener("keydown", (event) => {
  if (!(event.target instanceof HTMLElement)) return;
  // Typing searches.
  if (/^\S$/.test(event.key) && !event.ctrlKey && !event.metaKey) return search.focus();
  const next = event.key.startsWith("Arrow") && neighbor(event.target, event.key);
  if (!next) return;
  event.preventDefault();
  [event.target.tabIndex, next.tabIndex] = [-1, 0];
  next.focus();
});

search.addEventListener("input", showTiles);
search.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  grid.querySelector("button")?.[event.key === "Enter" ? "click" : "focus"]();
});
uploader.addEventListener("click", () => file.click());
file.addEventListener("change", async () => {
  if (file.files?.length) await useFiles(batchesOf(file.files)[0]);
  file.value = "";
});

openChoosersWith(choose);

/** Until there is a scene, there is nothing behind the dialog to go back to. */
function offerAStart() {
  dialog.classList.toggle("only", !store.scene);
  if (store.view && !store.scene && !dialog.open)
    void choose(current ? { of: "gallery" } : store.view.firstChooser);
}
onChange(offerAStart);
dialog.addEventListener("close", offerAStart);
