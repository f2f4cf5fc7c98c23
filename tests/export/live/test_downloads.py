"""The downloads for `p3ap site --python`, with a stand-in for npm."""

import sys

import pytest

from p3ap_core._export.live import downloads
from p3ap_core._export.site import build
from p3ap_core.cli import main

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")


@pytest.fixture
def npm(tmp_path, monkeypatch):
    """A function that installs a script as the only npm."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))

    def install(script):
        (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "npm").chmod(0o755)

    return install


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (None, "npm is not installed"),
        ("echo half >part.tgz; printf 'npm error no route\\nmore\\n' >&2; exit 1", "no route"),
        ("echo junk >pyodide.tgz", "a download is damaged"),
    ],
)
def test_a_failure_is_one_line_and_leaves_the_old_site(npm, script, cause, tmp_path, capsys):
    if script:
        npm(script)
    site = tmp_path / "site"
    build.write_pages(site, {"index.html": "the old site"})
    before = {path: path.read_bytes() for path in site.iterdir()}
    with pytest.raises(SystemExit):
        main(["site", str(site), "--python"])
    error = capsys.readouterr().err
    assert cause in error and error.count("\n") == 1
    assert {path: path.read_bytes() for path in site.iterdir()} == before


def test_only_a_finished_download_is_cached(npm):
    npm("echo half >pyodide.tgz; exit 1")
    with pytest.raises(ValueError, match="cannot fetch Pyodide"):
        downloads.pyodide()
    npm("echo whole >pyodide.tgz")
    assert downloads.pyodide().read_text() == "whole\n"
    npm("exit 1")
    assert downloads.pyodide().read_text() == "whole\n"
