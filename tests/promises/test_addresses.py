"""A link into a released site still leads to a page, and to a place in that page."""

from pathlib import Path

from promises.freeze import addresses_of


def test_released_addresses_stay(site):
    pages = {page.name: page.read_text(encoding="utf-8") for page in site.glob("*.html")}
    released = set()
    for file in Path(__file__).parent.glob("releases/*/addresses.txt"):
        released.update(file.read_text(encoding="utf-8").split())
    assert len(released) > len(pages)
    assert released - set(addresses_of(pages)) == set()
