"""Drawing: each picture is written once as shapes, and two painters render it.

- `shapes` defines a picture, its panels and the shapes on them.
- `scenes` has the layout of each picture of the course.
- `grid` draws tables and marks their cells, and `labels` writes tooltips and alternative text.
- `svg` paints for the screen, and `matplotlib_painter` for print.
- `style` and `palette` hold the colours and the font sizes.
"""
