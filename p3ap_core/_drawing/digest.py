"""A digest of what a picture shows, by which a test tells that a saved figure is stale."""

from hashlib import sha256

from .shapes import Picture
from .svg import to_svg


def digest_of(*pictures: Picture) -> str:
    """Hash the shapes of the pictures.

    The shapes are read from our own SVG. It rounds their coordinates, and it does not depend on
    how a version of matplotlib renders them.
    """
    text = "\n".join(map(to_svg, pictures))
    return f"p3ap-shapes-{sha256(text.encode()).hexdigest()[:16]}"
