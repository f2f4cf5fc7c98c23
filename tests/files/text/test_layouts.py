"""Names, totals, long tables, sizes and Markdown."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from p3ap_core import load_costs
from p3ap_core.files import read_instance

LAYERS = [[[12, 7, 30], [4, 15, 6], [27, 8, 19]], [[9, 18, 5], [16, 25, 14], [3, 22, 11]]]
CREWS, JOBS, DAYS = ("Ann", "Bo", "Cy"), ("dig", "mow", "weld"), ("Mon", "Tue")
CELLS = list(product(range(2), range(3), range(3)))
MONDAY = ",dig,mow,weld\nAnn,12,7,30\nBo,4,15,6\nCy,27,8,19\n"
TUESDAY = ",dig,mow,weld\nAnn,9,18,5\nBo,16,25,14\nCy,3,22,11\n"


def layers(instance):
    return np.moveaxis(instance.costs, 2, 0).tolist()


def by_name(instance):
    axes = map(enumerate, (instance.crews, instance.jobs, instance.days))
    return {(c, j, d): instance.costs[a, b, k] for (a, c), (b, j), (k, d) in product(*axes)}


NAMED = {(CREWS[i], JOBS[j], DAYS[k]): LAYERS[k][i][j] for k, i, j in CELLS}


def long(header="crew,job,day,cost", line="{crew},{job},{day},{cost}", cells=CELLS):
    rows = [
        line.format(crew=CREWS[i], job=JOBS[j], day=DAYS[k], cost=LAYERS[k][i][j], at=at)
        for at, (k, i, j) in enumerate(cells)
    ]
    return "\n".join([header, *rows]) + "\n"


def stacked(header, label):
    rows = [
        ",".join([label.format(crew=CREWS[i], day=DAYS[k]), *map(str, LAYERS[k][i])])
        for k, i in product(range(2), range(3))
    ]
    return "\n".join([header, *rows])


@given(
    st.permutations(["crew", "job", "day", "cost"]),
    st.permutations(CELLS),
    st.sampled_from(",;\t "),
)
def test_a_long_table_reads_in_any_order_of_columns_and_lines(columns, cells, separator):
    line = separator.join(f"{{{name}}}" for name in columns)
    assert by_name(read_instance(long(separator.join(columns), line, cells))) == NAMED


@given(st.lists(st.permutations(range(3)), min_size=4, max_size=4))
def test_rows_and_columns_are_matched_by_name(orders):
    lines = []
    for day, layer, rows, columns in zip(DAYS, LAYERS, orders[:2], orders[2:], strict=True):
        lines += [day, ",".join(["", *(JOBS[j] for j in columns)])]
        lines += [",".join([CREWS[i], *(str(layer[i][j]) for j in columns)]) for i in rows]
    assert by_name(read_instance("\n".join(lines))) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        long(",Worker,Task,Date,Hours", "{at},{crew},{job},{day},{cost}"),
        long("crew,job,day,rate,cost,note", '{crew},{job},{day},{at},{cost},"a, b"'),
        long("crew,job,day,cost,note", '{crew},{job},{day},{cost},"two\r\nlines"'),
        long("Nurse,Ward,Day,Score"),
        long() + "Total,,,251",
        "Costs of week 3\n" + long(),
        stacked("day,crew,dig,mow,weld", "{day},{crew}"),
        stacked(",,dig,mow,weld", "{day},{crew}"),
        f"Mon\n{MONDAY}Tue\n{TUESDAY.replace('Ann', ' ANN')}",
        f"Mon\n{MONDAY}Total,43,30,55\nTue\n{TUESDAY}Total,28,65,30",
        f"Mon\n{MONDAY}Tue\n{TUESDAY}Total\n{MONDAY}",
        "## Mon\n|crew|dig|mow|weld|\n|---|--:|--:|--:|\n|Ann|12|7|30|\n|Bo|4|15|6|\n|Cy|27|8|19|\n"
        "## Tue\n|crew|dig|mow|weld|\n|-|-|-|-|\n|**Ann**|9|18|5|\n|Bo|16|25|14|\n|Cy|3|22|11|",
    ],
)
def test_two_named_days(text):
    assert by_name(read_instance(text)) == NAMED


@pytest.mark.parametrize(
    "days", [("2026-03-02", "2026-03-03"), ("2/3/2026", "3/3/2026"), ("2 March", "3 March")]
)
def test_dates_name_days(days):
    for text in (f"Mon\n{MONDAY}Tue\n{TUESDAY}", long()):
        instance = read_instance(text.replace("Mon", days[0]).replace("Tue", days[1]))
        assert instance.days == days and layers(instance) == LAYERS


@pytest.mark.parametrize(
    ("text", "crews"),
    [
        (",dig,mow,weld,Sum\nAnn,12,7,30,49\nBo,4,15,6,25\nCy,27,8,19,54\nAll,43,30,55,128", CREWS),
        (",dig,mow,weld,X\nAnn,12,7,30,49\nBo,4,15,6,25\nCy,27,8,19,54\nY,43,30,55,128", CREWS),
        (",dig,mow,weld,Supply\nAnn,12,7,30,1\nBo,4,15,6,1\nCy,27,8,19,1\nDemand,1,1,1", CREWS),
        (',dig,mow,weld,Notes\nAnn,12,7,30,"new van, 2 seats"\nBo,4,15,6,\nCy,27,8,19,ok', CREWS),
        ("12,7,30,Ann\n4,15,6,Bo\n27,8,19,Cy", CREWS),
        ("12 7 30 # first\n4 15 6 # second\n27 8 19 # third", ()),
        (",index,dig,mow,weld\n0,Ann,12,7,30\n1,Bo,4,15,6\n2,Cy,27,8,19", CREWS),
        (",0,1,2\n0,12,7,30\n1,4,15,6\n2,27,8,19", ("0", "1", "2")),
        ("id,dig,mow,weld\n101,12,7,30\n205,4,15,6\n307,27,8,19", ("101", "205", "307")),
        (MONDAY.replace("Bo", "Ann"), ("Ann", "Ann", "Cy")),
        (long("worker,task,cost", "{crew},{job},{cost}", CELLS[:9]), CREWS),
        (" 3\n12 7 30 4 15\n6 27 8 19", ()),
        ("3 1\n12 7 30\n4 15 6\n27 8 19", ()),
        ("3\n" + MONDAY, CREWS),
    ],
)
def test_one_day_among_other_numbers_and_text(text, crews):
    instance = read_instance(text)
    assert layers(instance) == LAYERS[:1] and instance.crews == crews


def test_numbered_crews_of_a_long_table_are_sorted_as_numbers():
    instance = read_instance("i,j,cost\n10,2,1\n10,1,2\n9,2,3\n9,1,inf")
    assert instance.crews == ("9", "10") and layers(instance) == [[[np.inf, 3], [2, 1]]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (long(cells=CELLS[:-2] + CELLS[-1:]), "no cost for Cy, mow, Tue. Write inf"),
        (long(cells=CELLS + CELLS[:1]), "Lines 2 and 20 both give a cost for Ann, dig, Mon"),
        (long("crew,job,x,cost"), "If a column holds the days, name it day"),
        (long().replace("Mon,12", "Mon,"), "Line 2, column 4: the cell is empty"),
        (long().replace("Mon,12", "Mon,NaN"), "Line 2.*not a number"),
        (long().replace("Ann", "Anne", 1), "4 crews and 3 jobs.*Is 'Anne' misspelt"),
        (
            long("crew,job,day,hours,price", "{crew},{job},{day},{cost},{at}"),
            "unclear.*'hours' or 'price'",
        ),
        ('crew,job,cost,note\nAnn,dig,1,"a\nb"\nAnn,mow,x,', "Line 4, column 3"),
        (long("w,x,y,z"), "unclear.*crew,job,day,cost"),
        (long().partition("\n")[2], "unclear.*crew,job,day,cost"),
        (MONDAY + TUESDAY.replace("Bo", "Di"), "row 'Di'.*which has 'Bo'"),
        (MONDAY + TUESDAY.replace("mow", "saw"), "column 'saw'.*which has 'mow'"),
        (MONDAY + TUESDAY.replace("Bo", "Ann"), "'Ann' stands twice"),
        (MONDAY + "Di,1,2,4\nEd,5,3,1\nFay,2,2,7", "6 crews and 3 jobs.*dummy"),
        (MONDAY.replace("Cy,27,8,19", "All,16,22,36"), "not square.*Left out the row 'All'"),
        ("1,5,3,8\n4,2,7,6", "2 crews and 4 jobs.*--cells A1:B2,C1:D2"),
        ("1,5,,3,8\n4,2,,7,6", "side by side.*--cells A1:B2,D1:E2"),
        ("3\n12 7 30 4 15\n6 27 8", "call for 9 numbers, but 8 follow"),
        ("4\n" + MONDAY, "sizes 4, but the table below has n = 3"),
    ],
)
def test_what_is_unclear_is_refused_with_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read_instance(text)


def test_load_costs_logs_which_columns_it_took(tmp_path, caplog):
    text = long("Team,Task,Day,Hours,note", "{crew},{job},{day},{cost},ok")
    (tmp_path / "week.csv").write_text(text)
    assert type(load_costs(tmp_path / "week.csv")) is np.ndarray
    said = (
        "Took crews from 'Team', jobs from 'Task', days from 'Day', costs from 'Hours'; "
        "left out 'note'."
    )
    assert caplog.messages == [f"week.csv: {said}"]


def test_a_plain_table_is_read_without_a_word():
    assert read_instance(f"Mon\n{MONDAY}Tue\n{TUESDAY}").notes == ()
