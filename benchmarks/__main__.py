"""`python -m benchmarks [PART ...]` prints a Markdown table for each part, a row at a time."""

import logging
import platform
import sys
from importlib.metadata import version

from . import dragging, files, guided, notebooks, page_python, site, solvers, widgets

PARTS = {
    "dp": solvers.against_the_peer,
    "small": solvers.slow_formulations,
    "first": solvers.first_solve,
    "growth": solvers.growth,
    "guided": guided.against_the_peer,
    "long": guided.growth,
    "few": guided.auto_on_small_instances,
    "auto": solvers.auto,
    "deadline": solvers.when_time_runs_out,
    "layer": solvers.one_layer,
    "files": files.loading,
    "widgets": widgets.against_interact,
    "drag": dragging.pictures_a_second,
    "notebooks": notebooks.time_and_memory,
    "reruns": notebooks.memory_of_a_rerun,
    "site": site.build_and_click,
    "python": page_python.start_and_act,
}

logging.getLogger("p3ap_core").setLevel(logging.ERROR)  # the rows themselves show progress
chosen = sys.argv[1:] or list(PARTS)
for part in chosen:
    if part not in PARTS:
        sys.exit(f"Unknown part {part!r}; choose from {', '.join(PARTS)}.")
libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "matplotlib"))
print(f"Python {platform.python_version()}, {libraries}. All parts take about 35 minutes.")
for part in chosen:
    print(f"\n## {part}\n")
    for index, row in enumerate(PARTS[part]()):
        print("|", " | ".join(row), "|", flush=True)
        if index == 0:  # the first row is the header
            print("|---" * len(row) + "|")
