"""Check a built site in Firefox and in WebKit: a lesson and its Python work, and the slides fit.

Usage: other_browsers.py SITE_FOLDER, for a site with Python.
WebKit needs a display. `.ci/other-browsers` provides one, and installs the browsers and drivers.
"""

import os
import shutil
import sys
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.remote.webdriver import WebDriver
from selenium.webdriver.support.wait import WebDriverWait

WIDTH, HEIGHT = 1280, 720
WAIT_SECONDS = 120  # Python must start within this time
# slides.js shrinks the type of a slide until it fits. No slide should need to go below this share.
SMALLEST_TYPE = 0.7

# What a picture draws, without the marks that pointing leaves on it.
SHAPES = """return arguments[0].querySelector("[role=img]").innerHTML
    .replaceAll(/ class="[^"]*"/g, "")"""

# Waits two frames, since slides.js fits a slide again once its explorer has been laid out.
MEASURE_SLIDE = """
const done = arguments[0];
requestAnimationFrame(() => requestAnimationFrame(() => {
    const slide = document.querySelector(".slide:not([hidden])");
    const screen = slide.querySelector(".screen");
    done({
        name: slide.id,
        type: Number(screen.style.getPropertyValue("--fit")),
        overflows: [screen, document.documentElement].some((box) =>
            box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1),
    });
}));
"""


def start_firefox() -> WebDriver:
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr")
    options.add_argument("--headless")
    # The pages are files, so the browser needs no network, not even for its own updates.
    options.set_preference("network.dns.disabled", True)
    options.set_preference("network.proxy.type", 0)
    options.set_preference("network.captive-portal-service.enabled", False)
    options.set_preference("network.connectivity-service.enabled", False)
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def start_webkit() -> WebDriver:
    """Without options, the driver starts its own MiniBrowser with --automation."""
    return webdriver.WebKitGTK(service=webdriver.WebKitGTKService(program("WebKitWebDriver")))


def program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        sys.exit(f"{name} is not on PATH. Run .ci/other-browsers, which installs it.")
    return path


def set_viewport(browser: WebDriver) -> None:
    """A window is larger than its page, by the browser's own bars."""
    bars = browser.execute_script("return [outerWidth - innerWidth, outerHeight - innerHeight]")
    browser.set_window_size(WIDTH + bars[0], HEIGHT + bars[1])
    wait_for(browser, f"innerWidth === {WIDTH} && innerHeight === {HEIGHT}")


def wait_for(browser: WebDriver, condition: str) -> None:
    WebDriverWait(browser, WAIT_SECONDS, poll_frequency=0.1).until(
        lambda _: browser.execute_script(f"return Boolean({condition})"),
        f"This never became true: {condition}",
    )


def open_page(browser: WebDriver, page: Path) -> None:
    browser.get(page.as_uri())
    wait_for(browser, "!document.querySelector('.p3ap-replay:not(.p3ap-ready)')")


def lesson_faults(browser: WebDriver, site: Path) -> list[str]:
    """Work the first pivotal stepper with a click on a cell, its buttons and a key."""
    open_page(browser, site / "06_pivotal_moves.html")
    stepper = browser.find_element(By.ID, "pivotalstepper-1")
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", stepper)
    picture = stepper.find_element(By.CSS_SELECTOR, ".p3ap-picture")
    caption = stepper.find_element(By.CSS_SELECTOR, "[role=status]")

    def click(selector: str) -> None:
        target = stepper.find_element(By.CSS_SELECTOR, selector)
        webdriver.ActionChains(browser, duration=0).click(target).perform()

    steps = [
        ("A click", lambda: click("[data-hit-areas=square] > [data-cell='6 3']"), "is blocked"),
        ("Next", lambda: click("[data-control=next]"), "After 1 move"),
        ("Page Down", lambda: picture.send_keys(Keys.PAGE_DOWN), "After 2 moves"),
        ("Your turn", lambda: click("[data-control=your_turn]"), "Click a pivot"),
    ]
    faults = []
    for name, act, expected in steps:
        before = browser.execute_script(SHAPES, picture)
        act()
        said = caption.get_property("textContent")
        if expected not in said:
            faults.append(f"{name} should give the caption {expected!r}, but gave {said!r}.")
        if browser.execute_script(SHAPES, picture) == before:
            faults.append(f"{name} did not change the picture.")
    return faults


def python_faults(browser: WebDriver, site: Path) -> list[str]:
    """Answer an exercise, and take a stepper beyond its recording."""
    open_page(browser, site / "06_pivotal_moves.html")
    form = browser.find_element(By.CSS_SELECTOR, "[data-exercise='6.B']")
    code = form.find_element(By.TAG_NAME, "textarea")
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", form)
    code.clear()
    code.send_keys('check("6.B", 0)')
    form.find_element(By.CSS_SELECTOR, "[type=submit]").click()
    wait_for(browser, "!document.querySelector('.exercise [aria-disabled=true]')")
    verdict = form.find_element(By.CSS_SELECTOR, "[role=status]").get_property("textContent")

    browser.execute_script("location.hash = 'pivotalstepper-1=seed:12345,next,next'")
    wait_for(browser, "document.querySelector('[aria-busy=true]')")
    wait_for(browser, "!document.querySelector('[aria-busy=true]')")
    stepper = browser.find_element(By.ID, "pivotalstepper-1").get_property("innerText")
    expected = {"Not yet.": verdict, "After 2 moves": stepper}
    return [f"Expected {text!r} in {got!r}." for text, got in expected.items() if text not in got]


def lecture_faults(browser: WebDriver, site: Path) -> list[str]:
    """Page through the lecture, as a presenter's remote does."""
    open_page(browser, site / "lecture.html")
    slides = {}
    for _ in browser.find_elements(By.CSS_SELECTOR, ".step"):
        slide = browser.execute_async_script(MEASURE_SLIDE)
        slides[slide["name"]] = slide
        webdriver.ActionChains(browser).send_keys(Keys.PAGE_DOWN).perform()

    faults = []
    total = len(browser.find_elements(By.CSS_SELECTOR, ".slide"))
    if not slides or len(slides) != total:
        faults.append(f"Page Down reached {len(slides)} of {total} slides.")
    for name, slide in slides.items():
        if slide["overflows"]:
            faults.append(f"{name} does not fit the screen.")
        if slide["type"] < SMALLEST_TYPE:
            faults.append(f"{name} has its type shrunk to {slide['type']:.0%}.")
    return faults


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    site = Path(sys.argv[1]).resolve()
    if not (site / "lecture.html").is_file():
        sys.exit(f"{site} has no lecture.html. Build the site with `p3ap site --python`.")
    os.environ["SE_OFFLINE"] = "true"  # Selenium must not download a browser or a driver

    failed = False
    for name, start in (("Firefox", start_firefox), ("WebKit", start_webkit)):
        with start() as browser:
            try:
                set_viewport(browser)
                checks = (lesson_faults, python_faults, lecture_faults)
                faults = [fault for check in checks for fault in check(browser, site)]
            except WebDriverException as error:
                faults = [f"{type(error).__name__}: {error.msg}"]
            print(f"{name} {browser.capabilities['browserVersion']}:", "FAILED" if faults else "ok")
        for fault in faults:
            print(f"  {fault}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
