"""Headers, identifiers and labels are told from costs before the shape is checked."""

import json

import numpy as np
import pytest

from p3ap_core.files import read_instance

ROWS = "Ann,12,7,30\nBo,4,15,6\nCy,27,8,19\n"
NUMBERED = "Ann,412,7,30\nBo,104,15,6\nCy,227,8,19\n"
LAYER = [[12, 7, 30], [4, 15, 6], [27, 8, 19]]
TWO_DAYS = [[[1, 3], [5, 7]], [[2, 4], [6, 8]]]


def layers(instance):
    return np.moveaxis(instance.costs, 2, 0).tolist()


@pytest.mark.parametrize("corner", ["Name", "crew", "Worker", "Nurse", "Crew/Job", ""])
@pytest.mark.parametrize("jobs", ["1,2,3", "205,101,102", "8:00,9:00,10:00", "101,7,A2"])
@pytest.mark.parametrize("separator", ",;\t")
def test_a_corner_makes_its_line_a_header(corner, jobs, separator):
    day = f"{corner},{jobs}\n{ROWS}".replace(",", separator)
    instance = read_instance(f"Mon\n{day}Tue\n{day}")
    assert layers(instance) == [LAYER, LAYER] and instance.days == ("Mon", "Tue")
    assert instance.crews == ("Ann", "Bo", "Cy") and instance.jobs == tuple(jobs.split(","))


@pytest.mark.parametrize("title", ["Team 1 costs", "8 hours"])
def test_a_title_with_numbers_does_not_hide_the_header(title):
    instance = read_instance(f"{title}\nName 101 102 205\n{ROWS.replace(',', ' ')}")
    assert layers(instance) == [LAYER] and instance.jobs == ("101", "102", "205")


@pytest.mark.parametrize("header", [",dig,mow", "Name,dig,mow", "Site,dig,mow", "dig,mow"])
@pytest.mark.parametrize("crew", ["Staff", "Machine"])
def test_under_a_header_a_crew_may_be_called_staff(header, crew):
    instance = read_instance(f"{header}\n{crew},1,3\nTemp,5,7\n{header}\n{crew},2,4\nTemp,6,8")
    assert layers(instance) == TWO_DAYS and instance.crews == (crew, "Temp")


def test_a_title_as_long_as_the_header_is_still_a_title():
    instance = read_instance(f"Weekly shift costs\nWorker 101 102 205\n{ROWS.replace(',', ' ')}")
    assert layers(instance) == [LAYER] and instance.jobs == ("101", "102", "205")


@pytest.mark.parametrize("job", ["No", "ID"])
def test_a_job_may_be_headed_no_or_id(job):
    instance = read_instance(f",dig,{job},mow\n{ROWS}")
    assert layers(instance) == [LAYER] and instance.jobs == ("dig", job, "mow")
    assert f"Took {job!r} as a job" in instance.notes[0]


def test_times_beside_the_names_are_no_costs_and_get_a_note():
    instance = read_instance("Name,Start,dig,mow\nAnn,8:00,1,3\nBo,9:00,5,7")
    assert layers(instance) == TWO_DAYS[:1] and "'8:00'" in instance.notes[0]


def test_amounts_above_plain_numbers_are_headings():
    instance = read_instance(f"8 hours\nSite,10 min,20 min,30 min\n{ROWS}")
    assert layers(instance) == [LAYER] and instance.jobs == ("10 min", "20 min", "30 min")


@pytest.mark.parametrize("first", ["Ann", "I", "Price", "Team A", "8:00", "10%"])
def test_a_crew_whose_costs_count_up_is_still_a_crew(first):
    instance = read_instance(f"{first},1,2,3\nBo,2,4,6\nCy,3,6,9")
    assert instance.crews == (first, "Bo", "Cy")
    assert layers(instance) == [[[1, 2, 3], [2, 4, 6], [3, 6, 9]]]
    assert "If line 1 is a header" in instance.notes[-1]


@pytest.mark.parametrize("heading", ["ID", "Staff no", "employee_id", "BadgeID", "#"])
@pytest.mark.parametrize("line", ["{0},{1},{2},{3}", "{0},{2},{3},{1}"])
def test_a_column_of_identifiers_is_no_job(heading, line):
    rows = [("Name", heading, "dig", "mow"), ("Ann", 71, "1%", "3%"), ("Bo", 72, "5%", "7%")]
    instance = read_instance("\n".join(line.format(*row) for row in rows))
    assert instance.jobs == ("dig", "mow") and layers(instance) == [[[0.01, 0.03], [0.05, 0.07]]]
    assert f"Left out the column {heading!r}." in instance.notes


@pytest.mark.parametrize(
    "text",
    [
        "crew,job,1,2\nAnn,dig,1,2\nAnn,mow,3,4\nBo,dig,5,6\nBo,mow,7,8",
        ",,cost,cost\njob,,dig,mow\ncrew,day,,\nAnn,1,1,3\nAnn,2,2,4\nBo,1,5,7\nBo,2,6,8",
        ",,cost,\n,job,dig,mow\nday,crew,,\n1,Ann,1,3\n,Bo,5,7\n2,Ann,2,4\n,Bo,6,8",
        ",day,1,2\ncrew,job,,\nAnn,dig,1,2\n,mow,3,4\nBo,dig,5,6\n,mow,7,8",
        json.dumps(
            [
                {"cost": TWO_DAYS[k][i][j], "crew": crew, "job": job, "day": k + 1}
                for k in range(2)
                for i, crew in enumerate(["Ann", "Bo"])
                for j, job in enumerate(["dig", "mow"])
            ]
        ),
    ],
)
def test_tables_as_pandas_writes_them(text):
    instance = read_instance(text)
    assert layers(instance) == TWO_DAYS
    assert instance.crews + instance.jobs + instance.days == ("Ann", "Bo", "dig", "mow", "1", "2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,1,2,3\nAnn,4,5,0\nBo,6,9,0", "2 crews and 3 jobs. Took 'Ann', 'Bo' as the crews"),
        ("Name,101,102,205\nAnn,4,5,1\nBo,6,9,2", "'101', '102', '205' as the jobs"),
        (
            f"Name,Staff no,dig,mow\n{NUMBERED}",
            "3 crews and 2 jobs.*Left out the column 'Staff no'",
        ),
        (
            f"Name,ID,dig,mow\n{NUMBERED}",
            "column 'ID'. If that is a job or a crew, give it another name",
        ),
        (",dig,ID\nAnn,4,1040\nBo,6,1047", "2 crews and 1 job.*Left out the column 'ID'"),
        (",dig,No\nAnn,4,1\nBo,6,2", "2 crews and 1 job.*Left out the column 'No'"),
        ("Staff,1,2\nTemp,7,9", "If 'Staff' is a crew, put a header .* above line 1"),
        (",a,b,c\nAnn,$4,5,1\nBo,$6,9,2", "2 crews and 3 jobs. Took 'Ann', 'Bo' as the crews"),
        ("Site,11,12\nAnn,4,5\nBo,6,9", "Took 'Site', .*If line 1 is a header"),
        (",1,2\n40-100,,\n40-200,4,8", "Line 2, column 2: the cell is empty"),
        (ROWS.replace("15", "x"), "'x' is not a number.*write inf to forbid it"),
        ("Day 1\n,a,b\nAnn,1 kg,2 kg\nBo,3 kg,4 kg", "Line 4, column 3: '4 kg' is not a number"),
        (
            "crew,job,cost\nAnn,dig,1\nAnn,Supply,2\nBo,dig,3\nBo,Supply,4",
            "2 crews and 1 job.*Left out the lines of 'Supply' as totals",
        ),
        ('[{"crew": "Ann", "job": "dig", "cost": null}]', "Line 1, column 3: the cell is empty"),
    ],
)
def test_a_refusal_shows_how_the_table_was_read(text, message):
    with pytest.raises(ValueError, match=message):
        read_instance(text)


@pytest.mark.parametrize(
    ("text", "noted"),
    [
        ("crew,job,Profit\nAnn,dig,1", True),
        (f"Scores of week 3\n{ROWS}", True),
        (f"profit_eur,dig,mow,weld\n{ROWS}", True),
        ("crew,job,cost,score\nAnn,dig,1,2", False),
        (f",dig,score,weld\n{ROWS}", False),
    ],
)
def test_a_heading_that_speaks_of_gains_gets_a_note(text, noted):
    assert any("--maximize" in note for note in read_instance(text).notes) == noted
