"""Refuse, before it is parsed, what cannot be a table of costs or is too large for its reader."""

import re

from .text.headings import mark_headers
from .text.lines import Line, is_word, split_lines
from .text.long_table import find_header
from .text.sizes import announces_sizes

Sizes = tuple[int, int]  # n and p

HEAD_CHARACTERS = 100_000  # a longer text is first judged by this much of it
_SPARE_LINES = 1000  # for titles and notes
_OTHER_FORMATS = {
    rb"%PDF": "a PDF document",
    rb"%!PS": "a PostScript document",
    rb"\{\\rtf": "an RTF document",
    rb"(?i)\s*<(!doctype|html|\?xml|svg|table)": "a web page or XML",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed archive",
}
_SAVE_AS = "Save the table itself as CSV or .xlsx."
_LINE_WITH_CONTENT = re.compile(r"^(?! *# )[^\w\n]*+\w", re.MULTILINE)


def refuse_other_formats(content: bytes) -> None:
    """Refuse a file whose first bytes show that it is a document, a picture or an archive."""
    for start, kind in _OTHER_FORMATS.items():
        if re.match(start, content[:1000].removeprefix(b"\xef\xbb\xbf")):
            raise ValueError(f"This is {kind}, not a table of costs. {_SAVE_AS}")


def screen_text(text: str, largest: Sizes | None) -> None:
    """Judge a long text by its first lines and by its length."""
    if len(text) <= HEAD_CHARACTERS:
        return
    lines, separator = split_lines(text[:HEAD_CHARACTERS])
    head = list(lines)
    line_count = _LINE_WITH_CONTENT.subn("", text.replace("\r", "\n"))[1]
    if head and announces_sizes(head):
        require_room(line_count * sum(head[len(head) // 2].numeric), largest)
    elif head:
        screen_lines(head, separator, line_count, largest)
        width = max(line.run_length for line in head)
        if (width // 2) ** 2 > len(text):
            raise ValueError(
                f"This is not a table of costs: a line has at least {width:,} numbers, but the "
                "file is too short for as many lines."
            )


def screen_lines(head: list[Line], separator: str, line_count: int, largest: Sizes | None) -> None:
    """Judge a table of `line_count` lines by its first ones."""
    if announces_sizes(head):
        return
    width = max(sum(map(_may_be_a_cost, line.cells)) for line in head)
    require_room(line_count * _costs_in_a_line(head, separator), largest)
    if find_header(mark_headers(head), separator) is not None or _has_two_labels(head):
        return
    # There are at most n days of n rows, each with a few headings and totals.
    if line_count > width * (width + 20) + _SPARE_LINES:
        raise ValueError(
            f"This is not a table of costs: it has {line_count:,} lines, but the first ones hold "
            f"at most {width} number{'' if width == 1 else 's'} each, and there can be only n days "
            "of n rows. If each line is one cost, write a header such as crew,job,day,cost."
        )


def require_room(costs: int, largest: Sizes | None) -> None:
    """Refuse a rough count of costs that is far past the largest instance that is wanted."""
    if largest is None:
        return
    n, p = largest
    if costs > 2 * n * n * p:  # the count may include totals and headings
        raise ValueError(
            f"It holds about {costs:,} costs, too many for the limit here of n = {n} and p = {p}. "
            "Use p3ap solve, or load_costs and solve."
        )


def _costs_in_a_line(head: list[Line], separator: str) -> int:
    usual = head[len(head) // 2].run_length
    is_long = find_header(mark_headers(head), separator) is not None
    return 1 if is_long and usual < 10 else max(usual, 1)  # its few numbers may be keys


def _may_be_a_cost(cell: str) -> bool:
    return bool(re.match(r"\W*(\d|inf|∞)|[A-Z]{1,3}\W?\d", cell))


def _has_two_labels(head: list[Line]) -> bool:
    """Tell whether this may be a pivot table, which can have a line for each crew and job."""
    line = head[len(head) // 2]
    return len(line.values) > 1 and line.label_width == 2 and is_word(line.cells[1])
