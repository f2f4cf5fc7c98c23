"""The course's explorers. Each holds its own state; `save(path)` stores the picture on show."""

from .band import BandExplorer
from .dp import DPStepper
from .hunt import CounterexampleHunt
from .monge import MongeExplorer
from .pivotal import PivotalStepper
from .plans import PlanExplorer
from .playground import Playground
from .reductions import ReductionExplorer
from .single_block import SingleBlockExplorer
from .swaps import SwapGame
from .views import ThreeViews

__all__ = [
    "BandExplorer",
    "CounterexampleHunt",
    "DPStepper",
    "MongeExplorer",
    "PivotalStepper",
    "PlanExplorer",
    "Playground",
    "ReductionExplorer",
    "SingleBlockExplorer",
    "SwapGame",
    "ThreeViews",
]
