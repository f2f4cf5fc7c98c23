"""Write the figures and tables of article.tex and talk.tex into the current folder."""

from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from p3ap_core import Solution, plots, random_layered_monge, random_solution
from p3ap_core.widgets import PivotalStepper

FIGURE_1 = Solution.from_rectangle([[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]])
POSITION = random_solution(10, 2, seed=3)


def new_axes(width: float, height: float) -> Axes:
    return plt.subplots(figsize=(width, height), layout="constrained")[1]


Path("rectangle.tex").write_text(FIGURE_1.to_latex())
Path("square.tex").write_text(FIGURE_1.to_latex(square=True))

with plots.paper_style(), plt.rc_context({"font.family": "serif", "font.size": 9}):
    plots.save_figure(plots.plot_views(FIGURE_1, new_axes(3.3, 3.1)), "views.pgf")
    plots.save_figure(plots.plot_four_columns(new_axes(3.3, 1.6)), "chain.pgf")
    plots.save_figure(plots.plot_square(random_solution(9, 9, 0), new_axes(3.3, 2.6)), "latin.eps")
    with plt.rc_context({"text.usetex": True}):
        offers = [[(1, 3), (2, 1)], [(2, 1), (1, 3)]]
        costs = random_layered_monge(6, 2, seed=0)
        plots.save_figure(plots.plot_pivot(POSITION, new_axes(3.3, 3.4)), "pivot.pdf")
        plots.save_figure(plots.plot_offers(costs, offers, new_axes(3.3, 2.3)), "offers.pdf")
        plots.save_figure(plots.plot_uncrossing_cases(new_axes(6.7, 3)), "cases.pdf")

plots.save_figure(plots.plot_pivot(POSITION, new_axes(4.2, 2.7)), "slide.pdf")
with plt.style.context(["dark_background", {"savefig.transparent": True}]):
    plots.save_figure(plots.plot_views(FIGURE_1, new_axes(4.2, 2.7)), "dark.pdf")
stepper = PivotalStepper(n=6)
stepper.save_run("run.pdf")
Path("steps.tex").write_text(rf"\newcommand{{\steps}}{{{stepper.step.max + 1}}}")
