"""The guided dynamic programme, for four and five days."""

import sys
import time
from functools import partial
from statistics import geometric_mean

from p3ap_core import long_block_example, random_layered_monge, solve, tight_band_example
from p3ap_core.generators import DENSITIES

from . import peer
from .solvers import Rows, megabytes, ms, ours, race


def against_the_peer() -> Rows:
    solve(random_layered_monge(9, 4, seed=0))  # the imports are not timed
    yield ["p", "density", "peer, ms", "guided_dp, ms", "speed-up", "worst"]
    every = []
    for p in (4, 5):
        for density in ("uniform", "spread"):
            instances = (random_layered_monge(300, p, seed, density=density) for seed in range(2))
            times = [race(partial(peer.optimum, c), ours(c, "guided_dp")) for c in instances]
            every += times
            yield [str(p), density, *_speed_ups(times)]
    yield ["", "**all**", *_speed_ups(every)]


def _speed_ups(times: list[list[float]]) -> list[str]:
    theirs, mine = map(geometric_mean, zip(*times, strict=True))
    return [ms(theirs), ms(mine), f"{theirs / mine:.1f}", f"{min(a / b for a, b in times):.1f}"]


def growth() -> Rows:
    yield ["p", "density", "n = 250, ms", "n = 1000, ms", "growth", "slowest, ms", "most MB"]
    for p in (4, 5):
        for density in DENSITIES:
            make = partial(random_layered_monge, p=p, density=density)
            short, long = ([_proving(make(n, seed=seed)) for seed in range(3)] for n in (250, 1000))
            slowest = make(1000, seed=long.index(max(long)))
            means = geometric_mean(short), geometric_mean(long)
            figures = [*map(ms, means), f"{means[1] / means[0]:.1f}", ms(max(long))]
            yield [str(p), density, *figures, f"{megabytes(ours(slowest, 'auto')):.0f}"]


def _proving(costs: object) -> float:
    began = time.perf_counter()
    if not solve(costs).optimal:
        sys.exit("An instance was not proved within the default time limit.")
    return time.perf_counter() - began


def auto_on_small_instances() -> Rows:
    """Here the integer program is quick, so "auto" has the most to lose."""
    families = {
        "tight band": lambda p: [tight_band_example(p, mirrored=m) for m in (False, True)],
        "long block, n = 10 and 20": lambda p: [long_block_example(n, p) for n in (10, 20)],
    }
    for density in DENSITIES:
        families[f"{density}, n = 8 and 15"] = lambda p, density=density: [
            random_layered_monge(n, p, seed=0, density=density) for n in (8, 15)
        ]
    yield ["instances, for p = 4 to 6", "ilp, ms", "auto, ms", "speed-up", "worst"]
    for name, make in families.items():
        instances = [costs for p in (4, 5, 6) for costs in make(p)]
        yield [name, *_speed_ups([race(ours(c, "ilp"), ours(c, "auto")) for c in instances])]
