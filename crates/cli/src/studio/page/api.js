// Talking to the server.

/** Whatever a scene or the schema holds. @typedef {any} Json */

const secret = new URLSearchParams(location.search).get("secret") ?? "";

/**
 * @param {string} route
 * @param {Record<string, string>} query
 */
export function address(route, query = {}) {
  return `/studio/${route}?${new URLSearchParams({ ...query, secret })}`;
}

/**
 * Fails with the server's reason, which is meant for the user.
 * @param {string} route
 * @param {Json} [body] A file, or anything else as JSON. Without one, this is a GET.
 */
export async function send(route, body) {
  const post = { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(address(route), body === undefined ? {} : post).catch(() => {
    throw new Error("The studio has stopped. Run `fernfall studio` again.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * @param {string} route
 * @param {Json} [body]
 * @returns {Promise<Json>}
 */
export async function ask(route, body) {
  return (await send(route, body)).json();
}
