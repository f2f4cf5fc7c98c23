"""The recording policies: which part of each explorer's states is recorded for a web page.

Most explorers have far too many states to record them all. `POLICIES`, at the end of this file,
names the policy of each explorer.
"""

from ... import widgets
from ...widgets._base.actions import Numbers
from ...widgets._base.explorer import Explorer
from .plan_policies import PivotalPolicy, StepperPolicy, SwapPolicy
from .policy import RecordingError, RecordingPolicy
from .single_block_policy import SingleBlockPolicy
from .table_policies import MatchingPolicy, MongePolicy, WeightPolicy


class _DPPolicy(StepperPolicy):
    settings = ("n", "seed", "your_turn")
    extra_values = {"n": (4, 6, 8), "seed": (1, 2, 3)}
    depends_on = {
        "state": (*settings, "step"),
        "step": settings,
        "first": settings,
        "last": settings,
    }


class _HighsPolicy(RecordingPolicy):
    needs_highs = True


class _ReductionPolicy(_HighsPolicy):
    settings = ("theorem", "n", "seed")
    extra_values = {"n": (), "seed": (1, 2)}
    unaffected = ("stage", "cut", "layer")


class _BandPolicy(_HighsPolicy):
    settings = ("instance", "p", "seed")
    extra_values = {"seed": (1,)}


class _HuntPolicy(RecordingPolicy):
    """Record every claim, on up to 90 instances. A learner's own function is not run again."""

    explorer: widgets.CounterexampleHunt
    settings = ("family", "n", "p")
    extra_values = {"n": ()}
    depends_on = {"more": (*settings, "_tried")}
    unaffected = ("measure", "bound")

    def tries(self, name: str, numbers: Numbers) -> bool:
        explorer = self.explorer
        is_own = explorer._claim is not None or explorer._instances is not None
        return name != "more" or (explorer._tried < 90 and not is_own)


POLICIES: dict[type[Explorer], type[RecordingPolicy]] = {
    widgets.BandExplorer: _BandPolicy,
    widgets.CounterexampleHunt: _HuntPolicy,
    widgets.DPStepper: _DPPolicy,
    widgets.MatchingExplorer: MatchingPolicy,
    widgets.MongeExplorer: MongePolicy,
    widgets.PivotalStepper: PivotalPolicy,
    widgets.PlanExplorer: RecordingPolicy,
    widgets.Playground: _HighsPolicy,
    widgets.ReductionExplorer: _ReductionPolicy,
    widgets.SingleBlockExplorer: SingleBlockPolicy,
    widgets.SwapGame: SwapPolicy,
    widgets.ThreeViews: RecordingPolicy,
    widgets.WeightExplorer: WeightPolicy,
}


def policy_for(explorer: Explorer, frozen: bool = False) -> RecordingPolicy:
    """The policy of the explorer's class, or else of its nearest base class that has one."""
    for kind in type(explorer).__mro__:
        if kind in POLICIES:
            return POLICIES[kind](explorer, frozen)
    raise RecordingError(
        f"Cannot record {type(explorer).__name__}, since it has no recording policy. "
        f"Add one to POLICIES in {__name__}."
    )
