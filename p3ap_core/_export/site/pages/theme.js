// @ts-check
// Applies the system's theme, unless the reader has switched. Printing is always light.
{
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @type {string | null} */
  let chosen = null;
  const isDark = () => (chosen ? chosen === "dark" : system.matches);

  /** @param {boolean} dark */
  const applyTheme = (dark) => {
    document.documentElement.classList.toggle("p3ap-dark", dark);
    document.getElementById("dark")?.setAttribute("aria-pressed", String(dark));
  };

  const toggle = () => {
    const dark = !isDark();
    // Switching back to the system's theme means following the system again.
    if (dark === system.matches) chosen = "";
    else chosen = dark ? "dark" : "light";
    applyTheme(dark);
    try {
      localStorage.setItem("p3ap-theme", chosen);
    } catch {} // a browser may deny storage to a file; the choice then lasts for this page
  };

  try {
    chosen = localStorage.getItem("p3ap-theme");
  } catch {}
  applyTheme(isDark());
  system.addEventListener("change", () => applyTheme(isDark()));
  addEventListener("beforeprint", () => applyTheme(false));
  addEventListener("afterprint", () => applyTheme(isDark()));
  addEventListener("DOMContentLoaded", () => {
    applyTheme(isDark());
    document.getElementById("dark")?.addEventListener("click", toggle);
  });
}
