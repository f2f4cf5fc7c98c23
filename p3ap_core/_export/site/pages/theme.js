// @ts-check
// Light or dark: the system's choice, unless the reader has switched. Paper is always light.
{
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @type {string | null} */
  let chosen = null;
  const isDark = () => (chosen ? chosen === "dark" : system.matches);

  /** @param {boolean} dark */
  const paint = (dark) => {
    document.documentElement.classList.toggle("p3ap-dark", dark);
    document.getElementById("dark")?.setAttribute("aria-pressed", String(dark));
  };

  const toggle = () => {
    const dark = !isDark();
    chosen = dark === system.matches ? "" : dark ? "dark" : "light";
    paint(dark);
    try {
      localStorage.setItem("p3ap-theme", chosen);
    } catch {} // a browser may deny storage to a file; the choice then lasts for this page
  };

  try {
    chosen = localStorage.getItem("p3ap-theme");
  } catch {}
  paint(isDark());
  system.addEventListener("change", () => paint(isDark()));
  addEventListener("beforeprint", () => paint(false));
  addEventListener("afterprint", () => paint(isDark()));
  addEventListener("DOMContentLoaded", () => {
    paint(isDark());
    document.getElementById("dark")?.addEventListener("click", toggle);
  });
}
