"""From a cost array to a file, without ever leaving half of one."""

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
    """Write costs as .csv, .tsv, .txt, .json or .npy. `load_costs` gives the same numbers back."""
    array, suffix = as_costs(costs), Path(path).suffix.lower()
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
    """Write beside the file, then rename: a failure leaves the old file whole."""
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
    if array.dtype == object and np.abs(array).max() >= 10 ** (limits.FILE_DIGITS - 1):
        raise ValueError(f"A number in a file has at most {limits.FILE_DIGITS:,} digits.")
    values = array.astype(np.float64) if array.dtype.kind == "f" else array
    layers = values.transpose(2, 0, 1).tolist()
    return [[separator.join(map(format_number, row)) for row in layer] for layer in layers]
