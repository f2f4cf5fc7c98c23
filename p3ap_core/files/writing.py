"""Save a cost array. Files are replaced atomically, so a failure never leaves half of one."""

from __future__ import annotations

import errno
import io
import os
import shutil
import stat
import uuid
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, format_number
from .._numerics.validation import as_costs
from .reading import require_size

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": " "}
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def save_costs(costs: ArrayLike, path: str | os.PathLike[str]) -> None:
    """Write a cost array to a file, from which `load_costs` reads the same numbers back.

    An existing file is replaced. If saving fails, the old file stays whole.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The costs, with ``inf`` for a forbidden cell.
    path : str or path-like
        The file to write. Its suffix chooses the format: .csv, .tsv, .txt, .json or .npy.

    Raises
    ------
    ValueError
        If `costs` is not a cost array, the suffix is unknown, or the file would be too large.
    OSError
        If the folder does not exist or the file is read-only.

    Examples
    --------
    The layers stand one under another, with an empty line between them.

    >>> from tempfile import TemporaryDirectory
    >>> costs = np.stack([[[1, 3], [5, 7]], [[2, 4], [6, 8]]], axis=2)
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "costs.csv")
    ...     save_costs(costs, path)
    ...     print(path.read_text(), end="")
    1,3
    5,7
    <BLANKLINE>
    2,4
    6,8
    """
    array = as_costs(costs)
    suffix = Path(path).suffix.lower()
    require_size(array.size)
    if suffix == ".npy":
        content = _npy(array)
    elif suffix == ".json":
        layers = ["  [" + "],\n  [".join(rows) + "]" for rows in _rows(array, ", ")]
        layers = [layer.replace("inf", '"inf"') for layer in layers]  # JSON has no such number
        content = ('{"layers": [[\n' + "\n], [\n".join(layers) + "\n]]}\n").encode()
    elif suffix in _SEPARATORS:
        layers = ["\n".join(rows) + "\n" for rows in _rows(array, _SEPARATORS[suffix])]
        content = "\n".join(layers).encode()
    else:
        raise ValueError(f"Unknown file type {suffix!r}; use .csv, .tsv, .txt, .json or .npy.")
    require_size(len(content))
    replace_file(path, content)


def replace_file(path: str | os.PathLike[str], content: bytes) -> None:
    """Write a temporary file and rename it to `path`, so a failure leaves the old one whole."""
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"There is no folder {Path(path).parent} to save into.")
    # A rename ignores the file's own permissions, and `os.access` lets root write anything.
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & _WRITABLE):
        raise PermissionError(errno.EACCES, "The file is read-only", str(path))
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def _npy(array: Array) -> bytes:
    if array.dtype == object:
        raise ValueError("A .npy file cannot hold integers past 64 bits. Use .csv or .json.")
    file = io.BytesIO()
    np.save(file, array, allow_pickle=False)
    return file.getvalue()


def _rows(array: Array, separator: str) -> list[list[str]]:
    """Return, for each layer, its rows as lines of text."""
    if array.dtype == object and np.abs(array).max() >= 10 ** (limits.FILE_DIGITS - 1):
        raise ValueError(f"A number in a file has at most {limits.FILE_DIGITS:,} digits.")
    values = array.astype(np.float64) if array.dtype.kind == "f" else array
    layers = values.transpose(2, 0, 1).tolist()
    return [[separator.join(map(format_number, row)) for row in layer] for layer in layers]
