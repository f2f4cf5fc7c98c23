import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from workbooks import layers, workbook

from p3ap_core._numerics import limits
from p3ap_core.files import read_instance

MONDAY = [[None, "dig", "mow"], ["Ann", 1, 2.5], ["Bo", 3, "inf"]]
TUESDAY = [[None, "mow", "dig"], ["Bo", 8, 7], ["Ann", 6, 5]]
LAYERS = [[[1, 2.5], [3, np.inf]], [[5, 6], [7, 8]]]


def edited(content, old, new):
    """The workbook with a change to its XML that openpyxl would not write."""
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_a_sheet_a_day_is_matched_by_name():
    instance = read_instance(workbook(Mon=MONDAY, Tue=TUESDAY))
    assert layers(instance) == LAYERS
    assert instance.crews + instance.jobs + instance.days == (
        *("Ann", "Bo"),
        *("dig", "mow"),
        *("Mon", "Tue"),
    )


def test_other_sheets_are_left_out_and_named():
    sheets = {"Hello": [["Made in week 3"]], "Old": MONDAY, "Total": MONDAY, "Empty": []}
    instance = read_instance(workbook(["Old"], Mon=MONDAY, Tue=TUESDAY, **sheets))
    assert layers(instance) == LAYERS
    assert all(f"sheet {name!r}" in " ".join(instance.notes) for name in ("Hello", "Old", "Total"))


def test_one_sheet_holds_any_text_layout():
    days = [datetime.date(2026, 3, 2), datetime.date(2026, 3, 3)]
    long = [["date", "crew", "job", "cost"]] + [
        [day, crew, job, str(cost) if cost == np.inf else cost]
        for day, layer in zip(days, LAYERS, strict=True)
        for crew, row in zip(("Ann", "Bo"), layer, strict=True)
        for job, cost in zip(("dig", "mow"), row, strict=True)
    ]
    under = [days[:1], *MONDAY, [], days[1:], *TUESDAY]
    for rows in (long, under, [[], *([None, None, *row] for row in under)]):
        instance = read_instance(workbook(Costs=rows))
        assert layers(instance) == LAYERS and instance.days == ("2026-03-02", "2026-03-03")


def test_a_formula_counts_by_its_stored_value():
    content = workbook(Mon=[[1, "=A1+1"], [3, 4]])
    with pytest.raises(ValueError, match="Line 1, column 2: the formula has no stored value"):
        read_instance(content)
    computed = edited(content, b"</f><v />", b"</f><v>2</v>")
    assert layers(read_instance(computed)) == [[[1, 2], [3, 4]]]


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"Tue": [*TUESDAY[:2], ["Ann", "#DIV/0!", 5]]}, "Sheet 'Tue'.*Line 3"),
        ({"Tue": [*TUESDAY[:2], ["Ann", None, 5]]}, "Sheet 'Tue'.*Line 3"),
        ({"Tue": [*TUESDAY[:2], ["Cy", 6, 5]]}, "'Cy' of sheet 'Tue' is not in sheet 'Mon'"),
        ({"Tue": TUESDAY[:1]}, "Sheet 'Tue': There are no numbers"),
        ({"Staff": [["Ann", 30, 1, 7], ["Bo", 41, 2, 9]]}, "Sheet 'Staff'.*hide it"),
        ({"Tue": [[1, 2, 4], [4, 5, 6], [7, 8, 9]]}, "2 crews in sheet 'Mon', but 3"),
    ],
)
def test_a_broken_day_is_refused_and_never_left_out(sheets, message):
    with pytest.raises(ValueError, match=message):
        read_instance(workbook(Mon=MONDAY, **sheets))


def test_a_damaged_workbook_is_refused():
    content = workbook(Mon=MONDAY)
    for damaged in (content[:-100], edited(content, b"</sheetData>", b"")):
        with pytest.raises(ValueError, match="damaged"):
            read_instance(damaged)


@pytest.mark.parametrize(
    "content",
    [
        edited(workbook(Mon=MONDAY), b"<sheetData>", b"<sheetData>" + b" " * 100_000),
        workbook(Mon=[{"A": 1, "XFD": 2}] * 10),  # small as XML, large as text
    ],
    ids=["packed", "sparse"],
)
def test_the_limit_holds_once_unpacked(content, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100_000)
    with pytest.raises(ValueError, match=r"Unpacked.*past the limit"):
        read_instance(content)


def changed(content, change):
    """The workbook after `change` has been applied to each of its sheets."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    for sheet in book:
        change(sheet)
    book.save(file := io.BytesIO())
    return file.getvalue()


def formatted(content, **formats):
    def change(sheet):
        for row in sheet.rows:
            for cell in row:
                cell.number_format = formats[sheet.title]

    return changed(content, change)


def test_a_typed_number_stays_a_number_beside_text_with_decimal_commas():
    content = workbook(Mon=[[1.125, "1.500,5"], [3, 4]])
    assert layers(read_instance(content)) == [[[1.125, 1500.5], [3, 4]]]


@pytest.mark.parametrize(
    ("number_format", "unit"),
    [('"$"#,##0.00', "$"), ("0.00\\ [$€-407]", "€"), ("0%", "%"), ("[$-409]0.0", ""), ('0"%"', "")],
)
def test_a_cells_format_gives_the_unit(number_format, unit):
    instance = read_instance(formatted(workbook(Mon=MONDAY), Mon=number_format))
    assert instance.unit == unit and layers(instance) == LAYERS[:1]


def test_sheets_in_two_currencies_are_refused():
    with pytest.raises(ValueError, match=r"mix units: \$.*£"):
        read_instance(formatted(workbook(Mon=MONDAY, Tue=TUESDAY), Mon='"$"0', Tue='"£"0'))


def test_durations_are_read_in_minutes():
    hours = datetime.timedelta(hours=1)
    rows = [[datetime.time(0, 23), 26 * hours], [1.5 * hours, "0:05"]]
    instance = read_instance(workbook(Mon=rows))
    assert layers(instance) == [[[23, 1560], [90, 5]]] and instance.unit == "minutes"


@pytest.mark.parametrize("area", ["B2:C2", "B2:B3"])
def test_a_number_under_a_merged_cell_is_no_cost(area):
    merge = f'</sheetData><mergeCells><mergeCell ref="{area}"/></mergeCells>'.encode()
    with pytest.raises(ValueError, match="under merged cells"):
        read_instance(edited(workbook(Mon=MONDAY), b"</sheetData>", merge))


def test_a_pivot_table_with_merged_days_is_read():
    def merge(sheet):
        for area in ("C1:D1", "A4:A5", "A6:A7"):
            sheet.merge_cells(area)

    header = [[None, None, "cost"], [None, "job", "dig", "mow"], ["day", "crew"]]
    body = [["Mon", *MONDAY[1]], [None, *MONDAY[2]], ["Tue", "Ann", 5, 6], [None, "Bo", 7, 8]]
    instance = read_instance(changed(workbook(Sheet1=header + body), merge))
    assert layers(instance) == LAYERS and instance.jobs == ("dig", "mow")


def test_hidden_rows_are_read_with_a_note():
    content = changed(
        workbook(Mon=MONDAY), lambda sheet: sheet.row_dimensions.group(2, hidden=True)
    )
    instance = read_instance(content)
    assert layers(instance) == LAYERS[:1] and "hidden rows" in instance.notes[0]


def test_a_solvers_plan_is_not_a_day_in_silence():
    plan = [MONDAY[0], ["Ann", 0, 1], ["Bo", 1, 0]]
    instance = read_instance(workbook(Costs=MONDAY, Solution=plan))
    assert layers(instance) == LAYERS[:1] and instance.notes == ("Left out the sheet 'Solution'.",)
    assert "looks like a plan" in read_instance(workbook(Costs=MONDAY, X=plan)).notes[0]


@pytest.mark.parametrize("name", ["Result", "Results", "Solution"])
def test_a_sheet_of_costs_is_a_day_whatever_result_it_is_called(name):
    instance = read_instance(workbook(Mon=MONDAY, **{name: TUESDAY}))
    assert layers(instance) == LAYERS and instance.days == ("Mon", name)


def test_the_only_sheet_of_costs_is_read_even_if_it_looks_like_a_plan():
    instance = read_instance(workbook(Summary=MONDAY, Result=[[0, 1], [1, 0]]))
    assert layers(instance) == [[[0, 1], [1, 0]]]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Results", [["Name", 101, 102], ["Ann", 0, 1], ["Bo", 1, 0], ["Objective", 5.5]]),
        ("Results", [["Microsoft Excel 16.0 Answer Report"], ["$B$9", "Cost", 0, 5.5]]),
        ("Answer Report 1", [["$B$9", "Cost", 0, 5.5]]),
    ],
)
def test_solvers_output_is_left_out(name, rows):
    instance = read_instance(workbook(Mon=MONDAY, **{name: rows}))
    assert layers(instance) == LAYERS[:1] and instance.notes == (f"Left out the sheet {name!r}.",)


def test_a_time_past_a_day_is_a_duration():
    instance = read_instance(formatted(workbook(Mon=[[1.25, 0.25], [0.5, 0.75]]), Mon="h:mm"))
    assert layers(instance) == [[[1800, 360], [720, 1080]]]


def test_cells_that_are_only_formatted_do_not_count():
    def format_far_cells(sheet):
        for row in range(1, 4001):
            sheet[f"XFD{row}"].number_format = "0.00"

    assert layers(read_instance(changed(workbook(Mon=MONDAY), format_far_cells))) == LAYERS[:1]


def test_a_bad_cost_is_the_whole_message():
    content = workbook(["Old"], Mon=[*MONDAY[:2], ["Bo", "n/a", 5]], Old=MONDAY, Notes=[["Hello"]])
    with pytest.raises(ValueError, match=r"^Sheet 'Mon': Line 3, column 2: 'n/a'.*forbid it\.$"):
        read_instance(content)
