// @ts-check
// The stage is the part of an explorer that shows the frames that Python draws. It animates shapes
// that have the same key in two frames, highlights linked shapes, reports clicks and keys, and goes
// full screen. Jupyter and the offline edition both use this file. _drawing/svg.py describes the
// data attributes that it reads.

/**
 * @typedef {object} Frame
 * @property {string} svg
 * @property {string} notice What just happened, in bold before the caption.
 * @property {string} caption
 * @property {boolean} steps Whether Page Down and Page Up do anything.
 * @property {boolean | null} more Whether Play can go on, or null where there is no Play.
 * @property {string} reason A verdict that is written in the picture, here for screen readers.
 * @property {Record<string, number> | null} tally The answers of a round, by verdict.
 *
 * @typedef {{panel: string, row: number, column: number} | {step: number, wrap?: boolean}} Action
 *
 * @typedef {object} Model The part of anywidget's model that is used here.
 * @property {(name: "frame") => Frame} get
 * @property {(action: Action) => void} send
 * @property {(event: "change:frame", listener: () => void) => void} on
 * @property {(event: "change:frame", listener: () => void) => void} off
 */

const GLIDE_MS = 450;
const PLAY_MS = 1200;
const CELLS = '[data-cell][role="button"]';
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowUp: [0, -1] };
/** @type {Record<string, number>} */
const PAGE_KEYS = { PageDown: 1, PageUp: -1 };
const PHONE = matchMedia("screen and (max-width: 700px)"); // as in stage.css

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {(SVGElement & HTMLElement)[]}
 */
const all = (root, selector) => Array.from(root.querySelectorAll(selector));

/** @param {Element | null} hitArea @returns {string} its panel, row and column */
const nameOf = (hitArea) =>
  `${hitArea?.parentElement?.getAttribute("data-hit-areas")} ${hitArea?.getAttribute("data-cell")}`;

/** @param {Element} root @param {string} name */
const hitAreaNamed = (root, name) =>
  all(root, "[data-cell]").find((hitArea) => nameOf(hitArea) === name);

/** @param {Element} shape @returns {number[]} x, y, width and height after any animation */
const boxOf = (shape) => (shape.getAttribute("data-box") ?? "").split(" ").map(Number);

/**
 * Make the children of `old` equal to those of `fresh`. Most shapes stay as they were, and the
 * browser then need not style and lay them out again.
 * @param {Element} old
 * @param {ParentNode} fresh
 */
function patch(old, fresh) {
  const oldNodes = [...old.childNodes];
  const newNodes = [...fresh.childNodes];
  for (const [at, next] of newNodes.entries()) {
    const node = oldNodes[at];
    if (!node) old.append(next);
    else if (node.isEqualNode(next)) continue;
    else if (node instanceof Element && next instanceof Element && node.tagName === next.tagName) {
      for (const name of node.getAttributeNames())
        if (!next.hasAttribute(name)) node.removeAttribute(name);
      for (const name of next.getAttributeNames()) {
        const value = next.getAttribute(name) ?? "";
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
      }
      patch(node, next);
    } else node.replaceWith(next);
  }
  for (const node of oldNodes.slice(newNodes.length)) node.remove();
}

/**
 * Move each pinned panel into an SVG of its own, and crop the picture to what lies above them. On a
 * phone, the result of a tap then stays in view wherever the rest is panned.
 * @param {DocumentFragment} fresh
 */
function splitOffPinned(fresh) {
  const [whole] = all(fresh, "svg");
  for (const panel of all(fresh, "[data-pinned]")) {
    const viewBox = panel.dataset.pinned ?? "";
    const [, top, width] = viewBox.split(" ").map(Number);
    const row = /** @type {SVGElement} */ (whole.cloneNode());
    row.setAttribute("viewBox", viewBox);
    row.setAttribute("class", "p3ap-pinned");
    row.setAttribute("aria-hidden", "true"); // the description of the whole covers it
    row.style.setProperty("--p3ap-readable-width", `${width}px`);
    row.append(panel, ...all(whole, `[data-hit-areas="${panel.dataset.panel}"]`));
    fresh.append(row);
    const [, , wholeWidth, height] = (whole.getAttribute("viewBox") ?? "").split(" ").map(Number);
    whole.setAttribute("viewBox", `0 0 ${wholeWidth} ${Math.min(height, top)}`);
  }
}

/** The box of each keyed shape as it appears, even during an animation. @param {Element} root */
function currentBoxes(root) {
  const moving = new Set(
    root
      .getAnimations({ subtree: true })
      .map((a) => /** @type {KeyframeEffect} */ (a.effect).target),
  );
  return new Map(
    all(root, "[data-key]").map((shape) => {
      const [x, y, width, height] = boxOf(shape);
      if (!moving.has(shape)) return [shape.dataset.key, [x, y, width, height]];
      const { a, d, e, f } = new DOMMatrix(getComputedStyle(shape).transform);
      return [shape.dataset.key, [a * x + e, d * y + f, a * width, d * height]];
    }),
  );
}

/**
 * Animate each keyed shape from its box in `before` to its new one. The new frame is already in
 * place, and the animation only offsets it for a moment, so quick clicks cannot corrupt it.
 * @param {Element} root
 * @param {ReturnType<typeof currentBoxes>} before
 */
function glide(root, before) {
  const layers = new Set();
  for (const shape of all(root, "[data-key]")) {
    const from = before.get(shape.dataset.key);
    const to = boxOf(shape);
    if (!from || from.every((value, at) => Math.abs(value - to[at]) < 0.2)) continue;
    const [scaleX, scaleY] = [from[2] / to[2], from[3] / to[3]].map((s) =>
      Number.isFinite(s) ? s : 1,
    );
    const offset = [scaleX, 0, 0, scaleY, from[0] - scaleX * to[0], from[1] - scaleY * to[1]];
    if (shape.parentElement?.matches(".tiles")) {
      layers.add(shape.parentElement);
      // Draw the moving tile above those that it passes, with a white edge to set it apart.
      shape.parentElement.append(shape);
      shape.firstElementChild?.animate({ stroke: ["white", "white"] }, GLIDE_MS);
    }
    shape.animate(
      { transform: [`matrix(${offset})`, "none"] },
      { duration: GLIDE_MS, easing: "ease-in-out" },
    );
  }
  // Fade in the marks of the next move only after this move has ended.
  for (const layer of layers) {
    for (const mark of all(layer.parentElement, ".tiles ~ :not([data-key], [data-link])")) {
      mark.animate({ opacity: [0.15, 0.15, 1] }, 1.4 * GLIDE_MS);
    }
  }
}

/** The nearest cell in a direction, in any panel. @param {Element} root @param {Element} from @param {number[]} direction */
function neighbour(root, from, [dx, dy]) {
  const centre = (/** @type {Element} */ cell) => {
    const { x, y, width, height } = cell.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  const [x0, y0] = centre(from);
  const ahead = all(root, CELLS).flatMap((cell) => {
    const [x, y] = centre(cell);
    const along = (x - x0) * dx + (y - y0) * dy;
    const aside = (x - x0) * dy + (y - y0) * dx;
    return along > 2 ? [{ cell, distance: along + 2 * Math.abs(aside) }] : [];
  });
  return ahead.sort((a, b) => a.distance - b.distance)[0]?.cell;
}

/**
 * Tint a cell and colour its corner. Both lie under the picture's frames and rings, and neither is
 * an outline, since the lessons ask about the outlined cells. The tint lies under the tiles too,
 * whose colours name the days.
 * @param {Element} root
 * @param {Element} hitArea
 */
function markCell(root, hitArea) {
  const [row, column] = (hitArea.getAttribute("data-cell") ?? "").split(" ").map(Number);
  const transform = hitArea.parentElement?.getAttribute("transform") ?? "";
  const mark = (/** @type {string} */ kind, /** @type {string} */ outline) => {
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("class", `p3ap-mark ${kind}`);
    path.setAttribute("transform", transform);
    path.setAttribute("d", `M${column - 0.45} ${row - 0.45}${outline}z`);
    return path;
  };
  // A panel's table has the transform of its hit areas. A row of buttons has no table.
  const table = root.querySelector(`.table[transform="${transform}"]`);
  const tiles = table?.parentElement?.querySelector(".tiles");
  (table ?? hitArea.parentElement)?.after(mark("p3ap-tint", "h.9v.9h-.9"));
  (tiles ?? table ?? hitArea.parentElement)?.after(mark("p3ap-corner", "h.34l-.34 .34"));
}

/** @param {Element} root */
function unmarkCells(root) {
  for (const mark of all(root, ".p3ap-mark")) mark.remove();
}

/** ipywidgets leaves its sliders without a name for a screen reader. @param {Element} box */
function nameSliders(box) {
  for (const slider of all(box, ".widget-slider")) {
    const name = slider.querySelector("label")?.textContent ?? "";
    for (const handle of all(slider, '[role="slider"]')) handle.setAttribute("aria-label", name);
  }
}

/** JupyterLab reads a bare key as a command, such as X to cut the cell. @param {KeyboardEvent} event */
function hideKeyFromJupyter(event) {
  const isShortcut = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  if (!isShortcut) event.stopPropagation();
}

/** @param {{model: Model, el: HTMLElement}} view */
function render({ model, el }) {
  el.classList.add("p3ap-stage");
  el.innerHTML = `
    <div class="p3ap-pan-hint" aria-hidden="true" hidden>← Swipe to see the whole picture →</div>
    <div class="p3ap-picture" tabindex="0" role="group"></div>
    <div class="p3ap-tip" hidden></div>
    <div class="p3ap-below">
      <div role="status" tabindex="0"><i></i> <b></b> <span></span></div>
      <div class="p3ap-tools"><small></small><button>Play</button><button>Full screen</button></div>
    </div>`;
  const [panHint, picture, tooltip, reason, notice, caption, tally, play, fullScreenButton] = all(
    el,
    ".p3ap-pan-hint, .p3ap-picture, .p3ap-tip, i, b, span, small, button",
  );
  const box = () => /** @type {HTMLElement} */ (el.closest(".p3ap") ?? el);
  const isFullScreen = () => document.fullscreenElement === box();
  let shownSvg = "";
  let highlightedName = ""; // of the hit area whose tooltip is shown
  let focusedName = ""; // of the cell that last had the keyboard's focus
  let playing = false;
  let awaitingStep = false; // whether the next frame answers a step that Play has sent
  let timer = 0;
  let pannedWidth = 0; // the width of the picture when it was last centred

  /**
   * Highlight a hit area and the shapes linked to it, and show its tooltip. Without one, clear both.
   * @param {Element | null} [hitArea]
   */
  function highlight(hitArea) {
    for (const lit of all(picture, ".lit")) lit.classList.remove("lit");
    unmarkCells(picture);
    highlightedName = hitArea ? nameOf(hitArea) : "";
    tooltip.hidden = !hitArea;
    if (!hitArea) return;
    const [link] = (hitArea.getAttribute("data-link") ?? "").split(" ");
    for (const linked of all(picture, `[data-link~="${link}"]`)) linked.classList.add("lit");
    for (const cell of all(picture, "[data-cell].lit")) markCell(picture, cell);
    tooltip.textContent =
      hitArea.getAttribute("data-tooltip") ?? hitArea.getAttribute("aria-label");
    // The tooltip goes below the picture, where it hides none of the highlighted cells.
    const cell = hitArea.getBoundingClientRect();
    const room = el.getBoundingClientRect();
    const left = cell.x + cell.width / 2 - room.x - tooltip.offsetWidth / 2;
    tooltip.style.left = `${Math.max(0, Math.min(left, room.width - tooltip.offsetWidth))}px`;
    tooltip.style.top = `${picture.offsetTop + picture.offsetHeight}px`;
  }

  /** Say whether the picture pans. Centre it only at a new width, so that a tap never moves it. */
  function updatePanning() {
    panHint.hidden = picture.scrollWidth <= picture.clientWidth + 1;
    const centred = picture.querySelector("[data-centred] .table");
    if (!centred || picture.scrollWidth === pannedWidth) return;
    pannedWidth = picture.scrollWidth;
    const panel = centred.getBoundingClientRect();
    const room = picture.getBoundingClientRect();
    picture.scrollLeft += panel.x + panel.width / 2 - (room.x + room.width / 2);
  }

  /** @param {boolean} on */
  function setPlaying(on) {
    clearTimeout(timer);
    playing = on;
    play.textContent = on ? "Pause" : "Play";
  }

  function tick(wrap = false) {
    awaitingStep = true;
    model.send({ step: 1, wrap });
  }

  /** Play stops once its picture is out of sight, as on a slide that has been turned. */
  function playOn() {
    if (el.offsetWidth && !el.closest("[inert]")) tick();
    else setPlaying(false);
  }

  /**
   * Send a step, and tell the page if it changed nothing, so that the lecture can go on instead.
   * A page answers at once, or is busy until it has. In Jupyter nobody listens to the event.
   * @param {number} step
   * @param {boolean} isRepeat A key that is held down stops at the last step.
   */
  async function sendStep(step, isRepeat) {
    const onShow = () => shownSvg + notice.textContent + caption.textContent;
    const before = onShow();
    model.send({ step });
    while (box().getAttribute("aria-busy") === "true") await new Promise(requestAnimationFrame);
    if (!isRepeat && onShow() === before)
      el.dispatchEvent(new CustomEvent("p3ap-out-of-steps", { bubbles: true, detail: step }));
  }

  function show() {
    const frame = model.get("frame");
    if (frame.svg !== shownSvg) {
      const focused =
        picture.contains(document.activeElement) && document.activeElement !== picture;
      const before = currentBoxes(picture);
      const fresh = document.createElement("template");
      for (const animation of picture.getAnimations({ subtree: true })) animation.cancel();
      shownSvg = frame.svg;
      fresh.innerHTML = frame.svg;
      if (PHONE.matches) splitOffPinned(fresh.content);
      unmarkCells(picture);
      patch(picture, fresh.content);
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) glide(picture, before);
      const cells = all(picture, CELLS);
      const tabStop = cells.find((cell) => nameOf(cell) === focusedName) ?? cells[0];
      tabStop?.setAttribute("tabindex", "0");
      if (focused) (tabStop ?? picture).focus({ preventScroll: true });
      requestAnimationFrame(updatePanning);
      if (highlightedName) highlight(hitAreaNamed(picture, highlightedName));
    }
    [notice.textContent, caption.textContent] = [frame.notice, frame.caption].map(
      (text) => text.replaceAll(/(\d,) (?=\d+[,)])/g, "$1\u00a0"), // no line ends inside "(6, 7)"
    );
    reason.textContent = frame.reason;
    const counts = Object.entries(frame.tally ?? {}).map(([name, count]) => `${count} ${name}`);
    tally.textContent = counts.join(" · ");
    tally.hidden = !frame.tally;
    picture.setAttribute(
      "aria-label",
      frame.steps ? "Picture. Page Down and Page Up step." : "Picture",
    );
    play.hidden = frame.more === null;
    setPlaying(playing && awaitingStep && Boolean(frame.more)); // any other change stops it
    awaitingStep = false;
    if (playing) timer = setTimeout(playOn, PLAY_MS);
  }

  /**
   * The second half of a double click, or a key that is held down, would undo the first or answer
   * a question that the learner has not seen. So it counts only on a cell that counts clicks.
   * @param {Element} cell
   * @param {boolean} isRepeat
   */
  function sendClick(cell, isRepeat) {
    if (isRepeat && !cell.hasAttribute("data-counts-clicks")) return;
    notice.textContent = model.get("frame").notice; // in place of the reason for an earlier miss
    const [panel, row, column] = nameOf(cell).split(" ");
    model.send({ panel, row: Number(row), column: Number(column) });
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const target = /** @type {Element} */ (event.target);
    if (
      !(isFullScreen() || box().contains(target)) ||
      box().matches(".p3ap-editing") ||
      (event.key in PAGE_KEYS && box().matches(".p3ap-no-page-keys")) ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey
    )
      return;
    const arrow = ARROWS[event.key];
    const takesArrows = target.closest(
      'input, select, textarea, [role="slider"], [contenteditable], .p3ap-plan',
    );
    const step = PAGE_KEYS[event.key] ?? (arrow && !takesArrows ? arrow[0] + arrow[1] : 0);
    if (target.matches(CELLS) && arrow) neighbour(picture, target, arrow)?.focus();
    else if (target.matches(CELLS) && [" ", "Enter"].includes(event.key))
      sendClick(target, event.repeat);
    else if (step && model.get("frame").steps) sendStep(step, event.repeat);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function redraw() {
    shownSvg = "";
    show();
  }

  function updateFullScreen() {
    fullScreenButton.textContent = isFullScreen() ? "Leave" : "Full screen";
    if (box() === el) return; // the stage is not yet inside the explorer's box
    box().style.setProperty(
      "--p3ap-zoom",
      `${Math.max(1, Math.min(innerWidth / 1100, innerHeight / 640))}`,
    );
  }

  const hitAreaAt = (/** @type {Event} */ event) =>
    /** @type {Element} */ (event.target).closest("[data-cell]");
  // The highlight also shows the keyboard's focus, so it returns there when the pointer leaves.
  const focusedCell = () => picture.querySelector("[data-cell]:focus");
  picture.addEventListener("pointerover", (event) => highlight(hitAreaAt(event) ?? focusedCell()));
  picture.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") highlight(focusedCell());
  });
  picture.addEventListener("focusout", () => highlight());
  picture.addEventListener("focusin", (event) => {
    const cell = hitAreaAt(event);
    if (!cell) return;
    for (const other of all(picture, `${CELLS}[tabindex="0"]`))
      other.setAttribute("tabindex", "-1");
    cell.setAttribute("tabindex", "0");
    focusedName = nameOf(cell);
    highlight(cell);
  });
  picture.addEventListener("mousedown", (event) => {
    event.preventDefault(); // the focus stays off the cell, so that a remote's arrows still step
    picture.focus({ preventScroll: true });
  });
  picture.addEventListener("click", (event) => {
    const cell = /** @type {Element} */ (event.target).closest("[data-cell], .table, .tiles");
    const isRepeat = event.detail > 1;
    const miss = cell?.closest("[data-miss]")?.getAttribute("data-miss");
    if (cell?.matches(CELLS)) sendClick(cell, isRepeat);
    else if (miss && !isRepeat) notice.textContent = miss;
  });
  play.addEventListener("click", () => {
    setPlaying(!playing);
    if (playing) tick(true);
  });
  fullScreenButton.hidden = !document.fullscreenEnabled;
  fullScreenButton.addEventListener("click", async () => {
    await (isFullScreen() ? document.exitFullscreen() : box().requestFullscreen());
    picture.focus({ preventScroll: true });
  });

  // Jupyter puts the stage into the explorer's box only after this call, and adds the controls one
  // by one. The first resize tells us that the stage is in place.
  const controlObserver = new MutationObserver(() => nameSliders(box()));
  const sizeObserver = new ResizeObserver(() => {
    box().addEventListener("keydown", hideKeyFromJupyter);
    nameSliders(box());
    for (const bar of all(box(), ":scope > .widget-hbox"))
      controlObserver.observe(bar, { childList: true, subtree: true });
    // In the next frame, since a browser reports an error if an observer resizes what it observes.
    requestAnimationFrame(updatePanning);
  });
  sizeObserver.observe(el);
  window.addEventListener("resize", updateFullScreen);
  document.addEventListener("fullscreenchange", updateFullScreen);
  window.addEventListener("keydown", onKeyDown, true);
  PHONE.addEventListener("change", redraw);
  model.on("change:frame", show);
  updateFullScreen();
  show();
  return () => {
    setPlaying(false);
    controlObserver.disconnect();
    sizeObserver.disconnect();
    window.removeEventListener("resize", updateFullScreen);
    document.removeEventListener("fullscreenchange", updateFullScreen);
    window.removeEventListener("keydown", onKeyDown, true);
    PHONE.removeEventListener("change", redraw);
    model.off("change:frame", show);
  };
}

export default { render };
