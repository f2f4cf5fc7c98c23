// @ts-check
// The controls of an explorer on a page, and its box for Edit. embedding.py writes their HTML.

/**
 * @typedef {{disabled: boolean, hidden: boolean, value?: number, min?: number, max?: number,
 *   options?: string[]}} ControlState
 */

/** @param {Element} box @returns {HTMLElement[]} */
const controlsIn = (box) => Array.from(box.querySelectorAll("[data-control]"));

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

/** @param {HTMLElement} box @param {import("./replay.js").Shown} shown */
export function showControls(box, { controls, editor }) {
  for (const control of controlsIn(box)) {
    // A recording knows nothing of the controls of Edit, which then stay as they were written.
    const atStart = { disabled: false, hidden: control.hasAttribute("data-starts-hidden") };
    applyState(control, controls[control.dataset.control ?? ""] ?? atStart);
  }
  const text = box.querySelector("textarea");
  if (!text || Boolean(editor) === box.matches(".p3ap-editing")) return;
  const hadFocus = box.contains(document.activeElement);
  box.classList.toggle("p3ap-editing", Boolean(editor));
  if (editor) text.value = editor.text;
  const next = editor ? text : box.querySelector('[data-control="edit"]');
  if (hadFocus) /** @type {HTMLElement} */ (next).focus({ preventScroll: true });
}

/** @param {string} text @returns {string} the action that uses it */
function textAction(text) {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  return `text:${btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * @param {HTMLElement} box
 * @param {(action: string) => void} act
 * @param {(name: string, value: number) => void} setNumber
 */
export function workControls(box, act, setNumber) {
  for (const control of controlsIn(box)) {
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
      if (field && button?.dataset.by) {
        if (field.disabled) return;
        field.stepUp(Number(button.dataset.by));
        field.dispatchEvent(new Event("input"));
      } else if (button === control) act(pressed ? `${name}:${Number(pressed === "false")}` : name);
      else if (button && pressed === "false") act(`${name}:${button.value}`);
    });
  }
  const text = box.querySelector("textarea");
  if (!text) return;
  box.querySelector(".p3ap-use")?.addEventListener("click", () => act(textAction(text.value)));
  text.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) act(textAction(text.value));
    if (key === "Escape") act("cancel_edit");
  });
}
