"""The version is set in pyproject.toml, and no other file disagrees with it."""

import re
import tomllib

import pytest
from support import ROOT

VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
# The project's name or the word "version", then a number with three parts.
MENTION = re.compile(r"(?:p3ap|(?<![a-z-])version)[\s_:=\"'`v-]+(\d+\.\d+\.\d+)", re.IGNORECASE)
FILES = ["*.md", "*.cff", "*.yml", "docs/*.md", "notebooks/*.ipynb", "p3ap_core/**/*.py"]


def text_of(path):
    """A file's text. A notebook's own metadata is left out, since it holds Python's version."""
    text = path.read_text(encoding="utf-8")
    return text.split('\n "metadata": {')[0] if path.suffix == ".ipynb" else text


def test_every_mention_of_the_version_agrees_with_pyproject_toml():
    others = [
        (path.name, version)
        for pattern in FILES
        for path in ROOT.glob(pattern)
        for version in MENTION.findall(text_of(path))
        if version != VERSION
    ]
    assert others == []


@pytest.mark.parametrize(
    "text", ["p3ap 9.8.7", "p3ap-9.8.7-py3-none-any.whl", "version: 9.8.7", '__version__ = "9.8.7"']
)
def test_a_mention_is_recognised(text):
    assert MENTION.findall(text) == ["9.8.7"]
