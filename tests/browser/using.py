"""What a learner does with an explorer in the browser, and what it then shows."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

# Every shape, cell and attribute, in any order, without the marks of pointing and focus.
_SHAPES = """(picture, svg) => {
    const copy = Object.assign(document.createElement("div"), {innerHTML: svg ?? picture.innerHTML})
    for (const mark of copy.querySelectorAll(".p3ap-mark")) mark.remove()
    for (const shape of copy.querySelectorAll("*")) {
        for (const name of shape.getAttributeNames().sort()) {
            const attribute = shape.removeAttributeNode(shape.getAttributeNode(name))
            if (name != "tabindex" && name != "class") shape.setAttributeNode(attribute)
        }
    }
    return [...copy.querySelectorAll("g > :not(g)")].map(shape => shape.outerHTML).sort()
}"""


def caption(widget):
    return widget.get_by_role("status")


def shapes(widget, svg=None):
    """The shapes on show, or the shapes of `svg` as this browser parses them."""
    return widget.locator(".p3ap-picture").evaluate(_SHAPES, svg)


def assert_shows(widget, twin):
    """The page shows the picture and caption of `twin`, a widget in this process."""
    frame = twin._stage.frame
    expect(caption(widget)).to_have_text(f"{frame['notice']} {frame['caption']}")
    assert shapes(widget) == shapes(widget, frame["svg"])


def cell(widget, panel, row, column):
    return widget.locator(f'[data-hit-areas="{panel}"] > [data-cell="{row} {column}"]')


def slider(widget, name):
    return widget.get_by_role("slider", name=name, exact=True)


@contextmanager
def changing(widget, says=""):
    """Assert that the block changes both picture and caption, and that the caption has `says`."""
    before = shapes(widget)
    text = caption(widget).inner_text()
    yield
    expect(caption(widget)).not_to_have_text(text)
    expect(caption(widget)).to_contain_text(says)
    assert shapes(widget) != before


def press(widget, name, says=""):
    with changing(widget, says):
        widget.locator("button", has_text=name).click()


def edit(widget, text):
    """Type over the example, by keyboard alone."""
    widget.get_by_role("button", name="Edit", exact=True).press("Enter")
    expect(widget.locator("textarea")).to_be_focused()
    widget.page.keyboard.press("ControlOrMeta+a")
    widget.page.keyboard.insert_text(text)
    widget.page.keyboard.press("Control+Enter")


def nudge(widget, name, key="ArrowRight"):
    slider(widget, name).press(key)


def click_cell(widget, panel, row, column, says):
    with changing(widget, says):
        cell(widget, panel, row, column).click()


def accessibility_faults(page, within=None):
    found = Axe().run(page, within).response["violations"]
    return [
        (fault["id"], node["html"][:200], node["failureSummary"])
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"]
    ]
