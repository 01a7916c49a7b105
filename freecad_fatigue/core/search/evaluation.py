"""One solve of a search, with the smooth value of its objectives and constraints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.weld_loads import Gradient
from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray
from freecad_fatigue.core.checks.check import TINY, Check, Excess, Smoothing, ks_maximum
from freecad_fatigue.core.layout.region.chart import Surface
from freecad_fatigue.core.layout.region.design_space import Places
from freecad_fatigue.core.layout.region.plane import ComplexArray
from freecad_fatigue.core.model import Model
from freecad_fatigue.core.result import Iteration

from .budget import FINE

_CONDENSING_ERROR = 0.7  # in ln(damage), from weld to weld
_NEGLIGIBLE = 1e-6  # a term's weight in the gradient


@dataclass(frozen=True, eq=False)
class Step:
    """A layout on a search's path. It keeps its weld loads, and not its large solution."""

    model: Model
    places: Places
    positions: FloatArray
    loads: list[FloatArray]  # by joint

    @cached_property
    def min_life(self) -> float:
        joints = zip(self.model.joints, self.loads, strict=True)
        rated = [(joint.damage_model, loads) for joint, loads in joints if loads.size]
        if any(len(case.levels) > 2 for case in self.model.duty.cases):
            # Count only the welds that the condensed history finds near the worst.
            damages = [
                damage_model.log_damage(loads)[0].max(axis=1) for damage_model, loads in rated
            ]
            least = max(map(np.max, damages)) - _CONDENSING_ERROR
            rated = [(r, loads[d >= least]) for (r, loads), d in zip(rated, damages, strict=True)]
        return float(
            min(damage_model.lives(loads).min() for damage_model, loads in rated if len(loads))
        )

    @cached_property
    def safety_factors(self) -> FloatArray:
        joints = zip(self.model.joints, self.loads, strict=True)
        found = [
            joint.damage_model.utilisation(loads)[0].max(axis=1)
            for joint, loads in joints
            if loads.size
        ]
        utilisations = np.maximum(np.concatenate(found), TINY)
        return np.where(utilisations > TINY, 1 / utilisations, np.inf)

    def iteration(self, order: IntArray | None = None) -> Iteration:
        """In the final `order`, unless there were fewer or more welds then."""
        rows = order if order is not None and len(order) == len(self.places) else slice(None)
        factors, positions = self.safety_factors[rows], self.positions[rows]
        return Iteration(self.min_life, factors.tolist(), positions.tolist())


class Evaluation:
    """One solve. Its value in ln(damage) and its gradient can be had at any smoothing."""

    def __init__(
        self,
        checks: tuple[Sequence[Check], Sequence[Check]],
        places: Places,
        surface: Surface,
        analysis: Analysis,
        is_exact: bool,
        penalty: float = 0.0,
    ) -> None:
        """`checks` are the objectives and the constraints."""
        self.places, self.analysis, self.is_exact = places, analysis, is_exact
        self.step = Step(analysis.model, places, surface.positions, analysis.weld_loads)
        self._checks, self._surface, self._penalty = checks, surface, penalty
        self._terms: dict[Smoothing, tuple[float, list[tuple[Excess, FloatArray]]]] = {}
        self._gradients: dict[Smoothing, tuple[BoolArray, ComplexArray]] = {}

    def under(self, checks: tuple[Sequence[Check], Sequence[Check]]) -> Evaluation:
        """The same solve, where the constraints may have come to watch further places."""
        if checks[1] is self._checks[1]:
            return self
        parts = self.places, self._surface, self.analysis, self.is_exact, self._penalty
        return Evaluation(checks, *parts)

    def value(self, smoothing: Smoothing) -> float:
        """The greatest of the objectives, and an exact penalty for each constraint."""
        if smoothing not in self._terms:
            sought, limits = (self._excesses(checks, smoothing) for checks in self._checks)
            parts = [ks_maximum(excess.values, smoothing.ks) for excess in sought]
            value, shares = ks_maximum(np.array([greatest for greatest, _ in parts]), smoothing.ks)
            weights = [share * rates for share, (_, rates) in zip(shares, parts, strict=True)]
            for limit in limits:  # max(excess, 0), rounded like the KS maximum
                value += float(np.logaddexp(smoothing.ks * limit.values, 0.0).sum() / smoothing.ks)
                weights.append(expit(smoothing.ks * limit.values))
            terms = list(zip([*sought, *limits], weights, strict=True))
            self._terms[smoothing] = value + self._penalty, terms
        return self._terms[smoothing][0]

    def gradient(self, smoothing: Smoothing, moving: BoolArray | None = None) -> ComplexArray:
        """Return d/du + i d/dv for each weld, or zero for any that are not `moving`."""
        moving = np.ones(len(self.places), dtype=bool) if moving is None else moving
        known = self._gradients.get(smoothing)
        if known is None or np.any(moving & ~known[0]):
            with self.analysis.solution.system.moving_only(moving):
                known = self._gradients[smoothing] = moving, self._gradient(smoothing)
        return known[1] * moving

    def _gradient(self, smoothing: Smoothing) -> ComplexArray:
        self.value(smoothing)
        surface = self._surface
        gradient = Gradient(self.analysis.layout, bool(surface.tilts.any()))
        for excess, weights in self._terms[smoothing][1]:
            if weights.sum() > _NEGLIGIBLE:
                excess.pullback(weights, gradient)
        by_position, by_axis = gradient.total(self.analysis.monitor)
        return np.sum(by_position * surface.tangents + by_axis * surface.tilts, axis=1)

    def sought(self, smoothing: Smoothing) -> float:
        """The greatest of the objectives, with no penalty."""
        return float(max(each.values.max() for each in self._excesses(self._checks[0], smoothing)))

    @cached_property
    def criticality(self) -> FloatArray:
        """Each weld's own worst value among the objectives."""
        sought = self._excesses(self._checks[0], FINE[0].smoothing)
        rows = [excess.by_weld for excess in sought if excess.by_weld is not None]
        return np.max(rows, axis=0)[: len(self.places)]

    @cached_property
    def excess(self) -> float:
        """By how much the constraints are broken."""
        limits = self._excesses(self._checks[1], FINE[0].smoothing)
        return self._penalty + max([0.0, *(limit.values.max(initial=0.0) for limit in limits)])

    def _excesses(self, checks: Sequence[Check], smoothing: Smoothing) -> list[Excess]:
        found = (check.smooth_excess(self.analysis, smoothing) for check in checks)
        return [excess for excess in found if excess is not None]
