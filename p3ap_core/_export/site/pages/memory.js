// @ts-check
// Keeps the reader's place, answers and verdicts in the browser, and shows them in the contents.
// What is kept is only ever shown as text.

/** @typedef {{get: (key: string) => any, set: (key: string, value: unknown) => void}} Memory */
{
  const prefix = `p3ap:${location.pathname.replace(/[^/]*$/, "")}:`; // one host may have several sites

  // A browser may refuse to store anything. The pages then work, and forget.
  /** @type {Memory} */
  const memory = {
    get(key) {
      try {
        return JSON.parse(localStorage.getItem(prefix + key) ?? "null");
      } catch {
        return null;
      }
    },
    set(key, value) {
      try {
        if (value === undefined) localStorage.removeItem(prefix + key);
        else localStorage.setItem(prefix + key, JSON.stringify(value));
      } catch {}
    },
  };
  Object.assign(globalThis, { p3apMemory: memory });

  /** @param {string} selector @returns {HTMLElement[]} */
  const all = (selector) => Array.from(document.querySelectorAll(selector));

  /** @param {HTMLElement} end the links at the end of a lesson */
  const watchLesson = (end) => {
    const page = end.dataset.page;
    const keepPlace = () => {
      const isReached = (/** @type {Element} */ part) =>
        part.getBoundingClientRect().top < innerHeight / 2;
      const heading = all("main > :is(h1, h2, h3)").findLast(isReached);
      memory.set("place", { page, anchor: heading?.id });
      if (end.getBoundingClientRect().top < innerHeight) memory.set(`read:${page}`, true);
    };
    let timer = 0;
    addEventListener("scroll", () => {
      clearTimeout(timer);
      timer = setTimeout(keepPlace, 200);
    });
    addEventListener("pagehide", keepPlace);
  };

  const showProgress = () => {
    const [goOn] = all(".go-on");
    const place = memory.get("place");
    goOn.hidden = true;
    for (const lesson of all(".contents a")) {
      const page = lesson.getAttribute("href");
      const names = lesson.dataset.exercises?.split(" ").filter(Boolean) ?? [];
      const right = names.filter((name) => memory.get(`verdict:${name}`)?.verdict === "Right");
      const isRead = memory.get(`read:${page}`);
      const isDone = names.length ? right.length === names.length : isRead;
      const said = [
        isRead && "read to the end",
        (right.length || (isRead && names.length)) &&
          `${right.length} of ${names.length} exercises right`,
        place?.page === page && "you were here",
      ];
      const progress = /** @type {HTMLElement} */ (lesson.querySelector(".progress"));
      progress.textContent = (isDone ? "✓ " : "") + said.filter(Boolean).join(" · ");
      if (place?.page !== page) continue;
      goOn.hidden = false;
      goOn.textContent = `Go on with ${lesson.querySelector("b")?.textContent}`;
      goOn.setAttribute("href", `${page}#${encodeURIComponent(place.anchor ?? "")}`);
    }
    all(".forget")[0].hidden = goOn.hidden;
  };

  const forget = () => {
    if (!confirm("Forget your place, and all your answers and verdicts?")) return;
    for (const key of Object.keys(localStorage))
      if (key.startsWith(prefix)) localStorage.removeItem(key);
    showProgress();
  };

  addEventListener("DOMContentLoaded", () => {
    for (const end of all(".turn")) watchLesson(end);
    for (const button of all(".forget button")) {
      button.addEventListener("click", forget);
      addEventListener("pageshow", showProgress); // also after Back, which may not load the page
    }
  });
}
