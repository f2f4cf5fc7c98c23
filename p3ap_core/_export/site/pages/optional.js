// @ts-check
// Opens the optional section that a link leads into.
{
  /** @param {EventTarget | null} target */
  const openAround = (target) => {
    const section = target instanceof Element ? target.closest("details.optional") : null;
    if (!(section instanceof HTMLDetailsElement) || section.open) return false;
    section.open = true;
    return true;
  };

  const followAddress = () => {
    const target = document.querySelector(":target");
    if (openAround(target)) target?.scrollIntoView();
  };

  addEventListener("p3ap-reveal", (event) => openAround(event.target));
  addEventListener("hashchange", followAddress);
  addEventListener("load", followAddress);
}
