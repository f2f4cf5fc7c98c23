"""A Latin rectangle as the HTML table that a notebook shows for a solution."""

from .palette import layer_colour, layer_ink


def rectangle_as_html(rectangle: list[list[int]]) -> str:
    rows = []
    p = len(rectangle)
    for k, symbols in enumerate(rectangle, 1):
        style = (
            f"background:{layer_colour(k, p)};color:{layer_ink(k, p)};border:2px solid white;"
            "text-align:center;font-size:15px;min-width:1.2em"
        )
        cells = "".join(f'<td style="{style}">{symbol}</td>' for symbol in symbols)
        rows.append(f'<tr style="background:none"><th>k = {k}</th>{cells}</tr>')
    return f'<table style="margin-left:0">{"".join(rows)}</table>'
