// The control for one value, chosen by its schema: sliders, colour pickers, choices and text.

import { make } from "../../preview/page/dom.js";
import { round } from "./affine.js";
import { folded } from "./folded.js";
import { formOf, formsOf, sampleOf } from "./schema.js";
import { isMapping } from "./store.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {import("./schema.js").Form} Form
 *
 * @typedef {object} Slot A value, and what to do with a new one.
 * @property {string} id For its first element, so that it keeps the focus.
 * @property {string} label
 * @property {Json} value
 * @property {Json} about The key's own schema, with its description and default.
 * @property {(value: Json, isFinal: boolean) => void} set It is not final while it is dragged.
 */

/** @type {(schema: Json, slot: Slot) => HTMLElement} */
export function control(schema, slot) {
  const forms = formsOf(schema);
  const form = formOf(forms, slot.value);
  const offered = forms.filter((other, index) => other === form || (other.kind !== "other" && forms.findIndex((each) => nameOf(each) === nameOf(other)) === index));
  const box = make("div", { className: "control" });
  if (form.kind !== "word") box.append(BY_KIND[form.kind](form.schema, slot));
  if (offered.some((other) => other !== form) || form.kind === "word") box.append(chooser(offered, form, slot, box));
  return box;
}

/** @type {(form: Form) => string} */
function nameOf({ kind, word, schema }) {
  if (kind === "word") return String(word);
  if (kind === "mapping") return `${Object.keys(schema.properties)[0]}…`;
  return { number: "a number…", color: "a colour…", text: "text…", list: "several…", other: "its own" }[kind];
}

/** Among the words that a key takes, and its other forms. @type {(forms: Form[], form: Form, slot: Slot, box: HTMLElement) => HTMLElement} */
function chooser(forms, form, slot, box) {
  const all = forms.includes(form) ? forms : [form, ...forms];
  const isWord = form.kind === "word";
  const properties = { id: isWord ? slot.id : `${slot.id}-form`, className: isWord ? "" : "brief", ariaLabel: slot.label, title: "Other kinds of value" };
  const select = make("select", properties, ...all.map((each) => make("option", { selected: each === form }, nameOf(each))));
  select.onchange = () => {
    const chosen = all[select.selectedIndex];
    const value = sampleOf(chosen, slot.value);
    // There is nothing to set until the text has been typed.
    if (!JSON.stringify(value).includes('""') || chosen.kind === "word") return slot.set(value, true);
    box.replaceChildren(BY_KIND[chosen.kind](chosen.schema, { ...slot, value }), select);
  };
  return select;
}

/** What a slider covers. The schema's limits are mostly far too wide. @type {(schema: Json, slot: Slot) => number[]} */
function span({ minimum = -Infinity, maximum = Infinity }, { value, about }) {
  const size = Math.max(...[value, about.default].flat().map((each) => Math.abs(Number(each)) || 0));
  const isShare = /fractions? of/.test(about.description);
  const reach = /[dD]egrees/.test(about.description) ? 180 : isShare || maximum <= 1 ? 1 : size > 0 ? 3 * size : 20;
  const most = Math.min(maximum, Math.max(Number(reach.toPrecision(1)), reach, Math.abs(value)));
  const least = Math.min(Number(value), Math.max(minimum, isShare ? 0 : -most));
  return [least, most];
}

/** A slider with a box, in which a formula can be typed too. @type {(schema: Json, slot: Slot) => HTMLElement} */
function number(schema, slot) {
  const { id, label, value, set } = slot;
  const box = make("input", { id, value: String(value ?? ""), ariaLabel: label, spellcheck: false });
  box.onchange = () => set(box.value.trim() && Number.isFinite(Number(box.value)) ? Number(box.value) : box.value, true);
  if (typeof value === "string") {
    if (!/^[\d.]+ *(ms|s|%)$/.test(value)) Object.assign(box, { className: "formula", title: "A formula" });
    return box;
  }
  const [least, most] = span(schema, { ...slot, value: value ?? 0 });
  const decimals = [schema.type].flat().includes("integer") ? 0 : Math.max(0, 2 - Math.floor(Math.log10(2.5 * (most - least) || 1)));
  const step = 10 ** -decimals;
  const limits = { min: `${round(Math.floor(least / step) * step, decimals)}`, max: `${most}`, step: `${step}` };
  const slider = make("input", { id: `${id}-slider`, type: "range", ariaLabel: label, ...limits, value: String(value ?? 0) });
  slider.oninput = () => {
    box.value = slider.value;
    set(slider.valueAsNumber, false);
  };
  slider.onchange = () => set(slider.valueAsNumber, true);
  return make("span", { className: "number" }, slider, box);
}

/** As `#rrggbb`, and the two digits of its opacity unless it is opaque. @type {(color: string) => string[]} */
function hexOf(color) {
  const context = document.createElement("canvas").getContext("2d");
  if (context) context.fillStyle = color;
  const style = String(context?.fillStyle);
  const [red, green, blue, alpha] = (style.match(/[\d.]+/g) ?? []).map(Number);
  const digits = (/** @type {number} */ level) => Math.round(level).toString(16).padStart(2, "0");
  return style.startsWith("#") ? [style, ""] : [`#${[red, green, blue].map(digits).join("")}`, alpha ? digits(255 * alpha) : ""];
}

/** @type {(slot: Slot) => HTMLElement} */
function swatch({ id, label, value, set }) {
  const [hex, opacity] = hexOf(value);
  const picker = make("input", { id, type: "color", value: hex, ariaLabel: label, title: value });
  picker.oninput = () => set(picker.value + opacity, false);
  picker.onchange = () => set(picker.value + opacity, true);
  return picker;
}

/** A colour with a formula in it has no picker. @type {(value: Json) => boolean} */
const isPlainColor = (value) => value === "none" || CSS.supports("color", value);

/** @type {(schema: Json, slot: Slot) => HTMLElement} */
function color(_, slot) {
  const box = make("input", { id: `${slot.id}-text`, value: slot.value, ariaLabel: slot.label, spellcheck: false, size: 6 });
  box.onchange = () => slot.set(box.value, true);
  if (!isPlainColor(slot.value)) box.className = "formula";
  return make("div", { className: "control" }, ...(isPlainColor(slot.value) ? [swatch(slot)] : []), box);
}

/** @type {(schema: Json, slot: Slot) => HTMLElement} */
function text(_, { id, label, value, set }) {
  const area = make("textarea", { id, value: String(value ?? ""), rows: String(value).split("\n").length, ariaLabel: label });
  area.oninput = () => {
    area.rows = area.value.split("\n").length;
    set(area.value, false);
  };
  area.onchange = () => set(area.value, true);
  return area;
}

/** @type {(schema: Json, slot: Slot) => HTMLElement} */
function list(schema, slot) {
  /** @type {Json[]} */
  const items = slot.value;
  const isOfColors = schema.items.format === "color" && items.every(isPlainColor);
  const part = (/** @type {Json} */ value, /** @type {number} */ index) => {
    /** @type {Slot} */
    const inner = { ...slot, id: index ? `${slot.id}-${index}` : slot.id, label: `${slot.label} ${index + 1}`, value, set: (item, isFinal) => slot.set(items.with(index, item), isFinal) };
    return isOfColors ? swatch(inner) : control(schema.items, inner);
  };
  const resize = (/** @type {string} */ sign, /** @type {string} */ ariaLabel, /** @type {Json[]} */ resized) =>
    make("button", { id: `${slot.id}${sign}`, ariaLabel, disabled: !resized.length, onclick: () => slot.set(resized, true) }, sign);
  const buttons = schema.maxItems ? [] : [resize("+", "One more", [...items, items.at(-1)]), resize("−", "One fewer", items.slice(0, -1))];
  return make("div", { className: isOfColors ? "control" : "control parts" }, ...items.map(part), ...buttons);
}

/** @type {(schema: Json, slot: Slot) => HTMLElement} */
function mapping(schema, slot) {
  const further = Object.keys(slot.value).filter((key) => !(key in schema.properties) && schema.additionalProperties);
  const all = [...Object.entries(schema.properties), ...further.map((key) => /** @type {[string, Json]} */ ([key, schema.additionalProperties]))];
  const entries = all.filter(([key, about]) => (slot.value[key] ?? about.default) !== undefined);
  const part = (/** @type {[string, Json]} */ [key, about]) => {
    /** @type {Slot} */
    const inner = { id: `${slot.id}-${key}`, label: key, about, value: slot.value[key] ?? about.default, set: (item, isFinal) => slot.set({ ...slot.value, [key]: item }, isFinal) };
    if (isMapping(inner.value)) return [folded(inner.id, key, () => [control(about, inner)])];
    return [...(entries.length > 1 || further.length ? [make("span", { className: "quiet", title: about.description }, key)] : []), control(about, inner)];
  };
  return make("div", { className: "control parts" }, ...entries.flatMap(part));
}

/** What has no control of its own. Lines of text, such as rules, can still be edited, and so can each of a list of maps. @type {(schema: Json, slot: Slot) => HTMLElement} */
function other(schema, slot) {
  const { value, set } = slot;
  if (Array.isArray(value) && value.every((line) => typeof line === "string")) {
    return text(schema, { ...slot, value: value.join("\n"), set: (lines, isFinal) => set(lines.split("\n").filter(Boolean), isFinal) });
  }
  if (Array.isArray(value) && schema.items) {
    const part = (/** @type {Json} */ item, /** @type {number} */ index) => {
      /** @type {Slot} */
      const inner = { ...slot, id: `${slot.id}-${index}`, value: item, set: (to, isFinal) => set(value.with(index, to), isFinal) };
      return folded(inner.id, String(item?.name ?? index + 1), () => [control(schema.items, inner)]);
    };
    return make("div", { className: "control parts" }, ...value.map(part));
  }
  if (typeof value !== "object" || value === null) return text(schema, slot);
  return make("span", { className: "quiet" }, Array.isArray(value) ? `a list of ${value.length}` : "see the file");
}

const BY_KIND = { number, color, text, list, mapping, other };
