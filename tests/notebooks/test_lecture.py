"""The lecture: its timing, its folded answers, and what its notes say of the explorers."""

import re

import nbformat
import numpy as np
import pytest
from support import NOTEBOOKS, caption

from p3ap_core import widgets
from p3ap_core.course.copying import LECTURE

CELLS = nbformat.read(NOTEBOOKS[0].with_name(LECTURE), 4).cells
LESSONS = "\n".join(cell.source for path in NOTEBOOKS for cell in nbformat.read(path, 4).cells)


def role(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def screens(short=False):
    found = []
    for cell in CELLS:
        if role(cell) == "slide":
            found.append([])
        if role(cell) != "skip":
            found[-1].append(cell)
    return [cells for cells in found if not short or "short" in cells[0].metadata.get("tags", [])]


def named_results(cells):
    text = " ".join(cell.source for cell in cells)
    return set(re.findall(r"\*(?:The )?([a-z-]+ (?:lemma|theorem|test))\b", text))


def shows_explorer(cell):
    return any(o.get("metadata", {}).get("p3ap_explorer") for o in cell.get("outputs", []))


@pytest.mark.parametrize(
    ("short", "key", "mark", "total"),
    [(False, "minutes", "·", 90), (True, "short_minutes", "★", 15)],
)
def test_the_minutes_add_up_and_the_notes_show_the_clock(short, key, mark, total):
    clock = 0
    for first, *_, notes in screens(short):
        clock += (minutes := first.metadata[key])
        assert minutes > 0 and role(notes) == "notes"
        assert re.search(f"{mark} {minutes:g} min, until {clock:g}[ <]", notes.source)
    assert clock == total


def test_stars_mark_the_short_route():
    title, *rest = screens()
    assert title in screens(short=True) and "★" in title[0].source
    for cells in rest:
        assert cells[0].source.startswith("## ★") == (cells in screens(short=True))


@pytest.mark.parametrize("name", sorted(named_results(CELLS)))
def test_a_named_result_has_the_same_name_in_a_lesson(name):
    assert name in LESSONS.lower()


def test_answers_and_notes_are_folded():
    for cell in CELLS:
        if role(cell) in ("fragment", "notes"):
            assert re.fullmatch("<details><summary>.*</details>", cell.source, re.DOTALL)


def test_an_explorer_has_a_screen_to_itself_and_the_call_of_a_lesson():
    for cells in screens():
        if any(map(shows_explorer, cells)):
            text, explorer, _ = cells
            assert len(text.source.splitlines()) == 3
            assert explorer.source in LESSONS


# For each explorer, what it must say after so many actions of its tour.
SAYS = {
    "PlanExplorer(costs)": {1: "120 + 116 + 193", 2: "125 + 123 + 143"},
    "MongeExplorer()": {2: "is Monge", 3: "in 1 place", 7: "in 1 place", 8: "in 2 places"},
    "SwapGame(n=7, p=2, seed=1)": {
        2: "SWAP(6, 7, 1) is blocked: column 1 already holds 7",
        4: "SWAP(1, 7, 2) saved",
        10: "would lower it",
        12: "You are stuck",
    },
    "SingleBlockExplorer()": {
        1: "A cut after column 6 is free",
        2: "unique, with 1 block: 10",
        3: "2 blocks: 6 + 4",
        4: "rectangle L is optimal",
        6: "Every optimum has 1 block: 12",
    },
    "PivotalStepper(n=12, p=2, seed=0)": {
        1: "(6, 3) is blocked",
        2: "offset 10: 10 candidates, 8 free",
        3: "offset 8: 8 candidates, 6 free",
        4: "offset 7: 7 candidates, 5 free",
        5: "Every cell is within",
    },
    "PivotalStepper(n=6, your_turn=True)": {
        1: "(6, 2) has offset 4, and no filled cell",
        2: "(3, 4) is a candidate, but its move is blocked",
        5: "The two are uncrossed",
    },
    "MatchingExplorer(p=3)": {1: "a penalty of", 5: "costs F", 7: "cannot be matched"},
    "BandExplorer(p=3)": {
        1: "least cost is 1: 1 above the optimum",
        2: "least cost is 4: 4 above the optimum",
        5: "that is the optimum",
    },
    "DPStepper(n=8)": {
        1: "reach 6 states",
        4: "reach 27 states",
        8: "Row 6: 96 offers reach 27 states",
        10: "reach 1 state",
        11: "completes a best plan",
    },
    "DPStepper(n=6, your_turn=True)": {
        5: "Right. The states agree",
        11: "Right. The states agree",
        17: "Right. The states differ",
    },
}


@pytest.mark.parametrize("cell", list(filter(shows_explorer, CELLS)), ids=lambda cell: cell.source)
def test_a_tour_shows_what_the_notes_say(cell):
    names = {**vars(widgets), "np": np, "plot_layers": lambda *_, **__: None}
    exec(next(c.source for c in CELLS if "hours_per_unit" in c.source), names)
    explorer, said = eval(cell.source, names), {}
    for done, action in enumerate(cell.metadata.tour.split(","), 1):
        explorer.take_action(action)
        said[done] = f"{explorer._stage.frame.get('reason', '')} {caption(explorer)}"
    explorer.close()
    for done, words in SAYS[cell.source].items():
        assert words in said[done]
