// Keys that work anywhere on the page, unless a control has its own use for them.

import { byId } from "../../preview/page/dom.js";
import { ensureNamed } from "./saving.js";
import { onChange, store, stepInHistory } from "./store.js";
import { stopAt, togglePlaying } from "./timeline.js";

const [undo, redo] = [byId("undo", HTMLButtonElement), byId("redo", HTMLButtonElement)];
undo.onclick = () => stepInHistory(true);
redo.onclick = () => stepInHistory(false);
onChange(() => ([undo.disabled, redo.disabled] = [!store.state.canUndo, !store.state.canRedo]));

addEventListener("keydown", (event) => {
  const target = event.target instanceof Element ? event.target : document.body;
  if (event.defaultPrevented || store.state.text === null || target.closest("dialog, textarea, input:not([type])")) return;
  const frame = Math.round(store.time * store.state.scene.fps);
  const stride = event.shiftKey ? 10 : 1;
  /** @type {Record<string, (() => unknown) | undefined>} */
  const withControl = { z: () => stepInHistory(!event.shiftKey), y: () => stepInHistory(false), s: ensureNamed };
  /** @type {typeof withControl} */
  const alone = {
    " ": target.matches("button, summary") ? undefined : togglePlaying,
    arrowleft: () => stopAt(frame - stride),
    arrowright: () => stopAt(frame + stride),
    home: () => stopAt(0),
    end: () => stopAt(Infinity),
  };
  const actions = event.ctrlKey || event.metaKey ? withControl : event.altKey || target.matches("input, select") ? {} : alone;
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  void action();
});
