"""Currencies, percentages and durations in text."""

from math import inf

import pytest

from p3ap_core.files import read_instance


def table(cells):
    return ";dig;mow\nAnn;{};{}\nBo;{};{}\n".format(*cells.split("|"))


@pytest.mark.parametrize(
    ("cells", "costs", "unit", "note"),
    [
        ("$1,200.50|-$2.00|$ 3|inf", [1200.5, -2, 3, inf], "$", "in $"),
        ("1,50 €|2\xa0€|1.000,00€|0", [1.5, 2, 1000, 0], "€", "in €"),
        ("£1|2|£3|4", [1, 2, 3, 4], "£", "in £"),
        ("CHF 1|CHF 2|3 CHF|4 CHF", [1, 2, 3, 4], "CHF", "in CHF"),
        ("23%|1,1 %|0|100%", [0.23, 0.011, 0, 1], "%", "50% is 0.5"),
        ("0:23|1:18|26:00:00|inf", [23, 78, 1560, inf], "minutes", "in minutes"),
        ("0:00:30|0:01|1:00:01|0", [30, 60, 3601, 0], "seconds", "in seconds"),
        ("5 min|7 minutes|8min|9 min", [5, 7, 8, 9], "minutes", "in minutes"),
    ],
)
def test_one_unit_is_read_and_named(cells, costs, unit, note):
    instance = read_instance(table(cells))
    assert instance.costs.ravel().tolist() == costs and instance.crews == ("Ann", "Bo")
    assert instance.unit == unit and note in instance.notes[-1]


def test_integers_with_a_unit_stay_exact():
    assert read_instance(f"${10**30 + 1},$1\n$2,$3").costs.item(0) == 10**30 + 1


@pytest.mark.parametrize(
    "cells", ["$1|$2|€3|$4", "1%|2%|3%|4", "1:00|2:00|3|4:00", "1 h|2 h|3 min|4 h"]
)
def test_a_mixture_is_refused(cells):
    with pytest.raises(ValueError, match=r"mix units.*on line 2.*on line 3"):
        read_instance(table(cells))


def test_a_long_table_tells_times_of_day_from_durations():
    shifts = read_instance("Nurse,Ward,Shift,Load\nAnn,A,8:00,5")
    assert shifts.days == ("8:00",) and shifts.costs.item() == 5 and not shifts.unit
    assert read_instance("crew,job,duration\nAnn,dig,1:30").costs.item() == 90
