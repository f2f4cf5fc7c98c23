"""The sheet and its key, as files and as printed pages."""

import hashlib
import os
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from browser.lab import CHROMIUM, NEEDS_CHROMIUM, OFFLINE_FLAGS
from playwright.sync_api import sync_playwright

from p3ap_core._export.sheet import build as sheet
from p3ap_core._export.sheet.build import write_sheet
from p3ap_core._export.sheet.problems import BY_NOTEBOOK, random_problem
from p3ap_core.cli import main


def pages(folder, seed):
    return [path.read_text(encoding="utf-8") for path in write_sheet(folder, seed)]


def test_both_pages_have_the_seed_and_every_problem(tmp_path):
    folder = tmp_path / "new" / "folder"
    assert write_sheet(folder, 2026) == [folder / "sheet.html", folder / "key.html"]
    for page in pages(folder, 10**18 - 1):
        assert re.search(r"<h1>.*seed 9{18} ", page)
        assert re.findall(r"notebook (\d+)", page) == [f"0{number}" for number in range(1, 9)]
        total, *each = map(int, re.findall(r"(\d+) marks", page))
        assert total == sum(each) == sum(map(int, re.findall(r'"marks">\[(\d)]', page)))
        assert not re.search(r"\$|np\.|array\(|<script", page)


def test_the_pages_use_the_words_of_the_course(tmp_path):
    for page in pages(tmp_path, 0):
        text = re.sub(r"<.*?>", "", re.sub(r"(?s)<(style|svg).*?</\1>", "", page))
        assert re.findall(r"\b(?:solutions?|runs?|loses?|asks?|neighbours?|Q\d)\b|_", text) == []


def test_a_seed_gives_the_same_pages_in_another_process(tmp_path):
    code = (
        "import pathlib; from p3ap_core._export.sheet.build import write_sheet; "
        "write_sheet(pathlib.Path('there'), 7)"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "1"}
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment, check=True)
    for path in write_sheet(tmp_path / "here", 7):
        assert path.read_bytes() == (tmp_path / "there" / path.name).read_bytes()


@pytest.mark.parametrize(
    ("seed", "digest"), [(0, "67fc7e859378"), (7, "dcdd12f99f89"), (10**18 - 1, "7f4cba68cc55")]
)
def test_a_seed_gives_the_problems_of_release_86ec635(tmp_path, seed, digest):
    main(["sheet", str(tmp_path), "--seed", str(seed)])
    problems = re.search(r"(?s)<main>.*</main>", (tmp_path / "sheet.html").read_text("utf-8"))[0]
    assert hashlib.sha256(problems.encode()).hexdigest().startswith(digest)


@pytest.mark.parametrize("flags", ["--s 3", "--se 3", "--see 3", "--s=3"])
def test_the_released_abbreviations_still_mean_the_seed(tmp_path, flags):
    main(["sheet", str(tmp_path), *flags.split()])
    assert "seed 3 " in (tmp_path / "sheet.html").read_text("utf-8")


def test_replacing_the_sheet_of_another_seed_is_reported(tmp_path, capsys):
    for seed, reported in [("7", False), ("7", False), ("8", True)]:
        main(["sheet", str(tmp_path), "--seed", seed])
        said = capsys.readouterr().out
        assert ("Replaced" in said) == ("--seed 7 gives them again" in said) == reported


def test_chosen_problems_keep_their_numbers_and_instances(tmp_path):
    main(["sheet", str(tmp_path), "--seed", "7", "--problems", "6,1,4"])
    chosen = [(tmp_path / name).read_text("utf-8") for name in ("sheet.html", "key.html")]
    for part, whole in zip(chosen, pages(tmp_path, 7), strict=True):
        some, every = (re.findall(r"(?s)<section.*?</section>", text) for text in (part, whole))
        assert some == [every[0], every[3], every[5]]
        total, *each = map(int, re.findall(r"(\d+) marks", part))
        assert total == sum(each)


@pytest.mark.parametrize(
    ("numbers", "cause"), [("0", "no problem 0"), ("", "such as 1,4,6"), ("1-3", "such as 1,4,6")]
)
def test_a_bad_choice_of_problems_is_named(tmp_path, numbers, cause, capsys):
    with pytest.raises(SystemExit):
        main(["sheet", str(tmp_path), "--problems", numbers])
    assert cause in capsys.readouterr().err and list(tmp_path.iterdir()) == []


def test_a_problem_does_not_depend_on_the_draws_of_another(monkeypatch):
    before = random_problem(2, seed=5)
    monkeypatch.setitem(BY_NOTEBOOK, 1, lambda rng: rng.random(1000))
    random_problem(1, seed=5)
    assert random_problem(2, seed=5) == before


def test_the_answers_leave_no_trace_on_the_sheet(tmp_path, monkeypatch):
    def with_other_answers(notebook, seed):
        problem = random_problem(notebook, seed)
        return replace(problem, parts=[replace(part, answer="other") for part in problem.parts])

    questions, key = pages(tmp_path, 3)
    assert not re.search(r'<b>|<svg|aria-|alt=|data-|hidden|class="shaded"', questions)
    monkeypatch.setattr(sheet, "random_problem", with_other_answers)
    other_questions, other_key = pages(tmp_path, 3)
    assert other_questions == questions and other_key != key


@pytest.mark.parametrize("seed", [-1, 10**18, 1.5, "7", None, True])
def test_a_bad_seed_is_refused_and_nothing_is_written(tmp_path, seed):
    with pytest.raises(ValueError, match="The seed must be"):
        write_sheet(tmp_path / "folder", seed)
    assert list(tmp_path.iterdir()) == []


def test_somebody_s_key_is_kept_and_no_sheet_is_written_without_it(tmp_path):
    (tmp_path / "key.html").write_text("mine")
    with pytest.raises(FileExistsError, match="key.html"):
        write_sheet(tmp_path, 0)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@NEEDS_CHROMIUM
def test_the_pages_print_on_a4_and_letter_and_ask_for_nothing(tmp_path):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        paths = write_sheet(tmp_path, 1)
        for path, counts in zip(paths, ({4}, {4, 5, 6}), strict=True):
            page.goto(path.as_uri())
            for paper in ("A4", "Letter"):
                assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) in counts
        assert requests == [path.as_uri() for path in paths]
