"""The records that the readers return, and the messages that several readers share."""

from dataclasses import dataclass, field

from .._numerics.arrays import Array, Number
from .text.units import UnitExamples


@dataclass(frozen=True, eq=False)
class Instance:
    """`costs[i, j, k]` is the cost of `crews[i]` on `jobs[j]` on `days[k]`.

    A tuple of names is empty where the file gives none. `notes` are short sentences on what was
    taken, matched or left out. `unit` is the unit of the costs, such as "$" or "minutes", if the
    file gives one.
    """

    costs: Array
    crews: tuple[str, ...] = ()
    jobs: tuple[str, ...] = ()
    days: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    unit: str = ""


@dataclass
class Layer:
    """One day as it stands in the file, before its names are matched with the other days'.

    `where` locates the layer in messages, as in "sheet 'Mon'". `crews` and `jobs` are empty if
    the file gives no names.
    """

    where: str
    rows: list[list[Number]]
    crews: list[str]
    jobs: list[str]
    day: str = ""
    units: UnitExamples = field(default_factory=dict)


class BadCost(ValueError):
    """A cell holds no valid cost. That is the whole cause, so the refusal gives no other advice."""


class BadShape(ValueError):
    """A table's shape is refused. The message is the `cause`, and then advice to name the cells."""

    cause = ""
    likeliest = ""  # the ranges that the advice offers, if it has found any


SUSPECT = "Read as costs"  # starts each note on something that may be no costs
HOW_TO_NAME = "If each line is one cost, write a header such as crew,job,day,cost."
UNCLEAR_COLUMNS = f"It is unclear what the columns hold. {HOW_TO_NAME}"
HOW_TO_PAD = "To make it square, add dummy crews or jobs that cost 0."


def not_square(crews: int, jobs: int, taken: str) -> ValueError:
    """Make the error for unequal numbers of crews and jobs. `taken` says which they are."""
    size = f"{crews} crew{'' if crews == 1 else 's'} and {jobs} job{'' if jobs == 1 else 's'}"
    return ValueError(f"The table is not square: it has {size}. {taken} {HOW_TO_PAD}")


def what_was_taken(crews: list[str], jobs: list[str]) -> str:
    """Say what was taken as the crews and the jobs, so that a misread header shows."""
    rows = _abridged(crews, "rows")
    columns = _abridged(jobs, "columns")
    return f"Took {rows} as the crews, and {columns} as the jobs."


def _abridged(names: list[str], otherwise: str) -> str:
    """List the first few names and the last one."""
    different = [f"{name!r:.40}" for name in dict.fromkeys(names) if name]
    if len(different) > 6:
        different[5:-1] = ["..."]
    return ", ".join(different) or f"the unnamed {otherwise}"
