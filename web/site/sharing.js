// The dialog that makes a link of the scene.

import { byId, make, setText } from "../page/dom.js";
import { reasonOf } from "../page/engine.js";
import { addShortcut } from "../page/keyboard.js";
import { finishTyping } from "../page/store.js";
import { keeper } from "./host.js";
import { fragmentOf } from "./link.js";

/** Some chat programs cut off a longer message. */
const SAFE_LENGTH = 4000;

const dialog = byId("share", HTMLDialogElement);
const [box, status] = [
  byId("share-link", HTMLInputElement),
  byId("share-status", HTMLParagraphElement),
];
const [copy, send] = [byId("share-copy", HTMLButtonElement), byId("share-send", HTMLButtonElement)];
const [open, remarks] = [
  byId("share-open", HTMLAnchorElement),
  byId("share-remarks", HTMLDivElement),
];

const exportInstead = byId("share-export", HTMLButtonElement);
const exportButton = /** @type {HTMLButtonElement} */ (document.querySelector("[data-do=export]"));

async function share() {
  byId("share-ways", HTMLDivElement).hidden = true;
  remarks.replaceChildren();
  setText(status, "One moment…");
  dialog.ariaBusy = "true";
  dialog.showModal();
  try {
    await finishTyping();
    const { text, leftOut } = (await keeper.call("link", null)).answer;
    box.value = open.href = new URL(`card.html${await fragmentOf(text)}`, location.href).href;
    const names = new Intl.ListFormat("en").format(leftOut.map((name) => `“${name}”`));
    const warnings = [
      leftOut.length > 0 &&
        `A link cannot carry your own pictures, fonts or music. It shows the card without ${names}.`,
      box.value.length > SAFE_LENGTH &&
        `It has ${box.value.length} characters, which some chat programs cut short. Mail takes it whole.`,
    ];
    for (const warning of warnings)
      if (warning) remarks.append(make("p", { className: "remark" }, warning));
    setText(
      status,
      "No server has a copy: the card is in the link. Later changes need a new link.",
    );
    exportInstead.hidden = leftOut.length === 0;
    copy.className = exportInstead.hidden ? "primary" : "outlined";
    byId("share-ways", HTMLDivElement).hidden = false;
    copy.focus();
  } catch (error) {
    setText(status, reasonOf(error));
  }
  dialog.ariaBusy = "false";
}

box.addEventListener("focus", () => box.select());
copy.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(box.value);
    setText(status, "It is copied. Paste it into a mail or a chat.");
  } catch {
    box.focus();
    setText(status, "The browser would not copy it. It is selected, for you to copy.");
  }
});
exportInstead.addEventListener("click", () => {
  dialog.close();
  exportButton.click();
});
send.hidden = !("share" in navigator);
// It fails if the user thinks better of it.
send.addEventListener("click", () => navigator.share({ url: box.value }).catch(() => {}));

const button = make("button", { className: "labelled" });
exportButton.before(button);
addShortcut("share", { label: "Share", icon: "share", keys: ["S"], run: share }, button);
