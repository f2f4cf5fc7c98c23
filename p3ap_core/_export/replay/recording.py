"""Work a real explorer through its stated choices, and keep a table that replay.js can follow.

A *state* is what lasts. A *view* is a state with its frame, which may add a passing notice or
verdict. Each state maps its actions to views.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import ipywidgets as w

from ..._drawing.scenes.rounds import Verdict
from .actions import perform, possible
from .policies import Choices
from .snapshots import Snapshot, Snapshots

AGAIN = "start_again"  # in a tour: go back to the first state
_CARRIED = "carried"  # marks a tally that went on, and was not begun afresh
_BUTTONS = (w.Button, w.ToggleButton, w.ToggleButtons)


class _Outcome(NamedTuple):
    snapshot: Snapshot
    notice: str
    verdict: Verdict | None
    tally: dict[str, int] | None


def record(
    explorer: Any, choices: Choices, tour: Sequence[str] = (), most_views: int | None = None
) -> dict[str, Any]:
    """The table, as JSON data. The explorer is left as it was, and its browser hears nothing.

    The actions of `tour`, in turn, are recorded whatever the choices. Past `most_views`, only Page
    Down, Page Up and the buttons of the first state lead to anything new.
    """
    with _unplugged(explorer) as snapshots:
        return _Recorder(explorer, snapshots, choices, most_views).run(tour)


class _Numbered(dict[Any, int]):
    """Numbers its keys as they first appear."""

    def __missing__(self, key: Any) -> int:
        return self.setdefault(key, len(self))


class _Recorder:
    def __init__(
        self, explorer: Any, snapshots: Snapshots, choices: Choices, most_views: int | None
    ) -> None:
        self.explorer, self.snapshots, self.choices = explorer, snapshots, choices
        self.most_views = most_views
        self.states: dict[Hashable, int] = {}
        self.taken: list[Snapshot] = []
        self.clickable: dict[int, Any] = {}
        self.leads: list[dict[str, int]] = []
        self.view_numbers: dict[Hashable, int] = {}
        self.views: list[dict[str, Any]] = []
        self.lines, self.pictures = _Numbered(), _Numbered()
        self.known: dict[Hashable, _Outcome | None] = {}

    def run(self, tour: Sequence[str]) -> dict[str, Any]:
        self.view_of(self.now(), forced=True)
        state = 0
        for action in tour:
            if action == AGAIN:
                state = 0
                continue
            self.enter(state)
            if action not in possible(self.explorer, self.snapshots.controls, _named(action)):
                raise ValueError(f"{self.explorer!r} cannot do {action!r} at that point.")
            self.follow(state, action, forced=True)
            state = self.views[view]["state"] if (view := self.leads[state][action]) >= 0 else state
        for state, _ in enumerate(self.taken):  # the list grows meanwhile
            self.enter(state)
            actions = possible(self.explorer, self.snapshots.controls, self.choices.values)
            for action in [a for a in actions if self.choices.tries(self.explorer, *_parts(a))]:
                if action not in self.leads[state]:
                    self.follow(state, action)
        return self.table()

    def enter(self, state: int) -> None:
        self.snapshots.restore(self.taken[state])
        self.explorer._clickable = self.clickable[state]

    def now(self) -> _Outcome:
        explorer = self.explorer
        return _Outcome(self.snapshots.take(), explorer._notice, explorer._verdict, explorer._tally)

    def follow(self, state: int, action: str, forced: bool = False) -> None:
        before, (name, numbers) = self.taken[state], _parts(action)
        if (reads := self.choices.reads.get(name)) is None:
            outcome = self.attempt(state, action)
        else:
            given = self.snapshots.values(before, reads) | {name: numbers[0] if numbers else None}
            key = frozenset(given.items())
            if key not in self.known:
                self.known[key] = self.attempt(state, action)
            if outcome := self.known[key]:
                kept = {name: before[name] for name in self.choices.kept}
                outcome = outcome._replace(snapshot=outcome.snapshot | kept)
        is_first_button = state == 0 and isinstance(self.snapshots.controls.get(name), _BUTTONS)
        view = self.view_of(outcome, forced, name == "page" or is_first_button) if outcome else -1
        if view is not None:
            self.leads[state][action] = view

    def attempt(self, state: int, action: str) -> _Outcome | None:
        """What the action leads to, or None if no handler runs. Nothing is drawn."""
        explorer, handled = self.explorer, []
        failures: list[str] = []
        self.enter(state)
        explorer._tally = {"right": 0, "wrong": 0, "shown": 0, _CARRIED: 1}
        explorer._refresh, explorer._show = lambda: handled.append(True), failures.append
        try:
            perform(explorer, action)
        finally:
            del explorer._refresh, explorer._show
        if failures:
            raise RuntimeError(f"{explorer!r} failed at {action!r}: {failures[-1]}")
        if not getattr(explorer, "_round", None):
            explorer._tally = None
        return self.now() if handled else None

    def view_of(self, outcome: _Outcome, forced: bool, past_limit: bool = False) -> int | None:
        snapshot, notice, verdict, tally = outcome
        mark = self.snapshots.fingerprint(snapshot)
        key = mark, notice, verdict, str(tally)
        if key in self.view_numbers:
            return self.view_numbers[key]
        explorer, is_new = self.explorer, mark not in self.states
        self.snapshots.restore(snapshot)
        is_full = self.most_views is not None and len(self.views) >= self.most_views
        if not forced and is_new and not self.choices.keeps(explorer):
            return None
        if not forced and is_full and not past_limit:
            return None
        if is_new:
            self.states[mark] = len(self.taken)
            self.taken.append(snapshot)
            self.leads.append({})
        explorer._notice, explorer._verdict, explorer._tally = notice, verdict, tally
        explorer._refresh()
        self.clickable[self.states[mark]] = explorer._clickable
        self.view_numbers[key] = len(self.views)
        self.views.append(self.view(self.states[mark]))
        return self.view_numbers[key]

    def view(self, state: int) -> dict[str, Any]:
        frame = dict(self.explorer._stage.frame)
        picture = self.pictures[tuple(self.lines[line] for line in frame.pop("svg").split("\n"))]
        frame["tally"] = frame["tally"] and dict(frame["tally"])
        adds = bool(frame["tally"] and frame["tally"].pop(_CARRIED, 0))
        html = "".join(part.value for part in self.explorer.children if isinstance(part, w.HTML))
        return {"state": state, "picture": picture, "frame": frame, "adds": adds, "html": html}

    def table(self) -> dict[str, Any]:
        actions = _Numbered()
        states = [
            {
                "controls": self.snapshots.looks(snapshot),
                "actions": [actions[action] for action in leads],
                "views": list(leads.values()),
            }
            for snapshot, leads in zip(self.taken, self.leads, strict=True)
        ]
        return {
            "controls": list(self.snapshots.controls),
            "states": states,
            "views": self.views,
            "actions": list(actions),
            "pictures": list(self.pictures),
            "lines": list(self.lines),
        }


def _parts(action: str) -> tuple[str, tuple[int, ...]]:
    name, *numbers = action.split(":")
    return name, tuple(map(int, numbers))


def _named(action: str) -> dict[str, tuple[int, ...]]:
    """Values that offer no seed but the action's own, since there are a billion."""
    return dict([("seed", ()), _parts(action)])


@contextmanager
def _unplugged(explorer: Any) -> Iterator[Snapshots]:
    snapshots = Snapshots(explorer)
    parts = [*explorer._controls, *explorer.children]
    parts += [part.layout for part in parts]
    traits = [dict(part._trait_values) for part in parts]
    attributes, start = dict(vars(explorer)), snapshots.take()
    for part in parts:
        part._trait_values["comm"] = None
    try:
        yield snapshots
    finally:
        snapshots.restore(start)
        for part, values in zip(parts, traits, strict=True):
            part._trait_values.update(values)
        vars(explorer).clear()
        vars(explorer).update(attributes)
