// The scene's name, whether it is saved, its problems, and the line under the picture.

import { downloadBundle } from "./bundle.js";
import { byId, IS_TOUCHED, setAttributes, setText } from "./dom.js";
import { Typing } from "./gestures.js";
import { icon } from "./icons.js";
import { revealProblem, showsNotice } from "./inspector.js";
import { openMenu } from "./menu.js";
import { act, fail, isBehind, isBusy, NOTHING, onChange, store } from "./store.js";

/** @import { Item, SceneView } from "./messages.js" */

const CLICK = IS_TOUCHED ? "tap" : "click";

const name = new Typing(byId("name", HTMLInputElement), { delay: Infinity });
const [saving, saveAgain] = [
  byId("saving", HTMLSpanElement),
  byId("save-again", HTMLButtonElement),
];
const [problems, count] = [byId("problems", HTMLButtonElement), document.createElement("span")];
const notice = byId("notice", HTMLParagraphElement);

const rescue = byId("rescue", HTMLButtonElement);

rescue.addEventListener("click", () => downloadBundle().catch(fail));
problems.append(icon("warning"), count);
saveAgain.addEventListener("click", () => act({ do: "save" }));
problems.addEventListener("click", () => {
  /** @type {Item[]} */
  const items = (store.scene?.problems ?? []).map(({ text, owner }) => {
    return {
      label: text,
      command: { do: "select", selection: { ...NOTHING, layers: owner === 0 ? [] : [owner] } },
    };
  });
  openMenu(problems, items);
  revealProblem();
});

/**
 * Whether the file holds all that is on the screen: a state, a word for it, and more about it.
 * @param {SceneView} scene
 */
function savingOf({ saving }) {
  if (!store.isConnected)
    return [
      "unsaved",
      isBehind() ? "Not saved" : "Stopped",
      "The studio cannot be reached. If it has been stopped, start it again.",
    ];
  if (saving.is === "unsaved") return ["unsaved", "Not saved", saving.why];
  if (isBehind()) return ["behind", "Editing…", ""];
  if (saving.is === "saved") return ["saved", "Saved", `As ${saving.file}`];
  return ["untouched", "Saves as you edit", ""];
}

/**
 * What to say when there is no news.
 * @param {SceneView} scene
 */
function adviceFor({ selection, overlay, problems, layers }) {
  const error = problems.find((problem) => problem.isError);
  if (error) return `The picture cannot be brought up to date. ${error.text}`;
  if (selection.map !== null)
    return "Each frame holds a copy of the whole. Drag a frame or its knobs.";
  if (overlay.words) return `Double-${CLICK} the words to change them. Drag to move them.`;
  if (overlay.outlines.some(({ grip }) => grip?.is === "orbit"))
    return "Drag to see it from another side. The cross at its foot moves it, and its corners scale it.";
  if (overlay.knobs.some(({ grip }) => grip.is === "scale"))
    return "Drag to move it. Its corners scale it, and the round knob turns it.";
  if (layers.length === 0 || selection.layers.length > 0) return "";
  return IS_TOUCHED
    ? "Tap something to change it."
    : "Click something to change it. Drop a photograph to add it.";
}

onChange(() => {
  const { scene } = store;
  document.body.ariaBusy = String(isBusy());
  if (!scene) return;
  name.show(scene.name, (typed) => ({ do: "rename", name: typed }));
  if (!document.title.startsWith(`${scene.name} –`)) document.title = `${scene.name} – Fernfall`;

  const [state, word, more] = savingOf(scene);
  setText(saving, word);
  setAttributes(saving, { "data-state": state, title: more });
  saveAgain.hidden = rescue.hidden = scene.saving.is !== "unsaved" || !store.isConnected;

  const hasError = scene.problems.some((problem) => problem.isError);
  problems.hidden = scene.problems.length === 0;
  setText(count, String(scene.problems.length));
  setAttributes(problems, {
    "aria-label": `Problems: ${scene.problems.length}`,
    title: "Problems",
    "data-error": hasError,
  });

  const news = showsNotice() ? null : store.notice;
  const trouble = state === "unsaved" ? more : null;
  setText(notice, news?.text ?? trouble ?? adviceFor(scene));
  setAttributes(notice, {
    "data-tone": news?.isRefusal || trouble || hasError ? "bad" : news ? "news" : "advice",
  });
});
