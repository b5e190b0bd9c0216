// Telling the user something, and asking.

import { byId, make } from "../../preview/page/dom.js";

const NOTICE_MS = 6000;
const notice = byId("notice", HTMLParagraphElement);
let timer = 0;

/** @param {unknown} what A text or an error. An empty text takes the notice away. */
export function say(what) {
  const text = what instanceof Error ? what.message : String(what);
  notice.textContent = text.charAt(0).toUpperCase() + text.slice(1);
  notice.hidden = !text;
  clearTimeout(timer);
  timer = setTimeout(() => (notice.hidden = true), NOTICE_MS);
}

/**
 * @param {string} title
 * @param {Node[]} body
 * @param {string[]} answers The first is the usual one.
 * @returns {Promise<string>} One of them, or an empty text.
 */
export function question(title, body, answers) {
  const dialog = byId("question", HTMLDialogElement);
  const button = (/** @type {string} */ answer, /** @type {number} */ index) => {
    const onclick = (/** @type {Event} */ event) => {
      event.preventDefault();
      dialog.close(index < answers.length ? answer : "");
    };
    return make("button", { className: index === 0 ? "primary" : "", onclick }, answer);
  };
  byId("question-title", HTMLElement).textContent = title;
  byId("question-body", HTMLElement).replaceChildren(...body);
  byId("answers", HTMLElement).replaceChildren(...[...answers, "Cancel"].map(button));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}
