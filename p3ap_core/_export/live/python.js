// @ts-check
// Starts Python in a worker when it is first needed, and passes it one request at a time.
// bundles.py writes `p3apSettings` above this script.

/**
 * @typedef {{cells: string[]} | {cells: string[], explorer: string, actions: string[]}} Request
 *   Run the last of a lesson's cells, or take these actions in the explorer that it shows.
 * @typedef {(request: Request, report: (progress: string) => void, stop?: AbortSignal)
 *   => Promise<any>} AskPython
 */
{
  /** @type {{addresses: Record<string, string>, worker: string}} */
  // @ts-expect-error
  const settings = p3apSettings;
  /** @type {Record<string, string>} Each bundle's script adds its text here. */
  const bundles = {};
  /** @type {Record<string, Promise<void> | undefined>} */
  const loading = {};
  /** @type {Worker | null} */
  let worker = null;
  /** @type {string[]} */
  let installed = [];
  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();
  /** @type {Set<(progress: string) => void>} All that wait for Python are told of its start. */
  const waiting = new Set();
  let progress = "";

  /** A script can be loaded even by a page that was opened as a file. @param {string} name */
  const load = (name) => {
    loading[name] ??= new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = settings.addresses[name];
      script.onload = script.onerror = () => {
        script.remove();
        if (bundles[name]) return resolve();
        loading[name] = undefined;
        reject(new Error(`the file ${settings.addresses[name].split("?")[0]} did not load`));
      };
      document.head.append(script);
    });
    return loading[name];
  };

  /** Send a message and await its reply. @param {object} message @returns {Promise<string>} */
  const send = (message) =>
    new Promise((resolve, reject) => {
      worker ??= new Worker(`data:text/javascript;base64,${settings.worker}`, { type: "module" });
      worker.onmessage = ({ data }) =>
        "error" in data ? reject(new Error(data.error)) : resolve(data.result);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message || "this browser refused to start a worker"));
      };
      worker.postMessage(message);
    });

  /** @param {Promise<any>} work @param {AbortSignal} [stop] */
  const unless = (work, stop) =>
    new Promise((resolve, reject) => {
      stop?.addEventListener("abort", () => reject(stop.reason));
      work.then(resolve, reject);
    });

  /** @param {Request} request @param {AbortSignal} [stop] */
  const run = async (request, stop) => {
    stop?.throwIfAborted();
    const needed = ["runtime", "numpy", "course", ...("explorer" in request ? ["widgets"] : [])];
    const missing = needed.filter((name) => !installed.includes(name));
    const step = (/** @type {number} */ done) => {
      progress = `Starting Python, step ${done + 1} of ${missing.length + 1}…`;
      for (const report of waiting) report(progress);
    };
    try {
      for (const name of missing) load(name).catch(() => {}); // They all download at once.
      for (const [done, name] of missing.entries()) {
        step(done);
        await unless(load(name), stop);
        await unless(send({ bundle: bundles[name] }), stop);
        installed.push(name);
      }
      if (missing.length) step(missing.length);
      return JSON.parse(await unless(send({ request: JSON.stringify(request) }), stop));
    } catch (error) {
      // Only this stops an endless loop. The next request starts Python afresh.
      worker?.terminate();
      worker = null;
      installed = [];
      throw error;
    } finally {
      progress = "";
    }
  };

  /** @type {AskPython} */
  const askPython = (request, report, stop) => {
    waiting.add(report);
    if (progress) report(progress);
    const answer = queue.then(() => run(request, stop));
    queue = answer.catch(() => {});
    return unless(answer, stop).finally(() => waiting.delete(report));
  };

  /** The code of the lesson's cells, up to that of an element. @param {Element} element */
  const cellsUpTo = (element) =>
    JSON.parse(document.querySelector("script.cells")?.textContent ?? "[]").slice(
      0,
      Number(element.closest("[data-position]")?.getAttribute("data-position")) + 1,
    );

  Object.assign(globalThis, { p3apBundles: bundles, p3apPython: { askPython, cellsUpTo } });
}
