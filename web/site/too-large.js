import { Refusal } from "../page/engine.js";

/** A video that no bitrate has brought within its limit. */
export class TooLarge extends Refusal {
  /** @param {number} excess Its size, divided by the limit. */
  constructor(excess) {
    super("This browser's encoder cannot make it that small. Lower the width, or raise the limit.");
    this.excess = excess;
  }
}
