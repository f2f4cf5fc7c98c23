"""Write pages into a user's folder, replacing only what this module wrote and nobody changed."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..files import replace_file

_SEAL = b"\n<!-- Written by p3ap, which replaces this file only while it is unchanged: %s -->\n"


def require_room(folder: Path, names: Iterable[str]) -> None:
    """Raise FileExistsError if any of these names is taken by a file that is not ours."""
    if folder.exists() and not folder.is_dir():
        raise FileExistsError("it is a file, not a folder")
    if taken := [name for name in names if not _is_ours_or_free(folder / name)]:
        raise FileExistsError(
            f"p3ap did not write {', '.join(taken)}, or it has been edited since. Nothing was "
            "changed. Move it away, or name another folder."
        )


def write_pages(folder: Path, pages: Mapping[str, str]) -> None:
    """Write all the HTML pages, by name, or none if one would replace somebody's file."""
    require_room(folder, pages)
    folder.mkdir(parents=True, exist_ok=True)
    for name, page in pages.items():
        replace_file(folder / name, _sealed(page.encode()))


def _sealed(content: bytes) -> bytes:
    return content + _SEAL % hashlib.sha256(content).hexdigest()[:16].encode()


def _is_ours_or_free(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return not (path.is_symlink() or path.exists())
    content = path.read_bytes().replace(b"\r\n", b"\n")  # as git may check it out on Windows
    return content == _sealed(content[: -len(_sealed(b""))])
