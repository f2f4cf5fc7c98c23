"""What users stored with a release opens, whole. A file's name starts with what it holds."""

from pathlib import Path

import numpy as np
import pytest

from p3ap_core import load_costs

FILES = sorted(Path(__file__).parent.glob("releases/*/files/*"))

INTEGERS = np.arange(18).reshape(3, 3, 2) ** 2 - 40
FORBIDDEN = INTEGERS.astype(float)
FORBIDDEN[0, 2, 1] = np.inf
EXPECTED = {
    "integers": INTEGERS,
    "huge": INTEGERS.astype(object) * 10**30 + 1,
    "decimals": INTEGERS / 8 + 0.1,
    "forbidden": FORBIDDEN,
    # These have no negative entry, so that they can be written with a unit.
    "minutes": INTEGERS + 45,
    "seconds": (INTEGERS + 45) * 61,
    "fractions": (INTEGERS + 40) / 100,
}


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parts[-3]}/{path.name}")
def test_a_released_file_opens_whole(path):
    expected = EXPECTED[path.name.split(".")[0]]
    loaded = load_costs(path)
    assert loaded.tolist() == expected.tolist()
    assert loaded.dtype.kind == expected.dtype.kind


def test_every_format_has_a_file():
    suffixes = {path.suffix for path in FILES}
    assert suffixes == {".csv", ".tsv", ".txt", ".json", ".npy", ".md", ".xlsx"}
