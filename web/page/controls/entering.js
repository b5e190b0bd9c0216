// What the inspector's controls have in common.

/**
 * @import { Control, Target } from "../messages.js"
 * @import { Meaning } from "../gestures.js"
 * @typedef {{key: () => string, label: () => string}} Context The field that a control is in.
 */

/**
 * @template {Control["kind"]} Kind
 * @typedef {Extract<Control, {kind: Kind}>} ControlOf
 */

/**
 * @param {Target} target
 * @returns {Meaning}
 */
export function entering(target) {
  return (text) => ({ do: "enter", target, text });
}
