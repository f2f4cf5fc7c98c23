"""`p3ap sheet --students`: the pages of a class, as files and in print."""

import re
import shutil
import subprocess
from itertools import combinations
from pathlib import Path

import pytest
from browser.lab import CHROMIUM, NEEDS_CHROMIUM, OFFLINE_FLAGS
from playwright.sync_api import sync_playwright

from p3ap_core._export.sheet import build
from p3ap_core._export.sheet.build import write_class_sheets
from p3ap_core._export.sheet.layout import sheets_in
from p3ap_core._export.sheet.names import LONGEST_NAME, MOST_STUDENTS
from p3ap_core._export.sheet.problems import BY_NOTEBOOK, random_problem
from p3ap_core._export.sheet.secret import student_seeds
from p3ap_core.cli import main

NAMES = ["Emmy Noether", "Kurt Gödel", "Leonhard Euler"]
SECRET = "quadratic-reciprocity"
NEEDS_POPPLER = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def page():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS).new_page()


def run(names, *flags):
    """Run the command on a list of names, and return the sheets and the keys."""
    Path("class.txt").write_text("\n".join(names), encoding="utf-8")
    main(["sheet", "out", "--students", "class.txt", *flags])
    return [Path("out", name).read_text(encoding="utf-8") for name in ("sheet.html", "key.html")]


def printed_texts(page, paper):
    """Print the browser's page, and return the text on each side of the paper."""
    command = ["pdftotext", "-", "-"]
    text = subprocess.run(command, input=page.pdf(format=paper), capture_output=True, check=True)
    return text.stdout.decode().split("\f")[:-1]


def test_the_command_says_what_it_read(capsys):
    run(["Name", *NAMES], "--secret", SECRET)
    assert capsys.readouterr().out.splitlines() == [
        "Took line 1 as the header, and the names from 'Name'.",
        "Read 3 names from class.txt:",
        *(f"{place}. {name}" for place, name in enumerate(NAMES, 1)),
        str(Path("out", "sheet.html")),
        str(Path("out", "key.html")),
    ]


def test_the_numbers_come_from_the_name_and_the_secret():
    sheets = [run(NAMES, "--secret", word)[0] for word in (SECRET, "other")]
    problems = {text.partition("</header>")[2] for sheet in sheets for text in sheets_in(sheet)}
    assert len(problems) == 2 * len(NAMES)


def test_a_name_and_a_secret_keep_their_seed_in_later_versions():
    seeds = student_seeds(["Kurt Gödel", "GO\u0308DEL,  Kurt"], SECRET)
    assert {seed % 10**12 for seed in seeds.values()} == {4020069612}


def test_no_page_holds_the_secret_or_a_seed():
    for text in run(NAMES, "--secret", SECRET):
        assert SECRET not in text and "seed" not in text
        for seed in student_seeds(NAMES, SECRET).values():
            assert seed > 10**18  # so that no --seed gives this key
            assert str(seed)[:12] not in text and f"{seed:x}"[:12] not in text


def test_the_sheets_hold_no_answers():
    sheets, _ = run(NAMES, "--secret", SECRET)
    assert not re.search(r'<b>|<svg|class="shaded"|class="results"', sheets)


def test_a_made_up_secret_is_printed_and_gives_the_pages_again(capsys):
    first, second = run(NAMES), run(NAMES)
    secret, _ = re.findall(r"The secret is (\S+)", capsys.readouterr().out)
    assert second != first == run(NAMES, "--secret", secret)
    assert "Changed or left out: 3 of 3" in capsys.readouterr().out


def test_a_short_secret_gets_a_warning(capsys):
    run(NAMES, "--secret", "monge")
    assert "may guess" in capsys.readouterr().out


def test_adding_and_reordering_students_changes_no_other_sheet_or_key(capsys):
    before = run(NAMES, "--secret", SECRET)
    after = run(["Sophie Germain", *reversed(NAMES)], "--secret", SECRET)
    for old, new in zip(before, after, strict=True):
        assert len(sheets_in(old)) == 3 and sheets_in(old) < sheets_in(new)
    assert "Replaced" not in capsys.readouterr().out


def test_each_student_s_sheet_key_and_results_belong_together():
    sheets, keys = run(NAMES, "--secret", SECRET, "--problems", "2,5")
    for name, seed in student_seeds(NAMES, SECRET).items():
        [sheet], [key] = ([x for x in sheets_in(text) if name in x] for text in (sheets, keys))
        row = re.search(f"<tr><td><bdi>{name}</bdi>.*?</tr>", keys)[0]
        problem = random_problem(2, seed)
        best_cost = re.findall(r"<b>(\d+)</b>", problem.parts[2].answer)[-1]
        assert problem.tables in sheet and f"= <b>{best_cost}</b>" in key
        assert f"<b>c.</b> {best_cost}</div>" in row and row.count("<td>") == 3


@pytest.mark.parametrize(
    ("names", "flags", "cause"),
    [
        ([], [], "no names"),
        (["Kurt Gödel", "kurt gödel"], [], "the same name"),
        ([f"Student {number}" for number in range(MOST_STUDENTS + 1)], [], "limit of 500"),
        (NAMES, ["--secret", " "], "The secret is empty"),
        (NAMES, ["--problems", "1,9"], "no problem 9"),
        (NAMES, ["--seed", "0"], "not allowed with"),
        (NAMES, ["--students", "missing.txt"], "cannot read missing.txt"),
    ],
)
def test_bad_input_is_refused_before_any_work(names, flags, cause, capsys, monkeypatch):
    monkeypatch.delattr(build, "random_problem")
    with pytest.raises(SystemExit):
        run(names, *flags)
    error = capsys.readouterr().err
    assert cause in error and error.count("\n") == 1 and not Path("out").exists()


def test_a_secret_without_students_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["sheet", "--secret", SECRET])
    assert "--secret needs --students" in capsys.readouterr().err


@NEEDS_CHROMIUM
@NEEDS_POPPLER
def test_names_stay_text_in_headings_footers_and_results(page, tmp_path):
    names = ["<i>A</i> &amp; $x_1$", 'B"; } </style><script>1</script>', "C\\41 'D' {0} %s"]
    for path in write_class_sheets(tmp_path, names, SECRET, [1]):
        page.goto(path.as_uri())
        assert page.locator(".student").all_inner_texts() == names
        assert page.locator("script, bdi *").count() == 0
        printed = "".join(printed_texts(page, "A4"))
        assert all(f"sheet · {name}" in printed for name in names)
    assert page.locator(".results td:first-child").all_inner_texts() == names


@NEEDS_CHROMIUM
@NEEDS_POPPLER
@pytest.mark.parametrize("numbers", [None, [6], [1, 4, 6], [3, 6, 7], [1, 2, 3, 4, 5]])
def test_each_sheet_starts_on_a_new_leaf(page, tmp_path, numbers):
    sheets, _ = write_class_sheets(tmp_path, NAMES, SECRET, numbers)
    page.goto(sheets.as_uri())
    for paper in ("A4", "Letter"):
        sides = printed_texts(page, paper)
        owners = [[name for name in NAMES if name in side] for side in sides]
        assert owners == [[name] for name in NAMES for _ in range(len(sides) // len(NAMES))]
        assert owners[::2] == owners[1::2]  # the front and the back of each leaf


@NEEDS_CHROMIUM
def test_no_choice_of_problems_overflows_a_page_under_the_longest_name(page, tmp_path):
    pairs = list(combinations(BY_NOTEBOOK, 2))
    on_the_second_page = [(1, 2, *pair) for pair in pairs if min(pair) > 2]
    for numbers in pairs + on_the_second_page:
        sheets, _ = write_class_sheets(tmp_path, ["W" * LONGEST_NAME], SECRET, numbers)
        page.goto(sheets.as_uri())
        sides = re.findall(rb"/Type /Page\b", page.pdf(format="Letter"))  # the shorter paper
        assert len(sides) == page.locator(".page").count(), numbers
