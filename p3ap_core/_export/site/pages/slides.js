// @ts-check
// Shows one slide at a time, reveals its steps in turn, and shrinks its type until it fits.

/** @param {ParentNode} root @param {string} selector @returns {HTMLElement[]} */
const all = (root, selector) => Array.from(root.querySelectorAll(selector));

const slides = all(document, ".slide");
const [shortButton] = all(document, "#short");
const [notesButton] = all(document, "#notes");
const [fullScreenButton] = all(document, "#full");
const [backButton] = all(document, "#back");
const [forwardButton] = all(document, "#on");
const [counter] = all(document, "#counter");
/** @type {Record<string, number>} */
const DIRECTION_OF_KEY = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};
/** @type {Record<string, HTMLElement>} */
const BUTTON_OF_KEY = { s: shortButton, n: notesButton, f: fullScreenButton };
// In these explorers a step only changes a number. A remote would never get to the end of that.
const ENDLESS_EXPLORERS = '[id^="mongeexplorer"], [id^="singleblockexplorer"]';
let current = slides[0];
let step = 0; // the last revealed step of the current slide

const isPressed = (/** @type {Element} */ button) => button.getAttribute("aria-pressed") === "true";
/** The slides of the chosen route: all of them, or only those of the short route. */
const route = () => slides.filter((slide) => !isPressed(shortButton) || slide.matches(".short"));
const stepsOf = (/** @type {HTMLElement} */ slide) => all(slide, ".step");

/**
 * The route is kept in the address as ?short, so that a link to an explorer carries it too.
 * @param {boolean} isShort
 */
function setRoute(isShort) {
  shortButton.setAttribute("aria-pressed", String(isShort));
  const address = new URL(location.href);
  address.search = isShort ? "short" : "";
  history.replaceState(null, "", address);
}

/** Shrinks the type until the slide fits the screen. @param {HTMLElement} slide */
function fit(slide) {
  const [screen] = all(slide, ".screen");
  const overflows = () =>
    screen.scrollHeight > screen.clientHeight + 1 || screen.scrollWidth > screen.clientWidth + 1;
  for (let size = 100; size >= 52; size -= 4) {
    screen.style.setProperty("--fit", `${size / 100}`);
    if (!overflows()) break;
  }
}

/** @param {HTMLElement} slide @param {number} upTo the last step to reveal */
function show(slide, upTo) {
  const shown = route();
  const steps = stepsOf(slide);
  const position = shown.indexOf(slide);
  current = slide;
  step = Math.min(upTo, steps.length - 1);
  for (const other of slides) {
    other.hidden = other !== slide;
    other.classList.toggle("left-out", !shown.includes(other));
  }
  for (const [index, part] of steps.entries()) part.inert = index > step;
  counter.textContent = `${position + 1} / ${shown.length}`;
  backButton.ariaDisabled = String(position === 0 && step === 0);
  forwardButton.ariaDisabled = String(position === shown.length - 1 && step === steps.length - 1);
  forwardButton.classList.toggle("reveals", step < steps.length - 1);

  const minutes = shown.map(({ dataset }) =>
    Number(dataset[isPressed(shortButton) ? "shortMinutes" : "minutes"]),
  );
  const until = (/** @type {number} */ end) => minutes.slice(0, end).reduce((a, b) => a + b, 0);
  all(slide, ".timing")[0].textContent =
    `Minutes ${until(position)} to ${until(position + 1)} of ${until(shown.length)}`;
  fit(slide);
  steps[step].firstElementChild?.scrollIntoView({ block: "nearest" }); // a phone's slide scrolls
}

/** Shows a slide and puts it in the address bar. @param {HTMLElement} slide @param {number} upTo */
function navigate(slide, upTo) {
  show(slide, upTo);
  history.replaceState(null, "", `#${slide.id}`);
}

/** Moves by one step, or on to the neighbouring slide. @param {number} by 1 or -1 */
function turn(by) {
  const next = route()[route().indexOf(current) + by];
  if (stepsOf(current)[step + by]) navigate(current, step + by);
  else if (next) navigate(next, by > 0 ? 0 : Infinity);
}

/**
 * Gives the keys back to the slides and moves on, since a remote has no Esc.
 * @param {number} by 1 or -1
 */
function turnFromExplorer(by) {
  if (document.fullscreenElement?.matches(".p3ap")) leaveFullScreen();
  /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
  turn(by);
}

/** @param {Event} event from stage.js, with the direction of a step that changed nothing */
function onOutOfSteps(event) {
  const explorer = /** @type {Element} */ (event.target).closest(".p3ap");
  if (!explorer?.matches(":focus-within, :fullscreen")) return; // an earlier press has left it
  // The presenter meant to go on, so the room need not read that this step was not recorded.
  for (const note of all(explorer, ".p3ap-note")) note.replaceChildren();
  for (const advice of all(explorer, ".p3ap-get")) advice.hidden = true;
  turnFromExplorer(/** @type {CustomEvent<number>} */ (event).detail);
}

/** Shows the slide and the step that hold an element. @param {Element} element */
function reveal(element) {
  const slide = slides.find((each) => each.contains(element));
  if (!slide) return;
  if (!route().includes(slide)) setRoute(false);
  const index = stepsOf(slide).findIndex((part) => part.contains(element));
  show(slide, Math.max(0, index));
}

/** Follows ?short#slide-3, or #slide-3-short, which means the same. */
function followAddress() {
  const [, id, suffix] = location.hash.match(/^#([^=]+?)(-short)?$/) ?? [];
  const isShort = Boolean(suffix) || new URLSearchParams(location.search).has("short");
  setRoute(isShort && !shortButton.hidden);
  const target = id && document.getElementById(id);
  if (target) reveal(target);
  else if (route().includes(current)) show(current, step);
  else show(route()[0], 0);
}

/**
 * Keys that step an explorer never get here, because the explorer stops them at the window.
 * @param {KeyboardEvent} event
 */
function onKeyDown(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const target = /** @type {HTMLElement} */ (event.target);
  const key = event.key;
  const inExplorer = target.closest(".p3ap");
  if (key === "Escape") {
    if (inExplorer) target.blur();
    if (!inExplorer || document.fullscreenElement === inExplorer) leaveFullScreen();
    return;
  }
  // A presenter's remote still turns the slides from inside an explorer that has no steps.
  const isFromRemote =
    key.startsWith("Page") || (DIRECTION_OF_KEY[key] && target.matches(".p3ap-picture"));
  if (inExplorer || document.fullscreenElement?.matches(".p3ap")) {
    if (!isFromRemote) return;
    turnFromExplorer(DIRECTION_OF_KEY[key]);
  } else if (DIRECTION_OF_KEY[key]) turn(DIRECTION_OF_KEY[key]);
  else if (key === " " && !target.matches("button, summary")) turn(event.shiftKey ? -1 : 1);
  else if (key === "Home") navigate(route()[0], 0);
  else if (key === "End") navigate(route()[route().length - 1], Infinity);
  else if (BUTTON_OF_KEY[key.toLowerCase()]) BUTTON_OF_KEY[key.toLowerCase()].click();
  else return;
  event.preventDefault();
}

function leaveFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
}

async function enterFullScreen() {
  await document.documentElement.requestFullscreen();
  // Where the browser allows it, Esc then leaves an explorer first.
  /** @type {any} */ (navigator).keyboard?.lock(["Escape"]).catch(() => {});
}

/** @param {MouseEvent} event */
function moveFocus(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const explorer = target.closest(".p3ap");
  // After a button of the bar, Space must still advance. Safari gives a button no focus at all.
  if (event.detail && target.matches(".bar button")) target.blur();
  if (explorer && !explorer.contains(document.activeElement))
    all(explorer, ".p3ap-picture")[0]?.focus({ preventScroll: true });
}

/** @param {boolean} paged whether to lay out every slide, for printing */
function layOut(paged) {
  document.body.classList.toggle("paged", paged);
  for (const slide of paged ? slides : [current]) fit(slide);
}

backButton.addEventListener("click", () => turn(-1));
forwardButton.addEventListener("click", () => turn(1));
notesButton.addEventListener("click", () => {
  notesButton.setAttribute("aria-pressed", String(document.body.classList.toggle("with-notes")));
  fit(current);
});
shortButton.hidden = !slides.some((slide) => slide.matches(".short"));
shortButton.addEventListener("click", () => {
  setRoute(!isPressed(shortButton) && !shortButton.hidden);
  const next = route().find((slide) => slides.indexOf(slide) >= slides.indexOf(current));
  navigate(next ?? route()[route().length - 1], next === current ? step : 0);
});
fullScreenButton.hidden = !document.fullscreenEnabled;
fullScreenButton.addEventListener("click", () =>
  isPressed(fullScreenButton) ? leaveFullScreen() : enterFullScreen(),
);
document.addEventListener("fullscreenchange", () =>
  fullScreenButton.setAttribute("aria-pressed", String(Boolean(document.fullscreenElement))),
);
document.addEventListener("keydown", onKeyDown, true);
document.addEventListener("click", moveFocus);
document.addEventListener("p3ap-reveal", (event) => reveal(/** @type {Element} */ (event.target)));
document.addEventListener("p3ap-out-of-steps", onOutOfSteps);
for (const explorer of all(document, ENDLESS_EXPLORERS))
  explorer.classList.add("p3ap-no-page-keys");
addEventListener("hashchange", followAddress);
addEventListener("beforeprint", () => layOut(true));
addEventListener("afterprint", () => layOut(false));

// An explorer gets its controls only once its recording is unpacked.
const observer = new ResizeObserver(() => requestAnimationFrame(() => fit(current)));
for (const box of all(document, "main, .p3ap")) observer.observe(box);

followAddress();
