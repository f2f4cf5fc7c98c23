import io
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from p3ap_core.files import read_instance

LAYERS = [[[1, -2.5, 30], [4, 5, 6], [7, 8, 9]], [[9, 8, 7], [6, 5, 4], [3, 2, 1]]]
CLEAN = "1,-2.5,30\n4,5,6\n7,8,9\n\n9,8,7\n6,5,4\n3,2,1\n"


def table(separator=",", title=None, header=None, label=None):
    lines = []
    for k, layer in enumerate(LAYERS, 1):
        lines += [title.format(k)] if title else []
        lines += [separator.join(header)] if header else []
        for i, row in enumerate(layer, 1):
            lead = [label.format(i)] if label else []
            lines.append(separator.join([*lead, *map(str, row)]))
    return "\n".join(lines)


SAME = [
    *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    ("Coûts – été\n" + CLEAN.replace("-", "–")).encode("cp1252"),
    *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n", " \n,,\n")),
    *(CLEAN.replace(",", separator) for separator in ("\t", "   ", " , ", ";", "\t\t", "|")),
    *(CLEAN.replace(",", separator).replace(".", ",") for separator in ";\t "),
    CLEAN.replace("-2.5", '"-2,5"'),
    CLEAN.replace("-", "−").replace("30", ' "30" ').replace("4,", "+4,"),
    "sep=,\n# made by a script\n" + CLEAN,
    "Costs of 3 crews, in euros\n" + CLEAN,
    "\n".join("," + line for line in CLEAN.splitlines()),
    ",A,B,C\n" + table(label="Crew {}"),
    *(table(s, title="Day {}") for s in ",;\t "),
    *(table(s, "Day {}", ["", "Job 1", "Job 2", "Job 3"], "Crew {}") for s in ",;\t "),
    *(table(s, None, [corner, "1", "2", "3"], "{}") for s in ",\t " for corner in ("", "crew")),
    *(table(",", None, [corner, "1", "2", "3"], "C{}") for corner in ("", "job", "i\\j")),
    table(",", None, ["crew", "J1", "J2", "J3"], "{}"),
    table(",", "Day {},,", ["A", "B", "C"]),
    table(title="Day {}", label="Crew {}").replace("\n", ",ok\n"),
    CLEAN + "Total,30,25.5,57",
    json.dumps(LAYERS),
    f"```csv\n{CLEAN}```",
    json.dumps({"title": "x", "layers": LAYERS}).encode("utf-16"),
]


@pytest.mark.parametrize("content", SAME)
def test_files_as_people_save_them(content):
    assert np.moveaxis(read_instance(content).costs, 2, 0).tolist() == LAYERS


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no numbers"),
        (CLEAN.replace("30", "3O"), "Line 1, column 3: '3O' is not a number"),
        (CLEAN.replace("4,5,6", "l,5,6"), "Line 2, column 1: 'l' is not a number"),
        (CLEAN.replace("4,5,6", "4,,6"), "Line 2, column 2: the cell is empty"),
        (CLEAN.replace("4,5,6", "4,5"), "Line 2 has 2 numbers"),
        (CLEAN.replace("4,5,6", "4,5,6,7"), "Line 2 has 4 numbers"),
        (CLEAN.replace("4,5,6", "x,y,z"), "Line 2.*not a row"),
        (CLEAN.replace("4,5,6\n", ""), "needs 3 rows"),
        (CLEAN.replace("30", "NaN"), "Line 1.*NaN"),
        (CLEAN.replace("30", "1e999"), "Line 1.*too large"),
        (CLEAN.replace("30", '"3,5"'), "mixed"),
        (CLEAN + "Extra,30,25.5,57", "Line 8"),
        (CLEAN.replace("30", "-inf"), "Line 1.*-inf"),
        ("[[[-Infinity]]]", "-inf"),
        ("[[[1e999]]]", "too large"),
        ("x,x\nx,x\n1,2\n3,4", "Line 1"),
        ("1,2\n3,4\nn/a,n/a\nn/a,n/a", "Line 3"),
        ("x 2\n3 4\n5 6\n7 8", "Line 1 was read as a heading"),
        ("1,2,3\n" + CLEAN, "empty cell at their corner"),
        ("A,B,C,D\n1,2,3,4\n2,4,6,8\n3,6,9,12", "3 crews and 4 jobs"),
        ("1\t1,234\n3\t4", "Line 1.*ambiguous"),
        ("1;2\n1.234;4", "Line 2.*ambiguous"),
        ("1\n2", "more than n layers"),
        ("// costs\n[[[1]]]", "Line 1 is not valid JSON"),
        (CLEAN.encode() + b"\0", "NUL"),
        ("[[[1, 2],\n[3, 4]]", "Line 2 is not valid JSON"),
        ("[[1, 2], [3, 4]]", "not a list of rows"),
        ("[[[1, 2], [3]]]", "Row 2 of layer 1"),
        ('[[[1, "2"], [3, 4]]]', "not a number"),
        ("[[[NaN]]]", "NaN"),
        ('{"costs": []}', "layers"),
        pytest.param("[" * 100_000, "nested", id="deep"),
        pytest.param("9" * 200_000, "digits", id="long"),
        (b"PK\x03\x04", "workbook"),
        (npy(np.array([[[2**70]]], object)), "pickled"),
        (npy(np.zeros((2, 4, 4))), "layers come first"),
        (npy(np.zeros((9, 9, 2)))[:200], "too short"),
    ],
)
def test_doubtful_files_are_refused_with_the_cause(content, message):
    with pytest.raises(ValueError, match=message):
        read_instance(content)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ('"1,234.5",1\n1,1', 1234.5),
        ("1.234,5;1\n1;1", 1234.5),
        ("1,234;1\n1;1", 1.234),
        ("1.234,1\n1,1", 1.234),
        ("Day 1\n7", 7),
        ("9007199254740993.00", 2**53 + 1),
    ],
)
def test_ways_to_write_a_number(text, number):
    assert read_instance(text).costs.item(0) == number


@given(st.integers(0, len(CLEAN) - 1), st.sampled_from("xO?%"), st.sampled_from(",;\t "))
def test_a_mistyped_digit_is_never_read(at, letter, separator):
    text = CLEAN.replace(",", separator)
    at = next(place for place in range(at, -1, -1) if text[place].isdigit())
    with pytest.raises(ValueError, match="[Ll]ine"):
        read_instance(text[:at] + letter + text[at + 1 :])


@pytest.mark.parametrize(
    ("separator", "inside"), [(",", ";"), (";", ","), (",", "\t"), ("\t", ";")]
)
def test_a_mark_that_stands_only_inside_quotes_separates_nothing(separator, inside):
    rows = [[f'"{x}{inside}x{inside}"' for x in (i, j, "d")] for i in "AB" for j in "uv"]
    lines = [["crew", "job", "day", "cost"], *([*row, str(at)] for at, row in enumerate(rows))]
    text = "\n".join(map(separator.join, lines))
    assert read_instance(text).costs.tolist() == [[[0], [1]], [[2], [3]]]
