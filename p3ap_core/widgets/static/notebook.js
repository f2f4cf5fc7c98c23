// @ts-check
// What the stage needs only in a notebook: it says when its kernel has ended, it hands the picture
// on show to the notebook that is being saved, and it gives the box of Edit its keys. stage.py
// joins this file and stage.js into one module, so their top-level names must differ.
import stage from "./stage.js";

/**
 * @typedef {object} Signal A Lumino signal.
 * @property {(listener: (sender: any, value: any) => void) => void} connect
 * @property {(listener: (sender: any, value: any) => void) => void} disconnect
 *
 * @typedef {object} NotebookModel The part of anywidget's model that is used here.
 * @property {(name: "frame" | "explorer_id" | "redrawn") => any} get
 * @property {(action: object) => void} send
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 * @property {any} [widget_manager] In JupyterLab, its `context` is the open notebook.
 *
 * @typedef {{png: string, metadata: {width: number, height: number, alt: string}}} SavedPicture
 */

const ENDED_FRAME = {
  notice: "Run this cell again to use the explorer.",
  caption: "Its kernel has restarted or stopped.",
  reason: "",
  steps: false,
  more: null,
};
const PICTURES_ON_SHOW = "p3ap_pictures"; // course/saving.py moves these into the cells' outputs
const AT_REST_MS = 100;
// Pixels per point, as in the PNG that explorer.py displays: on the page, and in the file.
const SHOWN_SCALE = 100 / 72;
const PAINTED_SCALE = 150 / 72;

/**
 * @param {Signal} source
 * @param {(sender: any, value: any) => void} listener
 * @param {AbortSignal} removed
 */
function listenUntil(source, listener, removed) {
  source.connect(listener);
  removed.addEventListener("abort", () => source.disconnect(listener));
}

/**
 * Call `end` when the explorer's kernel restarts, dies, is shut down or is replaced.
 * @param {NotebookModel} model
 * @param {HTMLElement} el
 * @param {() => void} end
 * @param {AbortSignal} removed
 */
function watchKernel(model, el, end, removed) {
  // Outside JupyterLab there is only ipywidgets' own mark, which it sets on a restart alone.
  model.on("comm_live_update", () =>
    setTimeout(() => el.closest(".jupyter-widgets-disconnected") && end()),
  );
  const session = model.widget_manager?.context?.sessionContext;
  if (!session) return;
  const check = () => {
    const kernel = session.session?.kernel;
    const id = model.get("explorer_id");
    const isGone = !kernel || ["restarting", "autorestarting", "dead"].includes(kernel.status);
    if (isGone || (id && !kernel.hasComm(id))) end();
  };
  listenUntil(session.statusChanged, check, removed);
  listenUntil(session.kernelChanged, check, removed);
  // When another page restarts the kernel, this message is all that our page learns.
  listenUntil(
    session.iopubMessage,
    (_, message) => message.header.msg_type === "shutdown_reply" && end(),
    removed,
  );
  check();
}

/**
 * Load a picture, which takes a moment. The function that is returned then paints it at once.
 * @param {string} svg
 * @returns {Promise<() => SavedPicture>}
 */
async function loadPicture(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  /** @type {SavedPicture | undefined} */
  let painted;
  return () => (painted ??= paintPicture(svg, image));
}

/** @param {string} svg @param {HTMLImageElement} image @returns {SavedPicture} */
function paintPicture(svg, image) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const points = (root.getAttribute("viewBox") ?? "").split(" ").slice(2).map(Number);
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = points.map((side) => Math.round(side * PAINTED_SCALE));
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [width, height] = points.map((side) => Math.round(side * SHOWN_SCALE));
  const alt = root.querySelector('[role="img"]')?.getAttribute("aria-label") ?? "";
  return { png: canvas.toDataURL("image/png").split(",")[1], metadata: { width, height, alt } };
}

/**
 * Put the picture on show into the notebook's metadata whenever the notebook is saved. The browser
 * paints it, and only then, so actions stay fast and the kernel may be busy or gone.
 * @param {NotebookModel} model
 * @param {AbortSignal} removed
 */
function savePictureOnShow(model, removed) {
  const notebook = model.widget_manager?.context;
  if (!notebook?.saveState) return;
  /** @type {(() => SavedPicture) | undefined} */
  let paint; // missing while the picture on show has not been loaded
  let loading = Promise.resolve();
  let missedSave = false;
  let timer = 0;

  /** Without a picture, withdraw the earlier one. @param {SavedPicture} [picture] */
  function handOver(picture) {
    const id = model.get("explorer_id");
    const { [id]: earlier, ...others } = notebook.model.getMetadata(PICTURES_ON_SHOW) ?? {};
    if (picture) notebook.model.setMetadata(PICTURES_ON_SHOW, { ...others, [id]: picture });
    else if (earlier) notebook.model.setMetadata(PICTURES_ON_SHOW, others);
  }

  function load() {
    clearTimeout(timer);
    const frame = model.get("frame");
    loading = loadPicture(frame.svg).then((loaded) => {
      if (frame === model.get("frame")) paint = loaded;
    });
  }

  function loadAtRest() {
    paint = undefined;
    clearTimeout(timer);
    if (model.get("redrawn")) timer = setTimeout(load, AT_REST_MS);
  }

  /** A save cannot wait for us. If it comes before the picture has loaded, we save once more. */
  async function onSave(/** @type {unknown} */ _, /** @type {string} */ state) {
    if (state === "started" && model.get("redrawn")) {
      missedSave = !paint;
      if (paint) handOver(paint());
      else load();
    } else if (state === "completed" && missedSave) {
      missedSave = false;
      await loading;
      if (paint && !notebook.isDisposed) await notebook.save();
    }
  }

  model.on("change:frame", loadAtRest);
  listenUntil(notebook.saveState, onSave, removed);
  removed.addEventListener("abort", () => {
    clearTimeout(timer);
    if (!notebook.isDisposed) handOver();
  });
  loadAtRest();
}

/**
 * Move the focus into the box of Edit when it opens and back when it closes, and handle its keys.
 * @param {NotebookModel} model
 * @param {Element} box The explorer's box.
 * @param {AbortSignal} removed
 */
function workEditor(model, box, removed) {
  const editor = box.querySelector(".p3ap-editor");
  if (!editor) return;
  let wasOpen = false;
  const observer = new MutationObserver(() => {
    const isOpen = box.matches(".p3ap-editing");
    if (isOpen === wasOpen) return;
    wasOpen = isOpen;
    const text = editor.querySelector("textarea");
    if (isOpen && text) {
      text.spellcheck = false;
      text.ariaLabel = "The example as text";
      text.focus({ preventScroll: true });
      text.setSelectionRange(0, 0);
      text.scrollTop = 0;
    } else if (box.contains(document.activeElement) || document.activeElement === document.body) {
      /** @type {HTMLElement} */ (box.querySelector(".p3ap-edit")).focus({ preventScroll: true });
    }
  });
  observer.observe(box, { attributeFilter: ["class"] });
  removed.addEventListener("abort", () => observer.disconnect());

  /** Send the text with the press, since ipywidgets may hold back the last keys. @param {Event} event */
  function onEditorClick(event) {
    if (event.target !== editor?.querySelector("button")) return;
    event.stopPropagation();
    model.send({ text: editor?.querySelector("textarea")?.value });
  }
  editor.addEventListener("click", onEditorClick, { capture: true, signal: removed });

  /** JupyterLab would run the cell on these keys, which makes a new explorer. @param {KeyboardEvent} event */
  function onEditorKey(event) {
    if (!editor?.contains(/** @type {Node} */ (event.target))) return;
    const [use, cancel] = editor.querySelectorAll("button");
    if (event.key === "Escape") cancel.click();
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey))
      use.click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  window.addEventListener("keydown", onEditorKey, { capture: true, signal: removed });
}

/** @param {{model: NotebookModel, el: HTMLElement}} view */
function renderInNotebook({ model, el }) {
  const removal = new AbortController();
  let ended = false;
  let showFrame = () => {};
  const removeStage = stage.render({
    el,
    model: {
      get: (name) => (ended ? { ...model.get(name), ...ENDED_FRAME } : model.get(name)),
      send: (action) => ended || model.send(action),
      on: (event, listener) => {
        showFrame = listener;
        model.on(event, listener);
      },
      off: (event, listener) => model.off(event, listener),
    },
  });
  /** @type {Element | null} */
  let box = null;
  function markBox() {
    if (!box) {
      box = el.closest(".p3ap");
      if (box) workEditor(model, box, removal.signal);
    }
    box?.classList.toggle("p3ap-ended", ended);
  }
  // Jupyter puts the stage into the explorer's box only after this call, and that resizes it.
  const placed = new ResizeObserver(() => requestAnimationFrame(markBox));
  placed.observe(el);

  function end() {
    ended = true;
    el.querySelector("[data-miss]")?.removeAttribute("data-miss"); // it would replace the notice
    showFrame();
    markBox();
  }

  watchKernel(model, el, end, removal.signal);
  savePictureOnShow(model, removal.signal);
  return () => {
    removal.abort();
    placed.disconnect();
    removeStage();
  };
}

export default { render: renderInNotebook };
