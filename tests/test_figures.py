"""The gallery is legible, its committed files are up to date, and drawing is repeatable."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pictures import faults
from PIL import Image, ImageFilter
from support import ROOT

from p3ap_core import figures, plots
from p3ap_core._drawing import matplotlib_painter
from p3ap_core._drawing.digest import digest_of
from p3ap_core._drawing.shapes import Box, Dots, Line, Text, Tiles
from p3ap_core.cli import main
from p3ap_core.plots import animation

FOLDER = ROOT / "figures"
KINDS = ("pdf", "svg", "png")
ANIMATION = "pivotal_moves.gif"
STALE = "{} is stale. Run `make figures`, and commit the files that change."
VISIBLE = 50  # of 255, between two blurred pixels

# Between them, these two figures hold every kind of shape.
SAMPLE = ("figure_2", "single_block")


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


def draw_sample(folder):
    """Run `p3ap figures`, but paint only two figures and the animation's first move."""
    paint_frames = animation._paint_frames
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "_GALLERY", {name: figures._GALLERY[name] for name in SAMPLE})
        patch.setattr(figures, "_ALSO_IN_PAPER_STYLE", ())
        patch.setattr(animation, "_paint_frames", lambda run, glide: paint_frames(run[:2], glide))
        main(["figures", str(folder)])


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figures")
    draw_sample(folder)
    return folder


@pytest.mark.parametrize("name", figures.__all__)
def test_a_committed_figure_shows_what_the_code_draws(name):
    digest = digest_of(figures._GALLERY[name]())
    for file in (FOLDER / f"{name}.{kind}" for kind in KINDS):
        up_to_date = digest.encode() in file.read_bytes()
        assert up_to_date, STALE.format(file.name)


def blurred(file):
    """A picture's pixels, without the detail in which versions of the libraries differ."""
    with Image.open(file) as image:
        return np.asarray(image.convert("RGB").filter(ImageFilter.GaussianBlur(4)), int)


def difference_from_committed(name, folder):
    plots.save_figure(getattr(figures, name)(), folder / "fresh.png")
    return abs(blurred(folder / "fresh.png") - blurred(FOLDER / f"{name}.png")).max()


@pytest.mark.parametrize("name", figures.__all__)
def test_a_committed_figure_looks_as_the_painter_paints_it(name, tmp_path):
    assert difference_from_committed(name, tmp_path) < VISIBLE, STALE.format(name)


@pytest.mark.parametrize("lost", [Line, Box, Dots, Text, Tiles])
def test_the_comparison_with_the_committed_figure_sees_a_lost_shape(lost, tmp_path, monkeypatch):
    paint_shape = matplotlib_painter.paint_shape

    def paint_the_others(shape, *arguments):
        if not isinstance(shape, lost):
            paint_shape(shape, *arguments)

    monkeypatch.setattr(matplotlib_painter, "paint_shape", paint_the_others)
    assert difference_from_committed("figure_2", tmp_path) > VISIBLE


def test_each_new_file_stores_the_digest_of_its_picture(sample):
    for name in SAMPLE:
        digest = digest_of(figures._GALLERY[name]()).encode()
        assert all(digest in (sample / f"{name}.{kind}").read_bytes() for kind in KINDS)


def test_the_committed_animation_shows_what_the_code_draws(sample):
    # The digest covers the whole run, although the sample paints only its first move.
    with Image.open(FOLDER / ANIMATION) as committed, Image.open(sample / ANIMATION) as fresh:
        assert committed.info["comment"] == fresh.info["comment"], STALE.format(ANIMATION)
        assert fresh.n_frames > 2  # the cells glide between the two pictures
        assert committed.n_frames > 50
    assert (FOLDER / ANIMATION).stat().st_size < 10**6


def test_the_folder_holds_the_whole_gallery_and_its_readme_names_each_file():
    expected = {f"{name}.{kind}" for name in figures._GALLERY for kind in KINDS} | {ANIMATION}
    expected |= {"figure_1_paper.png", "figure_2_paper.png"}
    assert set(figures._GALLERY) == set(figures.__all__)
    assert {file.name for file in FOLDER.iterdir()} == expected | {"README.md"}
    readme = (FOLDER / "README.md").read_text(encoding="utf-8")
    assert all(name in readme for name in expected)


@pytest.mark.parametrize("flags", [["--paper"], ["--width", "3.3"], ["--paper", "--width", "4.2"]])
def test_the_gallery_for_a_document(flags, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(figures, "_KINDS", ["png"])
    main(["figures", str(tmp_path), *flags])
    assert len(contents(tmp_path)) == len(figures.__all__) and caplog.text == ""
    for file in tmp_path.iterdir():
        with Image.open(file) as image:
            assert (np.ptp(np.asarray(image)[:, :, :3], axis=2).max() < 3) == ("--paper" in flags)
            if "--width" in flags:
                assert image.width == round(200 * float(flags[-1]))


def test_a_second_run_changes_no_byte(sample, tmp_path):
    """The second run has a process of its own, with another hash seed and empty caches."""
    script = "import sys, test_figures; test_figures.draw_sample(sys.argv[1])"
    subprocess.run(
        [sys.executable, "-c", script, tmp_path],
        cwd=Path(__file__).parent,
        env={**os.environ, "PYTHONHASHSEED": "random"},
        check=True,
    )
    assert len(contents(sample)) == len(SAMPLE) * len(KINDS) + 1
    assert contents(tmp_path) == contents(sample)


@pytest.mark.parametrize("name", ["dp_window", "tight_band"])
@pytest.mark.parametrize("size", [101, 4000, 10**9])
def test_a_figure_that_is_too_large_is_refused_before_it_is_computed(name, size):
    with pytest.raises(ValueError, match="Pictures show up to|between 2 and 60"):
        getattr(figures, name)(size)
