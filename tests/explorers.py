"""The explorers of the notebooks, made in this process, and walks through their recordings."""

import ast
import re

import nbformat


def explorers_of(path):
    """Each explorer that the site shows, with the actions that its text asks for."""
    cells = [
        cell
        for cell in nbformat.read(path, 4).cells
        if cell.cell_type == "code" and "jupyter-only" not in cell.metadata.get("tags", [])
    ]
    shows = [any(o.get("metadata", {}).get("p3ap_explorer") for o in c.outputs) for c in cells]
    names = {"print": lambda *_, **__: None}
    for at, cell in enumerate(cells):
        if not any(shows[at:]):
            return
        lines = ast.parse(re.sub(r"(?m)^%.*", "", cell.source)).body
        last = lines.pop() if shows[at] else None
        for line in map(ast.unparse, lines):
            if not re.search(r"plot_\w+\(|\bax\b", line):
                exec(line, names)
        if last:
            yield eval(ast.unparse(last), names), cell.metadata["tour"].split(",")


def leads(table, view):
    state = table["states"][table["views"][view]["state"]]
    return {table["actions"][a]: v for a, v in zip(state["actions"], state["views"], strict=True)}


def walk(table, explorer, rng, steps, tour=()):
    """Do the tour, then random recorded actions. Yields each with the view that it leads to."""
    view = 0
    for action in [*tour, *[None] * steps]:
        offered = leads(table, view)
        if action is None:  # by control first, or the many cells would crowd out the rest
            name = rng.choice(sorted({action.split(":")[0] for action in offered}))
            action = str(rng.choice([action for action in offered if action.split(":")[0] == name]))
        explorer.take_action(action)
        view = offered[action] if offered[action] >= 0 else view
        yield action, table["views"][view]
