// @ts-check
// Follows the table that recording.py wrote.

/**
 * @typedef {import("../../widgets/static/stage.js").Frame} Frame
 * @typedef {import("./controls.js").ControlState} ControlState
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

/** Open a recording at its start. @param {string} packed */
export async function openRecording(packed) {
  const table = await unpack(packed);
  let view = 0;
  /** @type {Frame["tally"]} */
  let tally = null;

  /** @param {number} next */
  function goToView(next) {
    view = next;
    const { frame, adds } = table.views[view];
    const before = (adds && tally) || {};
    const counts = Object.entries(frame.tally ?? {}).map(([name, count]) => [
      name,
      count + (before[name] ?? 0),
    ]);
    tally = frame.tally && Object.fromEntries(counts);
  }

  goToView(0);
  return {
    restart() {
      tally = null;
      goToView(0);
    },
    /** Take an action, and return whether it was recorded. @param {string} action */
    take(action) {
      const next = transitionsFrom(table, view).get(action);
      if (next !== undefined && next >= 0) goToView(next);
      return next !== undefined;
    },
    actions: () => [...transitionsFrom(table, view).keys()],
    shortestPath: () => pathTo(table, view),
    /** @returns {import("./replay.js").Shown} */
    shown() {
      const { state, picture, frame, html } = table.views[view];
      const svg = table.pictures[picture].map((line) => table.lines[line]).join("\n");
      const states = table.states[state].controls;
      const controls = Object.fromEntries(table.controls.map((name, at) => [name, states[at]]));
      return { frame: { ...frame, svg, tally }, controls, html };
    },
  };
}
