// @ts-check
// Run by Node, for bytecode.py. It starts Pyodide from a folder, and runs a script there that sees
// the folder as /build.
const [folder, script] = process.argv.slice(2);

import(require("node:url").pathToFileURL(`${folder}/pyodide.mjs`).href).then(
  async ({ loadPyodide }) => {
    const pyodide = await loadPyodide({ indexURL: folder });
    pyodide.mountNodeFS("/build", folder);
    pyodide.mountNodeFS("/output", process.cwd());
    pyodide.runPython(script);
  },
);
