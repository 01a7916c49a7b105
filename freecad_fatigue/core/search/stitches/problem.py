"""What a search of stitches solves. Smooth values steer it, and the full model decides."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.weld_loads import Gradient
from freecad_fatigue.core.arrays import FloatArray, IntArray
from freecad_fatigue.core.checks.check import Check, Smoothing, ks_maximum
from freecad_fatigue.core.checks.selection import constraints_of, objectives_of
from freecad_fatigue.core.checks.stiffness import Stiffness
from freecad_fatigue.core.dynamics.solver import with_modes
from freecad_fatigue.core.goal import Goal, Requirements
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.search.budget import Stopped
from freecad_fatigue.core.structure.seams.cells import Cells

from .space import Space, Stitching, ends_of, in_order, welded_length

_SMOOTHING = Smoothing(20.0)
_STRIDE = 10.0  # mm, the unit in which a descent sees the ends
_EXACT_COST = 3  # solves that a rating counts as


class _Spent(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Rated:
    analysis: Analysis
    sought: float  # the greatest of the objectives' excesses
    excess: float  # of the constraints

    @property
    def seams(self) -> Stitching:
        return self.analysis.model.seams

    @property
    def shortfall(self) -> float:
        return max(self.sought, self.excess)


class Problem:
    def __init__(
        self,
        start: Analysis,
        goal: Goal,
        required: Requirements,
        further: Sequence[Check],
        monitor: Monitor,
        planned: int,
    ) -> None:
        """`planned` is the number of solves that the search means to take."""
        self.goal, self.start, self.solves, self.planned = goal, start, 0, planned
        self._monitor, self.objectives = monitor, objectives_of(goal)
        limits = constraints_of(goal, required, start, self.objectives)
        # The maximum gap keeps a seam closed, as that limit does for spot welds.
        self._limits = [*(each for each in limits if not isinstance(each, Stiffness)), *further]
        self.linear = self.full = start.unrefined or start
        if (nonlinearity := start.model.nonlinearity) and nonlinearity.duty:
            duty, model = nonlinearity.duty, start.model
            joints = [
                replace(j, damage_model=j.damage_model.variant(duty=duty)) for j in model.joints
            ]
            plain = replace(model, joints=tuple(joints), duty=duty, nonlinearity=None)
            solver = with_modes(plain, start.solver.linear, required.least_frequency is not None)
            self.linear = Analysis.of(plain, solver, start.layout, None, start.monitor)
        self.best: Rated | None = None
        self._rated: dict[bytes, Rated] = {}
        self.offset = 0.0  # from the steering model's objective to the exact one

    def rank(self, rated: Rated) -> tuple[float, ...]:
        """Lower is better."""
        if self.goal.has_target and rated.shortfall <= 0.0:
            return -np.inf, round(welded_length(rated.seams), 3), rated.sought
        sought = max(rated.sought, 0.0) if self.goal.has_target else rated.sought
        return sought + max(rated.excess, 0.0), welded_length(rated.seams)

    def rate(self, seams: Stitching, offered: bool = True) -> Rated:
        """Solve as a run does. One that is `offered` may become the best."""
        seams = tuple(map(in_order, seams))
        if (key := ends_of(seams).tobytes()) not in self._rated:
            analysis = self.start
            if key != ends_of(analysis.model.seams).tobytes():
                self._count(_EXACT_COST)
                assert self.full.stitches is not None
                solver = self.full.solver.with_cells(Cells(self.full.stitches.cells.lines, seams))
                model, layout = replace(self.full.model, seams=seams), replace(self.full.layout)
                analysis = Analysis.of(model, solver, layout, None, self.full.monitor)
            sought = max(each.excess(analysis) for each in self.objectives)
            excess = max(each.excess(analysis) for each in self._limits)
            self._limits = [each.watching(analysis) for each in self._limits]
            self._rated = {key: Rated(analysis, sought, excess)}
        rated = self._rated[key]
        if offered and (self.best is None or self.rank(rated) < self.rank(self.best)):
            self.best = rated
        return rated

    def calibrate(self, rated: Rated, on: Analysis, spare: float = 0.0) -> None:
        """Make the steering model agree with a rating. A limit that fails unseen counts too."""
        self.offset = 0.0
        sought, limit = self._smooth(on, rated.seams, None)[0]
        unseen = rated.excess if self.goal.has_target and limit < 0.0 < rated.excess else -np.inf
        self.offset = max(rated.sought, min(unseen, rated.sought + 1.0)) - sought + spare

    def value(self, on: Analysis, seams: Stitching) -> float:
        return self._joined(self._smooth(on, seams, None)[0])[0]

    def descend(
        self, on: Analysis, seams: Stitching, solves: int
    ) -> tuple[Stitching, float] | None:
        """Return the best ends that were met, and their value. None where the rules cannot hold.

        With a target, the best are the shortest that meet it.
        """
        space, has_target = Space(seams, not self.goal.has_target), self.goal.has_target
        if not space.free.any() or (first := space.nearest()) is None:
            return None
        assert on.stitches is not None
        counts = Cells(on.stitches.cells.lines, space.at(first)).counts
        met: list[tuple[FloatArray, float]] = []
        latest: list[Callable[[], FloatArray]] = []

        def value(x: FloatArray) -> float:
            ends = first + _STRIDE * x
            if not met or not np.array_equal(ends, met[-1][0]):
                if len(met) >= solves or (inside := space.nearest(ends)) is None:
                    raise _Spent
                values, gradient_of = self._smooth(on, space.at(inside), counts)
                joined, weights = self._joined(values)
                met.append((ends, joined))
                latest[:] = [lambda: _STRIDE * gradient_of(weights).ravel()[space.free]]
            return met[-1][1]

        def gradient(x: FloatArray) -> FloatArray:
            value(x)
            return latest[0]()

        def slacks(x: FloatArray) -> FloatArray:
            return (space.rows @ first - space.least) / _STRIDE + space.rows @ x

        rules = [{"type": "ineq", "fun": slacks, "jac": lambda _: space.rows}]
        lengths, origin = np.tile([-0.5, 0.5], len(first) // 2), np.zeros(len(first))
        try:
            if has_target and value(origin) < 0.5:
                rules.append(
                    {"type": "ineq", "fun": lambda x: -value(x), "jac": lambda x: -gradient(x)}
                )
                minimize(
                    lambda x: lengths @ x,
                    origin,
                    jac=lambda _: lengths,
                    method="SLSQP",
                    constraints=rules,
                    tol=0.02,
                )
            else:
                minimize(value, origin, jac=gradient, method="SLSQP", constraints=rules, tol=2e-3)
        except _Spent:
            pass

        def merit(point: tuple[FloatArray, float]) -> float:
            return shortness(space.at(point[0]), point[1]) if has_target else point[1]

        ends, reached = min(met, key=merit)
        inside = space.nearest(ends)
        return None if inside is None else (space.at(inside), reached)

    def _joined(self, values: FloatArray) -> tuple[float, FloatArray]:
        """From the objective and the worst limit. Without a target the limit is a penalty."""
        if self.goal.has_target:
            return ks_maximum(values, 3.0 * _SMOOTHING.ks)
        penalty, shares = ks_maximum(np.array([0.0, values[1]]), _SMOOTHING.ks)
        return values[0] + penalty, np.array([1.0, shares[1]])

    def _smooth(
        self, on: Analysis, seams: Stitching, counts: IntArray | None
    ) -> tuple[FloatArray, Callable[[FloatArray], FloatArray]]:
        """Return the objective and the worst limit, and their weighted gradient by the ends."""
        self._count(1)
        analysis, values, terms = on.restitched(seams, counts, frozen=True), [], []
        roles: list[Sequence[Check]] = [self.objectives, self._limits]
        for role, checks in enumerate(roles):
            found = [e for c in checks if (e := c.smooth_excess(analysis, _SMOOTHING)) is not None]
            flat = np.concatenate([[-1e3], *(excess.values.ravel() for excess in found)])
            value, shares = ks_maximum(flat, _SMOOTHING.ks)
            values.append(value)
            parts = np.split(shares, np.cumsum([1, *(excess.values.size for excess in found)]))[1:]
            terms += [
                (role, e, s.reshape(e.values.shape)) for e, s in zip(found, parts, strict=False)
            ]

        def gradient_of(weights: FloatArray) -> FloatArray:
            assert analysis.stitches is not None
            gradient = Gradient(analysis.layout, curved=False)
            for role, excess, shares in terms:
                if weights[role] * shares.sum() > 1e-5:
                    excess.pullback(weights[role] * shares, gradient)
            return gradient.by_stitch_ends(analysis.stitches.cells, analysis.monitor)

        return np.add(values, (self.offset, 0.0)), gradient_of

    def _count(self, solves: int) -> None:
        monitor, self.solves = self._monitor, self.solves + solves
        life = float(self.best.analysis.lives.min()) if self.best else None
        monitor.report(min(self.solves / self.planned, 0.98), "Moving the stitches", life)
        late = time.monotonic() > monitor.begun + (self.goal.time_limit or np.inf)
        if self.best is not None and (late or monitor.is_stopped):
            raise Stopped


def shortness(seams: Stitching, value: float) -> float:
    """ln(length), with more than the length that would mend any shortfall. Lower is better."""
    return float(np.log(welded_length(seams))) + 2.0 * max(value, 0.0)
