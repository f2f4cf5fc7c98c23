// @ts-check
// The browser's half of upload.py.

/**
 * @typedef {object} Model The part of anywidget's model that is used here.
 * @property {(name: "most_bytes" | "piece_bytes") => number} get
 * @property {(content: object, callbacks?: object, buffers?: ArrayBuffer[]) => void} send
 * @property {(event: "msg:custom", listener: () => void) => void} on
 */

/**
 * Send a file in pieces. One that is too large or unreadable goes as its name and size alone,
 * so that Python can say why.
 * @param {Model} model
 * @param {File} file
 */
async function send(model, file) {
  const { name, size } = file;
  const nothing = new ArrayBuffer(0);
  const fits = size <= model.get("most_bytes");
  const content = fits ? await file.arrayBuffer().catch(() => nothing) : nothing;
  const pieceBytes = model.get("piece_bytes");
  // Nothing is awaited from here on, so the pieces of two files cannot be interleaved.
  for (let at = 0; at < content.byteLength; at += pieceBytes) {
    model.send({ at }, undefined, [content.slice(at, at + pieceBytes)]);
  }
  model.send({ name, size });
}

/** @param {{model: Model, el: HTMLElement}} view */
function render({ model, el }) {
  const chooser = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-widgets jupyter-button widget-button",
    textContent: "Upload",
  });
  button.style.width = "calc(100% - 4px)";
  button.addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (!file) return;
    chooser.value = ""; // so that the same file can be chosen again after a correction
    button.textContent = "Sending…";
    await send(model, file);
  });
  model.on("msg:custom", () => (button.textContent = "Upload"));
  el.append(button, chooser);
}

export default { render };
