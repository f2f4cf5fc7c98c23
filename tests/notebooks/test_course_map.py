import re

import nbformat
from support import NOTEBOOKS


def test_the_map_in_00_has_the_title_and_the_minutes_of_each_notebook():
    start, *lessons = (nbformat.read(path, 4).cells for path in NOTEBOOKS)
    rows = re.findall(r"\| \[0(\d) (.*?)\].*\| (\d+) \|", start[-1].source)
    tops = [re.match(r"# (\d)\. (.*?)\n.*?(\d+) minutes", c[0].source, re.DOTALL) for c in lessons]
    assert rows == [top.groups() for top in tops]
