"""What is recognised by its structure, in any language, and what is never taken for a heading."""

import statistics
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from workbooks import layers, workbook

from p3ap_core.files import read_instance

MONDAY, TUESDAY = [[9, 2, 7], [6, 4, 3], [4, 8, 9]], [[3, 5, 4], [2, 6, 7], [8, 5, 3]]
WEDNESDAY = [[1, 6, 4], [4, 2, 7], [7, 5, 3]]
CREWS, JOBS = ("Ana", "Ben", "Cyd"), ("dig", "mow", "rake")
ROWS = "Ana,9,2,7\nBen,6,4,3\nCyd,4,8,9\n"
TABLE = ",dig,mow,rake\n" + ROWS
SUMMARIES = [sum, min, max, statistics.median, lambda costs: round(statistics.mean(costs), 2)]


def named(layer, crews=CREWS, jobs=JOBS):
    return [["", *jobs], *([crew, *row] for crew, row in zip(crews, layer, strict=True))]


def csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def with_margins(layer, below, beside):
    rows = [[*row, *(summary(row) for summary in beside)] for row in layer]
    rows += [[summary(column) for column in zip(*rows[:3], strict=True)] for summary in below]
    crews = [*CREWS, "Unten", "Zuletzt"][: len(rows)]
    return csv(named(rows, crews, [*JOBS, "Rechts", "Daneben"][: len(rows[0])]))


@pytest.mark.parametrize("summary", SUMMARIES)
@pytest.mark.parametrize(("below", "beside"), [(1, 1), (1, 0), (0, 1)])
def test_computed_margins_are_left_out_whatever_their_names(summary, below, beside):
    days = [with_margins(day, [summary] * below, [summary] * beside) for day in (MONDAY, TUESDAY)]
    instance = read_instance("".join(days))
    assert layers(instance) == [MONDAY, TUESDAY] and instance.notes[0].startswith("Left out the")


def test_several_margins_of_different_kinds():
    assert layers(read_instance(with_margins(MONDAY, [min, max], [sum, max]))) == [MONDAY]


@pytest.mark.parametrize("last", ["Demanda,1,1,1,3", "Demanda,1,1,1", "Demanda,1,1,1,"])
def test_supply_and_demand_are_left_out(last):
    text = ",dig,mow,rake,Oferta\n" + ROWS.replace("\n", ",1\n") + last
    assert layers(read_instance(text)) == [MONDAY]


def test_the_margins_of_a_long_table_are_left_out():
    rows = [line.split(",") for line in with_margins(MONDAY, [sum], [sum]).splitlines()]
    lines = [[row[0], rows[0][j], row[j]] for row in rows[1:] for j in range(1, 5)]
    assert layers(read_instance(csv([["crew", "job", "cost"], *lines]))) == [MONDAY]


@pytest.mark.parametrize(
    ("text", "suspect"),
    [
        (",a,b,c,Idle\n" + ROWS.replace("\n", ",0\n") + "Nobody,0,0,0,0", "'Nobody'"),
        (",a,b,c,d\nAna,9,2,7,1\nBen,6,4,3,2\nCyd,4,8,9,5\nRest,19,14,19,8", "'Rest'"),
        (",a,b,c,Z\nAna,9,2,7,1\nBen,6,4,3,2\nCyd,4,8,9,5\nZ,1,2,3,7", "'Z'"),
        ("9,2,7,18\n6,4,3,13\n4,8,9,21\n19,14,19,52", "row 4"),
    ],
)
def test_a_doubtful_margin_stays_and_is_named(text, suspect):
    instance = read_instance(text)
    assert len(instance.costs) == 4 and suspect in " ".join(instance.notes)


def test_a_refusal_names_a_doubtful_margin():
    with pytest.raises(ValueError, match="not square.*'Di' .the same number throughout.*B2:D4"):
        read_instance(TABLE + "Di,5,5,5")


@pytest.mark.parametrize(
    "plan", [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 2, 0], [0, 0, 3], [4, 0, 0]]]
)
def test_a_plan_is_no_day(plan):
    text = f"Kosten\n{TABLE}\nLösung\n{csv(named(plan))}"
    for content in (text, workbook(Kosten=named(MONDAY), Lösung=named(plan))):
        instance = read_instance(content)
        assert layers(instance) == [MONDAY] and "it is a plan" in instance.notes[0]
    for doubtful in (f"Mon\n{TABLE}Tue\n{csv(named(plan))}", csv(MONDAY + plan)):
        instance = read_instance(doubtful)
        assert layers(instance) == [MONDAY, plan] and "looks like a plan" in instance.notes[0]


@pytest.mark.parametrize(
    "notes",
    [
        "\nSource: survey of 2024\nAll times in hours, rounded to 1 h",
        "Stand: März",
        "\nRate,25\nCrews,3\nJobs,3\nYear,2026",
        "\nAna,mow\nBen,rake\nCyd,dig",
    ],
)
def test_notes_under_a_table_are_left_out(notes):
    long = csv([["crew", "job", "cost"]])
    long += csv([CREWS[i], JOBS[j], MONDAY[i][j]] for i, j in product(range(3), repeat=2))
    for text in (TABLE, csv(MONDAY), long):
        instance = read_instance(text + notes)
        assert layers(instance) == [MONDAY] and "under the table" in " ".join(instance.notes)


@pytest.mark.parametrize("separator", [",,", ";;", ",,,"])
def test_empty_columns_are_left_out(separator):
    instance = read_instance(TABLE.replace(",", separator))
    assert layers(instance) == [MONDAY] and instance.jobs == JOBS


def test_a_bad_cell_has_the_column_of_the_file():
    with pytest.raises(ValueError, match="Line 3, column 5: 'x'"):
        read_instance(TABLE.replace("6,4", "6,x").replace(",", ",,"))


@pytest.mark.parametrize("bad", ["", "x", "NaN", "-inf", "?", "n/a", "-", "tbd"])
@pytest.mark.parametrize("header", [",dig,mow,rake\n", ""])
def test_a_row_with_a_bad_cost_is_never_a_heading(bad, header):
    with pytest.raises(ValueError, match=r"Line \d, column 2"):
        read_instance(f"{header}Di,{bad},1,2\n{ROWS}")


@pytest.mark.parametrize("row", ["Di,x,x,x", "Di,n/a,n/a,n/a", "Di,5,,", "Di,,,5"])
def test_a_row_without_its_costs_is_no_title_and_no_note(row):
    for text in (f",dig,mow,rake\n{row}\n{ROWS}", TABLE + row):
        with pytest.raises(ValueError, match=r"[Ll]ine [25]"):
            read_instance(text)


def test_a_name_without_costs_is_named_in_a_note():
    assert "'Di'" in read_instance(f",dig,mow,rake\nDi,,,\n{ROWS}").notes[0]


@pytest.mark.parametrize("bad", ["x", "NaN", "-inf", "?", "o"])
def test_a_bad_first_cost_is_no_corner(bad):
    with pytest.raises(ValueError, match="Line 1, column 1"):
        read_instance(f"{bad},1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0")


@pytest.mark.parametrize(
    ("text", "noted"),
    [
        (",Check ID,mow,rake\n" + ROWS, "'Check ID' as a job"),
        ("Driver,Cook,Nurse\n" + csv(MONDAY), "'Driver' as a job"),
        (ROWS.replace("Ana", "Staff"), "'Staff' as a crew"),
        (TABLE.replace("Ben", "All"), "'All' as a crew"),
        (TABLE.replace("mow", "Supply"), "'Supply' as a job"),
        ("Name,Worker,Time,Date\n" + ROWS, "line 1 as jobs"),
    ],
)
def test_the_shape_overrules_a_word(text, noted):
    instance = read_instance(text)
    assert layers(instance) == [MONDAY] and noted in " ".join(instance.notes)


@pytest.mark.parametrize(
    "days", [("8:00", "9:00"), ("10%", "20%"), ("2 Mar", "3 Mar"), ("Mo 2 Mar", "Di 3 Mar")]
)
def test_a_day_in_the_corner_or_on_the_left(days):
    pairs = list(zip(days, (MONDAY, TUESDAY), strict=True))
    in_corner = "".join(day + csv(named(layer)) for day, layer in pairs)
    on_the_left = "".join(csv([day, *row] for row in named(layer)[1:]) for day, layer in pairs)
    for text in (in_corner, on_the_left):
        instance = read_instance(text)
        assert layers(instance) == [MONDAY, TUESDAY]
        assert (instance.crews, instance.days) == (CREWS, days)


@pytest.mark.parametrize(
    ("keys", "days"),
    [
        (["Name", "Day"], ["Mon", "Tue"]),
        (["Name", "Day"], ["Mon", "Tue", "Wed"]),
        (["Wer", "Wann"], ["Mo", "Di"]),
        (["Name", "Task"], ["Mon", "Tue", "Wed"]),
        (["Wer", "Was"], ["Mo", "Di"]),
    ],
)
def test_a_pivot_table_is_read_by_its_counts(keys, days):
    costs = np.array([MONDAY, TUESDAY, WEDNESDAY][: len(days)])
    if keys[1] in ("Day", "Wann"):
        places = product(range(3), range(len(days)))
        rows = [[*keys, *JOBS], *([CREWS[i], days[k], *costs[k, i]] for i, k in places)]
    else:
        places = product(range(3), repeat=2)
        rows = [[*keys, *days], *([CREWS[i], JOBS[j], *costs[:, i, j]] for i, j in places)]
    instance = read_instance(csv(rows))
    assert layers(instance) == costs.tolist()
    assert (instance.crews, instance.jobs, instance.days) == (CREWS, JOBS, tuple(days))


@given(
    st.integers(2, 7),
    st.integers(0, 10**6),
    st.sampled_from([2, 3, 10, 1000]),
    st.sampled_from(",;\t "),
)
def test_bare_numbers_load_as_they_are_on_either_path(n, seed, most, separator):
    rng = np.random.default_rng(seed)
    costs = rng.integers(0, most, (rng.integers(1, n + 1), n, n))
    costs[-1, -1] = costs[-1, :-1].sum(axis=0)
    text = "\n".join(csv(layer) for layer in costs).replace(",", separator)
    assert (
        layers(read_instance(text)) == layers(read_instance("# comment\n" + text)) == costs.tolist()
    )


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("1e999", "too large"),
        ("-inf", "Line 1, column 1"),
        (f"{2**53 + 1},0.5", "too large for a float"),
    ],
)
def test_the_shortcut_for_bare_numbers_hides_no_fault(cell, message):
    text = csv(np.full((5, 5), 2**53)).replace(
        ",".join([str(2**53)] * (1 + cell.count(","))), cell, 1
    )
    with pytest.raises(ValueError, match=message):
        read_instance(text)


def test_the_shortcut_for_bare_numbers_keeps_large_integers_exact():
    assert read_instance(csv([[2**63 + 1] * 5] * 5)).costs.item(0) == 2**63 + 1
