"""Each notebook's running time, and its kernel's peak memory beside an idle kernel's."""

import sys
import time
from collections.abc import Iterator

import nbformat
from nbclient import NotebookClient

from p3ap_core.course import NOTEBOOKS

# On Linux, ru_maxrss would start from the size of the parent process.
PEAK_BYTES = (
    "import resource; resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"
    if sys.platform == "darwin"
    else "1024 * int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
)


def time_and_memory() -> Iterator[list[str]]:
    yield ["notebook", "seconds", "peak, MB"]
    course = {path.stem: nbformat.read(path, 4) for path in sorted(NOTEBOOKS.glob("*.ipynb"))}
    for name, notebook in {"an empty notebook": nbformat.v4.new_notebook(), **course}.items():
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK_BYTES))
        began = time.perf_counter()
        NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute()
        peak = int(notebook.cells[-1].outputs[0].data["text/plain"])
        yield [name, f"{time.perf_counter() - began:.1f}", f"{peak / 1e6:.0f}"]
