"""A solution in the words of its file: who does what on which day."""

from ..solution import Solution
from . import Instance

_JOINERS = "\u200c\u200d"  # invisible, but part of Persian and Indian spelling


def roster(instance: Instance, solution: Solution) -> list[list[str]]:
    """A heading, then a row for each crew: its name and its job on each day.

    >>> roster(Instance(None, crews=("Ann", "Bo")), Solution([[2, 1]]))
    [['', 'day 1'], ['Ann', 'job 2'], ['Bo', 'job 1']]
    """
    crews, jobs, days = names(instance, solution.n, solution.p)
    job_of = solution.rectangle.argsort(axis=1).T  # job_of[i, k], counted from 0
    rows = [[crew, *(jobs[j] for j in row)] for crew, row in zip(crews, job_of, strict=True)]
    return [["", *days], *rows]


def names(instance: Instance, n: int, p: int) -> tuple[list[str], list[str], list[str]]:
    """The crews, the jobs and the days, each ready to print."""
    return (
        _names(instance.crews, "crew", n),
        _names(instance.jobs, "job", n),
        _names(instance.days, "day", p),
    )


def printable(text: str) -> str:
    r"""One line, with control characters spelled out so that they cannot act.

    >>> print(printable("Zoë\n\x1b[2J"))
    Zoë \x1b[2J
    """
    line = " ".join(text.split())
    return "".join(c if c.isprintable() or c in _JOINERS else ascii(c)[1:-1] for c in line)


def _names(given: tuple[str, ...], noun: str, number: int) -> list[str]:
    """The file's names. Where it gives none, or a bare number, the noun says what is counted."""
    names = given or [str(at) for at in range(1, number + 1)]
    return [f"{noun} {name}" if name.isdecimal() else printable(name) for name in names]
