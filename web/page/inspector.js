// The settings of what is selected, in sections.

import { byId, KeyedList, make, setText } from "./dom.js";
import { FieldRow, remarkList } from "./field.js";
import { icon } from "./icons.js";
import { onChange, store } from "./store.js";

/**
 * @import { SceneView, Section } from "./messages.js"
 * @import { Remark, Row } from "./field.js"
 * @typedef {Omit<Section, "fields"> & {sheet: string, rows: Row[]}} Part
 */

const holder = byId("sheet", HTMLDivElement);
const [remarkHolder, sectionHolder] = [make("div", { className: "remarks" }), make("div")];
holder.append(remarkHolder, sectionHolder);

/** @type {Map<string, boolean>} Whether the user has opened or closed a section, by its title. */
const opened = new Map();

class SectionBox {
  #title = make("span");
  #summary = make("summary", {}, icon("twisty"), this.#title);
  #body = make("div");
  element = make("details", {}, this.#summary, this.#body);
  #rows = new KeyedList(
    this.#body,
    (/** @type {Row} */ row) => row.key,
    (row) => new FieldRow(row),
  );
  #part;

  /** @param {Part} part */
  constructor(part) {
    this.#part = part;
    this.element.open = opened.get(part.title) ?? part.isOpen;
    this.#summary.addEventListener("click", (event) => {
      event.preventDefault();
      this.element.open = !this.element.open;
      opened.set(part.title, this.element.open);
      this.update(this.#part);
    });
  }

  /** @param {Part} part */
  update(part) {
    this.#part = part;
    setText(this.#title, part.title);
    // A problem is never out of sight.
    if (part.rows.some((row) => row.remarks.length > 0)) this.element.open = true;
    this.#rows.update(this.element.open ? part.rows : []);
  }

  leave() {
    this.#rows.update([]);
  }
}

// Another layer gets controls of its own, so that none carries half-typed text across.
const sections = new KeyedList(
  sectionHolder,
  (/** @type {Part} */ part) => `${part.sheet} ${part.title}`,
  (part) => new SectionBox(part),
);
const remarks = remarkList(remarkHolder);
let shownSheet = "";

/**
 * @param {SceneView} scene
 * @param {string} key
 * @returns {Remark[]}
 */
function remarksOn(scene, key) {
  const { notice } = store;
  const own = scene.problems.filter((problem) => problem.field === key);
  const refusal =
    notice?.field === key ? [{ text: notice.text, hint: "", isError: true, fixes: [] }] : [];
  return [...refusal, ...own];
}

/** Whether the last refusal stands beside a control that can be seen. */
export function showsNotice() {
  const key = store.notice?.field;
  return (
    key !== undefined &&
    Boolean(holder.querySelector(`[data-key="${CSS.escape(key)}"]`)?.checkVisibility())
  );
}

export function revealProblem() {
  holder.querySelector(".field:has(.remark)")?.scrollIntoView({ block: "nearest" });
}

export function focusInspector() {
  const first = holder.querySelector(
    ".controls :is(textarea, input, select, button):not([hidden], [tabindex='-1'])",
  );
  (first instanceof HTMLElement ? first : holder.querySelector("summary"))?.focus();
}

onChange(() => {
  const { scene } = store;
  if (!scene) return;
  const sheet = `${scene.number} ${scene.sheet.id}`;
  setText(byId("sheet-title", HTMLHeadingElement), scene.sheet.title);
  const owner = scene.selection.layers[0] ?? 0;
  remarks.update(
    scene.problems.filter((problem) => problem.owner === owner && problem.field === null),
  );
  sections.update(
    scene.sheet.sections.map(({ fields, ...section }) => {
      return {
        ...section,
        sheet,
        rows: fields.map((field) => ({ ...field, remarks: remarksOn(scene, field.key) })),
      };
    }),
  );
  const now = `${sheet} ${scene.selection.map === null}`;
  if (now !== shownSheet) {
    holder.scrollTop = 0;
    revealProblem();
  }
  shownSheet = now;
});
