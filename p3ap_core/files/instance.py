"""What a file holds: the costs, their names, and how they were read."""

from dataclasses import dataclass

from ..arrays import Array, Number


@dataclass(frozen=True, eq=False)
class Instance:
    """`costs[i, j, k]` is the cost of `crews[i]` on `jobs[j]` on `days[k]`.

    A tuple of names is empty where the file gives none. `notes` are short sentences on what was
    taken, matched or left out.
    """

    costs: Array
    crews: tuple[str, ...] = ()
    jobs: tuple[str, ...] = ()
    days: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass
class Layer:
    """One day as it stands in the file, before its names are matched with the other days'."""

    where: str
    rows: list[list[Number]]
    crews: list[str]
    jobs: list[str]
    day: str = ""


HOW_TO_NAME = "If each line is one cost, write a header such as crew,job,day,cost."
HOW_TO_PAD = "To make it square, add dummy crews or jobs that cost 0."


def not_square(crews: int, jobs: int, where: str) -> ValueError:
    advice = " Layers go one under another, not side by side." if jobs >= 2 * crews else ""
    shape = f"{crews} different rows for {jobs} columns"
    if jobs > crews:
        shape = f"more columns than rows, {jobs} for {crews}, and a layer needs {jobs} rows"
    return ValueError(f"{where} is not square: it has {shape}.{advice} {HOW_TO_PAD}")
