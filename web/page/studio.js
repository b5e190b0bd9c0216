// The studio's page. Each module looks after one part of it, and they meet only in the store.
//
// They are updated in this order. The inspector comes before the header, which says what the
// inspector does not; and the stage before the player, which draws at the stage's size.

import "./layers/list.js";
import "./inspector.js";
import "./header.js";
import "./source.js";
import "./stage/stage.js";
import "./timeline/strip.js";
import "./timeline/timeline.js";
import "./chooser.js";
import "./dropping.js";
import "./keyboard.js";
import { useHost } from "./engine.js";
import { keepFocus } from "./panes.js";
import { followStore } from "./playback.js";
import { restoreTheme } from "./shortcuts.js";
import { connect } from "./store.js";

/** @param {import("./engine.js").Host} host */
export function start(host) {
  useHost(host);
  restoreTheme();
  followStore();
  keepFocus();
  connect();
}
