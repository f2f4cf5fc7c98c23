"""What a file holds: the costs, their names, and how they were read."""

from dataclasses import dataclass

from ..arrays import Array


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
