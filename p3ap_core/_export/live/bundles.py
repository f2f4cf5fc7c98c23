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
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from . import bytecode, downloads

Files = Mapping[str, bytes]

_BUNDLES = ("runtime", "numpy", "course", "widgets")
FILE_NAMES = tuple(f"python-{bundle}.js" for bundle in _BUNDLES)

_HERE = Path(__file__).parent
_PACKAGE = _HERE.parents[1]
_LIBRARY = "python_stdlib.zip"
_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", _LIBRARY)
_NEVER_IMPORTED = re.compile(
    r"/tests/|\.pyi$|\.data/|\.map$|/RECORD$|/(nb|lab)extension/|^numpy/_core/_\w+_tests\."
    r"|^numpy/(f2py|testing|_core/(include|lib)|random/(lib|_examples))/"
    r"|^pygments/(lexers|styles|formatters)/(?!__init__|_mapping|python\.)"
    r"|^IPython/(terminal|sphinxext|extensions|core/magics)/"
    r"|^(_pyrepl|unittest|xmlrpc|wsgiref|venv|dbm)/"
)


def scripts(progress: Callable[[str], None]) -> dict[str, str]:
    """Each bundle's script, by its file name. A failed download raises ValueError."""
    try:
        runtime = _runtime(downloads.pyodide())
        library = _unzipped(io.BytesIO(runtime[_LIBRARY]))
        numpy, widgets = map(_unpacked, map(downloads.wheels, (downloads.NUMPY, downloads.WIDGETS)))
    except (tarfile.TarError, zipfile.BadZipFile, EOFError) as error:
        cache = downloads.cache_folder()
        raise ValueError(f"a download is damaged ({error}). Delete {cache}, and retry.") from None
    course = _course()
    try:
        code = bytecode.of_imported_modules({**runtime, **numpy, **course, **widgets})
    except ValueError:
        progress("Node could not run Pyodide, so the pages will start it slowly. Try a newer Node.")
        code = {}
    library, numpy, widgets = (
        bytecode.in_place_of_sources(files, code) for files in (library, numpy, widgets)
    )
    contents = ({**runtime, _LIBRARY: _zipped(library)}, numpy, course, widgets)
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
        files = ((Path(member.name).name, package.extractfile(member)) for member in package)
        return {name: file.read() for name, file in files if file and name in _RUNTIME}


def _unpacked(wheels: Iterable[Path]) -> Files:
    return {name: file for wheel in wheels for name, file in _unzipped(wheel).items()}


def _unzipped(archive: Path | io.BytesIO) -> Files:
    with zipfile.ZipFile(archive) as files:
        names = (name for name in files.namelist() if not _NEVER_IMPORTED.search(name))
        return {name: files.read(name) for name in names if not name.endswith("/")}


def _zipped(files: Files) -> bytes:
    """Left uncompressed here, the files compress better in the bundle, and are imported sooner."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, file in files.items():
            archive.writestr(zipfile.ZipInfo(name), file)
    return content.getvalue()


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
