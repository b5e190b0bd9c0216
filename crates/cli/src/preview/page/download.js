// Has the server make the finished GIF, and saves it.

/** @typedef {{task?: string, done?: number, total?: number, size?: string, error?: string}} Job */

/**
 * @param {string} name The file's name, without its ending.
 * @param {string} hidden Indices of the layers to leave out, joined by commas.
 * @param {HTMLProgressElement} bar
 * @param {HTMLElement} status
 */
export async function download(name, hidden, bar, status) {
  bar.hidden = false;
  try {
    /** @type {Job} */
    let job = await (await fetch(`/gif?hidden=${hidden}`, { method: "POST" })).json();
    while (job.task) {
      status.textContent = `${job.task}…`;
      bar.value = (job.done ?? 0) / (job.total ?? 1);
      await new Promise((resolve) => setTimeout(resolve, 80));
      job = await (await fetch("/gif/progress")).json();
    }
    if (job.error) throw new Error(job.error);
    Object.assign(document.createElement("a"), { href: "/gif", download: `${name}.gif` }).click();
    status.textContent = `${name}.gif, ${job.size}`;
  } catch (error) {
    status.textContent = `No GIF: ${error instanceof Error ? error.message : error}`;
  }
  bar.hidden = true;
}
