// @ts-check
// Shows the frames that Python draws. It glides keyed shapes, lights linked ones, reports clicks
// and keys, and goes full screen. Jupyter and the offline edition host this same file.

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
const PAGES = { PageDown: 1, PageUp: -1 };

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {(SVGElement & HTMLElement)[]}
 */
const all = (root, selector) => Array.from(root.querySelectorAll(selector));

/** @param {Element | null} spot @returns {string} its panel, row and column */
const nameOf = (spot) =>
  `${spot?.parentElement?.getAttribute("data-spots")} ${spot?.getAttribute("data-cell")}`;

/** @param {Element} root @param {string} name */
const spotNamed = (root, name) => all(root, "[data-cell]").find((spot) => nameOf(spot) === name);

/** @param {Element} shape @returns {number[]} x, y, width and height, where it will come to rest */
const boxOf = (shape) => (shape.getAttribute("data-box") ?? "").split(" ").map(Number);

/**
 * Make the children of `old` equal to those of `fresh`. Most shapes stay as they were, and the
 * browser then need not style and lay them out again.
 * @param {Element} old
 * @param {ParentNode} fresh
 */
function patch(old, fresh) {
  const [olds, news] = [[...old.childNodes], [...fresh.childNodes]];
  for (const [at, next] of news.entries()) {
    const node = olds[at];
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
  for (const node of olds.slice(news.length)) node.remove();
}

/** Where each keyed shape is seen now, even in the middle of a glide. @param {Element} root */
function placesIn(root) {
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
 * The new frame is already in place, and a glide only offsets it for a moment. So no click,
 * however quick, can leave a wrong picture.
 * @param {Element} root
 * @param {ReturnType<typeof placesIn>} before
 */
function glide(root, before) {
  const layers = new Set();
  for (const shape of all(root, "[data-key]")) {
    const from = before.get(shape.dataset.key);
    const to = boxOf(shape);
    if (!from || from.every((value, at) => Math.abs(value - to[at]) < 0.2)) continue;
    const [across, down] = [from[2] / to[2], from[3] / to[3]].map((s) =>
      Number.isFinite(s) ? s : 1,
    );
    const offset = [across, 0, 0, down, from[0] - across * to[0], from[1] - down * to[1]];
    if (shape.parentElement?.matches(".tiles")) {
      layers.add(shape.parentElement);
      shape.parentElement.append(shape); // over the tiles that it passes, and edged against them
      shape.firstElementChild?.animate({ stroke: ["white", "white"] }, GLIDE_MS);
    }
    shape.animate(
      { transform: [`matrix(${offset})`, "none"] },
      { duration: GLIDE_MS, easing: "ease-in-out" },
    );
  }
  // The marks of the next move wait until this one has been seen.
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
    const [along, aside] = [(x - x0) * dx + (y - y0) * dy, (x - x0) * dy + (y - y0) * dx];
    return along > 2 ? [{ cell, distance: along + 2 * Math.abs(aside) }] : [];
  });
  return ahead.sort((a, b) => a.distance - b.distance)[0]?.cell;
}

/** ipywidgets leaves its sliders without a name for a screen reader. @param {Element} box */
function nameSliders(box) {
  for (const slider of all(box, ".widget-slider")) {
    const name = slider.querySelector("label")?.textContent ?? "";
    for (const handle of all(slider, '[role="slider"]')) handle.setAttribute("aria-label", name);
  }
}

/** JupyterLab reads a bare key as a command, such as X to cut the cell. @param {KeyboardEvent} event */
function keepInside(event) {
  const isChord = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  if (!isChord) event.stopPropagation();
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
  const [panHint, picture, tip, reason, notice, caption, tally, play, enlarge] = all(
    el,
    ".p3ap-pan-hint, .p3ap-picture, .p3ap-tip, i, b, span, small, button",
  );
  const box = () => /** @type {HTMLElement} */ (el.closest(".p3ap") ?? el);
  const isFull = () => document.fullscreenElement === box();
  let [shown, pointed, chosen] = ["", "", ""];
  let [playing, asked, timer] = [false, false, 0];

  /** Light a spot and all that is linked to it, or nothing. @param {Element | null} [spot] */
  function point(spot) {
    for (const lit of all(picture, ".lit")) lit.classList.remove("lit");
    [pointed, tip.hidden] = [spot ? nameOf(spot) : "", !spot];
    if (!spot) return;
    const [link] = (spot.getAttribute("data-link") ?? "").split(" ");
    for (const linked of all(picture, `[data-link~="${link}"]`)) linked.classList.add("lit");
    tip.textContent = spot.getAttribute("data-says") ?? spot.getAttribute("aria-label");
    // Below the picture, where it hides none of the cells that light up.
    const [cell, room] = [spot.getBoundingClientRect(), el.getBoundingClientRect()];
    const left = cell.x + cell.width / 2 - room.x - tip.offsetWidth / 2;
    tip.style.left = `${Math.max(0, Math.min(left, room.width - tip.offsetWidth))}px`;
    tip.style.top = `${picture.offsetTop + picture.offsetHeight}px`;
  }

  function updatePanHint() {
    panHint.hidden = picture.scrollWidth <= picture.clientWidth + 1;
  }

  /** @param {boolean} on */
  function setPlaying(on) {
    clearTimeout(timer);
    [playing, play.textContent] = [on, on ? "Pause" : "Play"];
  }

  function tick(wrap = false) {
    asked = true;
    model.send({ step: 1, wrap });
  }

  function show() {
    const frame = model.get("frame");
    if (frame.svg !== shown) {
      const focused =
        picture.contains(document.activeElement) && document.activeElement !== picture;
      const [before, fresh] = [placesIn(picture), document.createElement("template")];
      for (const animation of picture.getAnimations({ subtree: true })) animation.cancel();
      fresh.innerHTML = shown = frame.svg;
      patch(picture, fresh.content);
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) glide(picture, before);
      const cells = all(picture, CELLS);
      const stop = cells.find((cell) => nameOf(cell) === chosen) ?? cells[0];
      stop?.setAttribute("tabindex", "0");
      if (focused) (stop ?? picture).focus({ preventScroll: true });
      requestAnimationFrame(updatePanHint);
      if (pointed) point(spotNamed(picture, pointed));
    }
    [notice.textContent, caption.textContent] = [frame.notice, frame.caption].map(
      (text) => text.replaceAll(/(\d,) (?=\d+[,)])/g, "$1\u00a0"), // no line ends inside "(6, 7)"
    );
    reason.textContent = frame.reason;
    const counts = Object.entries(frame.tally ?? {}).map(([name, count]) => `${count} ${name}`);
    [tally.textContent, tally.hidden] = [counts.join(" · "), !frame.tally];
    picture.setAttribute(
      "aria-label",
      frame.steps ? "Picture. Page Down and Page Up step." : "Picture",
    );
    play.hidden = frame.more === null;
    setPlaying(playing && asked && Boolean(frame.more)); // any other change stops it
    asked = false;
    if (playing) timer = setTimeout(tick, PLAY_MS);
  }

  /** @param {Element} cell */
  function choose(cell) {
    const [panel, row, column] = nameOf(cell).split(" ");
    model.send({ panel, row: Number(row), column: Number(column) });
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    const target = /** @type {Element} */ (event.target);
    if (!(isFull() || box().contains(target)) || event.altKey || event.ctrlKey || event.metaKey)
      return;
    const arrow = ARROWS[event.key];
    const takesArrows = target.closest(
      'input, select, textarea, [role="slider"], [contenteditable], .p3ap-plan',
    );
    const step = PAGES[event.key] ?? (arrow && !takesArrows ? arrow[0] + arrow[1] : 0);
    if (target.matches(CELLS) && arrow) neighbour(picture, target, arrow)?.focus();
    else if (target.matches(CELLS) && [" ", "Enter"].includes(event.key)) choose(target);
    else if (step && model.get("frame").steps) model.send({ step });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function fit() {
    enlarge.textContent = isFull() ? "Leave" : "Full screen";
    if (box() === el) return; // it has not joined its box yet
    box().style.setProperty(
      "--p3ap-zoom",
      `${Math.max(1, Math.min(innerWidth / 1100, innerHeight / 640))}`,
    );
  }

  const spotAt = (/** @type {Event} */ event) =>
    /** @type {Element} */ (event.target).closest("[data-cell]");
  picture.addEventListener("pointerover", (event) => point(spotAt(event)));
  picture.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && point());
  picture.addEventListener("focusout", () => point());
  picture.addEventListener("focusin", (event) => {
    const cell = spotAt(event);
    if (!cell) return;
    for (const other of all(picture, `${CELLS}[tabindex="0"]`))
      other.setAttribute("tabindex", "-1");
    cell.setAttribute("tabindex", "0");
    chosen = nameOf(cell);
    point(cell);
  });
  picture.addEventListener("mousedown", (event) => {
    event.preventDefault(); // the focus stays off the cell, so that a remote's arrows still step
    picture.focus({ preventScroll: true });
  });
  picture.addEventListener("click", (event) => {
    const cell = spotAt(event);
    if (cell?.matches(CELLS)) choose(cell);
  });
  play.addEventListener("click", () => {
    setPlaying(!playing);
    if (playing) tick(true);
  });
  enlarge.hidden = !document.fullscreenEnabled;
  enlarge.addEventListener("click", async () => {
    await (isFull() ? document.exitFullscreen() : box().requestFullscreen());
    picture.focus({ preventScroll: true });
  });

  // The view joins its box only after this call, and the controls come one by one.
  const watch = new MutationObserver(() => nameSliders(box()));
  const joined = new ResizeObserver(() => {
    box().addEventListener("keydown", keepInside);
    nameSliders(box());
    for (const bar of all(box(), ":scope > .widget-hbox"))
      watch.observe(bar, { childList: true, subtree: true });
    // In the next frame, since a browser reports an error if an observer resizes what it observes.
    requestAnimationFrame(updatePanHint);
  });
  joined.observe(el);
  window.addEventListener("resize", fit);
  document.addEventListener("fullscreenchange", fit);
  window.addEventListener("keydown", press, true);
  model.on("change:frame", show);
  fit();
  show();
  return () => {
    setPlaying(false);
    watch.disconnect();
    joined.disconnect();
    window.removeEventListener("resize", fit);
    document.removeEventListener("fullscreenchange", fit);
    window.removeEventListener("keydown", press, true);
    model.off("change:frame", show);
  };
}

export default { render };
