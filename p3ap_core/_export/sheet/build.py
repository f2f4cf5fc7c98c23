"""Write a problem sheet and its key, for one seed or for a whole class."""

from collections.abc import Collection, Sequence
from pathlib import Path

from ..._numerics.validation import as_integer
from ..folder import require_replaceable, write_pages
from .layout import class_page, seed_of, seed_page, sheets_in
from .problems import BY_NOTEBOOK, random_problem
from .problems.markup import Problem
from .secret import student_seeds

_LARGEST_SEED = 10**18 - 1  # room for any student number, and short enough for a page's footer
_SHEET = "sheet.html"
_KEY = "key.html"


def write_sheet(
    folder: Path, seed: int, numbers: Collection[int] | None = None, notes: list[str] | None = None
) -> list[Path]:
    """Write sheet.html and key.html. The same seed always gives the same pages.

    `numbers` chooses the problems, by default all. `notes` gains a sentence on what was replaced.
    """
    try:
        seed = as_integer(seed, "The seed", least=0, most=_LARGEST_SEED)
    except TypeError as error:
        raise ValueError(str(error)) from None
    chosen = _chosen(numbers)
    require_replaceable(folder, (_SHEET, _KEY))
    problems = _problems(chosen, seed)
    sheet = seed_page(problems, seed, key=False)
    return _write(folder, sheet, seed_page(problems, seed, key=True), notes)


def write_class_sheets(
    folder: Path,
    names: Sequence[str],
    secret: str,
    numbers: Collection[int] | None = None,
    notes: list[str] | None = None,
) -> list[Path]:
    """Write all students' sheets into sheet.html, and their keys into key.html.

    The `names` are those of `load_names`, and so all differ. The rest is as in `write_sheet`.
    """
    chosen = _chosen(numbers)
    seeds = student_seeds(names, secret)
    require_replaceable(folder, (_SHEET, _KEY))
    students = {name: _problems(chosen, seed) for name, seed in seeds.items()}
    return _write(folder, class_page(students, key=False), class_page(students, key=True), notes)


def _chosen(numbers: Collection[int] | None) -> list[int]:
    if numbers is None:
        return list(BY_NOTEBOOK)
    for number in numbers:
        if number not in BY_NOTEBOOK:
            raise ValueError(
                f"There is no problem {number}. The problems are 1 to {max(BY_NOTEBOOK)}."
            )
    return sorted(set(numbers))


def _problems(numbers: list[int], seed: int) -> dict[int, Problem]:
    return {number: random_problem(number, seed) for number in numbers}


def _write(folder: Path, sheet: str, key: str, notes: list[str] | None) -> list[Path]:
    paths = [folder / _SHEET, folder / _KEY]
    old = next((path.read_text(encoding="utf-8") for path in paths if path.exists()), "")
    write_pages(folder, {_SHEET: sheet, _KEY: key})
    if notes is not None:
        notes.extend(_what_was_replaced(old, sheet))
    return paths


def _what_was_replaced(old: str, new: str) -> list[str]:
    """Tell of an earlier sheet, which may have been handed out and has now lost its key."""
    seed = seed_of(old)
    if seed is not None and seed != seed_of(new):
        return [f"Replaced the sheet and the key of seed {seed}. --seed {seed} gives them again."]
    sheets = sheets_in(old)
    if lost := sheets - sheets_in(new):
        return [
            f"Replaced the sheets and keys of a class. Changed or left out: {len(lost)} of "
            f"{len(sheets)}. The earlier list, secret and problems give them again."
        ]
    return []
