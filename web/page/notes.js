// Small things that the browser keeps for the page. It may refuse to, and then there are none.

/** @typedef {"sessionStorage" | "localStorage"} Lifetime For this tab, or for every visit. */

/**
 * @param {Lifetime} lifetime
 * @param {string} key
 */
export function recall(lifetime, key) {
  try {
    return window[lifetime].getItem(key);
  } catch {
    return null;
  }
}

/**
 * Returns whether it was kept.
 * @param {Lifetime} lifetime
 * @param {string} key
 * @param {string | null} text `null` forgets it.
 */
export function note(lifetime, key, text) {
  try {
    if (text === null) window[lifetime].removeItem(key);
    else window[lifetime].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}
