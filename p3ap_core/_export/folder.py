"""Write pages into a user's folder without overwriting the user's own work.

Each page ends with a comment that holds a checksum of the rest. An existing file is replaced only
if its checksum is right, which shows that p3ap wrote it and that nobody has edited it since.
"""

import hashlib
import os
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from ..files import replace_file

_FOOTER = b"\n<!-- Written by p3ap, which replaces this file only while it is unchanged: %s -->\n"


def require_replaceable(folder: Path, names: Collection[str]) -> None:
    """Raise an OSError if one of these names cannot be written, or holds the user's work."""
    _require_writable(folder)
    taken = [name for name in names if not _is_replaceable(folder / name)]
    if taken:
        raise FileExistsError(
            f"p3ap did not write {', '.join(taken)}, or it has been edited since. Nothing was "
            "changed. Move it away, or name another folder."
        )
    read_only = [name for name in names if _is_read_only(folder / name)]
    if read_only:
        raise PermissionError(f"{read_only[0]} is read-only. Nothing was changed.")


def write_pages(folder: Path, pages: Mapping[str, str]) -> None:
    """Write all the HTML pages, by name, or none if one fails or would replace somebody's file."""
    require_replaceable(folder, pages)
    folder.mkdir(parents=True, exist_ok=True)
    with (
        TemporaryDirectory(prefix=".new-", dir=folder) as new,
        TemporaryDirectory(prefix=".old-", dir=folder) as old,
    ):
        for name, page in pages.items():
            replace_file(Path(new, name), _with_checksum(page.encode()))
        replaced = [name for name in pages if (folder / name).exists()]
        for name in replaced:
            shutil.copymode(folder / name, Path(new, name))
        # The old pages leave first, so that not even a crash puts a new sheet beside an old key.
        _move_all_or_none(
            [(folder / name, Path(old, name)) for name in replaced]
            + [(Path(new, name), folder / name) for name in pages]
        )


def _move_all_or_none(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            os.replace(source, target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            os.replace(target, source)
        raise


def _require_writable(folder: Path) -> None:
    """Try to make a file in `folder`, or in the folder in which it would be created."""
    absolute = folder.absolute()
    nearest = next(path for path in (absolute, *absolute.parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise FileExistsError(f"{'it' if nearest == absolute else nearest} is a file, not a folder")
    with TemporaryFile(dir=nearest, buffering=0) as probe:
        probe.write(b"p3ap")  # a full disk may still take an empty file


def _is_read_only(path: Path) -> bool:
    # `os.access` lets root write anything, so the permission bits are read too.
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def _with_checksum(content: bytes) -> bytes:
    return content + _FOOTER % hashlib.sha256(content).hexdigest()[:16].encode()


def _is_replaceable(path: Path) -> bool:
    """Return whether `path` is unused, or holds an unchanged page that p3ap wrote."""
    if path.is_symlink():
        return False
    if not path.is_file():
        return not path.exists()
    content = path.read_bytes().replace(b"\r\n", b"\n")  # Git may add these on Windows.
    footer_length = len(_with_checksum(b""))
    return content == _with_checksum(content[:-footer_length])
