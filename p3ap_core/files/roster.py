"""Turn a solution into a table of who does what on which day, with the names from its file."""

from ..solution import Solution
from . import Instance

_JOINERS = "\u200c\u200d"  # invisible, but part of Persian and Indian spelling


def roster(instance: Instance, solution: Solution) -> list[list[str]]:
    """Return a header, then a row for each crew: its name and its job on each day.

    >>> roster(Instance(None, crews=("Ann", "Bo")), Solution([[2, 1]]))
    [['', 'day 1'], ['Ann', 'job 2'], ['Bo', 'job 1']]
    """
    crews, jobs, days = names(instance, solution.n, solution.p)
    job_of = solution.rectangle.argsort(axis=1).T  # job_of[i, k], counted from 0
    rows = [[crew, *(jobs[j] for j in row)] for crew, row in zip(crews, job_of, strict=True)]
    return [["", *days], *rows]


def names(instance: Instance, n: int, p: int) -> tuple[list[str], list[str], list[str]]:
    """Return printable names for the crews, the jobs and the days."""
    return (
        _names(instance.crews, "crew", n),
        _names(instance.jobs, "job", n),
        _names(instance.days, "day", p),
    )


def printable(text: str) -> str:
    r"""Put text on one line and escape its control characters, which a terminal would obey.

    >>> print(printable("Zoë\n\x1b[2J"))
    Zoë \x1b[2J
    """
    line = " ".join(text.split())
    return "".join(c if c.isprintable() or c in _JOINERS else ascii(c)[1:-1] for c in line)


def _names(given: tuple[str, ...], noun: str, number: int) -> list[str]:
    """Return the file's names. A missing name or a bare number becomes, for example, "crew 2"."""
    names = given or [str(at) for at in range(1, number + 1)]
    return [f"{noun} {name}" if name.isdecimal() else printable(name) for name in names]
