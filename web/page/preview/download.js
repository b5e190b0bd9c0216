// Has the server make the finished file, and saves it.

/**
 * @typedef {object} Job
 * @property {string} [task]
 * @property {number} [done]
 * @property {number} [total]
 * @property {string} [size]
 * @property {string[]} [notes]
 * @property {string} [error]
 */

/**
 * @param {() => Promise<Job>} start
 * @param {string} href Where the file will be.
 * @param {string} name
 * @param {HTMLProgressElement} bar
 * @param {HTMLElement} status
 */
export async function download(start, href, name, bar, status) {
  bar.hidden = false;
  try {
    let job = await start();
    while (job.task) {
      status.textContent = `${job.task}…`;
      bar.value = (job.done ?? 0) / (job.total ?? 1);
      await new Promise((resolve) => setTimeout(resolve, 80));
      job = await (await fetch("/gif/progress")).json();
    }
    if (job.error) throw new Error(job.error);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    status.textContent = [`${name}, ${job.size}`, ...(job.notes ?? [])].join("; ");
  } catch (error) {
    const format = name.split(".").pop()?.toUpperCase();
    status.textContent = `No ${format}: ${error instanceof Error ? error.message : error}`;
  }
  bar.hidden = true;
}
