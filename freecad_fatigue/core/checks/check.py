"""What every criterion gives: an excess for the search, with its gradient, and a report.

An excess is in units of ln(damage), and is above zero where the criterion is broken. A search takes
it as an exact penalty, so it must outweigh the life that breaking the criterion could gain.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.influence import Influence
from freecad_fatigue.core.analysis.weld_loads import Gradient
from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.result import CheckResult

LIFE_EXPONENT = 6.0  # life goes roughly as stress^-6; puts a stress on the scale of damage
TINY = 1e-100
PER_UTILISATION = 20.0  # ln(damage) for each ln(utilisation) past a limit
SPARE = 1.01  # an exact penalty ends on its limit from either side, and the grid moves it again
WORTH_WATCHING = 0.75  # a utilisation
_MOST_WATCHED = 3  # places; the latest


class Smoothing(NamedTuple):
    ks: float  # the KS parameter: a higher one follows the greatest value more closely
    samples: int = 0  # of the tolerance in a design life, at a solve for each


@dataclass(frozen=True, eq=False)
class Excess:
    values: FloatArray  # smooth in the welds' positions
    pullback: Callable[[FloatArray, Gradient], None]  # adds the gradient of weights . values
    by_weld: FloatArray | None = None  # each weld's own worst value, where it has one


@dataclass(frozen=True)
class Report:
    verdict: CheckResult | None = None
    warnings: Sequence[str] = ()
    figures: Mapping[str, Any] = field(default_factory=dict)  # fields of the `Result`
    weld_figures: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # of each `WeldResult`
    advice: Sequence[str] = ()  # for a failure, the most helpful first


class Check(ABC):
    key = ""  # in `Result.checks`
    is_of_sheets = False  # whether it may fail in a place that no weld can mend
    removes_welds = False  # whether its excess takes a solve without each weld

    def smooth_excess(self, analysis: Analysis, smoothing: Smoothing) -> Excess | None:
        """A check that gives one binds every search that has it."""
        return None

    def excess(self, analysis: Analysis) -> float:
        """The exact figure, where a design is decided on."""
        smooth = self.smooth_excess(analysis, Smoothing(1e3))
        return -np.inf if smooth is None else float(smooth.values.max(initial=-np.inf))

    def watching(self, analysis: Analysis) -> Check:
        """Return the check that a search should go on with, now that it has rated this layout.

        A dear check gives no smooth excess until a rating finds it near its limit.
        """
        return self

    def margin(self, analysis: Analysis) -> float | None:
        """The factor on all loads at which it would just pass, if all were in proportion."""
        return None

    @abstractmethod
    def report(self, analysis: Analysis, names: Sequence[str]) -> Report:
        """`names` are those of the welds."""


class Limit(Check):
    """A check that holds a utilisation, which goes about as the loads, to one."""

    @abstractmethod
    def utilisation(self, analysis: Analysis) -> float: ...

    def excess(self, analysis: Analysis) -> float:
        return PER_UTILISATION * float(np.log(max(self.utilisation(analysis), TINY)))

    def margin(self, analysis: Analysis) -> float | None:
        utilisation = self.utilisation(analysis)
        return 1.0 / utilisation if utilisation > TINY else np.inf

    def verdict(self, analysis: Analysis, remedy: str, **details: Any) -> CheckResult:
        passes = self.utilisation(analysis) <= 1.0
        margin = self.margin(analysis)
        return CheckResult(passes=passes, margin=margin, remedy="" if passes else remedy, **details)


class SheetLimit(Limit):
    """One that is read in a sheet. A search follows the places where it was seen near its limit."""

    is_of_sheets = True
    _watched: tuple[tuple[float, Influence], ...] = ()

    @abstractmethod
    def influence(self, analysis: Analysis) -> Influence:
        """Of the place that has the utilisation."""

    def watching(self, analysis: Analysis) -> Check:
        utilisation = self.utilisation(analysis)
        if utilisation < WORTH_WATCHING or not (influence := self.influence(analysis)).is_known:
            return self
        other = copy(self)
        other._watched = ((utilisation, influence), *self._watched)[:_MOST_WATCHED]
        return other

    def smooth_excess(self, analysis: Analysis, smoothing: Smoothing) -> Excess | None:
        if not self._watched:
            return None
        found = [influence.on(analysis.solution.system) for _, influence in self._watched]
        logs = np.log([SPARE * seen for seen, _ in self._watched]) + [
            ratio - 1 for ratio, _ in found
        ]
        value, shares = ks_maximum(PER_UTILISATION * logs, 4.0 * smoothing.ks)

        def pullback(weights: FloatArray, gradient: Gradient) -> None:
            for share, (_, influence_pullback) in zip(shares, found, strict=True):
                if share > 1e-7:
                    gradient.add(influence_pullback(PER_UTILISATION * share * weights))

        return Excess(np.array([value]), pullback)


class Objective(Check):
    """A check that a search can seek. Without a target, its excess is that over a target of one."""

    is_smooth = False  # whatever the KS parameter
    is_sampled = False  # whether tolerance samples change it
    target: float | None = None

    @abstractmethod
    def smooth_excess(self, analysis: Analysis, smoothing: Smoothing) -> Excess: ...

    @abstractmethod
    def shortfall(self, analysis: Analysis) -> tuple[str, str]:
        """Say what the target is, and what was reached."""


def ks_maximum(values: FloatArray, ks: float) -> tuple[float, FloatArray]:
    """Kreisselmeier and Steinhauser's smooth bound on the greatest value, and its gradient."""
    peak = values.max()
    weights = np.exp(ks * (values - peak))
    total = weights.sum()
    return float(peak + np.log(total) / ks), weights / total


def life_excess(life: float, wanted: float | None) -> float:
    return float(np.log(wanted or 1.0) - np.log(np.clip(life, TINY, 1 / TINY)))
