// @ts-check
// Runs an exercise's cell in Python, shows what it gives, and has memory.js keep it.

/** @type {{askPython: import("./python.js").AskPython, cellsUpTo: (element: Element) => string[]}} */
const { askPython, cellsUpTo } = /** @type {any} */ (globalThis).p3apPython;
/** @type {import("../site/pages/memory.js").Memory} */
const memory = /** @type {any} */ (globalThis).p3apMemory;
const forms = /** @type {HTMLFormElement[]} */ ([...document.querySelectorAll("form.exercise")]);

/** @param {string} tag @param {string} textContent @param {string} className */
const text = (tag, textContent, className = "") =>
  Object.assign(document.createElement(tag), { textContent, className });

/** The lesson's cells up to this one, with the learner's code in each exercise. @param {Element} form */
function cellsOf(form) {
  const cells = cellsUpTo(form);
  for (const other of forms.slice(0, forms.indexOf(/** @type {HTMLFormElement} */ (form)) + 1))
    cells[Number(other.dataset.position)] = other.code.value;
  return cells;
}

/** A new line starts as far in as the last, and further after a colon. @param {HTMLTextAreaElement} code */
function newLine(code) {
  const line = code.value.slice(0, code.selectionStart).split("\n").at(-1) ?? "";
  const indent = line.match(/^ */)?.[0] + (line.trimEnd().endsWith(":") ? "    " : "");
  return document.execCommand("insertText", false, `\n${indent}`); // which Undo can take back
}

/** @param {HTMLFormElement} form */
function work(form) {
  const code = /** @type {HTMLTextAreaElement} */ (form.code);
  const [runButton, stopButton, resetButton] = form.querySelectorAll("button");
  const result = /** @type {HTMLElement} */ (form.querySelector('[role="status"]'));
  const name = form.dataset.exercise; // none for a cell that only runs an earlier answer
  /** @type {AbortController | null} */
  let running = null;

  function onChange() {
    code.rows = code.value.split("\n").length + 1;
    resetButton.hidden = code.value === code.defaultValue;
  }

  /** @param {{printed: string, error?: string, html?: string}} answer */
  function show({ printed, error, html }) {
    const feedback = text("div", "", "feedback");
    feedback.innerHTML = html ?? ""; // Python has escaped it.
    const parts = [
      printed && text("pre", printed, "printed"),
      error && text("pre", error, "error"),
      html && feedback,
    ].filter(Boolean);
    result.replaceChildren(...(parts.length ? parts : [text("p", "The cell gave no result.")]));
    const picture = feedback.firstElementChild;
    if (picture && picture.scrollWidth > picture.clientWidth + 1)
      result.append(text("p", "← Swipe to see the whole picture →", "p3ap-pan-hint"));
  }

  async function run() {
    if (running) return;
    running = new AbortController();
    const report = (/** @type {string} */ line) => result.replaceChildren(text("p", line));
    report("Running…");
    stopButton.hidden = false;
    runButton.ariaDisabled = "true";
    const cells = cellsOf(form);
    try {
      const answer = await askPython({ cells }, report, running.signal);
      show(answer);
      const { verdict, message } = answer.exercise === name ? answer : {};
      if (name) memory.set(`verdict:${name}`, verdict && { verdict, message });
    } catch (error) {
      const cause = /** @type {Error} */ (error).message;
      report(
        running.signal.aborted
          ? "Stopped. Does each of your loops end?"
          : `Python could not run, since ${cause}. Your answer is kept. You can try again, or open the solution.`,
      );
    }
    if (document.activeElement === stopButton) runButton.focus();
    running = null;
    stopButton.hidden = true;
    runButton.ariaDisabled = null;
    result.scrollIntoView({ block: "nearest" });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run();
  });
  stopButton.addEventListener("click", () => running?.abort());
  resetButton.addEventListener("click", () => {
    if (!confirm("Put back the exercise as it was, and forget your answer?")) return;
    code.value = code.defaultValue;
    for (const kind of ["code", "verdict"]) memory.set(`${kind}:${name}`, undefined);
    result.replaceChildren();
    onChange();
    code.focus();
  });
  code.addEventListener("input", () => {
    if (name) memory.set(`code:${name}`, code.value);
    onChange();
  });
  code.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    const runs = event.shiftKey || event.ctrlKey || event.metaKey;
    if (runs) run();
    if (runs || newLine(code)) event.preventDefault();
  });
  // The first tap selects the dots, which is hard to do on a phone.
  const selectDots = () => {
    const at = code.value.indexOf("...");
    const isUntouched = code.value === code.defaultValue;
    if (isUntouched && at >= 0 && code.selectionStart === code.selectionEnd)
      code.setSelectionRange(at, at + 3);
  };
  code.addEventListener("click", selectDots, { once: true });
  // Python starts while the answer is being typed. Check reports any failure.
  const start = () => askPython({ cells: [""] }, () => {}).catch(() => {});
  code.addEventListener("input", start, { once: true });

  code.value = memory.get(`code:${name}`) ?? code.value;
  const last = memory.get(`verdict:${name}`);
  if (last) result.replaceChildren(text("p", `Last time: ${last.verdict}. ${last.message}`));
  onChange();
}

for (const form of forms) work(form);
