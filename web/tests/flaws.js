// Looking a page over for what would keep someone from using it.

import assert from "node:assert/strict";
import * as fs from "node:fs";

import { IS_FIREFOX, project } from "./programs.js";

// Firefox's driver cannot pretend to be a phone, so there it is only as narrow as one.
export const phone = {
  width: 390,
  height: 780,
  ...(IS_FIREFOX ? {} : { isMobile: true, hasTouch: true }),
};

const AXE = fs.readFileSync(project("web/node_modules/axe-core/axe.min.js"), "utf8");

/** Runs in the page. The controls whose text is cut off, or that reach out of the window. */
function findCutOff() {
  const isCut = (element) => {
    const { left, right } = element.getBoundingClientRect();
    const isShortened =
      getComputedStyle(element).textOverflow === "ellipsis" &&
      element.closest("#layers, #timeline");
    return (
      !element.closest("#tools") &&
      (left < 0 ||
        right > innerWidth + 1 ||
        (!isShortened && element.scrollWidth > element.clientWidth + 1))
    );
  };
  const all = [
    ...document.querySelectorAll("button, select, .label, h2, summary, #clock, #saving"),
  ];
  return all
    .filter((element) => element.checkVisibility() && element.clientWidth > 0 && isCut(element))
    .map((element) => element.outerHTML.slice(0, 120));
}

export async function assertFlawless(desk, what) {
  await desk.settle?.();
  const { violations } = await desk.page.evaluate(
    `${AXE}; axe.run({rules: {"target-size": {enabled: true}}})`,
  );
  const found = violations.flatMap(({ id, nodes }) =>
    nodes
      .slice(0, 3)
      .map(({ html, failureSummary }) => `${id}: ${html.slice(0, 150)} ${failureSummary}`),
  );
  assert.deepEqual([...found, ...(await desk.page.evaluate(findCutOff))], [], what);
}
