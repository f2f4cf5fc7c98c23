"""The interactive widgets of the notebooks, one to a file.

A widget appears when it is the last value of a cell. Its controls are ipywidgets, held in public
attributes, so setting a control's `value` or calling a button's `click()` acts as the learner
would. `save(path)` writes the current picture to a file, and `close()` frees the widget.

The base classes are in `_base/`, and the pictures are composed in `p3ap_core._drawing.scenes`.
The files that end in `_round.py` hold the quizzes of the two steppers.
"""

from .band import BandExplorer
from .dp import DPStepper
from .hunt import CounterexampleHunt
from .matching import MatchingExplorer
from .monge import MongeExplorer
from .pivotal import PivotalStepper
from .plans import PlanExplorer
from .playground import Playground
from .reductions import ReductionExplorer
from .single_block import SingleBlockExplorer
from .swaps import SwapGame
from .views import ThreeViews
from .weights import WeightExplorer

__all__ = [
    "BandExplorer",
    "CounterexampleHunt",
    "DPStepper",
    "MatchingExplorer",
    "MongeExplorer",
    "PivotalStepper",
    "PlanExplorer",
    "Playground",
    "ReductionExplorer",
    "SingleBlockExplorer",
    "SwapGame",
    "ThreeViews",
    "WeightExplorer",
]
