"""Fetch Pyodide through npm and the wheels through pip, once, into the user's cache."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

# These belong together: the wheels must be for this Pyodide's Python and platform.
PYODIDE = "pyodide@314.0.8"
_FOR_PYODIDE = ("--python-version=3.14", "--platform=pyemscripten_2026_0_wasm32")
NUMPY = ("numpy==2.6.0rc1",)
# What importing ipywidgets and anywidget needs. Their other dependencies are never imported.
WIDGETS = (
    "anywidget==0.11.0",
    "comm==0.2.3",
    "ipython==9.19.1",
    "ipywidgets==8.1.9",
    "psygnal==0.17.0",
    "pygments==2.21.1",
    "traitlets==5.16.1",
    "typing_extensions==4.16.0",
)
_SECONDS = 600


def pyodide() -> Path:
    """The path of Pyodide's npm archive."""
    command = [shutil.which("npm") or "npm", "pack", "--ignore-scripts", PYODIDE]
    (archive,) = cached("Pyodide", "npm", command, key=[PYODIDE])
    return archive


def wheels(requirements: Sequence[str]) -> list[Path]:
    """The paths of exactly these wheels."""
    options = ["--no-deps", "--only-binary=:all:", *_FOR_PYODIDE, *requirements]
    command = [sys.executable, "-m", "pip", "download", "--disable-pip-version-check", *options]
    return cached("the wheels", "pip", command, key=options)


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "p3ap", "python")


def cached(what: str, tool: str, command: list[str], key: list[str]) -> list[Path]:
    """The files that the command leaves in its folder. A failure raises a one-line ValueError."""
    folder = cache_folder() / hashlib.sha256(" ".join(key).encode()).hexdigest()[:16]
    try:
        if not (folder.is_dir() and any(folder.iterdir())):
            _download(command, folder)
    except FileNotFoundError:
        cause = f"{tool} is not installed"
    except subprocess.CalledProcessError as error:
        lines = error.stderr.splitlines()
        said = (line for line in lines if "error" in line.lower() or "ERR!" in line)
        cause = next(said, lines[-1] if lines else "it failed").strip()[:200]
    except subprocess.TimeoutExpired:
        cause = f"no answer in {_SECONDS} s"
    except OSError as error:
        cause = f"cannot write into {cache_folder()}: {error.strerror}"
    else:
        return sorted(folder.iterdir())
    raise ValueError(
        f"cannot fetch {what} through {tool} ({cause}). Nothing was changed. Without --python, "
        "the site needs no download."
    )


def _download(command: list[str], folder: Path) -> None:
    """The folder appears only when it is complete."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent) as scratch:
        new = Path(scratch, "new")
        new.mkdir()
        subprocess.run(
            command, cwd=new, check=True, capture_output=True, errors="replace", timeout=_SECONDS
        )
        if not (folder.is_dir() and any(folder.iterdir())):  # Another build may have been quicker.
            new.replace(folder)
