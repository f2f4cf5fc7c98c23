"""The `p3ap` command. `_parser` declares each subcommand and the function that runs it."""

import argparse
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

import numpy as np

from ._numerics.arrays import Array, allowed_cells, widen
from .course.copying import (
    LAB_SETTINGS,
    LESSONS,
    copy_course,
    lessons_with_solutions,
    older_lessons,
)
from .files import load_instance
from .files.report import for_terminal, what_was_found, what_was_read
from .solvers import Result, solve
from .solvers.choose import TIME_LIMIT


def main(arguments: list[str] | None = None) -> None:
    """Run the command with these arguments, or by default with those of the process."""
    if sys.stdout is None:
        sys.exit("p3ap: cannot write to standard output: it is closed")
    options = _parse(arguments)
    try:
        options.run(options)
    except KeyboardInterrupt:
        _fail("interrupted.", 130)


def _parse(arguments: list[str] | None) -> argparse.Namespace:
    """Parse the arguments. Argparse would ignore a failure to print the help or the version."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            return _parser().parse_args(arguments)
    finally:
        if printed.getvalue():
            _print(*printed.getvalue().splitlines())


class _Parser(argparse.ArgumentParser):
    """A parser that reports a wrong argument in one line, without the usage text."""

    def error(self, message: str) -> NoReturn:
        _fail(f"{message}. See {self.prog} --help.", 2)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="p3ap", description="A notebook course on the planar 3-dimensional assignment problem."
    )
    parser.add_argument("--version", action="version", version=f"p3ap {version('p3ap')}")
    commands = parser.add_subparsers(dest="command", required=True)

    lab = commands.add_parser("lab", help="put the notebooks in a folder and open JupyterLab there")
    _add_folder(lab, "p3ap-course")
    lab.add_argument("--port", type=int, help="default: the first free one from 8888")
    lab.add_argument("--no-browser", action="store_true", help="only print the address")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.add_argument(
        "--without-solutions",
        action="store_true",
        help="copy the notebooks without their folded solutions, for homework",
    )
    lab.set_defaults(run=_lab)

    solving = commands.add_parser("solve", help="print the cheapest plan for a file of costs")
    solving.add_argument("file", type=Path, help="text, .xlsx, JSON or .npy")
    solving.add_argument(
        "--cells",
        action="append",
        metavar="RANGES",
        help="where the costs are, such as B2:D4 or Mon!B2:D4; give one range for each day, "
        "between commas or by repeating the flag",
    )
    solving.add_argument(
        "--time-limit",
        type=_seconds,
        default=TIME_LIMIT,
        metavar="S",
        help="seconds to search, or inf; default: %(default)g",
    )
    solving.add_argument(
        "--maximize", action="store_true", help="find the largest total, as for profits or scores"
    )
    solving.set_defaults(run=_solve)

    figures = commands.add_parser("figures", help="draw the figures as PDF, SVG and PNG")
    _add_folder(figures, "figures")
    figures.add_argument(
        "--paper", action="store_true", help="in the paper's notation and in greys"
    )
    figures.add_argument(
        "--width", type=_inches, metavar="INCHES", help="such as 3.3, for one column of a paper"
    )
    figures.set_defaults(run=_figures)

    site = commands.add_parser("site", help="write the course as web pages that need no Python")
    _add_folder(site, "p3ap-site")
    site.add_argument(
        "--python",
        action="store_true",
        help="add Python to the pages, for answers and free play; needs npm and a network once",
    )
    site.set_defaults(run=_site)

    sheet = commands.add_parser("sheet", help="write a problem sheet and its key, to print")
    _add_folder(sheet, "p3ap-sheet")
    readers = sheet.add_mutually_exclusive_group()
    readers.add_argument(
        "--seed", type=_seed, metavar="N", help="each seed gives other instances; default: 0"
    )
    # These abbreviations were released, and --students and --secret would make them ambiguous.
    readers.add_argument("--s", "--se", dest="seed", type=_seed, help=argparse.SUPPRESS)
    readers.add_argument(
        "--students",
        type=Path,
        metavar="FILE",
        help="a list of names, as text, CSV or .xlsx; each student gets a sheet of their own",
    )
    sheet.add_argument(
        "--secret",
        metavar="WORD",
        help="decides the students' numbers, together with their names; default: a new one",
    )
    sheet.add_argument(
        "--problems", type=_problems, metavar="LIST", help="such as 1,4,6; default: all eight"
    )
    sheet.set_defaults(run=_sheet)
    return parser


def _add_folder(command: argparse.ArgumentParser, default: str) -> None:
    command.add_argument(
        "folder", nargs="?", default=default, type=Path, help=f"default: {default}"
    )


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _inches(text: str) -> float:
    with suppress(ValueError):
        if 2 <= float(text) <= 30:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a width from 2 to 30 inches")


def _seed(text: str) -> int:
    with suppress(ValueError):
        if int(text) >= 0:
            return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")


def _problems(text: str) -> list[int]:
    with suppress(ValueError):
        return [int(number) for number in text.split(",")]
    raise argparse.ArgumentTypeError(f"{text!r} is not a list of numbers such as 1,4,6")


def _solve(options: argparse.Namespace) -> None:
    cells = ",".join(options.cells) if options.cells else None
    try:
        try:  # only around the reading, because the solver's TimeoutError is an OSError too
            instance = load_instance(options.file, cells=cells)
        except OSError as error:
            _fail(f"cannot read {options.file}: {error.strerror or error}")
        _print(*what_was_read(instance, options.maximize), "")
        optimize = _maximize if options.maximize else solve
        result = optimize(instance.costs, time_limit=options.time_limit)
    except (ValueError, TypeError, TimeoutError) as error:
        _fail(f"{options.file}: {error}")
    except MemoryError:
        _fail(f"{options.file}: there is not enough memory for this instance.")
    _print(*what_was_found(instance, result, options.maximize))


def _maximize(gains: Array, time_limit: float) -> Result:
    """Find the plan with the largest total. The result's bound is an upper bound."""
    costs = -widen(gains, terms=1)  # unsigned and smallest integers would wrap round
    if not allowed_cells(gains).all():
        costs[~allowed_cells(gains)] = np.inf
    result = solve(costs, time_limit=time_limit)
    return replace(result, cost=0 - result.cost, bound=0 - result.bound)  # -0.0 would print as -0


def _figures(options: argparse.Namespace) -> None:
    from .figures import draw_figures

    with _reporting_errors(options.folder):
        for name in draw_figures(options.folder, options.paper, options.width):
            _say(str(options.folder / name))


def _site(options: argparse.Namespace) -> None:
    from ._export.site.build import write_site

    with _reporting_errors(options.folder):
        index, *_ = write_site(options.folder, with_python=options.python, progress=_say)
    _say(f"The course is in {options.folder}. Open {index} in a browser.")


def _sheet(options: argparse.Namespace) -> None:
    from ._export.sheet.command import make_sheets

    if options.secret is not None and options.students is None:
        _fail("--secret needs --students, the list of names. See p3ap sheet --help.", 2)
    with _reporting_errors(options.folder):
        for line in make_sheets(
            options.folder, options.seed, options.students, options.secret, options.problems
        ):
            _say(line)


@contextmanager
def _reporting_errors(folder: Path) -> Iterator[None]:
    """Turn a failure to write into `folder` into a one-line message and exit status 1."""
    try:
        yield
    except OSError as error:
        _fail(f"cannot write into {folder}: {error.strerror or error}")
    except ValueError as error:
        _fail(str(error))


def _lab(options: argparse.Namespace) -> None:
    with _reporting_errors(options.folder):
        copied = copy_course(options.folder, solutions=not options.without_solutions)
        solved = lessons_with_solutions(options.folder) if options.without_solutions else []
        older = older_lessons(options.folder)
    _say(f"The course is in {options.folder} ({copied} files copied, none replaced).")
    if solved:
        _say(f"Already there, and still with their solutions: {', '.join(solved)}.")
        _say("To get them without, name a new folder.")
    if older:
        _say(f"Older than this version, or with its lesson text edited: {', '.join(older)}.")
        _say("To get the new notebooks, rename those and run this again, or name a new folder.")
    if not options.copy_only:
        _open_lab(options.folder, options.port, options.no_browser)


def _open_lab(folder: Path, port: int | None, no_browser: bool) -> None:
    from jupyterlab.labapp import main as jupyter_lab

    flags = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{LESSONS[0]}",
    ]
    if port is not None:
        flags.append(f"--port={port}")
    if no_browser:
        flags.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # usual inside a container
        flags.append("--allow-root")
    folders = [os.environ.get("JUPYTER_CONFIG_PATH"), str(LAB_SETTINGS)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))
    sys.argv = ["jupyter-lab", *flags]
    jupyter_lab()


def _say(line: str) -> None:
    _print(for_terminal(line))


def _print(*lines: str) -> None:
    """Print the lines, or end the command if standard output does not take them."""
    try:
        print(*lines, sep="\n", flush=True)
    except OSError as error:
        # Python's last flush must not fail again.
        with suppress(io.UnsupportedOperation):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # as after `| head`, which needs no message
            sys.exit(1)
        _fail(f"cannot write to standard output: {error.strerror or error}")


def _fail(message: str, status: int = 1) -> NoReturn:
    print(for_terminal(f"p3ap: {message}"), file=sys.stderr)
    sys.exit(status)
