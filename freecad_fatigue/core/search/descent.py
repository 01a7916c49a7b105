"""The local optimiser: rounds of SciPy's SLSQP, each inside a convex part of the feasible set."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from freecad_fatigue.core.arrays import BoolArray, FloatArray
from freecad_fatigue.core.checks.check import Smoothing
from freecad_fatigue.core.layout.region.design_space import ALONE, Places
from freecad_fatigue.core.layout.rules.repair import settle
from freecad_fatigue.core.progress import Monitor

from .budget import Stage
from .evaluation import Evaluation, Step
from .problem import Problem
from .trust_region import Curvature, TrustRegionStep

MOST_MOVED = 32  # welds in one round; SLSQP's dense subproblem grows with the cube
_LEAST_SENSITIVITY = 0.02  # change of ln(damage) when a weld moves by one pitch
_SHARE_OF_GREATEST = 0.3  # where none is that sensitive
_IN_THE_WAY = 1.3  # pitches


@dataclass(frozen=True, eq=False)
class Trial:
    """A layout that keeps every rule, and how it was reached."""

    path: tuple[Step, ...]
    end: Evaluation  # at the path's last step
    value: float = np.inf  # at the smoothing of its last stage
    curvature: FloatArray | None = None  # what the descent has learnt of the Hessian

    @classmethod
    def at(cls, end: Evaluation, after: tuple[Step, ...] = ()) -> Trial:
        return cls((*after, end.step), end)

    @property
    def places(self) -> Places:
        return self.end.places

    @property
    def count(self) -> int:
        return len(self.places)


@dataclass(frozen=True, eq=False)
class Unsolved:
    """A trial without its solution, which is too large to pass from one core to the other."""

    path: tuple[Step, ...]
    value: float
    curvature: FloatArray | None

    @classmethod
    def of(cls, trial: Trial) -> Unsolved:
        return cls(trial.path, trial.value, trial.curvature)

    def solved(self, problem: Problem, near: Evaluation) -> Trial:
        end = problem.evaluate(self.path[-1].places, near, exact=True)
        return Trial(self.path, end, self.value, self.curvature)


class Descent:
    def __init__(
        self, problem: Problem, monitor: Monitor, after_round: Callable[[Evaluation], None]
    ) -> None:
        self._problem, self._space = problem, problem.space
        self._monitor, self._after_round = monitor, after_round

    def run(
        self,
        trial: Trial,
        stages: tuple[Stage, ...],
        checked: bool = True,
        held: BoolArray | None = None,
    ) -> Trial:
        """Unless `checked`, it keeps the membrane forces and the modes of its start throughout."""
        free = ~(trial.places.locked if held is None else trial.places.locked | held)
        curvature, path = Curvature(trial.curvature), trial.path
        here = self._problem.evaluate(trial.places, trial.end)
        for stage in stages:
            end, steps = self._stage(here, stage, curvature, free)
            here, steps = self._borne_out(end, steps, here, stage) if checked else (end, steps)
            path = (*path, *steps)
        value = here.value(stages[-1].smoothing._replace(samples=0))
        return Trial(path, here, value, curvature.matrix)

    def _borne_out(
        self, near: Evaluation, steps: list[Step], start: Evaluation, stage: Stage
    ) -> tuple[Evaluation, list[Step]]:
        """Cut the steps back until they still gain with the membrane forces updated.

        A descent finds the blind spots of the frozen model, such as a long bay that would buckle.
        A sampled stage is dear to check, and its caller has the design life for that.
        """
        smoothing = stage.smoothing
        while steps:
            if (places := settle(self._space, steps[-1].places, self._monitor)) is not None:
                end = self._problem.evaluate(places, near, exact=True)
                if smoothing.samples or end.value(smoothing) <= start.value(smoothing):
                    return end, [*steps[:-1], end.step]
            near, steps = start, steps[: len(steps) // 3]
        return start, []

    def _stage(
        self, here: Evaluation, stage: Stage, curvature: Curvature, free: BoolArray
    ) -> tuple[Evaluation, list[Step]]:
        budget, smoothing = self._problem.budget, stage.smoothing
        sweep = -(-int(free.sum()) // MOST_MOVED)  # rounds in which every weld can have a turn
        limit = budget.solves + min(sweep, 4) * stage.solves
        reach, waiting, idle = self._full_reach(here.places), free, 0
        path: list[Step] = []
        while idle < sweep and budget.solves < limit:
            sensitive = self._sensitive(here, smoothing, free)
            waiting = waiting if np.any(waiting & sensitive) else free
            moving = self._group(here, sensitive, waiting & sensitive)
            waiting = waiting & ~moving
            allowance = min(limit - budget.solves, stage.solves // 2)
            attempt = TrustRegionStep(self._problem, here, moving, smoothing)
            attempt.run(reach, curvature, stage.tolerance, allowance)
            there = self._settled(attempt.best) if attempt.steps else here
            gain = here.value(smoothing) - there.value(smoothing) if there else -1.0
            if there is None or gain < 0:
                reach = reach / 4  # the linearised rules were trusted too far
                continue
            if gain > 0:
                here, path = there, [*path, *attempt.steps[:-1], there.step]
                self._after_round(here)
            idle = idle + 1 if gain < stage.tolerance else 0
            sweep = -(-int(sensitive.sum()) // MOST_MOVED)
        return here, path

    def _settled(self, evaluation: Evaluation) -> Evaluation | None:
        places = settle(self._space, evaluation.places, self._monitor)
        return None if places is None else self._problem.evaluate(places, evaluation)

    def _full_reach(self, places: Places) -> FloatArray:
        reach = np.empty(len(places))
        for piece, welds in self._space.groups(places):
            reach[welds] = max(3 * piece.pitch, abs(piece.chart.size) / np.sqrt(len(welds) + 1))
        return reach

    def _sensitive(self, here: Evaluation, smoothing: Smoothing, free: BoolArray) -> BoolArray:
        """Mark the free welds that matter, and those in their way. Fewer converge sooner.

        Where a rule ties welds to each other, or all come to count, all of a piece move or none.
        """
        places, space, gradients = here.places, self._space, np.abs(here.gradient(smoothing))
        pulls, whole = np.empty(len(places)), not self._problem.few_welds_decide
        for piece, welds in space.groups(places):
            joint = space.joints[space.joint_of[places.pieces[welds[0]]]]
            points, own = places.points[welds], gradients[welds] * free[welds]
            linked = piece.distances(points[:, None], points) < _IN_THE_WAY * piece.pitch
            linked |= bool(whole or joint.in_line or joint.max_pitch or joint.spans)
            pulls[welds] = (linked * own).max(axis=1) * piece.pitch
        sensitive = pulls >= min(_LEAST_SENSITIVITY, _SHARE_OF_GREATEST * pulls.max())
        sensitive[places.partners[sensitive & (places.partners != ALONE)]] = True
        return sensitive & free

    def _group(self, here: Evaluation, free: BoolArray, waiting: BoolArray) -> BoolArray:
        """Choose who moves: the worst off, and those round the worst who has had no turn."""
        places, positions = here.places, here.step.positions
        if free.sum() <= MOST_MOVED:
            return free
        centre = positions[np.argmax(np.where(waiting, here.criticality, -np.inf))]
        distances = np.where(free, np.linalg.norm(positions - centre, axis=1), np.inf)
        distances[~waiting] *= 4
        distances[np.argsort(np.where(free, -here.criticality, np.inf))[: MOST_MOVED // 4]] = 0.0
        moving = np.zeros(len(places), dtype=bool)
        moving[np.argsort(distances, kind="stable")[:MOST_MOVED]] = True
        moving[places.partners[moving & (places.partners != ALONE)]] = True
        return moving & free
