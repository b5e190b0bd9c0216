// Finding, making and updating elements. Text is only ever added as text, never as markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  Object.assign(element, properties);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | null>} attributes
 */
export function makeSvg(tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  return element;
}

/**
 * Changes only those that differ. `null` takes one away.
 * @param {Element} element
 * @param {Record<string, string | number | boolean | null>} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(name);
    else if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
}

/**
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @template T
 * @typedef {object} Component Something on the page that is updated in place.
 * @property {Element} element
 * @property {(data: T) => void} update
 * @property {() => void} [leave] Called just before it is taken off the page.
 */

/**
 * Keeps an element's children in step with a list. A child stays for as long as its key does, and
 * with it its focus and whatever is half typed in it.
 * @template T
 * @template {Component<T>} [C=Component<T>]
 */
export class KeyedList {
  /** @type {Map<string | number, C>} */
  components = new Map();
  #parent;
  #keyOf;
  #create;

  /**
   * @param {Element} parent
   * @param {(data: T, index: number) => string | number} keyOf
   * @param {(data: T) => C} create
   */
  constructor(parent, keyOf, create) {
    this.#parent = parent;
    this.#keyOf = keyOf;
    this.#create = create;
  }

  /** @param {T[]} list */
  update(list) {
    const keys = list.map(this.#keyOf);
    const wanted = new Set(keys);
    for (const [key, component] of this.components) {
      if (wanted.has(key)) continue;
      this.components.delete(key);
      component.leave?.();
      component.element.remove();
    }
    let next = this.#parent.firstElementChild;
    for (const [index, data] of list.entries()) {
      const component = this.components.get(keys[index]) ?? this.#create(data);
      this.components.set(keys[index], component);
      component.update(data);
      if (component.element === next) next = next.nextElementSibling;
      else this.#parent.insertBefore(component.element, next);
    }
  }
}

/**
 * The same for a list whose items are known only by their places.
 * @template T
 * @param {Element} parent
 * @param {() => Component<T>} create
 * @returns {KeyedList<T>}
 */
export function listByPlace(parent, create) {
  return new KeyedList(parent, (/** @type {T} */ _, index) => index, create);
}

/**
 * Returns a test of whether data is other than when it was last asked.
 * @returns {(data: unknown) => boolean}
 */
export function watcher() {
  let last = "";
  return (data) => {
    const before = last;
    last = JSON.stringify(data);
    return last !== before;
  };
}

/**
 * The same by identity, which is quick however large they are. Views are replaced, never changed.
 * @returns {(...all: unknown[]) => boolean}
 */
export function identityWatcher() {
  /** @type {unknown[]} */
  let last = [];
  return (...all) => {
    const before = last;
    last = all;
    return all.some((own, index) => own !== before[index]);
  };
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

/** @param {number} milliseconds */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Whether keys that are pressed there are letters.
 * @param {EventTarget | null} target
 */
export function takesText(target) {
  return (
    target instanceof Element &&
    target.matches("textarea, input:not([type=checkbox], [type=range], [type=color])")
  );
}

/** Whether the main pointer is a finger. */
export const IS_TOUCHED = matchMedia("(pointer: coarse)").matches;
