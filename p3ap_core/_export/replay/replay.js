// @ts-check
// Replays an explorer on a page without Python. It follows the table that recording.py wrote, and
// hands each frame to the same stage.js that Jupyter uses. actions.py lists the actions.
import stage from "../../widgets/static/stage.js";

/**
 * @typedef {import("../../widgets/static/stage.js").Frame} Frame
 * @typedef {{disabled: boolean, hidden: boolean, value?: number, min?: number, max?: number,
 *   options?: string[]}} ControlState
 * @typedef {object} View
 * @property {number} state An index into the table's states.
 * @property {number} picture An index into the table's pictures.
 * @property {Omit<Frame, "svg">} frame
 * @property {boolean} adds Whether its tally adds to the one before.
 * @property {string} html Further content, shown below the caption.
 * @typedef {object} Table
 * @property {string[]} controls The controls' names, in the order that each state uses.
 * @property {string[]} actions
 * @property {{controls: ControlState[], actions: number[], views: number[]}[]} states The transitions
 *   of a state lead from each of its actions to the view at the same position. Both are indices
 *   into this table. A view of -1 means that the action changes nothing.
 * @property {View[]} views The first is the start.
 * @property {number[][]} pictures The SVG of each picture, as indices into the lines.
 * @property {string[]} lines
 */

/** @param {string} packed gzip, in base 64 @returns {Promise<Table>} */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/**
 * @param {Table} table
 * @param {number} view
 * @returns {Map<string, number>} For each recorded action, the view that it leads to.
 */
function transitionsFrom(table, view) {
  const { actions, views } = table.states[table.views[view].state];
  return new Map(actions.map((action, at) => [table.actions[action], views[at]]));
}

/**
 * The shortest list of actions from the start to a view, by breadth-first search.
 * @param {Table} table
 * @param {number} goal
 */
function pathTo(table, goal) {
  /** @type {Map<number, string[]>} */
  const paths = new Map([[0, []]]);
  for (const [view, path] of paths) {
    if (view === goal) return path;
    // Page keys last, since the name of a control reads better in a link.
    const transitions = [...transitionsFrom(table, view)].sort(
      ([a], [b]) => Number(a.startsWith("page")) - Number(b.startsWith("page")),
    );
    for (const [action, next] of transitions) {
      if (next >= 0 && !paths.has(next)) paths.set(next, [...path, action]);
    }
  }
  return [];
}

/** @param {HTMLElement} control @param {ControlState} state */
function applyState(control, { disabled, hidden, value, min, max, options = [] }) {
  const field = /** @type {HTMLInputElement} */ (control.querySelector("input, select") ?? control);
  const isGroup = control.matches('[role="group"]');
  const shownOptions = [...field.children].map((option) => option.textContent);
  if (shownOptions.join() !== options.join()) {
    const make = () => document.createElement(isGroup ? "button" : "option");
    field.replaceChildren(
      ...options.map((textContent, at) => Object.assign(make(), { textContent, value: at })),
    );
  }
  // A disabled or hidden control gets no key presses, so move the focus to the picture.
  if ((disabled || hidden) && control.contains(document.activeElement)) {
    const picture = control.closest(".p3ap")?.querySelector(".p3ap-picture");
    /** @type {HTMLElement} */ (picture).focus({ preventScroll: true });
  }
  control.hidden = hidden;
  field.disabled = disabled;
  if (isGroup) {
    for (const [at, button] of [...field.children].entries())
      button.setAttribute("aria-pressed", `${at === value}`);
  } else if (field.hasAttribute("aria-pressed"))
    field.setAttribute("aria-pressed", `${value === 1}`);
  else if (field !== control) Object.assign(field, { min, max }, { value });
  if (field.type === "range" && field.nextElementSibling)
    field.nextElementSibling.textContent = `${value}`;
}

/** Start one recorded explorer. @param {HTMLElement} box */
async function replay(box) {
  const part = (/** @type {string} */ name) =>
    /** @type {HTMLElement} */ (box.querySelector(`.p3ap-${name}`));
  const table = await unpack(box.querySelector("script")?.textContent ?? "");
  let view = 0;
  let redraw = () => {};
  /** @type {Frame} */
  let frame;

  /** @param {string | Node} note @param {boolean} unrecorded */
  function showNote(note, unrecorded = false) {
    part("note").replaceChildren(note);
    part("get").hidden = !unrecorded;
  }

  function updateControls() {
    const { controls } = table.states[table.views[view].state];
    for (const control of /** @type {NodeListOf<HTMLElement>} */ (
      box.querySelectorAll("[data-control]")
    ))
      applyState(control, controls[table.controls.indexOf(control.dataset.control ?? "")]);
  }

  /** Make this view the current one, without drawing it. @param {number} next */
  function goToView(next) {
    view = next;
    const { picture, frame: rest, adds } = table.views[view];
    const before = (adds && frame?.tally) || {};
    const counts = Object.entries(rest.tally ?? {}).map(([name, n]) => [
      name,
      n + (before[name] ?? 0),
    ]);
    const svg = table.pictures[picture].map((line) => table.lines[line]).join("\n");
    frame = { ...rest, svg, tally: rest.tally && Object.fromEntries(counts) };
  }

  function show() {
    part("more").innerHTML = table.views[view].html; // escaped where it was written, in Python
    updateControls();
    redraw();
  }

  /** @param {string} action */
  function act(action) {
    const next = transitionsFrom(table, view).get(action);
    if (next === undefined) showNote("That choice was not recorded from here.", true);
    else showNote("");
    if (next !== undefined && next >= 0) goToView(next);
    show();
  }

  /** Set a control to the nearest recorded value. @param {string} name @param {number} wanted */
  function setNumber(name, wanted) {
    const current =
      table.states[table.views[view].state].controls[table.controls.indexOf(name)].value ?? 0;
    const others = [...transitionsFrom(table, view).keys()]
      .filter((action) => action.startsWith(`${name}:`))
      .map((action) => Number(action.split(":")[1]));
    // An arrow key moves to the next recorded value in its direction, however far away that is.
    const onwards = others.filter((value) => (value - current) * (wanted - current) > 0);
    const candidates = !dragging && onwards.length ? onwards : [current, ...others];
    const [nearest] = candidates.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
    if (nearest === current) show();
    else act(`${name}:${nearest}`);
    // A long list is shortened to its two ends.
    const recorded = [current, ...others]
      .sort((a, b) => a - b)
      .join(", ")
      .replace(/(?<!\d)(\d+), .{24,}, (\d+)$/, "some from $1 to $2");
    if (nearest !== wanted) showNote(`Recorded from here: only ${recorded}.`, true);
  }

  /** Take the actions that the address lists, as in #name=action,action. */
  function followLink() {
    const [name, path] = location.hash
      .slice(1)
      .replaceAll(/%3A/gi, ":")
      .replaceAll(/%2C/gi, ",")
      .split("=");
    if (name !== box.id || path === undefined) return;
    goToView(0);
    const isRecorded = path
      .split(",")
      .filter(Boolean)
      .every((action) => {
        const next = transitionsFrom(table, view).get(action);
        if (next !== undefined && next >= 0) goToView(next);
        return next !== undefined;
      });
    showNote(
      isRecorded ? "" : "This link goes beyond what was recorded; it is followed this far.",
      !isRecorded,
    );
    show();
    box.dispatchEvent(new Event("p3ap-reveal", { bubbles: true }));
    box.scrollIntoView({ block: "center" });
  }

  async function copyLink() {
    const url = `${location.href.split("#")[0]}#${box.id}=${pathTo(table, view)}`;
    const field = Object.assign(document.createElement("input"), { value: url, readOnly: true });
    field.setAttribute("aria-label", "Link to this picture");
    showNote(field);
    field.select();
    try {
      await navigator.clipboard.writeText(url);
      field.after(" Copied.");
    } catch {
      field.after(" Copy it from here.");
    }
  }

  let dragging = false;
  box.addEventListener("pointerdown", (event) => {
    dragging = /** @type {Element} */ (event.target).matches('[type="range"]');
  });
  box.addEventListener("keydown", () => {
    dragging = false;
  });
  for (const control of /** @type {NodeListOf<HTMLElement>} */ (
    box.querySelectorAll("[data-control]")
  )) {
    const name = control.dataset.control ?? "";
    const field = /** @type {HTMLInputElement | null} */ (control.querySelector("input, select"));
    field?.addEventListener(field.type === "range" ? "input" : "change", () =>
      field.matches("select")
        ? act(`${name}:${field.value}`)
        : setNumber(name, Number(field.value)),
    );
    control.addEventListener("click", (event) => {
      const button = /** @type {Element} */ (event.target).closest("button");
      const pressed = button?.getAttribute("aria-pressed");
      if (button === control) act(pressed ? `${name}:${Number(pressed === "false")}` : name);
      else if (button && pressed === "false") act(`${name}:${button.value}`);
    });
  }
  part("again").addEventListener("click", () => {
    goToView(0);
    showNote("");
    show();
  });
  part("link").addEventListener("click", copyLink);
  window.addEventListener("hashchange", followLink);

  goToView(0);
  showNote("");
  // The model stands in for anywidget's, and so for Python.
  stage.render({
    el: part("stage"),
    model: {
      get: () => frame,
      on: (_, listener) => {
        redraw = listener;
      },
      off: () => {},
      send(action) {
        if ("panel" in action) act(`${action.panel}:${action.row}:${action.column}`);
        else act(action.wrap && !frame.more ? "again" : `page:${action.step}`);
      },
    },
  });
  show();
  box.classList.add("p3ap-ready");
  followLink();
}

for (const box of document.querySelectorAll(".p3ap-replay"))
  replay(/** @type {HTMLElement} */ (box));
