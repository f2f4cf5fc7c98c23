"""The cell tags and the metadata through which a notebook tells the site how to show it.

The site never guesses a cell's purpose from its wording. These keys are read besides the tags:

====================  =============  ==========================================================
key                   belongs to     meaning
====================  =============  ==========================================================
``question``          notebook       The lesson's question in the contents, as Markdown.
``minutes``           notebook       The estimated time for the main path, with its exercises.
``exercise_minutes``  notebook       The part of that time which the exercises take.
``optional_minutes``  notebook       The estimated further time for the optional sections.
``short_route``       notebook       True if the lesson belongs to the short route.
``alt``               code cell      The alt text of the cell's picture, which must have one.
``explorer_id``       code cell      The address of the cell's explorer, which must have one.
``tour``              code cell      The actions that the text asks for, separated by commas.
``anchors``           Markdown cell  Further addresses of the cell, such as a heading's old one.
``slideshow``         lecture cell   Jupyter's own slide type.
``minutes``           slide's cell   The length of the slide that this cell starts.
``short_minutes``     slide's cell   Its length on the short route.
====================  =============  ==========================================================
"""

import re
from typing import Any

from ...course.sections import OPTIONAL

JUPYTER_ONLY = "jupyter-only"  # The site leaves the cell out.
NEEDS_PYTHON = "needs-python"  # Without Python, the site adds that this needs the notebooks.
EXERCISE = "exercise"  # The learner answers in this cell, so the site leaves out its output.
SOLUTION = "solution"  # The cell's <details> goes on paper only if the reader has opened it.
SHORT = "short"  # The slide that this cell starts belongs to the lecture's short route.

_TAGS_BY_CELL_TYPE = {
    "markdown": (JUPYTER_ONLY, NEEDS_PYTHON, SOLUTION, OPTIONAL, SHORT),
    "code": (JUPYTER_ONLY, NEEDS_PYTHON, EXERCISE, SHORT, "nbval-ignore-output"),
}


def tags_of(cell: Any) -> list[str]:
    """Return the cell's tags. An unknown tag is an error, since it is probably misspelt."""
    tags = cell.metadata.get("tags", [])
    known = _TAGS_BY_CELL_TYPE[cell.cell_type]
    for tag in tags:
        if tag not in known:
            raise ValueError(
                f"the tag {tag!r} is unknown. A {cell.cell_type} cell may have {', '.join(known)}."
            )
    return tags


def alt_text_of(cell: Any) -> str:
    """Return the alt text of the picture that the cell shows."""
    alt = cell.metadata.get("alt")
    if not isinstance(alt, str) or not alt.strip():
        raise ValueError('its picture needs a description, as "alt" in the cell\'s metadata.')
    return alt


def explorer_id_of(cell: Any) -> str:
    """Return the id by which links address the explorer that the cell shows."""
    if "explorer_id" not in cell.metadata:
        raise ValueError('its explorer needs an address, as "explorer_id" in the cell\'s metadata.')
    return _checked_id(cell.metadata["explorer_id"])


def anchors_of(cell: Any) -> list[str]:
    """Return the further ids that lead to this cell, besides those of its headings."""
    anchors = cell.metadata.get("anchors", [])
    if not isinstance(anchors, list):
        raise ValueError('"anchors" must be a list, such as ["old-heading"].')
    return [_checked_id(anchor) for anchor in anchors]


def _checked_id(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[\w-]+", value):
        raise ValueError(f"the id {value!r} must be a text of letters, digits and hyphens.")
    return value
