"""The solvers beside HiGHS. Wherever two are timed on one instance, their optima must agree."""

import _thread
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from statistics import geometric_mean, median

import numpy as np
from scipy.optimize import linear_sum_assignment

from p3ap_core import is_layered_monge, random_layered_monge, single_block_example, solve
from p3ap_core.dynamic_programme import fill_rows
from p3ap_core.generators import DENSITIES
from p3ap_core.heuristics import layer_by_layer
from p3ap_core.solvers import METHODS

from . import peer

Rows = Iterator[list[str]]
Solver = Callable[[], object]


def race(*solvers: Solver, agree: bool = True) -> list[float]:
    """Median seconds for each solver. They take turns for 4 s, so that noise hits them alike."""
    optima = set()
    rounds = []
    while np.sum(rounds) < 4:
        rounds.append([])
        for solver in solvers:
            began = time.perf_counter()
            optima.add(solver())
            rounds[-1].append(time.perf_counter() - began)
    if agree and len(optima) != 1:
        sys.exit(f"The optima disagree: {optima}")
    return np.median(rounds, axis=0).tolist()


def ours(costs: np.ndarray, method: str, check: bool = True) -> Solver:
    return lambda: solve(costs, method, check=check).cost


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def against_the_peer() -> Rows:
    solve(single_block_example())  # the graph is built once; `first_solve` measures that
    yield [
        "p",
        "density",
        "peer, ms",
        "dp, ms",
        "speed-up",
        "worst",
        "checks on: speed-up",
        "worst",
    ]
    for p in (2, 3):
        every = []
        for density in DENSITIES:
            instances = (random_layered_monge(1000, p, seed, density=density) for seed in range(3))
            times = [
                race(partial(peer.optimum, c), ours(c, "dp", False), ours(c, "dp"))
                for c in instances
            ]
            every += times
            yield [str(p), density, *_speed_ups(times)]
        yield [str(p), "**all**", *_speed_ups(every)]


def _speed_ups(times: list[list[float]]) -> list[str]:
    theirs, unchecked, checked = np.transpose(times)
    ratios = (theirs / unchecked, theirs / checked)
    summary = [f"{of(ratio):.1f}" for ratio in ratios for of in (geometric_mean, min)]
    return [ms(geometric_mean(theirs)), ms(geometric_mean(unchecked)), *summary]


def slow_formulations() -> Rows:
    def readable(costs: np.ndarray) -> object:
        (complete_squares,) = fill_rows(costs)[-1].values()
        return complete_squares[0].cost

    yield ["formulation", "p", "n", "its ms", "dp, ms", "speed-up", "worst"]
    full = partial(peer.optimum, tuned=False)
    cases = [("full integer program", full, p, 60) for p in (2, 3)]
    cases += [("§5, unpruned", readable, 2, 200), ("§5, unpruned", readable, 3, 6)]
    for name, slow, p, n in cases:
        instances = (random_layered_monge(n, p, 0, density=density) for density in DENSITIES)
        times = [race(partial(slow, c), ours(c, "dp", False)) for c in instances]
        yield [name, str(p), str(n), *_speed_ups([[a, b, b] for a, b in times])[:4]]


def first_solve() -> Rows:
    def in_new_process(code: str) -> Solver:
        return lambda: int(subprocess.check_output([sys.executable, "-c", code]))

    costs = f"numpy.array({single_block_example().tolist()})"
    theirs = in_new_process(f"import numpy, benchmarks.peer as p; print(p.optimum({costs}))")
    mine = in_new_process(f"import numpy, p3ap_core as p; print(p.solve({costs}).cost)")
    slow, quick = map(median, zip(*(race(theirs, mine) for _ in range(3)), strict=True))
    yield ["peer, ms", "solve, ms", "speed-up"]
    yield [ms(slow), ms(quick), f"{slow / quick:.1f}"]


def growth() -> Rows:
    yield [
        "p",
        "n = 100, ms",
        "n = 1000, ms",
        "growth",
        "n = 100, MB",
        "n = 1000, MB",
        "growth",
        "checks, ms",
        "one pass, ms",
    ]
    for p in (2, 3):
        instances = [random_layered_monge(n, p, seed=0) for n in (100, 1000)]
        small, large = (ours(costs, "dp", check=False) for costs in instances)
        checks = partial(is_layered_monge, instances[1])
        times = race(small, large, checks, lambda c=instances[1]: (c + 1).size, agree=False)
        short, long, checking, one_pass = times
        few, many = megabytes(small), megabytes(large)
        yield [
            str(p),
            ms(short),
            ms(long),
            f"{long / short:.1f}",
            f"{few:.2f}",
            f"{many:.2f}",
            f"{many / few:.1f}",
            ms(checking),
            ms(one_pass),
        ]


def megabytes(solver: Solver) -> float:
    tracemalloc.start()
    solver()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def auto() -> Rows:
    def arbitrary(n: int, p: int) -> np.ndarray:
        return np.random.default_rng(0).integers(0, 100, (n, n, p))

    monge = partial(random_layered_monge, seed=0)
    instances = {
        "Monge, n = 4500, p = 2": lambda: monge(4500, 2),
        "Monge, n = 1000, p = 3": lambda: monge(1000, 3),
        "Monge, n = 50, p = 4": lambda: monge(50, 4),
        "equal Monge layers, n = 1000, p = 3": lambda: monge(1000, 1).repeat(3, axis=2),
        "equal layers, n = 150, p = 4": lambda: arbitrary(150, 1).repeat(4, axis=2),
        "arbitrary, n = 50, p = 3": lambda: arbitrary(50, 3),
    }
    yield ["instance", "auto picks", "auto, ms", "best method", "its ms", "auto / best"]
    for name, make in instances.items():
        costs = make()
        methods = [method for method in METHODS if _applies(costs, method)]
        automatic, *others = race(*(ours(costs, method) for method in methods))
        best, winner = min(zip(others, methods[1:], strict=True))
        yield [
            name,
            solve(costs).method,
            ms(automatic),
            winner,
            ms(best),
            f"{automatic / best:.2f}",
        ]


def _applies(costs: np.ndarray, method: str) -> bool:
    try:
        return solve(costs, method).optimal
    except (ValueError, TimeoutError):
        return False


def when_time_runs_out() -> Rows:
    costs = random_layered_monge(300, 7, seed=0)
    result = solve(costs)
    greedy = layer_by_layer(costs).cost(costs)
    above = [f"{cost:,} (+{cost / result.bound - 1:.1%})" for cost in (greedy, result.cost)]
    yield ["bound", "layer_by_layer", "solve", "from an interrupt to the stop, ms"]
    yield [f"{result.bound:,}", *above, ms(max(_stopping(costs, after) for after in (0.5, 3, 9)))]


def _stopping(costs: np.ndarray, after: float) -> float:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    threading.Timer(after, _thread.interrupt_main).start()
    began = time.perf_counter()
    try:
        solve(costs)
    except KeyboardInterrupt:
        return time.perf_counter() - began - after
    sys.exit("The solve was not interrupted.")


def one_layer() -> Rows:
    yield ["costs", "SciPy alone, ms", "solve, ms", "solve / SciPy"]
    for n in (600, 3000):
        matrix = np.random.default_rng(0).integers(0, 10**6, (n, n))
        theirs, mine = race(
            lambda m=matrix: m[linear_sum_assignment(m)].sum(), ours(matrix[:, :, None], "auto")
        )
        yield [f"{n} × {n}", ms(theirs), ms(mine), f"{mine / theirs:.1f}"]
