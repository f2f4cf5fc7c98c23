"""Compile the libraries' modules that a page imports, which more than halves its start.

Only Pyodide's own Python can write its bytecode, so it runs once under Node, which comes with npm.
"""

import shutil
import zipfile
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from . import downloads

_IN_PYODIDE = """
import importlib.util, marshal, sys, zipfile
sys.path.append("/build")
import numpy.random, p3ap_core._export.live.serve, p3ap_core.exercises, p3ap_core.widgets

with zipfile.ZipFile("/output/bytecode.zip", "w") as archive:
    for module in list(sys.modules.values()):
        spec = getattr(module, "__spec__", None)
        if spec and str(spec.origin).endswith(".py") and not spec.name.startswith("p3ap_core"):
            name = spec.name.replace(".", "/")
            name += ".py" if spec.submodule_search_locations is None else "/__init__.py"
            # These two work on their docstrings. The others are smaller without theirs.
            level = 0 if name.startswith(("numpy", "ipywidgets")) else 2
            code = compile(spec.loader.get_source(spec.name) or "", name, "exec", optimize=level)
            header = importlib.util.MAGIC_NUMBER + bytes(12)
            if name not in archive.namelist():
                archive.writestr(name, header + marshal.dumps(code))
"""


def of_imported_modules(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The bytecode of each module, by the name of its source. `files` has Pyodide and the packages.

    A failure raises ValueError.
    """
    with TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(content)
        script = shutil.copy(Path(__file__).with_name("compile.js"), Path(folder, "compile.cjs"))
        command = [shutil.which("node") or "node", str(script), folder, _IN_PYODIDE]
        key = [downloads.PYODIDE, *downloads.NUMPY, *downloads.WIDGETS, _IN_PYODIDE]
        (path,) = downloads.cached("the bytecode", "node", command, key)
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def in_place_of_sources(files: Mapping[str, bytes], code: Mapping[str, bytes]) -> dict[str, bytes]:
    return dict(
        (f"{name}c", code[name]) if name in code else (name, content)
        for name, content in files.items()
    )
