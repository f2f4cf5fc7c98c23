// @ts-check
// Works an explorer on a page. It follows the recording, and where that ends it asks Python, if the
// page has any. Each frame goes to the same stage.js that Jupyter uses. widgets/_base/actions.py
// lists the actions.
import stage from "../../widgets/static/stage.js";
import { showControls, workControls } from "./controls.js";
import { openRecording } from "./recording.js";

/**
 * @typedef {object} Shown All that is on show, as `Explorer.current_view` gives it.
 * @property {import("../../widgets/static/stage.js").Frame} frame
 * @property {Record<string, import("./controls.js").ControlState>} controls
 * @property {string} html Further content, shown below the caption.
 * @property {{text: string}} [editor] The text with which the box of Edit opened, while it is open.
 * @property {boolean} [skipped] Whether Python has left out an action that was not possible.
 */

const MOST_LINKED_ACTIONS = 2000;
const WAY_BACK = "Press Start again to go back.";

/** Start one explorer. @param {HTMLElement} box */
async function replay(box) {
  const part = (/** @type {string} */ name) =>
    /** @type {HTMLElement} */ (box.querySelector(`.p3ap-${name}`));
  const recording = await openRecording(box.querySelector("script")?.textContent ?? "");
  let python = box.matches(".p3ap-live") ? /** @type {any} */ (globalThis).p3apPython : undefined;
  let shown = recording.shown();
  /** @type {string[]} the actions that led from the start to what is shown */
  let taken = [];
  /** @type {string[] | null} the actions whose view Python has yet to give */
  let wanted = null;
  /** @type {string[] | null} the actions that Python is working on */
  let asked = null;
  let isLive = false; // whether what is shown came from Python
  let isFromLink = false;
  let dragging = false;
  let redraw = () => {};

  /** @param {string | Node} note @param {boolean} unrecorded */
  function showNote(note, unrecorded = false) {
    // Keys must go on reaching the explorer when the field of a link disappears.
    if (part("note").contains(document.activeElement))
      part("picture").focus({ preventScroll: true });
    part("note").replaceChildren(note);
    part("get").hidden = !unrecorded;
  }

  /** @param {Shown} next */
  function show(next) {
    shown = next;
    part("more").innerHTML = shown.html; // escaped where it was written, in Python
    if (!wanted) showControls(box, shown); // A slider that is being dragged is ahead of Python.
    redraw();
  }

  /** Follow the recording from its start, and return whether it has them all. @param {string[]} actions */
  function replayFromStart(actions) {
    recording.restart();
    const end = actions.findIndex((action) => !recording.take(action));
    taken = end < 0 ? actions : actions.slice(0, end);
    wanted = null;
    isLive = false;
    showNote("");
    show(recording.shown());
    return end < 0;
  }

  /** @param {string[]} actions */
  async function askPython(actions) {
    wanted = actions;
    if (asked) return;
    box.ariaBusy = "true";
    const slow = setTimeout(() => part("note").textContent || showNote("Working…"), 600);
    try {
      while (wanted) {
        asked = wanted;
        const request = { explorer: box.id, cells: python.cellsUpTo(box), actions: asked };
        const answer = await python.askPython(request, showNote);
        if (asked === wanted) wanted = null;
        else if (!(isLive && wanted)) continue; // The reader has gone another way meanwhile.
        [taken, isLive] = [asked, true];
        showNote(isFromLink && answer.skipped ? "Some steps of this link are not possible." : "");
        show(answer);
      }
      if (!isLive) showNote("");
    } catch (error) {
      python = undefined;
      replayFromStart(taken);
      const cause = /** @type {Error} */ (error).message;
      showNote(`Python could not run, since ${cause}. Only the recorded choices work.`, true);
    }
    clearTimeout(slow);
    asked = null;
    box.ariaBusy = null;
  }

  /** @param {string} action */
  function act(action) {
    isFromLink = false;
    if (!isLive && recording.take(action)) {
      [taken, wanted] = [[...taken, action], null];
      showNote("");
      show(recording.shown());
    } else if (python) {
      // Until Python's first picture, each action starts from the one on show. And of the values
      // that a slider passes while Python is busy, only the last counts.
      const before = (isLive && wanted) || taken;
      const isPassed = dragging && before === wanted && before !== asked;
      askPython([...(isPassed ? before.slice(0, -1) : before), action]);
    } else {
      showNote(`That choice was not recorded from here. ${WAY_BACK}`, true);
      show(shown);
    }
  }

  /** Without Python, take the nearest recorded value. @param {string} name @param {number} number */
  function setNumber(name, number) {
    const { value: current = 0, min = 0, max = 0 } = shown.controls[name];
    if (python) return act(`${name}:${Math.max(min, Math.min(Math.round(number), max))}`);
    const others = recording
      .actions()
      .filter((action) => action.startsWith(`${name}:`))
      .map((action) => Number(action.split(":")[1]));
    // An arrow key moves to the next recorded value in its direction, however far away that is.
    const onwards = others.filter((value) => (value - current) * (number - current) > 0);
    const candidates = !dragging && onwards.length ? onwards : [current, ...others];
    const [nearest] = candidates.sort((a, b) => Math.abs(a - number) - Math.abs(b - number));
    if (nearest === current) show(shown);
    else act(`${name}:${nearest}`);
    // A long list is shortened to its two ends.
    const recorded = [current, ...others]
      .sort((a, b) => a - b)
      .join(", ")
      .replace(/(?<!\d)(\d+), .{24,}, (\d+)$/, "some from $1 to $2");
    if (nearest !== number) showNote(`Recorded from here: only ${recorded}.`, true);
  }

  /** Take the actions that the address lists, as in #name=action,action. */
  function followLink() {
    const [name, path] = location.hash
      .slice(1)
      .replaceAll(/%3A/gi, ":")
      .replaceAll(/%2C/gi, ",")
      .split("=");
    if (name !== box.id || path === undefined) return;
    const actions = path.split(",").filter(Boolean).slice(0, MOST_LINKED_ACTIONS);
    isFromLink = true;
    const isRecorded = replayFromStart(actions);
    if (!isRecorded && python) askPython(actions);
    else if (!isRecorded)
      showNote("This link goes beyond what was recorded; it is followed this far.", true);
    box.dispatchEvent(new Event("p3ap-reveal", { bubbles: true }));
    box.scrollIntoView({ block: "center" });
  }

  async function copyLink() {
    // A score depends on the whole way, and not only on where it ends.
    const path = isLive || shown.frame.tally ? taken : recording.shortestPath();
    const url = `${location.href.split("#")[0]}#${box.id}=${path}`;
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

  box.addEventListener("pointerdown", (event) => {
    dragging = /** @type {Element} */ (event.target).matches('[type="range"]');
  });
  box.addEventListener("keydown", () => {
    dragging = false;
  });
  workControls(box, act, setNumber);
  part("again").addEventListener("click", () => replayFromStart([]));
  part("link").addEventListener("click", copyLink);
  window.addEventListener("hashchange", followLink);

  // The model stands in for anywidget's, and so for Python.
  stage.render({
    el: part("stage"),
    model: {
      get: () => shown.frame,
      on: (_, listener) => {
        redraw = listener;
      },
      off: () => {},
      send(action) {
        if ("panel" in action) act(`${action.panel}:${action.row}:${action.column}`);
        else act(action.wrap && !shown.frame.more ? "again" : `page:${action.step}`);
      },
    },
  });
  replayFromStart([]);
  box.classList.add("p3ap-ready");
  followLink();
}

for (const box of document.querySelectorAll(".p3ap-replay"))
  replay(/** @type {HTMLElement} */ (box));
