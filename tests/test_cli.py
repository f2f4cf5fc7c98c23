import pytest
from support import NOTEBOOKS

from p3ap_core.cli import main


def test_lab_never_overwrites_a_learners_work(tmp_path):
    folder = tmp_path / "my course"
    main(["lab", str(folder), "--copy-only"])
    assert {f.name for f in folder.iterdir()} == {f.name for f in NOTEBOOKS} | {"sample_costs.csv"}
    mine, lost = (folder / notebook.name for notebook in NOTEBOOKS[:2])
    mine.write_text("my answers")
    lost.unlink()
    main(["lab", str(folder), "--copy-only"])
    assert mine.read_text() == "my answers" and lost.read_bytes() == NOTEBOOKS[1].read_bytes()


@pytest.mark.parametrize("command", ["lab", "figures"])
def test_a_folder_that_cannot_be_written_is_named(command, tmp_path, capsys):
    (tmp_path / "file").touch()
    with pytest.raises(SystemExit, match="1"):
        main([command, str(tmp_path / "file")])
    assert "cannot write into" in capsys.readouterr().err
