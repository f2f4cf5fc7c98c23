import io
import json
import os
import subprocess
import sys
import tomllib
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook
from support import NOTEBOOKS, ROOT

from p3ap_core import Result, Solution, cli, save_costs
from p3ap_core.cli import main


def test_lab_never_overwrites_a_learners_work(tmp_path):
    folder = tmp_path / "my course"
    main(["lab", str(folder), "--copy-only"])
    others = {"lecture.ipynb", "glossary.md", "errata.md", "sample_costs.csv"}
    assert {f.name for f in folder.iterdir()} == {f.name for f in NOTEBOOKS} | others
    mine, lost = (folder / notebook.name for notebook in NOTEBOOKS[:2])
    mine.write_text("my answers")
    lost.unlink()
    main(["lab", str(folder), "--copy-only"])
    assert mine.read_text() == "my answers" and lost.read_bytes() == NOTEBOOKS[1].read_bytes()


def test_lab_names_older_notebooks_but_not_those_that_were_worked_in(tmp_path, capsys):
    main(["lab", str(tmp_path), "--copy-only"])
    assert "Older" not in capsys.readouterr().out
    worked, older = (json.loads(path.read_bytes()) for path in NOTEBOOKS[:2])
    worked["cells"].append({"cell_type": "markdown", "source": "My note."})
    next(cell for cell in worked["cells"] if cell["cell_type"] == "code")["source"] = "mine = 1"
    older["cells"][0]["source"] = "# An earlier title"
    for path, notebook in zip(NOTEBOOKS, (worked, older), strict=False):
        (tmp_path / path.name).write_text(json.dumps(notebook))
    main(["lab", str(tmp_path), "--copy-only"])
    said = capsys.readouterr().out
    assert [path for path in NOTEBOOKS if path.name in said] == [NOTEBOOKS[1]]
    assert "To get the new notebooks" in said


@pytest.mark.parametrize("command", ["lab", "figures", "site", "sheet"])
def test_a_folder_that_cannot_be_written_is_named(command, tmp_path, capsys):
    (tmp_path / "file").touch()
    with pytest.raises(SystemExit, match="1"):
        main([command, str(tmp_path / "file")])
    assert "cannot write into" in capsys.readouterr().err


def test_help_and_the_course_package_load_nothing_heavy():
    program = (
        "import sys, p3ap_core.course, p3ap_core.cli as cli; cli._parser().format_help();"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"IPython", "ipywidgets", "jinja2", "matplotlib", "nbconvert", "scipy", "ziamath"}
    assert "numpy" in loaded and not heavy.intersection(loaded)


def test_sheet_writes_two_pages_that_depend_on_the_seed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    main(["sheet"])
    main(["sheet", "zero", "--seed", "0"])
    main(["sheet", "one", "--seed", "1"])
    assert [Path(line) for line in capsys.readouterr().out.splitlines()[:2]] == [
        Path("p3ap-sheet", name) for name in ("sheet.html", "key.html")
    ]
    default, zero, one = (Path(f, "sheet.html").read_bytes() for f in ("p3ap-sheet", "zero", "one"))
    assert default == zero != one


@pytest.mark.parametrize("seed", ["-1", "1.5", "x"])
def test_a_bad_seed_is_named(seed, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["sheet", str(tmp_path), "--seed", seed])
    assert f"{seed!r} is not a whole number" in capsys.readouterr().err


@pytest.mark.parametrize(("command", "name"), [("site", "index.html"), ("sheet", "key.html")])
def test_somebodys_page_stops_the_command_before_any_work(command, name, tmp_path, capsys):
    (tmp_path / name).write_text("mine")
    with pytest.raises(SystemExit, match="1"):
        main([command, str(tmp_path)])
    said = capsys.readouterr()
    assert said.out == "" and name in said.err and said.err.count("\n") == 1
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "mine")]


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert capsys.readouterr().out == f"p3ap {project['version']}\n"


@pytest.fixture
def solve_text(tmp_path, capsys):
    def run(text, *flags):
        (path := tmp_path / "costs.csv").write_text(text, encoding="utf-8")
        main(["solve", str(path), *flags])
        return capsys.readouterr().out

    return run


def test_solve_prints_the_cheapest_plan_of_a_workbook_by_name(tmp_path, capsys):
    crews, jobs, days = ["Ash", "Elm", "Oak", "Yew"], ["cut", "dig", "mow", "sow"], ["Fri", "Sat"]
    costs = np.random.default_rng(0).integers(10, 99, (4, 4, 2))
    book = Workbook()
    book.remove(book.active)
    for k, day in enumerate(days):
        sheet = book.create_sheet(day)
        sheet.append([None, *jobs])
        for crew, row in zip(crews, costs[:, :, k].tolist(), strict=True):
            sheet.append([crew, *row])
    book.save(tmp_path / "week.xlsx")
    main(["solve", str(tmp_path / "week.xlsx")])
    read, plan, verdict = capsys.readouterr().out.split("\n\n")

    def cost(*job_by_day):
        return sum(costs[i, j, k] for k, day in enumerate(job_by_day) for i, j in enumerate(day))

    orders = list(permutations(range(4)))
    plans = [(a, b) for a in orders for b in orders if all(np.not_equal(a, b))]
    least = min(cost(*plan) for plan in plans)
    heading, *rows = (line.split() for line in plan.splitlines())
    printed = tuple(tuple(jobs.index(row[k]) for row in rows) for k in (1, 2))
    assert read.startswith("n = 4, p = 2\nCrews: Ash, Elm, Oak, Yew\nJobs: cut, dig, mow, sow")
    assert heading == days and [row[0] for row in rows] == crews
    assert printed in plans and cost(*printed) == least
    assert verdict.startswith(f"Cost {least}, proved optimal")


def test_the_readme_shows_what_solve_prints(solve_text):
    session = (ROOT / "README.md").read_text(encoding="utf-8").split("$ cat week.csv\n")[1]
    table, shown = session.split("```")[0].split("$ p3ap solve week.csv\n")
    assert solve_text(table) == shown


@pytest.mark.parametrize(
    ("text", "cost"),
    [("inf,2\n3,1", "5"), ("0.1,9\n9,0.2", "0.3"), (f"{10**30 + 1}", str(10**30 + 1))],
)
def test_a_cost_is_printed_as_a_person_would_write_it(solve_text, text, cost):
    assert f"Cost {cost}, proved optimal" in solve_text(text)


def test_an_unproved_result_gives_its_bound(solve_text, monkeypatch):
    def out_of_time(costs, time_limit):
        assert time_limit == 0.5
        return Result(5, Solution([[1, 2]]), "ilp", optimal=False, bound=3)

    monkeypatch.setattr(cli, "solve", out_of_time)
    said = solve_text("1,2\n3,4", "--time-limit", "0.5")
    assert "Cost 5, not proved optimal; no plan costs less than 3" in said


@pytest.mark.parametrize(
    ("text", "flags", "says"),
    [
        ("", [], "costs.csv"),
        ("1,2\n3,\x1b[2Jx", [], "Line 2"),
        ("1,nan\n3,4", [], "costs.csv"),
        ("inf,inf\n3,4", [], "plan"),
        ("1", ["--time-limit", "-1"], "above 0"),
        ("1", ["--time-limit", "nan"], "above 0"),
        ("1", ["--fast"], "--fast"),
        ("1", ["--cells", "B2:"], "B2:"),
    ],
)
def test_bad_input_gets_one_line_and_a_failing_status(solve_text, capsys, text, flags, says):
    with pytest.raises(SystemExit, match="[12]"):
        solve_text(text, *flags)
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("p3ap: ") and says in line and line.isprintable()


@pytest.mark.parametrize("name", ["missing\n.csv", "."])
def test_a_file_that_cannot_be_read_is_named(name, tmp_path, capsys):
    with pytest.raises(SystemExit, match="1"):
        main(["solve", str(tmp_path / name)])
    (line,) = capsys.readouterr().err.splitlines()
    assert str(tmp_path) in line


@pytest.mark.parametrize(
    ("error", "status"),
    [(TimeoutError("Too slow."), 1), (MemoryError, 1), (KeyboardInterrupt, 130)],
)
def test_a_solve_that_stops_leaves_no_traceback(tmp_path, monkeypatch, capsys, error, status):
    def stop(costs, time_limit):
        raise error

    monkeypatch.setattr(cli, "solve", stop)
    save_costs([[[1]]], tmp_path / "costs.json")
    with pytest.raises(SystemExit, match=f"^{status}$"):
        main(["solve", str(tmp_path / "costs.json")])
    assert len(capsys.readouterr().err.splitlines()) == 1


@pytest.mark.parametrize(("encoding", "name"), [("utf-8", "Zoë李"), ("ascii", r"Zo\xeb\u674e")])
def test_names_cannot_act_on_the_terminal_or_break_it(solve_text, monkeypatch, encoding, name):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", terminal)
    solve_text(",dig,mow\nZoë李,1,9\nB\x1b[2J\u202eo,9,1")
    shown = terminal.buffer.getvalue().decode(encoding)
    assert all(line.isprintable() for line in shown.splitlines())
    assert f"\n{name} " in shown and r"B\x1b[2J\u202eo" in shown


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("inf,2\n3,100", 5),
        (f"{10**30},1\n1,1", 10**30 + 1),
        (f"{-(2**63)},-1\n-1,0", -2),
        ("0.0,-1\n-1,0.0", 0),
    ],
)
def test_maximize_finds_the_largest_total(solve_text, text, total):
    assert f"Largest total {total}, proved optimal" in solve_text(text, "--maximize")


def test_maximize_agrees_with_enumeration_on_unsigned_integers(tmp_path, capsys):
    gains = np.random.default_rng(1).integers(0, 256, (4, 4, 2), np.uint8)
    save_costs(gains, tmp_path / "gains.npy")
    main(["solve", str(tmp_path / "gains.npy"), "--maximize"])
    most = max(
        sum(int(gains[i, a[i], 0]) + int(gains[i, b[i], 1]) for i in range(4))
        for a, b in permutations(permutations(range(4)), 2)
        if all(np.not_equal(a, b))
    )
    assert f"Largest total {most}, proved optimal" in capsys.readouterr().out


def test_an_unproved_maximum_gives_an_upper_bound(solve_text, monkeypatch):
    unproved = Result(-5, Solution([[1, 2]]), "ilp", optimal=False, bound=-7)
    monkeypatch.setattr(cli, "solve", lambda costs, time_limit: unproved)
    said = solve_text("1,2\n3,4", "--maximize")
    assert "Total 5, not proved optimal; no plan totals more than 7" in said


def test_profits_get_a_note_unless_they_are_maximized(solve_text):
    text = "Profit,dig,mow\nAnn,1,5\nBo,7,2"
    least, most = solve_text(text), solve_text(text, "--maximize")
    assert "--maximize" in least and "Cost 3," in least
    assert "--maximize" not in most and "Largest total 12," in most


def test_a_total_of_durations_is_also_given_in_hours_and_minutes(solve_text):
    assert "Cost 125 minutes (2:05), proved" in solve_text("0:45,3:00\n3:00,1:20")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize(
    "line",
    ["solve costs.csv", "lab --copy-only", "sheet", "site", "figures", "--version", "solve --help"],
)
def test_a_full_standard_output_gets_one_line(line, tmp_path):
    (tmp_path / "costs.csv").write_text("1,2\n3,4")
    command = [sys.executable, "-c", "from p3ap_core.cli import main; main()", *line.split()]
    with open("/dev/full", "w") as full:
        run = subprocess.run(command, cwd=tmp_path, stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 1
    assert run.stderr == "p3ap: cannot write to standard output: No space left on device\n"


@pytest.mark.parametrize("command", ["lab", "figures", "site", "sheet"])
@pytest.mark.parametrize("obstacle", ["a file above", "a broken link", "no permission"])
def test_an_unwritable_folder_is_refused_before_any_work(command, obstacle, tmp_path, capsys):
    parent = tmp_path / "parent"
    if obstacle == "a file above":
        parent.touch()
    elif obstacle == "a broken link":
        parent.symlink_to(tmp_path / "nowhere" / "at all")
    else:
        parent.mkdir(mode=0o555)
        if os.access(parent, os.W_OK):
            pytest.skip("this user may write anywhere")
    with pytest.raises(SystemExit, match="1"):
        main([command, str(parent / "folder")])
    said = capsys.readouterr()
    assert said.out == "" and "cannot write into" in said.err and said.err.count("\n") == 1


def test_a_closed_standard_output_gets_one_line(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    with pytest.raises(SystemExit, match="^p3ap: cannot write to standard output: it is closed$"):
        main(["--version"])


def test_the_help_keeps_its_layout(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    assert capsys.readouterr().out == cli._parser().format_help()


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        (["--cells", "B2:C3"], "Cost 8, proved"),
        (["--cells", "B2:C3,E2:F3"], "Cost 58, proved"),
        (["--cells", "B2:C3", "--cells", "E2:F3"], "Cost 58, proved"),
    ],
)
def test_cells_names_one_range_for_each_day(solve_text, flags, says):
    side_by_side = ",dig,mow,,dig,mow\nAnn,1,3,Ann,10,20\nBo,6,7,Bo,30,90"
    assert says in solve_text(side_by_side, *flags)
