"""The time and the memory of loading large files, beside NumPy's and Python's own readers.

It reads the peak of memory from /proc, so it needs Linux.
"""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from p3ap_core import save_costs

_READERS = {
    "load_costs": "p3ap_core.load_costs(path)",
    "np.loadtxt": "np.loadtxt(path, delimiter=',')",
    "csv.reader": "list(csv.reader(open(path)))",
}
# Each reader runs in a process of its own, so that the peak of memory is its alone.
_PROGRAM = """
import csv, logging, sys, time
import numpy as np, p3ap_core
logging.disable()
path = sys.argv[1]
seconds = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    try:
        {call}
    except ValueError:
        assert "ones" in path
    seconds.append(time.perf_counter() - start)
peak = open("/proc/self/status").read().split("VmHWM:")[1].split()[0]  # in kB
print(min(seconds), int(peak) / 1000)
"""


def loading() -> Iterator[list[str]]:
    """Load plain tables and a long table, and refuse a file that is no table."""
    yield ["file", "MB", "peer", "`load_costs`, s", "peer, s", "ratio", "peak MB", "peer's peak MB"]
    rng = np.random.default_rng(0)
    with TemporaryDirectory() as folder:
        path = Path(folder, "costs.csv")
        save_costs(rng.integers(0, 1000, (1000, 1000, 3)), path)
        yield _row("plain integers, n = 1000, p = 3", path, "np.loadtxt", repeats=3)
        save_costs(rng.random((500, 500, 3)), path)
        yield _row("plain decimals, n = 500, p = 3", path, "np.loadtxt", repeats=3)
        _write_long_table(path, rng.integers(0, 1000, (880, 880, 3)))
        yield _row("long table, n = 880, p = 3", path, "csv.reader", repeats=1)
        path = Path(folder, "ones.csv")
        path.write_text("1\n" * 2_500_000)
        yield _row("a 1 on each line, refused", path, "np.loadtxt", repeats=1)


def _write_long_table(path: Path, costs: np.ndarray) -> None:
    with path.open("w") as file:
        file.write("crew,job,day,cost\n")
        for (i, j, k), cost in np.ndenumerate(costs):
            file.write(f"Cr{i},Jo{j},Day{k},{cost}\n")


def _row(name: str, path: Path, peer: str, repeats: int) -> list[str]:
    seconds, peak = _measure("load_costs", path, repeats)
    peer_seconds, peer_peak = _measure(peer, path, repeats)
    size = f"{path.stat().st_size / 1e6:.0f}"
    times = [f"{seconds:.2f}", f"{peer_seconds:.2f}", f"{seconds / peer_seconds:.1f}"]
    return [name, size, f"`{peer}`", *times, f"{peak:.0f}", f"{peer_peak:.0f}"]


def _measure(reader: str, path: Path, repeats: int) -> tuple[float, float]:
    program = _PROGRAM.format(call=_READERS[reader])
    command = [sys.executable, "-c", program, str(path), str(repeats)]
    seconds, peak = subprocess.run(command, capture_output=True, check=True).stdout.split()
    return float(seconds), float(peak)
