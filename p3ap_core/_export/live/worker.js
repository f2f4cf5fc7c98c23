// @ts-check
// The worker in which Python runs. Each message is a bundle to install, or a request for serve.py.
// Each gets one reply: its `result`, or the `error` after which python.js ends this worker.

/** @type {any} */
let pyodide;

/** The files of a bundle, as bundles.py packs them. @param {string} packed */
async function unpack(packed) {
  const text = atob(packed);
  const compressed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) compressed[at] = text.charCodeAt(at);
  const stream = new Response(compressed).body?.pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf("\n".charCodeAt(0)) + 1;
  /** @type {[string, number][]} */
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return new Map(
    index.map(([name, size]) => {
      end += size;
      return [name, bytes.slice(end - size, end)];
    }),
  );
}

/** @param {Map<string, Uint8Array<ArrayBuffer>>} files */
async function start(files) {
  const text = (/** @type {string} */ name) => new TextDecoder().decode(files.get(name));
  const load = (/** @type {string} */ name) =>
    import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text(name))}`);
  // Pyodide would wait for ever for a module that the browser rejects.
  if (!globalThis.WebAssembly?.validate(files.get("pyodide.asm.wasm") ?? new Uint8Array()))
    throw new Error("this browser lacks a recent WebAssembly");
  // Pyodide fetches its files. This serves them from the bundle, so that no request leaves.
  globalThis.fetch = async (address) => {
    const content = files.get(`${address}`.split("/").at(-1) ?? "");
    if (!content) throw new TypeError("Python in the page has no network.");
    return new Response(content, { headers: { "Content-Type": "application/wasm" } });
  };
  const { loadPyodide } = await load("pyodide.mjs");
  pyodide = await loadPyodide({
    indexURL: "bundle://runtime/",
    createPyodideModule: (await load("pyodide.asm.mjs")).default,
  });
}

/** @param {Map<string, Uint8Array>} files */
function install(files) {
  const folder = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const [name, content] of files) {
    const path = `${folder}/${name}`;
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, content, { canOwn: true });
  }
  pyodide.runPython("import importlib; importlib.invalidate_caches()");
}

/** @param {{bundle: string} | {request: string}} message */
async function handle(message) {
  if ("request" in message)
    return pyodide.pyimport("p3ap_core._export.live.serve").answer(message.request);
  return (pyodide ? install : start)(await unpack(message.bundle));
}

addEventListener("message", ({ data }) =>
  handle(data).then(
    (result) => postMessage({ result }),
    (error) => postMessage({ error: `${error?.message ?? error}`.trim().split("\n").at(-1) }),
  ),
);
