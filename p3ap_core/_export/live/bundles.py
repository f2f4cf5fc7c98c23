"""Wrap Pyodide, the wheels and this package in scripts, which a page can load even from a file.

A bundle is a line of JSON that lists the names and the sizes of its files, and then their contents.
It is compressed as a whole, and written in base 64.
"""

import base64
import gzip
import hashlib
import io
import json
import re
import tarfile
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from . import downloads

Files = Mapping[str, bytes]

_BUNDLES = ("runtime", "numpy", "course", "widgets")
FILE_NAMES = tuple(f"python-{bundle}.js" for bundle in _BUNDLES)

_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]
_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_NEVER_IMPORTED = re.compile(
    r"/tests/|\.pyi$|\.data/|^numpy/(f2py|_core/(include|lib)|random/(lib|_examples))/"
    r"|^numpy/_core/_\w+_tests\.|^pygments/lexers/(?!__init__|_mapping|python\.)"
)


def scripts() -> dict[str, str]:
    """Each bundle's script, by its file name. A failed download raises ValueError."""
    try:
        contents = (
            _runtime(downloads.pyodide()),
            _unpacked(downloads.wheels(downloads.NUMPY)),
            _course(),
            _unpacked(downloads.wheels(downloads.WIDGETS)),
        )
    except (tarfile.TarError, zipfile.BadZipFile, EOFError) as error:
        cache = downloads.cache_folder()
        raise ValueError(f"a download is damaged ({error}). Delete {cache}, and retry.") from None
    return {
        name: f'p3apBundles.{bundle} = "{_packed(files)}";\n'
        for name, bundle, files in zip(FILE_NAMES, _BUNDLES, contents, strict=True)
    }


def head(scripts: Mapping[str, str]) -> str:
    """What a page needs in its <head> to start Python from these scripts."""
    # The digest makes a browser fetch a bundle again exactly when it has changed.
    addresses = {
        bundle: f"{name}?{hashlib.sha256(scripts[name].encode()).hexdigest()[:8]}"
        for bundle, name in zip(_BUNDLES, FILE_NAMES, strict=True)
    }
    worker = base64.b64encode((_HERE / "worker.js").read_bytes()).decode()
    settings = json.dumps({"addresses": addresses, "worker": worker})
    style, python, exercises = (
        (_HERE / name).read_text(encoding="utf-8")
        for name in ("exercises.css", "python.js", "exercises.js")
    )
    return (
        f"<style>{style}</style>\n<script>const p3apSettings = {settings};\n{python}</script>\n"
        f'<script type="module">{exercises}</script>'
    )


def _runtime(archive: Path) -> Files:
    with tarfile.open(archive) as package:
        files = {
            Path(member.name).name: file.read()
            for member in package
            if (file := package.extractfile(member))
        }
    # Left uncompressed inside, the library compresses better as a whole, and is imported sooner.
    library = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(files["python_stdlib.zip"])) as old,
        zipfile.ZipFile(library, "w") as new,
    ):
        for member in old.infolist():
            new.writestr(member, old.read(member), zipfile.ZIP_STORED)
    return {name: files[name] for name in _RUNTIME} | {"python_stdlib.zip": library.getvalue()}


def _unpacked(wheels: Iterable[Path]) -> Files:
    files = {}
    for path in wheels:
        with zipfile.ZipFile(path) as wheel:
            names = (name for name in wheel.namelist() if not _NEVER_IMPORTED.search(name))
            files |= {name: wheel.read(name) for name in names if not name.endswith("/")}
    return files


def _course() -> Files:
    paths = [*_PACKAGE.rglob("*.py"), *(_PACKAGE / "widgets" / "static").glob("*.*s")]
    return {
        f"p3ap_core/{path.relative_to(_PACKAGE).as_posix()}": path.read_bytes()
        for path in sorted(paths)
        if "notebooks" not in path.relative_to(_PACKAGE).parts
    }


def _packed(files: Files) -> str:
    index = json.dumps([[name, len(content)] for name, content in files.items()])
    content = b"".join([index.encode(), b"\n", *files.values()])
    return base64.b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode()
