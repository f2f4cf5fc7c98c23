// @ts-check
// Stands in for Python on an offline page: it follows the table that recording.py made, and hands
// each frame to the same stage that Jupyter uses.
import stage from "../../widgets/static/stage.js";

/**
 * @typedef {import("../../widgets/static/stage.js").Frame} Frame
 * @typedef {{disabled: boolean, hidden: boolean, value?: number, min?: number, max?: number,
 *   options?: string[]}} Looks
 * @typedef {object} View
 * @property {number} state
 * @property {number} picture
 * @property {Omit<Frame, "svg">} frame
 * @property {boolean} adds Whether its tally adds to the one before.
 * @property {string} html
 * @typedef {object} Table
 * @property {string[]} controls
 * @property {string[]} actions
 * @property {{controls: Looks[], actions: number[], views: number[]}[]} states A view of -1 means
 *   that the action changes nothing.
 * @property {View[]} views The first is the start.
 * @property {number[][]} pictures
 * @property {string[]} lines
 */

/** @param {string} packed gzip, in base 64 @returns {Promise<Table>} */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/** @param {Table} table @param {number} view @returns {Map<string, number>} by action */
function leadsFrom(table, view) {
  const { actions, views } = table.states[table.views[view].state];
  return new Map(actions.map((action, at) => [table.actions[action], views[at]]));
}

/** The fewest actions from the start to a view. @param {Table} table @param {number} goal */
function pathTo(table, goal) {
  /** @type {Map<number, string[]>} */
  const paths = new Map([[0, []]]);
  for (const [view, path] of paths) {
    if (view === goal) return path;
    // Page keys last, since the name of a control reads better in a link.
    const leads = [...leadsFrom(table, view)].sort(
      ([a], [b]) => +/^page/.test(a) - +/^page/.test(b),
    );
    for (const [action, next] of leads) {
      if (next >= 0 && !paths.has(next)) paths.set(next, [...path, action]);
    }
  }
  return [];
}

/** @param {HTMLElement} control @param {Looks} looks */
function dress(control, { disabled, hidden, value, min, max, options = [] }) {
  const field = /** @type {HTMLInputElement} */ (control.querySelector("input, select") ?? control);
  const isGroup = control.matches('[role="group"]');
  if (`${[...field.children].map((option) => option.textContent)}` !== `${options}`) {
    const make = () => document.createElement(isGroup ? "button" : "option");
    field.replaceChildren(
      ...options.map((textContent, at) => Object.assign(make(), { textContent, value: at })),
    );
  }
  // A focused control that is disabled would take the keys of a remote with it.
  if ((disabled || hidden) && control.contains(document.activeElement)) {
    const picture = control.closest(".p3ap")?.querySelector(".p3ap-picture");
    /** @type {HTMLElement} */ (picture).focus({ preventScroll: true });
  }
  [control.hidden, field.disabled] = [hidden, disabled];
  if (isGroup) {
    for (const [at, button] of [...field.children].entries())
      button.setAttribute("aria-pressed", `${at === value}`);
  } else if (field.hasAttribute("aria-pressed"))
    field.setAttribute("aria-pressed", `${value === 1}`);
  else if (field !== control) Object.assign(field, { min, max }, { value });
  if (field.type === "range" && field.nextElementSibling)
    field.nextElementSibling.textContent = `${value}`;
}

/** @param {HTMLElement} box */
async function replay(box) {
  const part = (/** @type {string} */ name) =>
    /** @type {HTMLElement} */ (box.querySelector(`.p3ap-${name}`));
  const table = await unpack(box.querySelector("script")?.textContent ?? "");
  let [view, redraw] = [0, () => {}];
  /** @type {Frame} */
  let frame;

  /** @param {string | Node} note @param {boolean} unrecorded */
  function say(note, unrecorded = false) {
    part("note").replaceChildren(note);
    part("get").hidden = !unrecorded;
  }

  function dressControls() {
    const { controls } = table.states[table.views[view].state];
    for (const control of /** @type {NodeListOf<HTMLElement>} */ (
      box.querySelectorAll("[data-control]")
    ))
      dress(control, controls[table.controls.indexOf(control.dataset.control ?? "")]);
  }

  /** @param {number} next */
  function arrive(next) {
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
    dressControls();
    redraw();
  }

  /** @param {string} action */
  function act(action) {
    const next = leadsFrom(table, view).get(action);
    if (next === undefined) say("That choice was not recorded from here.", true);
    else say("");
    if (next !== undefined && next >= 0) arrive(next);
    show();
  }

  /** Take the nearest number that was recorded. @param {string} name @param {number} wanted */
  function setNumber(name, wanted) {
    const now =
      table.states[table.views[view].state].controls[table.controls.indexOf(name)].value ?? 0;
    const others = [...leadsFrom(table, view).keys()]
      .filter((action) => action.startsWith(`${name}:`))
      .map((action) => Number(action.split(":")[1]));
    // One press of an arrow key goes on to the next, however far that is.
    const onwards = others.filter((value) => (value - now) * (wanted - now) > 0);
    const among = !dragging && onwards.length ? onwards : [now, ...others];
    const [nearest] = among.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
    if (nearest === now) show();
    else act(`${name}:${nearest}`);
    const recorded = [now, ...others]
      .sort((a, b) => a - b)
      .join(", ")
      .replace(/(?<!\d)(\d+), .{24,}, (\d+)$/, "some from $1 to $2");
    if (nearest !== wanted) say(`Recorded from here: only ${recorded}.`, true);
  }

  function followLink() {
    const [name, path] = location.hash
      .slice(1)
      .replaceAll(/%3A/gi, ":")
      .replaceAll(/%2C/gi, ",")
      .split("=");
    if (name !== box.id || path === undefined) return;
    arrive(0);
    const arrives = path
      .split(",")
      .filter(Boolean)
      .every((action) => {
        const next = leadsFrom(table, view).get(action);
        if (next !== undefined && next >= 0) arrive(next);
        return next !== undefined;
      });
    say(
      arrives ? "" : "This link goes beyond what was recorded; it is followed this far.",
      !arrives,
    );
    show();
    box.dispatchEvent(new Event("p3ap-reveal", { bubbles: true }));
    box.scrollIntoView({ block: "center" });
  }

  async function offerLink() {
    const url = `${location.href.split("#")[0]}#${box.id}=${pathTo(table, view)}`;
    const field = Object.assign(document.createElement("input"), { value: url, readOnly: true });
    field.setAttribute("aria-label", "Link to this picture");
    say(field);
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
    arrive(0);
    say("");
    show();
  });
  part("link").addEventListener("click", offerLink);
  window.addEventListener("hashchange", followLink);

  arrive(0);
  say("");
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
