"""Every plot fits the axes that it is given, and follows the user's matplotlib style."""

import io
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
from every_plot import FOUR, PLOTS, TWELVE
from matplotlib.colors import to_rgb
from matplotlib.text import Text
from pictures import drawn_texts, faults
from PIL import Image

from p3ap_core import figures, plots, random_layered_monge, random_solution
from p3ap_core._drawing.printing.lettering import to_tex
from p3ap_core.widgets import PivotalStepper

# A column of a paper, without and with a layout engine; a slide; and a whole page's width.
SIZES = [((3.3, 2.5), None), ((3.3, 3.3), "constrained"), ((4.2, 3.1), None), ((7, 4), "tight")]


def as_svg(figure):
    with plt.rc_context({"svg.fonttype": "none"}):
        figure.savefig(file := io.StringIO(), format="svg")
    return file.getvalue()


def pixels_of(figure):
    figure.canvas.draw()
    return np.asarray(figure.canvas.buffer_rgba())[::-1, :, :3] / 255


def test_every_plot_is_tried():
    assert {f"plot_{name}" for name in PLOTS} == {n for n in plots.__all__ if n.startswith("plot_")}


@pytest.mark.parametrize("name", PLOTS)
@pytest.mark.parametrize(("size", "layout"), SIZES)
def test_no_text_is_small_clipped_or_overlapping(name, size, layout):
    figure, ax = plt.subplots(figsize=size, layout=layout)
    PLOTS[name](ax)
    assert faults(figure) == []
    assert min(text.get_fontsize() for text in figure.findobj(Text) if text.get_text()) >= 7


@pytest.mark.parametrize("name", ["views", "pivot", "layers", "board", "weights", "offers"])
def test_one_column_keeps_every_label_and_the_numbers_in_the_cells(name, caplog):
    figure, ax = plt.subplots(figsize=(3.3, 3.3), layout="constrained")
    PLOTS[name](ax)
    assert caplog.text == ""
    assert any(hasattr(part, "tiles") for panel in ax.child_axes for part in panel.collections)
    numbers = re.findall(r"<text [^>]*?([\d.]+)px[^>]*>\d+</text>", as_svg(figure))
    assert min(map(float, numbers)) >= 7


@pytest.mark.parametrize("name", ["pivot", "square", "matrix", "views", "counts"])
def test_three_plots_in_a_row_keep_to_their_own_axes(name):
    figure, axes = plt.subplots(1, 3, figsize=(6.5, 2.6))
    for ax in axes:
        PLOTS[name](ax)
    assert faults(figure) == []
    boxes = [ax.get_tightbbox() for ax in axes]
    assert boxes[0].x1 <= boxes[1].x0 + 2 and boxes[1].x1 <= boxes[2].x0 + 2


def test_a_ring_keeps_the_size_of_its_cell_and_the_legend_moves_below():
    figure, ax = plt.subplots(figsize=(3.3, 4))
    (square,) = plots.plot_pivot(TWELVE, ax).child_axes
    for width in (3.3, 2.5):
        figure.set_figwidth(width)
        figure.canvas.draw()
        cell = square.bbox.width / 12 * 72 / figure.dpi
        assert square.lines[-1].get_markersize() == pytest.approx(1.12 * cell)
    assert all(text.get_window_extent().y1 < square.bbox.y0 for text in ax.texts)


def test_axes_that_are_far_too_small_say_so(caplog):
    figure, ax = plt.subplots(figsize=(1.2, 1))
    plots.plot_views(FOUR, ax)
    assert "too small" in caplog.text and faults(figure) == []


@pytest.mark.parametrize("name", PLOTS)
def test_a_dark_style_with_its_own_font_is_followed(name):
    with plt.style.context(["dark_background", {"font.family": "monospace", "font.size": 9}]):
        figure = PLOTS[name](None).figure
        assert faults(figure) == []
        assert pixels_of(figure)[0, 0].max() == 0
    labels = [text for text in figure.findobj(Text) if re.search("[a-z]{3}", text.get_text())]
    assert {text.get_fontfamily()[0] for text in labels} == {"monospace"}
    assert all(max(to_rgb(text.get_color())) > 0.6 for text in labels)
    assert 7 <= max(text.get_fontsize() for text in labels) <= 10.5


def test_the_numbers_in_the_cells_are_text_in_an_svg():
    numbers = re.findall(r">(\d+)</text>", as_svg(plots.plot_matrix([[517, 0], [0, 0]]).figure))
    assert "517" in numbers


def test_saving_follows_the_style_and_writes_any_format(tmp_path):
    with plt.style.context("dark_background"):
        plots.save_figure(plots.plot_square(FOUR), tmp_path / "dark.png")
    ax = plots.plot_views(FOUR)
    with plt.rc_context({"savefig.transparent": True}):
        plots.save_figure(ax, tmp_path / "clear.png")
    with Image.open(tmp_path / "dark.png") as dark, Image.open(tmp_path / "clear.png") as clear:
        assert dark.getpixel((0, 0)) == (0, 0, 0, 255) and clear.getpixel((0, 0))[3] == 0
    for kind, start in (("eps", b"%!PS"), ("jpg", b"\xff\xd8"), ("TIFF", b"II")):
        plots.save_figure(ax, tmp_path / f"views.{kind}")
        assert (tmp_path / f"views.{kind}").read_bytes().startswith(start)


def test_a_pgf_without_tex_is_refused_and_the_old_file_stays(tmp_path, monkeypatch):
    (path := tmp_path / "square.pgf").write_text("old")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(ValueError, match="needs TeX"):
        plots.save_figure(plots.plot_square(FOUR), path)
    assert path.read_text() == "old"


@pytest.mark.parametrize("name", PLOTS)
def test_the_papers_style_has_its_words_and_only_greys_and_suits_tex(name):
    before = dict(plt.rcParams)
    with plots.paper_style():
        figure = PLOTS[name](None).figure
        assert dict(plt.rcParams) == before
    assert faults(figure) == []
    texts = " ".join(text for text, *_ in drawn_texts(figure))
    assert not re.search("crew|job|day", texts) and to_tex(texts).isascii()
    assert np.ptp(pixels_of(figure), axis=2).max() < 0.01


def test_the_band_survives_a_photocopier_and_a_title_keeps_its_words():
    with plots.paper_style():
        ax = plots.plot_square(random_solution(8, 1, 0), band=1, title="one day")
    pixels = pixels_of(ax.figure)
    (i,) = np.flatnonzero(np.diagonal(random_solution(8, 1, 0).square) == 0)[:1] + 1
    x, y = ax.transData.transform((i, i)).astype(int)
    assert pixels[y, x, 0] < 0.8 and ax.get_title() == "one day"
    assert plots.plot_square(FOUR).get_ylabel() == "crew $i$"


@pytest.mark.parametrize(("n", "p"), [(9, 9), (100, 31)])
def test_many_layers_get_an_ordered_scale_with_its_bar(n, p):
    solution = random_solution(n, p, 0)
    ax = plots.plot_square(solution)
    (bar,) = ax.child_axes
    colours = ax.collections[1].get_facecolor()[:, :3]
    greys = dict(
        zip(solution.square[solution.square > 0], colours @ (0.3, 0.59, 0.11), strict=True)
    )
    assert np.all(np.diff([greys[k] for k in range(1, p + 1)]) > 0)
    assert bar.get_yticklabels()[0].get_text() == "1"
    assert any(hasattr(part, "tiles") for part in ax.collections) == (n == 9)
    others = plots.plot_views(solution), plots.plot_pivot(solution), plots.plot_rectangle(solution)
    for page in (ax, *others, plots.plot_layers(random_layered_monge(n, p, 0), solution)):
        assert faults(page.figure) == []


def test_the_tight_band_is_drawn_for_the_largest_prime_that_the_paper_checked():
    assert faults(plots.plot_tight_band(31).figure) == faults(figures.tight_band(31).figure) == []


def test_a_run_is_saved_with_one_page_for_each_step(tmp_path):
    stepper = PivotalStepper(n=5)
    stepper.save_run(tmp_path / "run.pdf")
    pages = re.findall(rb"/Type /Page\b", (tmp_path / "run.pdf").read_bytes())
    assert len(pages) == stepper.step.max + 1 > 1
    with pytest.raises(ValueError, match="use .gif"):
        stepper.save_run(tmp_path / "run.pdf", glide=True)
