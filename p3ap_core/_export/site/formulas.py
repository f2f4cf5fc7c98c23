"""Typeset LaTeX as inline SVG, which needs no font, no script and no style sheet."""

import re
from functools import cache
from html import escape
from xml.etree.ElementTree import Element, fromstring

import ziamath
from ziamath.tex import tex2mml

_EM = 200  # units of the drawing; outlines are rounded to whole ones
_INVISIBLE_OPERATORS = re.compile("[\u2061-\u2064]")
# A minus after a relation, an opening bracket or a comma is a sign, which ziamath would space out.
_MINUS_SIGN = re.compile(r"((?:[=<>(\[,]|\\(?:le|ge|ne|cdot))(?:\s|\\[;,])*)-")
_SPACED_OPERATORS = set("=<>≤≥≠+−×·⋅∈⊊→")

_LEAST_SCALE = 0.85  # a formula that would have to shrink further scrolls
_PHONE_EMS = 17  # a displayed formula that is wider may break
_BEFORE_WORDS = r"(?=\\text\{ )"  # the last resort, which may lie inside brackets
# Where a formula may break, from the best place to the worst, and the gap there in em. An operator
# starts the next piece, and brings its own space.
_BREAKS = (
    (r"\\qquad", 2),
    (r"\\quad", 1),
    (r"(?=[=<>]|\\(?:le|ge|subsetneq)\b)", 0),
    (r"(?<=[\w)}])(?<!\\[lg]e)(?<!\\cdot) (?=(?:\\;)?[+-])", 0),
    (_BEFORE_WORDS, 0),
)
_GROUPS = (("{", "}"), (r"\begin", r"\end"), (r"\left", r"\right"))
_BRACKETS = (("(", ")"), ("[", "]"))


def formula(latex: str, display: bool = False) -> str:
    """One formula, in the size and colour of the text around it.

    It sits on the baseline, or with `display` on a line of its own, which may break or scroll.
    """
    if not display:
        return _svg(latex.strip(), inline=True)
    style = "display:block;overflow:auto hidden;margin:1em 0"
    return f'<span class="display" style="{style}">{_breakable(latex)}</span>'


def in_words(latex: str) -> str:
    r"""A formula as one line of plain text.

    >>> in_words(r"c_{ij} \le \frac{n^2}{2}")
    'c_(ij) ≤ (n^2)/2'
    """
    return _as_text(ziamath.Latex(latex, inline=True).mathml)


def _breakable(latex: str, level: int = 0) -> str:
    """Set a formula as nested rows that wrap, so that the best breaks are taken first."""
    pattern, gap = _BREAKS[level]
    drawn = []
    first, *others = _split(latex, pattern)
    # After an empty group, a + or − is spaced as an operator and not as a sign.
    for piece in (first, *(other if gap else "{}" + other for other in others)):
        svg = _svg(piece, inline=False)
        is_whole = level == len(_BREAKS) - 1 or _width_in_ems(svg) <= _PHONE_EMS
        drawn.append(f"<span>{svg}</span>" if is_whole else _breakable(piece, level + 1))
    style = "display:flex;flex-wrap:wrap;justify-content:safe center;align-items:baseline"
    return f'<span style="{style};gap:.5em {gap}em">{"".join(drawn)}</span>'


def _split(latex: str, pattern: str) -> list[str]:
    """Split a formula where the pattern matches outside all groups and brackets."""
    pairs = _GROUPS if pattern == _BEFORE_WORDS else (*_GROUPS, *_BRACKETS)
    pieces = []
    start = 0
    for match in re.finditer(pattern, latex):
        piece = latex[start : match.start()].strip()
        is_balanced = all(piece.count(a) == piece.count(b) for a, b in pairs)
        if is_balanced and piece.removeprefix("{}") and latex[match.end() :].strip():
            pieces.append(piece)
            start = match.end()
    return [*pieces, latex[start:].strip()]


def _width_in_ems(svg: str) -> float:
    return int(fromstring(svg).attrib["viewBox"].split()[2]) / _EM


@cache
def _svg(latex: str, inline: bool) -> str:
    # In SVG 2 mode, glyphs are shared by id, and a page of formulas would repeat those ids.
    previous_svg2 = ziamath.config.svg2
    ziamath.config.svg2 = False
    try:
        spaced_table = '<mtable columnspacing="0.9em" rowspacing="0.55em">'
        mathml = tex2mml(_MINUS_SIGN.sub(r"\1{-}", latex), inline)
        # The rows of `aligned` come 3pt apart, which is next to nothing in a drawing of this size.
        mathml = mathml.replace('rowspacing="3pt"', 'rowspacing="0.55em"')
        math = ziamath.Math(mathml.replace("<mtable>", spaced_table), _EM, margin=0)
        shapes = math.svgxml()
    except Exception as error:  # the parser's errors have no common class, and often no message
        raise ValueError(
            f"cannot typeset the formula ${latex}$ ({type(error).__name__})."
        ) from error
    finally:
        ziamath.config.svg2 = previous_svg2
    box = math.node.bbox
    left = min(0, round(box.xmin))
    top = round(-box.ymax)
    width = round(box.xmax + 0.03 * _EM) - left
    height = round(-box.ymin) - top
    style = (
        f"width:{width / _EM:g}em;min-width:{_LEAST_SCALE * width / _EM:.2f}em;"
        f"max-width:var(--formula-room,100%);vertical-align:{-(top + height) / _EM:g}em"
    )
    return (
        f'<svg class="formula" role="img" aria-label="{escape(_as_text(math.mathml))}" '
        f'viewBox="{left} {top} {width} {height}" style="{style}" overflow="visible" '
        f'fill="currentColor"><path d="{"".join(map(_path_data, shapes))}"/></svg>'
    )


def _path_data(shape: Element) -> str:
    """Return SVG path data in relative integer coordinates, a fifth as long as ziamath's."""
    if shape.tag == "rect":
        x, y, width, height = (round(float(shape.attrib[a])) for a in ("x", "y", "width", "height"))
        return f"M{x} {y}h{width}v{height}h{-width}z"
    if shape.tag != "path":
        return "".join(map(_path_data, shape))
    steps = []
    position = [0, 0]
    for command, text in re.findall(r"([A-Z])([^A-Z]*)", shape.attrib["d"]):
        points = [round(float(number)) for number in text.split()]
        relative = [number - position[index % 2] for index, number in enumerate(points)]
        if command == "M":
            steps.append(f"M{points[0]} {points[1]}")
        elif any(relative):
            steps.append(command.lower() + " ".join(map(str, relative)).replace(" -", "-"))
        position = points[-2:] or position
    return "".join(steps)


def _as_text(mathml: Element) -> str:
    return " ".join(_flatten(mathml).split())


def _flatten(node: Element) -> str:
    """Write a MathML element on one line, with _ for subscripts and ^ for superscripts."""
    parts = [_flatten(child) for child in node]
    bracketed = [part if len(part) < 2 else f"({part.strip()})" for part in parts]
    match node.tag:
        case "munder" if parts[1] == "⏟":
            return parts[0]
        case "munder" if node[0].tag == "munder":  # the words under a brace
            return f"{parts[0]} {bracketed[1]}"
        case "msub" | "munder":
            return f"{parts[0]}_{bracketed[1]}"
        case "msup" | "mover":
            return parts[0] + ("′" if parts[1] == "′" else f"^{bracketed[1]}")
        case "msubsup" | "munderover":
            return f"{parts[0]}_{bracketed[1]}^{bracketed[2]}"
        case "mfrac":
            return (" choose " if node.get("linethickness") == "0" else "/").join(bracketed)
        case "msqrt":
            return f"√({''.join(parts)})"
        case "mtable" | "mtr":
            return ("; " if node.tag == "mtable" else ", ").join(parts)
        case "mspace":
            return " "
    text = _INVISIBLE_OPERATORS.sub("", node.text or "")
    return (f" {text} " if text in _SPACED_OPERATORS else text.replace(",", ", ")) + "".join(parts)
