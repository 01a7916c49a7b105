"""The problem as a search explores it: on the linear model where that is safe, by smooth values.

Nothing here is reported. Every layout that is handed over is corrected and rated on the full model.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.checks.buckling import buckling_utilisation
from freecad_fatigue.core.checks.check import Check, Smoothing, life_excess
from freecad_fatigue.core.dynamics.solver import with_modes

from .budget import ROUGH_SAMPLES
from .evaluation import Evaluation
from .problem import Problem

_SHARP = Smoothing(200.0)
# In ln(damage): the linear model's error at the start, its change at the optimum, and the gain
# from correcting that optimum. Past any of them, contact or stretching decides the layout.
_GREATEST_ERROR, _GREATEST_CHANGE, _GREATEST_GAIN = 1.0, 0.6, 0.2
_DOUBT = 0.15  # for the linear model, and as much for leaving out the tolerance samples
_NEAR_BUCKLING = 0.4  # a utilisation; only the full model finds the bays that a search opens
_IDLE_PASSING = 0.03  # in ln(damage); where the passing stress adds less, it does not steer
_GREATEST_CORRECTION = 2.0  # in ln(damage)


class Steering(Problem):
    def __init__(self, full: Problem, start: Analysis | None = None) -> None:
        """`start` is on the linear model. Without one, the full model steers."""
        vars(self).update(vars(full))
        self.full, self.start, self.is_simplified = full, start or full.start, start is not None
        self.leader: Evaluation | None = None  # the best layout so far
        self._offset, self.doubt = 0.0, _DOUBT * (self.is_simplified + self.is_sampled)

    @property
    def constraints(self) -> list[Check]:  # type: ignore[override]
        return self.full.constraints

    def judge(self, evaluation: Evaluation) -> float:
        here = self.evaluate(evaluation.places, evaluation)
        if self.removes_welds and self.goal.has_target and here.analysis.lone_welds:
            return life_excess(0.0, None)
        return self.combined(here.sought(_SHARP) + self._offset, here.excess)

    def calibrate(self, evaluation: Evaluation, score: float) -> None:
        """Make a layout's judgement its exact `score`, and shift all others with it."""
        here = self.evaluate(evaluation.places, evaluation)
        if abs(score) < life_excess(0.0, None) / 2.0 and (score <= 0.0 or not here.excess):
            self._offset = score - here.sought(_SHARP)

    def allow_for_tolerance(self, here: Evaluation) -> None:
        """Until a layout has been rated, take the tolerance's effect to be that on this one."""
        if self.is_sampled and self.goal.as_built.tolerance:
            self._offset = here.sought(_SHARP._replace(samples=ROUGH_SAMPLES)) - here.sought(_SHARP)

    def follow(self, here: Evaluation) -> None:
        """Keep it if it is the best so far. Fewer welds lead only if they pass beyond doubt."""
        leader = self.leader or here
        both = here, leader
        ranks = (self.rank(len(each.places), self.judge(each) + self.doubt) for each in both)
        self.leader = here if next(ranks) <= next(ranks) else leader

    def estimated_design_life(self, here: Evaluation) -> float | None:
        if not self.is_sampled or len(self.objectives) > 1:
            return None
        return (self.goal.required_life or 1.0) * float(np.exp(-here.sought(_SHARP) - self._offset))

    def is_borne_out(self, full: Evaluation) -> bool:
        """Whether all that it leaves out is the passing stress, and that is idle here."""
        is_alike = self.start.solver is self.full.start.solver
        return is_alike and _passing_gain(full.analysis) < _IDLE_PASSING

    def was_misled(self, linear: Evaluation, full: Evaluation, gain: float) -> bool:
        """Whether its optimum lives off a blind spot, where the full model is cheap to search."""
        change = _total(_damages(full.analysis)) - _total(_damages(linear.analysis))
        if not any(joint.damage_model.counts_passing_stress for joint in self.start.model.joints):
            gain += _passing_gain(full.analysis)
        is_far_out = abs(change) > _GREATEST_CHANGE or gain > _GREATEST_GAIN
        return is_far_out and not self.budget.is_large


def steering_for(full: Problem) -> Steering:
    """Compare the models on the start, and correct each joint's lives by what that shows."""
    start, is_large = full.start, full.budget.is_large
    if full.goal.starts == 1 and not is_large:
        return Steering(full)
    cheap, exact = start, _damages(start)
    if is_large or not start.known_buckling or buckling_utilisation(start) <= _NEAR_BUCKLING:
        linear = _linear(start, full.required.least_frequency is not None)
        if is_large or abs(_total(exact) - _total(_damages(linear))) <= _GREATEST_ERROR:
            cheap = linear
    # The first two cannot recover from a blind spot, and on a wide overlap the welds roam far.
    needs_passing = is_large or full.goal.has_target or full.budget.is_wide
    if not needs_passing and _passing_gain(start) < _IDLE_PASSING:
        cheap = _without_passing_stress(cheap)
    if cheap is start:
        return Steering(full)
    corrections = np.clip(exact - _damages(cheap), -_GREATEST_CORRECTION, _GREATEST_CORRECTION)
    corrected = tuple(
        replace(joint, damage_model=joint.damage_model.scaled(np.exp(-correction)))
        for joint, correction in zip(cheap.model.joints, corrections, strict=True)
    )
    return Steering(full, replace(cheap, model=replace(cheap.model, joints=corrected)))


def _linear(start: Analysis, with_frequency: bool) -> Analysis:
    model = start.model
    if model.nonlinearity is None or (duty := model.nonlinearity.duty) is None:
        return start
    joints = [replace(j, damage_model=j.damage_model.variant(duty=duty)) for j in model.joints]
    plain = replace(model, joints=tuple(joints), duty=duty, nonlinearity=None)
    solver = with_modes(plain, start.solver.linear, with_frequency)
    return Analysis.of(plain, solver, start.layout, None, start.monitor)


def _without_passing_stress(analysis: Analysis) -> Analysis:
    """Reading that stress, and its gradient, take a third of a solve."""
    joints = analysis.model.joints
    if not any(joint.damage_model.counts_passing_stress for joint in joints):
        return analysis
    plain = (replace(j, damage_model=j.damage_model.without_passing_stress()) for j in joints)
    return replace(analysis, model=replace(analysis.model, joints=tuple(plain)))


def _passing_gain(analysis: Analysis) -> float:
    """What the sheets' passing stress adds to ln(damage)."""
    return _total(_damages(analysis)) - _total(_damages(_without_passing_stress(analysis)))


def _damages(analysis: Analysis) -> FloatArray:
    """The ln(damage) of each joint's welds together."""
    by_weld, joints = analysis.median_log_damage.values.max(axis=(0, 2)), analysis.layout.joints
    by_weld = by_weld[: len(joints)]
    return np.array([_total(by_weld[joints == k]) for k in range(len(analysis.model.joints))])


def _total(log_damages: FloatArray) -> float:
    return float(np.logaddexp.reduce(2.0 * log_damages, initial=-400.0)) / 2.0
