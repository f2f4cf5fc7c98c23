"""LaTeX as inline SVG, which needs no font, no script and no style sheet."""

import re
from functools import cache
from html import escape
from xml.etree.ElementTree import Element

import ziamath
from ziamath.tex import tex2mml

_EM = 200  # units of the drawing; outlines are rounded to whole ones
_UNSEEN = re.compile("[\u2061-\u2064]")
_SPACED = set("=<>≤≥≠+−×·⋅∈⊊→")


def formula(latex: str, display: bool = False) -> str:
    """One formula, in the size and colour of the text around it.

    It sits on the baseline, or with `display` on a line of its own, which may break at a `\\qquad`.
    """
    if not display:
        return _svg(latex.strip(), inline=True)
    style = "display:flex;flex-wrap:wrap;justify-content:center;align-items:baseline;gap:.7em 2em"
    drawn = "".join(f"<span>{_svg(part.strip(), inline=False)}</span>" for part in _parts(latex))
    return f'<span class="display" style="{style};margin:1em 0">{drawn}</span>'


def in_words(latex: str) -> str:
    r"""A formula as one line of plain text.

    >>> in_words(r"c_{ij} \le \frac{n^2}{2}")
    'c_(ij) ≤ (n^2)/2'
    """
    return _spoken(ziamath.Latex(latex, inline=True).mathml)


def _parts(latex: str) -> list[str]:
    parts = [part for part in latex.split(r"\qquad") if part.strip()]
    pairs = (("{", "}"), (r"\begin", r"\end"), (r"\left", r"\right"))
    stand_alone = all(part.count(a) == part.count(b) for part in parts for a, b in pairs)
    return parts if stand_alone else [latex]


@cache
def _svg(latex: str, inline: bool) -> str:
    shared_glyphs, ziamath.config.svg2 = ziamath.config.svg2, False  # those would repeat their ids
    try:
        roomy = '<mtable columnspacing="0.9em" rowspacing="0.55em">'
        math = ziamath.Math(tex2mml(latex, inline).replace("<mtable>", roomy), _EM, margin=0)
        shapes = math.svgxml()
    except Exception as error:  # the parser's errors have no common class, and often no message
        raise ValueError(
            f"cannot typeset the formula ${latex}$ ({type(error).__name__})."
        ) from error
    finally:
        ziamath.config.svg2 = shared_glyphs
    box = math.node.bbox
    left, top = min(0, round(box.xmin)), round(-box.ymax)
    width, height = round(box.xmax + 0.03 * _EM) - left, round(-box.ymin) - top
    style = f"width:{width / _EM:g}em;max-width:100%;vertical-align:{-(top + height) / _EM:g}em"
    return (
        f'<svg class="formula" role="img" aria-label="{escape(_spoken(math.mathml))}" '
        f'viewBox="{left} {top} {width} {height}" style="{style}" overflow="visible" '
        f'fill="currentColor"><path d="{"".join(map(_outline, shapes))}"/></svg>'
    )


def _outline(shape: Element) -> str:
    """Path data in whole, relative numbers: a fifth of the length of ziamath's own."""
    if shape.tag == "rect":
        x, y, across, down = (round(float(shape.attrib[a])) for a in ("x", "y", "width", "height"))
        return f"M{x} {y}h{across}v{down}h{-across}z"
    if shape.tag != "path":
        return "".join(map(_outline, shape))
    steps, at = [], [0, 0]
    for command, text in re.findall(r"([A-Z])([^A-Z]*)", shape.attrib["d"]):
        points = [round(float(number)) for number in text.split()]
        moved = [number - at[index % 2] for index, number in enumerate(points)]
        if command == "M":
            steps.append(f"M{points[0]} {points[1]}")
        elif any(moved):
            steps.append(command.lower() + " ".join(map(str, moved)).replace(" -", "-"))
        at = points[-2:] or at
    return "".join(steps)


def _spoken(mathml: Element) -> str:
    return " ".join(_linear(mathml).split())


def _linear(node: Element) -> str:
    parts = [_linear(child) for child in node]
    held = [part if len(part) < 2 else f"({part.strip()})" for part in parts]
    match node.tag:
        case "munder" if parts[1] == "⏟":
            return parts[0]
        case "munder" if node[0].tag == "munder":  # the words under a brace
            return f"{parts[0]} {held[1]}"
        case "msub" | "munder":
            return f"{parts[0]}_{held[1]}"
        case "msup" | "mover":
            return parts[0] + ("′" if parts[1] == "′" else f"^{held[1]}")
        case "msubsup" | "munderover":
            return f"{parts[0]}_{held[1]}^{held[2]}"
        case "mfrac":
            return (" choose " if node.get("linethickness") == "0" else "/").join(held)
        case "msqrt":
            return f"√({''.join(parts)})"
        case "mtable" | "mtr":
            return ("; " if node.tag == "mtable" else ", ").join(parts)
        case "mspace":
            return " "
    text = _UNSEEN.sub("", node.text or "")
    return (f" {text} " if text in _SPACED else text.replace(",", ", ")) + "".join(parts)
