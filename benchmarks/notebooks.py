"""Each notebook's running time and peak memory, compared with those of an empty notebook.

A second table gives the memory that a kernel gains each time that a widget's cell runs again.
"""

import sys
import time
from collections.abc import Iterator

import nbformat
from nbclient import NotebookClient

from p3ap_core.course import NOTEBOOKS

from .widgets import CASES

# On Linux, ru_maxrss would start from the size of the parent process.
PEAK_BYTES = (
    "import resource; resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"
    if sys.platform == "darwin"
    else "1024 * int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
)

RESIDENT_BYTES = (
    "import os; 1024 * int(os.popen(f'ps -o rss= -p {os.getpid()}').read())"
    if sys.platform == "darwin"
    else "1024 * int(open('/proc/self/status').read().split('VmRSS:')[1].split()[0])"
)
# The more objects there are, the longer Python delays a full garbage collection. The two million
# lists make this the hard case.
RERUN_SETUP = """
from p3ap_core import *
from p3ap_core.widgets import *
data = [[] for _ in range(2_000_000)]
"""
WARM_UP_RUNS = 5
RERUNS = 30


def time_and_memory() -> Iterator[list[str]]:
    yield ["notebook", "seconds", "peak, MB"]
    course = {path.stem: nbformat.read(path, 4) for path in sorted(NOTEBOOKS.glob("*.ipynb"))}
    for name, notebook in {"an empty notebook": nbformat.v4.new_notebook(), **course}.items():
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK_BYTES))
        began = time.perf_counter()
        NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute()
        peak = int(notebook.cells[-1].outputs[0].data["text/plain"])
        yield [name, f"{time.perf_counter() - began:.1f}", f"{peak / 1e6:.0f}"]


def memory_of_a_rerun() -> Iterator[list[str]]:
    yield ["cell", "MB a re-run"]
    for cell in dict.fromkeys(make for make, _ in CASES.values()):
        warm_up = [cell] * WARM_UP_RUNS
        reruns = [cell] * RERUNS
        sources = [RERUN_SETUP, *warm_up, RESIDENT_BYTES, *reruns, RESIDENT_BYTES]
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute()
        before, after = (
            int(ran.outputs[0].data["text/plain"])
            for ran in notebook.cells
            if ran.source == RESIDENT_BYTES
        )
        yield [f"`{cell}`", f"{(after - before) / RERUNS / 1e6:.2f}"]
