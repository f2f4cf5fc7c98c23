"""Explore the states of an explorer breadth first, and write a table that replay.js can follow.

A *state* is what lasts from one action to the next (see snapshots.py). A *view* is a state together
with the frame that is shown, which may add a notice or a verdict on the last action. A *transition*
leads from a state, by an action, to a view. A *policy* says which transitions to record.
"""

import copy
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import ipywidgets as w

from ..._drawing.scenes.rounds import Verdict
from ...widgets._base.actions import parse
from ...widgets._base.explorer import ClickableCells, Explorer, Handler, parts_of
from .policy import RecordingError, RecordingPolicy
from .snapshots import Snapshot, Snapshots

AGAIN = "start_again"  # in a tour: go back to the first state
_NO_CHANGE = -1  # in place of a view: the action runs no handler
_BUTTONS = (w.Button, w.ToggleButton, w.ToggleButtons)

# The tally of a round is not part of the state, or each score would multiply the states. Each
# action starts from zeros, and the page adds the result to its own tally. A handler that starts a
# new tally drops this extra key, which tells the page to start anew too.
_CONTINUED = "continued"


class _Outcome(NamedTuple):
    """What an action leaves behind, before anything is drawn."""

    snapshot: Snapshot
    notice: str
    verdict: Verdict | None
    tally: dict[str, int] | None


def record(
    explorer: Explorer,
    policy: RecordingPolicy,
    tour: Sequence[str] = (),
    most_views: int | None = None,
) -> dict[str, Any]:
    """Record the explorer, and return the table as JSON data. replay.js describes its fields.

    The actions of `tour` are recorded in turn, whatever the policy says. Once there are
    `most_views` views, only Page Down, Page Up and the buttons of the first state add new ones.

    A RecordingError is raised if a handler fails or changes a value in place. In every case the
    explorer is left as it was, and no update is sent to its browser.
    """
    snapshots = Snapshots(explorer)
    with explorer._deferring_handlers() as handlers, _detached(explorer, snapshots):
        recorder = _Recorder(explorer, snapshots, handlers, policy, most_views)
        recorder.follow_tour(tour)
        recorder.explore()
        return recorder.table()


class _Numbering(dict[Hashable, int]):
    """Numbers its keys in the order in which they are first looked up."""

    def __missing__(self, key: Hashable) -> int:
        return self.setdefault(key, len(self))


class _Recorder:
    """One recording in progress. States and views are numbered from 0, which is the start."""

    def __init__(
        self,
        explorer: Explorer,
        snapshots: Snapshots,
        deferred_handlers: list[Handler],
        policy: RecordingPolicy,
        most_views: int | None,
    ) -> None:
        self.explorer = explorer
        self.snapshots = snapshots
        self.deferred_handlers = deferred_handlers
        self.policy = policy
        self.most_views = most_views

        self.state_numbers: dict[Hashable, int] = {}  # by fingerprint
        self.states: list[Snapshot] = []
        self.clickable: dict[int, ClickableCells] = {}  # by state
        self.transitions: list[dict[str, int]] = []  # by state, the view of each action
        self.view_numbers: dict[Hashable, int] = {}
        self.views: list[dict[str, Any]] = []
        # Pictures share most lines of their SVG, so a picture is stored as a list of line numbers.
        self.lines = _Numbering()
        self.pictures = _Numbering()
        self.cached_outcomes: dict[Hashable, _Outcome | None] = {}

        self.view_of(self.current_outcome(), forced=True)

    def follow_tour(self, tour: Sequence[str]) -> None:
        state = 0
        for action in tour:
            if action == AGAIN:
                state = 0
                continue
            self.enter(state)
            # Restrict the seed to the one in the action, since listing a billion takes too long.
            name, numbers = parse(action)
            values = {"seed": (), name: numbers}
            if action not in self.explorer.available_actions(values):
                raise ValueError(f"{self.explorer!r} cannot do {action!r} at that point.")
            self.add_transition(state, action, forced=True)
            view = self.transitions[state][action]
            if view != _NO_CHANGE:
                state = self.views[view]["state"]

    def explore(self) -> None:
        """Try the policy's actions from every state, including the states that this finds."""
        state = 0
        while state < len(self.states):
            self.enter(state)
            actions = self.explorer.available_actions(self.policy.values)
            wanted = [action for action in actions if self.policy.tries(*parse(action))]
            for action in wanted:
                if action not in self.transitions[state]:
                    self.add_transition(state, action)
            state += 1

    def enter(self, state: int) -> None:
        self.snapshots.restore(self.states[state])
        self.explorer._clickable = self.clickable[state]

    def current_outcome(self) -> _Outcome:
        explorer = self.explorer
        return _Outcome(self.snapshots.take(), explorer._notice, explorer._verdict, explorer._tally)

    def add_transition(self, state: int, action: str, forced: bool = False) -> None:
        """Record where the action leads, unless the policy or the limit on views rejects that."""
        outcome = self.outcome_of(state, action)
        if outcome is None:
            self.transitions[state][action] = _NO_CHANGE
            return
        name, _ = parse(action)
        is_first_button = state == 0 and isinstance(self.snapshots.controls.get(name), _BUTTONS)
        view = self.view_of(outcome, forced, ignore_limit=name == "page" or is_first_button)
        if view is not None:
            self.transitions[state][action] = view

    def outcome_of(self, state: int, action: str) -> _Outcome | None:
        """Like `run_action`, but from the cache where the policy says what the action needs."""
        name, numbers = parse(action)
        if name not in self.policy.depends_on:
            return self.run_action(state, action)
        before = self.states[state]
        inputs = self.snapshots.values(before, self.policy.depends_on[name])
        inputs[name] = numbers[0] if numbers else None
        key = frozenset(inputs.items())
        if key not in self.cached_outcomes:
            self.cached_outcomes[key] = self.run_action(state, action)
        outcome = self.cached_outcomes[key]
        if outcome is None:
            return None
        after = outcome.snapshot.with_controls_of(before, self.policy.unaffected)
        return outcome._replace(snapshot=after)

    def run_action(self, state: int, action: str) -> _Outcome | None:
        """Run the action's handlers without drawing. Return None if it has no handler."""
        explorer = self.explorer
        self.enter(state)
        explorer._tally = {"right": 0, "wrong": 0, "shown": 0, _CONTINUED: 1}
        self.deferred_handlers.clear()  # restoring the controls has triggered some
        try:
            explorer.take_action(action)
            # A copy, since a handler that sets a control triggers more, which must not run.
            handlers = list(self.deferred_handlers)
            for handler in handlers:
                explorer._run_handler(handler)
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise RecordingError(f"{explorer!r} failed at {action!r}: {cause}") from error
        self.require_unchanged(self.states[state], f"The action {action!r}")
        if not getattr(explorer, "_round", None):
            explorer._tally = None
        return self.current_outcome() if handlers else None

    def require_unchanged(self, snapshot: Snapshot, culprit: str) -> None:
        if names := self.snapshots.changed_in_place(snapshot):
            raise RecordingError(
                f"Cannot record {type(self.explorer).__name__}. {culprit} changed "
                f"{' and '.join(names)} in place. Assign a new value instead, as in "
                "`self.items = [*self.items, item]`, or change a copy and assign that."
            )

    def view_of(self, outcome: _Outcome, forced: bool, ignore_limit: bool = False) -> int | None:
        """The number of the outcome's view, which is drawn if it is new. None if it is rejected."""
        snapshot, notice, verdict, tally = outcome
        fingerprint = self.snapshots.fingerprint(snapshot)
        key = fingerprint, notice, verdict, str(tally)
        if key in self.view_numbers:
            return self.view_numbers[key]
        is_full = self.most_views is not None and len(self.views) >= self.most_views
        if is_full and not (forced or ignore_limit):
            return None

        self.snapshots.restore(snapshot)
        if fingerprint not in self.state_numbers:
            if not (forced or self.policy.keeps()):
                return None
            self.state_numbers[fingerprint] = len(self.states)
            self.states.append(snapshot)
            self.transitions.append({})
        self.view_numbers[key] = len(self.views)
        self.views.append(self.draw_view(self.state_numbers[fingerprint], outcome))
        return self.view_numbers[key]

    def draw_view(self, state: int, outcome: _Outcome) -> dict[str, Any]:
        explorer = self.explorer
        explorer._notice = outcome.notice
        explorer._verdict = outcome.verdict
        explorer._tally = outcome.tally
        explorer._refresh()
        self.require_unchanged(outcome.snapshot, "Drawing the picture")
        self.clickable[state] = explorer._clickable

        shown = explorer.current_view()
        frame = shown["frame"]
        lines = tuple(self.lines[line] for line in frame.pop("svg").split("\n"))
        tally = frame["tally"] or {}
        if tally:
            frame["tally"] = {kind: count for kind, count in tally.items() if kind != _CONTINUED}
        return {
            "state": state,
            "picture": self.pictures[lines],
            "frame": frame,
            "adds": _CONTINUED in tally,
            "html": shown["html"],
        }

    def table(self) -> dict[str, Any]:
        actions = _Numbering()
        states = [
            {
                "controls": [control.as_json() for control in snapshot.controls.values()],
                "actions": [actions[action] for action in transitions],
                "views": list(transitions.values()),
            }
            for snapshot, transitions in zip(self.states, self.transitions, strict=True)
        ]
        return {
            "controls": list(self.snapshots.controls),
            "states": states,
            "views": self.views,
            "actions": list(actions),
            "pictures": list(self.pictures),
            "lines": list(self.lines),
        }


@contextmanager
def _detached(explorer: Explorer, snapshots: Snapshots) -> Iterator[None]:
    """Disconnect the explorer from its browser and give it a copy of its state. Then undo both.

    The handlers see only the copy, so even one that writes in place cannot harm the original.
    """
    original = snapshots.take()
    transient = explorer._notice, explorer._verdict, explorer._tally, explorer._clickable
    parts = list(parts_of(explorer))
    working_copy = original._replace(attributes=_copy_state(explorer, original, parts))
    comms = [part.comm for part in parts]
    traits = [_synced_traits(part) for part in parts]
    try:
        for part in parts:
            part.comm = None  # a widget without a comm sends nothing
        snapshots.restore(working_copy)
        yield
    finally:
        snapshots.restore(original)
        explorer._notice, explorer._verdict, explorer._tally, explorer._clickable = transient
        for part, values in zip(parts, traits, strict=True):
            _restore_traits(part, values)
        for part, comm in zip(parts, comms, strict=True):
            part.comm = comm


def _copy_state(explorer: Explorer, state: Snapshot, parts: list[w.Widget]) -> dict[str, object]:
    copies: dict[int, object] = {id(part): part for part in parts}  # widgets stand for themselves
    attributes = {}
    for name, value in state.attributes.items():
        try:
            attributes[name] = copy.deepcopy(value, copies)
        except Exception as error:
            raise RecordingError(
                f"Cannot record {type(explorer).__name__}, since its attribute {name} cannot be "
                f"copied: {error}"
            ) from error
    return attributes


def _synced_traits(widget: w.Widget) -> dict[str, object]:
    """The public traits that the browser mirrors, such as a label or the frame on show."""
    return {name: getattr(widget, name) for name in widget.keys if not name.startswith("_")}


def _restore_traits(widget: w.Widget, values: dict[str, object]) -> None:
    with widget.hold_trait_notifications():  # validates them together, so their order is free
        for name, value in values.items():
            if getattr(widget, name) is not value:
                widget.set_trait(name, value)
