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
_CALL_WITH_LITERALS = re.compile(
    r"(?:(\w+) = )?(?P<call>\w+\((?:\w+=(?:\d+|True)(?:, )?)*\))(?:\n\1)?"
)


class Job(NamedTuple):
    """One explorer to record."""

    notebook: str
    explorer_id: str
    cells: tuple[str, ...]  # all the code up to the cell that shows the explorer
    tour: str = ""  # what the text asks the reader to do: actions between commas, as in a link
    with_python: bool = False  # whether its page has Python


def record(
    jobs: Sequence[Job], notebooks: str, thorough: bool, progress: Callable[[str], None]
) -> dict[Job, str]:
    """Return the HTML of each job's explorer. It links to the page at the address `notebooks`."""
    merged_jobs = _merge_duplicates(jobs)
    jobs = list(dict.fromkeys(merged_jobs.values()))
    with TemporaryDirectory() as scratch, _worker_pool(scratch) as pool:
        # Results come back in files. A worker that is terminated while it sends a long result
        # through the pool's pipe would leave that pipe blocked.
        files = {job: Path(scratch, f"{number}.html") for number, job in enumerate(jobs)}
        with _ignore_sigint():
            futures = {
                pool.submit(_record, job, notebooks, thorough, files[job]): job for job in jobs
            }
        for done, future in enumerate(as_completed(futures), 1):
            job = futures[future]
            try:
                future.result()
            except BrokenProcessPool:
                raise ValueError("a worker was ended, perhaps for lack of memory.") from None
            progress(f"Recorded {done} of {len(jobs)}: {job.explorer_id} in {job.notebook}")
        return {
            job: files[merged].read_text(encoding="utf-8") for job, merged in merged_jobs.items()
        }


def _merge_duplicates(jobs: Sequence[Job]) -> dict[Job, Job]:
    """Map each job to the one that is run for it. Equal explorers are merged, with their tours."""
    groups: dict[object, list[Job]] = {}
    for job in jobs:
        match = _CALL_WITH_LITERALS.fullmatch(job.cells[-1])
        key = (job.explorer_id, match["call"]) if match else job
        groups.setdefault(key, []).append(job)
    return {
        job: group[0]._replace(
            tour=f",{AGAIN},".join(member.tour for member in group if member.tour)
        )
        for group in groups.values()
        for job in group
    }


@contextmanager
def _worker_pool(scratch: str) -> Iterator[ProcessPoolExecutor]:
    """Provide a process pool whose workers are terminated at once on an error or Ctrl+C."""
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
def _ignore_sigint() -> Iterator[None]:
    """Ignore Ctrl+C while workers are spawned. They inherit this, and so print no traceback."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


class _SilentDisplayHook(DisplayHook):
    """Skips the display of a cell's result, which would take longer than running the cell."""

    def compute_format_data(self, result: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return {}, {}


# The cells that this worker has run. The next job of the same notebook continues after them.
_executed_cells: list[str] = []


def _start_worker(scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.chdir(scratch)
    import matplotlib

    matplotlib.use("agg")
    InteractiveShell.instance(
        config=Config(HistoryManager={"enabled": False}),
        ipython_dir=f"{scratch}/ipython-{os.getpid()}",
        displayhook_class=_SilentDisplayHook,
    )


def _exit_with_parent() -> None:
    """End this worker when its parent has ended, even if the parent was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _record(job: Job, notebooks: str, thorough: bool, file: Path) -> None:
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            explorer = _run_cells(job.cells)
        if not isinstance(explorer, Explorer):
            raise TypeError("its cell no longer ends with it; run the notebook and save it")
        tour = job.tour.split(",") if job.tour else []
        html = embed(
            explorer,
            job.explorer_id,
            notebooks=notebooks,
            thorough=thorough,
            tour=tour,
            with_python=job.with_python,
        )
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        raise ValueError(f"cannot record {job.explorer_id} in {job.notebook}. {cause}") from error
    file.write_text(html, encoding="utf-8")


def _run_cells(cells: tuple[str, ...]) -> Any:
    """Run the cells, except those already run, and return the value of the last one."""
    import matplotlib.pyplot as plt

    shell = InteractiveShell.instance()
    can_continue = tuple(_executed_cells) == cells[:-1][: len(_executed_cells)]
    if not can_continue:
        shell.reset(new_session=False)
        _executed_cells.clear()
    for cell in cells[len(_executed_cells) :]:
        _executed_cells.append(cell)
        outcome = shell.run_cell(cell)
        plt.close("all")
        outcome.raise_error()
    return outcome.result
