"""Which checks a run reports, which a search seeks, and which bind it."""

from __future__ import annotations

from collections.abc import Sequence

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.goal import Goal, Requirements

from .buckling import ClearOfBuckling
from .check import Check, Objective
from .frequency import Frequency
from .missing_weld import FailSafe, MissingWeld
from .rupture import Rupture, SafetyFactor
from .sheet_fatigue import SheetFatigue, SheetsOutlastWelds
from .sheet_strength import Deflection, Yield
from .solution import SoundSolution
from .stiffness import Stiffness
from .vibration import Vibrations
from .weld_fatigue import WeldFatigue
from .weld_life import ShortestLife

_OPTIMIZE = "Run Optimize with a required life, to move and add welds that relieve '{weld}'."
_MORE_WELDS = "More welds on '{joint}'. Optimize for a required life finds how many."


def objectives_of(goal: Goal) -> list[Objective]:
    """Without a target, the goal's objective. Otherwise one for each target."""
    sought = None if goal.has_target else goal.objective
    objectives: list[Objective] = []
    if goal.required_life is not None or sought == "design_life":
        objectives.append(WeldFatigue(goal.required_life, goal.as_built))
    if goal.target_life is not None or sought in ("life", "fail_safe"):
        fail_safe = MissingWeld(goal.target_life, count_is_free=goal.has_target)
        nominal = ShortestLife(goal.target_life)
        objectives.append(fail_safe if goal.objective == "fail_safe" else nominal)
    if goal.target_safety is not None or sought == "safety":
        objectives.append(SafetyFactor(goal.target_safety))
    return objectives


def constraints_of(
    goal: Goal, required: Requirements, start: Analysis, objectives: Sequence[Objective]
) -> list[Check]:
    """Every check of the verdict that is not waived, and the limit on stiffness.

    Where no verdict is asked for, a limit that the start breaks already is let go.
    """
    welds = next((each for each in objectives if isinstance(each, WeldFatigue)), None)
    limits: list[Check] = [*_static_checks(required), SoundSolution(required.static_factor)]
    if required.required_life is not None:
        limits.append(SheetFatigue(required))
    else:
        limits = [limit for limit in limits if limit.excess(start) <= 0.0]
        if welds is not None:
            limits.append(SheetsOutlastWelds(required, welds, start))
    limits += [Frequency(required.least_frequency), _stiffness(goal)]
    if required.least_life_if_missing is not None:
        intact = welds or WeldFatigue(None, required.as_built)
        limits.append(FailSafe(required, intact, goal.has_target))
    return [limit.watching(start) for limit in limits if limit.key not in required.waived]


def checks_of(required: Requirements, goal: Goal | None, robustness: bool) -> list[Check]:
    """`goal` is that of the search which found the layout."""
    next_step = _OPTIMIZE if goal is None else "" if goal.has_target else _MORE_WELDS
    welds = WeldFatigue(required.required_life, required.as_built, next_step)
    return [
        ShortestLife(),
        welds,
        SheetFatigue(required),
        *_static_checks(required),
        Frequency(required.least_frequency),
        Vibrations(),
        *([FailSafe(required, welds)] if robustness or required.least_life_if_missing else []),
        SoundSolution(required.static_factor),
        *([_stiffness(goal)] if goal else []),
    ]


def _stiffness(goal: Goal) -> Stiffness:
    return Stiffness(goal.least_stiffness, goal.has_target and goal.keeps_practice)


def _static_checks(required: Requirements) -> list[Check]:
    factor = required.static_factor
    return [
        Rupture(factor),
        Yield(factor),
        ClearOfBuckling(factor),
        Deflection(required.max_deflection),
    ]
