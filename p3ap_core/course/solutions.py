"""Find the folded solutions in a notebook, and leave them out of a copy for homework."""

import json
from typing import Any

Cell = dict[str, Any]

_POINTER = "; the solution shows why"  # how an exercise's text refers to its folded solution


def is_solution(cell: Cell) -> bool:
    return "solution" in cell.get("metadata", {}).get("tags", ())


def without_solutions(content: bytes) -> bytes:
    """Return a notebook's file without its solutions, and without the words that point to them."""
    notebook = json.loads(content)
    notebook["cells"] = [cell for cell in notebook["cells"] if not is_solution(cell)]
    as_jupyter_saves = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return as_jupyter_saves.replace(_POINTER, "").encode()
