// The names of the caches that let the site work offline.

/** Fonts are named by their contents, so every version shares them. */
export const FONT_CACHE = "fernfall-fonts";

/**
 * What the name of each version's cache starts with. One origin may have several sites.
 * @param {string} site Its address.
 */
export function versionCachePrefix(site) {
  return `fernfall ${site} `;
}
