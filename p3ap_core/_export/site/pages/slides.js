// @ts-check
// Shows one slide at a time, reveals its steps in turn, and shrinks its type until it fits.

/** @param {ParentNode} root @param {string} selector @returns {HTMLElement[]} */
const all = (root, selector) => Array.from(root.querySelectorAll(selector));

const slides = all(document, ".slide");
const [short, notes, full, back, counter, on] = all(
  document,
  "#short, #notes, #full, #back, #counter, #on",
);
/** @type {Record<string, number>} */
const TURNS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
/** @type {Record<string, HTMLElement>} */
const SWITCHES = { s: short, n: notes, f: full };
let [current, step] = [slides[0], 0];

const isOn = (/** @type {Element} */ button) => button.getAttribute("aria-pressed") === "true";
const route = () => slides.filter((slide) => !isOn(short) || slide.matches(".short"));
const stepsOf = (/** @type {HTMLElement} */ slide) => all(slide, ".step");

/** @param {HTMLElement} slide */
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
  const [shown, steps] = [route(), stepsOf(slide)];
  const at = shown.indexOf(slide);
  [current, step] = [slide, Math.min(upTo, steps.length - 1)];
  for (const other of slides) {
    other.hidden = other !== slide;
    other.classList.toggle("left-out", !shown.includes(other));
  }
  for (const [index, part] of steps.entries()) part.inert = index > step;
  counter.textContent = `${at + 1} / ${shown.length}`;
  back.ariaDisabled = String(at === 0 && step === 0);
  on.ariaDisabled = String(at === shown.length - 1 && step === steps.length - 1);
  on.classList.toggle("reveals", step < steps.length - 1);

  const minutes = shown.map(({ dataset }) =>
    Number(dataset[isOn(short) ? "shortMinutes" : "minutes"]),
  );
  const until = (/** @type {number} */ end) => minutes.slice(0, end).reduce((a, b) => a + b, 0);
  all(slide, ".timing")[0].textContent =
    `Minutes ${until(at)} to ${until(at + 1)} of ${until(shown.length)}`;
  fit(slide);
  steps[step].firstElementChild?.scrollIntoView({ block: "nearest" }); // a phone's slide scrolls
}

/** @param {HTMLElement} slide @param {number} upTo */
function go(slide, upTo) {
  show(slide, upTo);
  history.replaceState(null, "", `#${slide.id}${isOn(short) ? "-short" : ""}`);
}

/** @param {number} by 1 or -1 */
function turn(by) {
  const next = route()[route().indexOf(current) + by];
  if (stepsOf(current)[step + by]) go(current, step + by);
  else if (next) go(next, by > 0 ? 0 : Infinity);
}

/** The slide that holds an element, with the steps up to it. @param {Element} element */
function reveal(element) {
  const slide = slides.find((each) => each.contains(element));
  if (!slide) return;
  if (!route().includes(slide)) short.setAttribute("aria-pressed", "false");
  show(
    slide,
    Math.max(
      0,
      stepsOf(slide).findIndex((part) => part.contains(element)),
    ),
  );
}

function followAddress() {
  const [, id, isShort] = location.hash.match(/^#([^=]+?)(-short)?$/) ?? [];
  const target = id && document.getElementById(id);
  if (!target) return;
  short.setAttribute("aria-pressed", String(Boolean(isShort)));
  reveal(target);
}

/** Steps that an explorer takes never get here: it stops them at the window. @param {KeyboardEvent} event */
function press(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const [target, key] = [/** @type {HTMLElement} */ (event.target), event.key];
  const inExplorer = target.closest(".p3ap");
  if (key === "Escape") {
    if (inExplorer) target.blur();
    if (!inExplorer || document.fullscreenElement === inExplorer) leaveFullScreen();
    return;
  }
  if (document.fullscreenElement?.matches(".p3ap")) return;
  // An explorer without steps lets a remote pass, so that the talk cannot get stuck in it.
  if (inExplorer && !(key.startsWith("Page") || (TURNS[key] && target.matches(".p3ap-picture"))))
    return;
  if (TURNS[key]) turn(TURNS[key]);
  else if (key === " " && !target.matches("button, summary")) turn(event.shiftKey ? -1 : 1);
  else if (key === "Home") go(route()[0], 0);
  else if (key === "End") go(route()[route().length - 1], Infinity);
  else if (SWITCHES[key.toLowerCase()]) SWITCHES[key.toLowerCase()].click();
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

/** @param {boolean} paged */
function layOut(paged) {
  document.body.classList.toggle("paged", paged);
  for (const slide of paged ? slides : [current]) fit(slide);
}

back.addEventListener("click", () => turn(-1));
on.addEventListener("click", () => turn(1));
notes.addEventListener("click", () => {
  notes.setAttribute("aria-pressed", String(document.body.classList.toggle("with-notes")));
  fit(current);
});
short.hidden = !slides.some((slide) => slide.matches(".short"));
short.addEventListener("click", () => {
  short.setAttribute("aria-pressed", String(!isOn(short) && !short.hidden));
  const next = route().find((slide) => slides.indexOf(slide) >= slides.indexOf(current));
  go(next ?? route()[route().length - 1], next === current ? step : 0);
});
full.hidden = !document.fullscreenEnabled;
full.addEventListener("click", () => (isOn(full) ? leaveFullScreen() : enterFullScreen()));
document.addEventListener("fullscreenchange", () =>
  full.setAttribute("aria-pressed", String(Boolean(document.fullscreenElement))),
);
document.addEventListener("keydown", press, true);
document.addEventListener("click", moveFocus);
document.addEventListener("p3ap-reveal", (event) => reveal(/** @type {Element} */ (event.target)));
addEventListener("hashchange", followAddress);
addEventListener("beforeprint", () => layOut(true));
addEventListener("afterprint", () => layOut(false));

// An explorer gets its controls only once its recording is unpacked.
const watch = new ResizeObserver(() => requestAnimationFrame(() => fit(current)));
for (const box of all(document, "main, .p3ap")) watch.observe(box);

show(current, 0);
followAddress();
