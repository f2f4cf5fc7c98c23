"""Naming the cells of the costs, and the ranges that a refusal offers."""

import re

import pytest
from workbooks import layers, workbook

from p3ap_core import load_costs
from p3ap_core.files import read_instance

MONDAY, TUESDAY = [[9, 2, 7], [6, 4, 3], [4, 8, 9]], [[3, 5, 4], [2, 6, 7], [8, 5, 3]]
CREWS, JOBS = ("Ana", "Ben", "Cyd"), ("dig", "mow", "rake")
TABLE = ",dig,mow,rake\nAna,9,2,7\nBen,6,4,3\nCyd,4,8,9\n"
SIDE_BY_SIDE = (
    "Mon,dig,mow,rake,,Tue,rake,dig,mow\nAna,9,2,7,,Ana,4,3,5\nBen,6,4,3,,Ben,7,2,6\n"
    "Cyd,4,8,9,,Cyd,3,8,5"
)


def sheet(layer):
    return [[None, *JOBS], *([crew, *row] for crew, row in zip(CREWS, layer, strict=True))]


@pytest.mark.parametrize("cells", ["B2:D4", "b2:d4", " $B$2:$D$4 ", "D4:B2", "=B2:D4", ["B2:D4"]])
def test_a_range_is_written_as_in_a_spreadsheet(cells, tmp_path):
    (tmp_path / "day.csv").write_text(TABLE + "Di,1,x\nand so on")
    assert load_costs(tmp_path / "day.csv", cells=cells)[:, :, 0].tolist() == MONDAY


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("sep=;\n" + TABLE.replace(",", ";"), "B2:D4"),
        ('"Costs\nof the week"\n\n# draft\n' + TABLE, "B5:D7"),
        (TABLE.replace(",", " "), "B2:D4"),
        (TABLE.removeprefix(","), "B2:D4"),
    ],
)
def test_rows_count_as_in_a_spreadsheet_and_names_come_along(text, cells):
    instance = read_instance(text, cells=cells)
    assert layers(instance) == [MONDAY] and (instance.crews, instance.jobs) == (CREWS, JOBS)


@pytest.mark.parametrize(
    "cells", ["B2:D4,G2:I4", "B2:D4 G2:I4", "B2:D4; G2:I4", ("B2:D4", "G2:I4")]
)
def test_days_side_by_side_are_matched_by_name(cells):
    instance = read_instance(SIDE_BY_SIDE, cells=cells)
    assert layers(instance) == [MONDAY, TUESDAY] and instance.days == ("Mon", "Tue")


def test_other_costs_beside_a_range_are_no_names():
    instance = read_instance("1,2,5,6\n3,4,7,8", cells="A1:B2,C1:D2")
    assert layers(instance) == [[[1, 2], [3, 4]], [[5, 6], [7, 8]]] and instance.crews == ()
    with_totals = read_instance("7,1,2,8,5,6\n8,3,4,9,7,8", cells="B1:C2,E1:F2")
    assert layers(with_totals) == layers(instance) and with_totals.crews == ()


def test_nothing_is_guessed_inside_a_range():
    instance = read_instance(",a,ID,Total\nA,1,101,102\nB,2,102,104\nSum,3,203,206", cells="B2:D4")
    assert layers(instance) == [[[1, 101, 102], [2, 102, 104], [3, 203, 206]]]
    assert instance.notes == ()


def test_a_range_may_name_its_sheet():
    content = workbook(
        ["Old"], Mon=sheet(MONDAY), Old=sheet(TUESDAY), **{"Bo's, 2": sheet(TUESDAY)}
    )
    instance = read_instance(content, cells="mon!B2:D4,'Bo''s, 2'!B2:D4")
    assert layers(instance) == [MONDAY, TUESDAY] and instance.days == ("Mon", "Bo's, 2")
    assert layers(read_instance(content, cells="Old!B2:D4")) == [TUESDAY]
    with pytest.raises(ValueError, match="several sheets.*Mon!B2:D4,'Bo''s, 2'!B2:D4"):
        read_instance(content, cells="B2:D4")
    only_one = workbook(Notes=[["Hello"]], Mon=sheet(MONDAY))
    assert layers(read_instance(only_one, cells="B2:D4")) == [MONDAY]


@pytest.mark.parametrize(
    ("content", "cells", "message"),
    [
        (TABLE, "B2-D4", "not a range"),
        (TABLE, "B:D", "not a range"),
        (TABLE, "B2:D3", "2 high and 3 wide"),
        (TABLE, "B2:C5", "write B2:C3,B4:C5"),
        (TABLE, "B2:D4,B2:C3", "differ in size"),
        (TABLE, "A2:C4", "Cell A2 of A2:C4: 'Ana' is not a number"),
        (TABLE, "C3:E5", "Cell E3 of C3:E5: the cell is empty"),
        (TABLE, "A1:ZZZ18278", "Cell A1"),
        (TABLE, "Mon!B2:D4", "a text file has none"),
        (TABLE, "B2:B2,B3", "p = 2 is above n = 1"),
        (workbook(Mon=sheet(MONDAY)), "Tue!B2:D4", "no sheet 'Tue'.*'Mon'"),
        (workbook(Mon=[[1, "=A1"], [2, 3]]), "A1:B2", "B1.*no stored value"),
        ("[[[1]]]", "A1", "JSON has no cells"),
    ],
)
def test_a_bad_range_is_refused_with_the_cause(content, cells, message):
    with pytest.raises(ValueError, match=message):
        read_instance(content, cells=cells)


def test_cells_must_be_text():
    with pytest.raises(TypeError, match="B2:D4"):
        read_instance(TABLE, cells=(2, 4))


@pytest.mark.parametrize(
    ("content", "days"),
    [
        (SIDE_BY_SIDE, [MONDAY, TUESDAY]),
        ("9,2,7,3,5,4\n6,4,3,2,6,7\n4,8,9,8,5,3", [MONDAY, TUESDAY]),
        ("Site,11,15,12\n" + TABLE.partition("\n")[2], [MONDAY]),
        (",dig,mow,rake,pay\nAna,9,2,7,30\nBen,6,4,3,21\nCyd,4,8,9,25", [MONDAY]),
        (TABLE + "\nPlan,,,,\nAna,0,1,0,1\nBen,0,0,1,1\nCyd,1,0,0,1", [MONDAY]),
        (workbook(**{"Week 1": sheet(MONDAY), "Staff": [["Ana", 30, 1, 7, 2]]}), [MONDAY]),
    ],
)
def test_a_refusal_offers_ranges_that_work(content, days):
    with pytest.raises(ValueError, match="--cells") as refusal:
        read_instance(content)
    cells = re.search('cells="(.*?)"', str(refusal.value))[1]
    assert layers(read_instance(content, cells=cells)) == days
