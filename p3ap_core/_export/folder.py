"""Write pages into a user's folder without overwriting the user's own work.

Each page ends with a comment that holds a checksum of the rest. An existing file is replaced only
if its checksum is right, which shows that p3ap wrote it and that nobody has edited it since.
"""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..files import replace_file

_FOOTER = b"\n<!-- Written by p3ap, which replaces this file only while it is unchanged: %s -->\n"


def require_replaceable(folder: Path, names: Iterable[str]) -> None:
    """Raise FileExistsError if writing one of these names would overwrite the user's work."""
    if folder.exists() and not folder.is_dir():
        raise FileExistsError("it is a file, not a folder")
    taken = [name for name in names if not _is_replaceable(folder / name)]
    if taken:
        raise FileExistsError(
            f"p3ap did not write {', '.join(taken)}, or it has been edited since. Nothing was "
            "changed. Move it away, or name another folder."
        )


def write_pages(folder: Path, pages: Mapping[str, str]) -> None:
    """Write all the HTML pages, by name, or none if one would replace somebody's file."""
    require_replaceable(folder, pages)
    folder.mkdir(parents=True, exist_ok=True)
    for name, page in pages.items():
        replace_file(folder / name, _with_checksum(page.encode()))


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
