// What the JSON Schema says of a key. The page knows keys only from here.

import { get, isMapping, keysOf, store } from "./store.js";

/**
 * @typedef {import("./api.js").Json} Json
 * @typedef {import("./store.js").Path} Path
 *
 * One of the forms that a key's value can take.
 * @typedef {object} Form
 * @property {"word" | "number" | "color" | "text" | "list" | "mapping" | "other"} kind
 * @property {Json} schema
 * @property {Json} [word]
 */

/** The schema of a layer's keys, or of the scene's. @type {(owner?: Path) => Json} */
export function schemaOf(owner = store.selected) {
  if (!owner.length) return store.schema;
  const type = String(keysOf(owner).type).toLowerCase();
  const isIts = (/** @type {Json} */ each) => each.if.properties.type.const === type;
  return store.schema.properties.layers.items.allOf.find(isIts)?.then ?? { properties: {} };
}

/** A *group* is a key with keys of its own, which keyframes reach one by one. @type {(schema: Json) => Json} */
export const groupOf = (schema) => (schema.default === undefined && schema.anyOf?.[0].properties ? schema.anyOf[0] : undefined);

/** The key of a group that a plain value stands for, as in `ornaments: 40`. @type {(schema: Json) => string | undefined} */
export function shorthandOf(schema) {
  const isIt = (/** @type {[string, Json]} */ [, inner]) => inner.description === schema.anyOf[1]?.description;
  return Object.entries(groupOf(schema).properties).find(isIt)?.[0];
}

/** @type {(mapping: Json, path: string[]) => Json} */
export function lookUp(mapping, [key, ...rest]) {
  const schema = mapping?.properties?.[key] ?? mapping?.additionalProperties;
  if (!schema) return undefined;
  return rest.length ? lookUp(groupOf(schema), rest) : schema;
}

/** @type {(schema: Json) => Form[]} */
export function formsOf(schema) {
  if (schema.anyOf) return schema.anyOf.flatMap(formsOf);
  const types = [schema.type].flat();
  const word = (/** @type {Json} */ each) => /** @type {Form} */ ({ kind: "word", schema, word: each });
  if (schema.enum) return schema.enum.filter((/** @type {Json} */ each) => !["yes", "no"].includes(each)).map(word);
  if ("const" in schema) return [word(schema.const)];
  const switches = types.includes("boolean") ? [word(true), word(false)] : [];
  if (types[0] === "boolean") return switches;
  if (types[0] === "number" || types[0] === "integer") return [{ kind: "number", schema }, ...switches];
  if (types[0] === "string") return [{ kind: schema.format === "color" ? "color" : "text", schema }];
  if (schema.type === "array" && schema.items?.type && schema.items.type !== "array") return [{ kind: "list", schema }];
  return [{ kind: schema.properties ? "mapping" : "other", schema }];
}

/** @type {(text: string) => boolean} */
const isColor = (text) => CSS.supports("color", text);

/** The form that a value has. @type {(forms: Form[], value: Json) => Form} */
export function formOf(forms, value) {
  const of = (/** @type {Form["kind"]} */ kind) => forms.find((form) => form.kind === kind);
  const hasKeys = (/** @type {Form} */ form) => form.kind === "mapping" && Object.keys(value).every((key) => get(form.schema.properties, [key]) ?? form.schema.additionalProperties);
  const other = /** @type {Form} */ ({ kind: "other", schema: {} });
  const ofMappings = forms.find((form) => form.schema.type === "array");
  if (Array.isArray(value) && value.some(isMapping) && ofMappings) return { ...ofMappings, kind: "other" };
  if (Array.isArray(value)) return (value.every((item) => typeof item !== "object") && of("list")) || other;
  if (isMapping(value)) return forms.find(hasKeys) ?? other;
  const word = forms.find((form) => form.kind === "word" && form.word === value);
  const color = typeof value === "string" && (isColor(value) || !of("number")) ? of("color") : undefined;
  return word ?? color ?? of("number") ?? of("text") ?? other;
}

/** A value of a form, to begin with. @type {(form: Form, old: Json) => Json} */
export function sampleOf({ kind, schema, word }, old) {
  const first = [old].flat()[0];
  const inner = (/** @type {Json} */ item) => item.default ?? sampleOf(formsOf(item)[0], first);
  if (kind === "word") return word;
  if (kind === "number") return typeof first === "number" ? first : Math.min(Math.max(1, schema.minimum ?? 1), schema.maximum ?? 1);
  if (kind === "color") return typeof first === "string" && isColor(first) ? first : "#ffffff";
  if (kind === "list") return Array.from({ length: Math.max(2, schema.minItems ?? 0) }, () => inner(schema.items));
  if (kind === "mapping") return Object.fromEntries(Object.entries(schema.properties).slice(0, 1).map(([key, item]) => [key, inner(item)]));
  return "";
}
