"""Run the notebooks' code in worker processes, to record each explorer as its cell leaves it."""

import io
import multiprocessing
import os
import re
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from IPython.core.displayhook import DisplayHook
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from ...widgets._base.explorer import Explorer
from ..replay.embedding import embed
from ..replay.recording import AGAIN

_WORKERS = 2
# A cell that only makes an explorer from literals, so that no earlier cell matters to it.
_PLAIN_CALL = re.compile(r"(?:(\w+) = )?(?P<call>\w+\((?:\w+=(?:\d+|True)(?:, )?)*\))(?:\n\1)?")


class Job(NamedTuple):
    notebook: str
    name: str
    cells: tuple[str, ...]  # all the code up to the cell that shows the explorer
    tour: str = ""  # what the text asks the reader to do: actions between commas, as in a link


def record(
    jobs: Sequence[Job], notebooks: str, thorough: bool, progress: Callable[[str], None]
) -> dict[Job, str]:
    """The HTML of each job's explorer, which links to the page `notebooks`."""
    shared = _share(jobs)
    jobs = list(dict.fromkeys(shared.values()))
    with TemporaryDirectory() as scratch, _workers(scratch) as pool:
        # By file, since a worker that is ended halfway through a long answer would jam the pipe.
        files = {job: Path(scratch, f"{number}.html") for number, job in enumerate(jobs)}
        with _deaf_to_ctrl_c():
            asked = {pool.submit(_record, j, notebooks, thorough, files[j]): j for j in jobs}
        for done, answer in enumerate(as_completed(asked), 1):
            job = asked[answer]
            try:
                answer.result()
            except BrokenProcessPool:
                raise ValueError("a worker was ended, perhaps for lack of memory.") from None
            progress(f"Recorded {done} of {len(jobs)}: {job.name} in {job.notebook}")
        return {job: files[twin].read_text(encoding="utf-8") for job, twin in shared.items()}


def _share(jobs: Sequence[Job]) -> dict[Job, Job]:
    """For each job, the one to record: the same explorer is recorded once, with all its tours."""
    groups: dict[object, list[Job]] = {}
    for job in jobs:
        plain = _PLAIN_CALL.fullmatch(job.cells[-1])
        groups.setdefault((job.name, plain["call"]) if plain else job, []).append(job)
    return {
        job: group[0]._replace(tour=f",{AGAIN},".join(twin.tour for twin in group if twin.tour))
        for group in groups.values()
        for job in group
    }


@contextmanager
def _workers(scratch: str) -> Iterator[ProcessPoolExecutor]:
    others = set(multiprocessing.active_children())
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(_WORKERS, spawn, _start_worker, (scratch,)) as pool:
        try:
            yield pool
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Workers inherit this, and so print no traceback even while they start."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


class _Unshown(DisplayHook):
    """Painting each result would take longer than running the cell."""

    def compute_format_data(self, result: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {}, {}


_ran: list[str] = []  # in this worker, so that a notebook's next job need not start again


def _start_worker(scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.chdir(scratch)
    import matplotlib

    matplotlib.use("agg")
    InteractiveShell.instance(
        config=Config(HistoryManager={"enabled": False}),
        ipython_dir=f"{scratch}/ipython-{os.getpid()}",
        displayhook_class=_Unshown,
    )


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _record(job: Job, notebooks: str, thorough: bool, file: Path) -> None:
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            explorer = _run(job.cells)
        if not isinstance(explorer, Explorer):
            raise TypeError("its cell no longer ends with it; run the notebook and save it")
        tour = job.tour.split(",") if job.tour else []
        html = embed(explorer, job.name, notebooks=notebooks, thorough=thorough, tour=tour)
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        raise ValueError(f"cannot record {job.name} in {job.notebook}. {cause}") from error
    file.write_text(html, encoding="utf-8")


def _run(cells: tuple[str, ...]) -> Any:
    """The value of the last cell."""
    import matplotlib.pyplot as plt

    shell = InteractiveShell.instance()
    if tuple(_ran) != cells[:-1][: len(_ran)]:
        shell.reset(new_session=False)
        _ran.clear()
    for cell in cells[len(_ran) :]:
        _ran.append(cell)
        outcome = shell.run_cell(cell)
        plt.close("all")
        outcome.raise_error()
    return outcome.result
