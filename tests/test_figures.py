import subprocess
import sys

import pytest
from pictures import faults
from PIL import Image
from support import ROOT

from p3ap_core import figures
from p3ap_core.cli import main


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        *((name, ()) for name in figures.__all__),
        ("dp_window", (4,)),
        ("dp_window", (12,)),
        ("dp_window", (60,)),
        ("tight_band", (2,)),
    ],
)
def test_nothing_is_clipped_or_overlapping(name, arguments):
    assert faults(getattr(figures, name)(*arguments).figure) == []


def test_a_second_run_changes_no_byte(tmp_path):
    main(["figures", str(tmp_path / "one")])
    subprocess.run(
        [sys.executable, "-c", "from p3ap_core.cli import main; main()", "figures"],
        cwd=tmp_path,
        check=True,
    )
    one, two = (
        {f.name: f.read_bytes() for f in (tmp_path / d).iterdir()} for d in ("one", "figures")
    )
    assert one == two
    assert set(one) == {file.name for file in (ROOT / "figures").iterdir()} - {"README.md"}
    assert Image.open(tmp_path / "one" / "pivotal_moves.gif").n_frames > 50
    assert len(one["pivotal_moves.gif"]) < 10**6
    gallery = (ROOT / "figures" / "README.md").read_text(encoding="utf-8")
    assert all(name in gallery for name in one)
