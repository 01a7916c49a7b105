"""The life with any one weld missing: nominal, and as a design life."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.weld_loads import Gradient
from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.goal import Requirements
from freecad_fatigue.core.model import Layout
from freecad_fatigue.core.result import CheckResult
from freecad_fatigue.core.second_core import on_both_cores
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.wording import format_life

from .check import Check, Excess, Objective, Report, Smoothing, ks_maximum, life_excess
from .sheet_fatigue import SheetFatigue
from .weld_fatigue import WeldFatigue, life_beside

LIMIT_WEIGHT = 4.0  # of its excess, where it is a constraint
_HARDLY_MISSED = 1.2  # times shorter; such a loss changes the membrane forces too little to matter
_SPARE, _MOST_SPARE = 0.03, 0.24  # in ln(life): an exact penalty ends on its limit from either side
_LEAST_SOLVED_ANEW = 3
_STAGE = "Leaving out each weld"


@dataclass(frozen=True, eq=False)
class _Losses:
    lives: FloatArray  # (missing weld, weld) nominal; zeros where a sheet comes loose
    unstable: list[int]  # welds without which no equilibrium is found
    worst: dict[int, Analysis]  # the analysis without that weld, where it was solved anew


class MissingWeld(Objective):
    """Of the nominal life."""

    removes_welds = True

    def __init__(
        self, target: float | None = None, weight: float = 1.0, count_is_free: bool = False
    ) -> None:
        """A sheet that hangs on one weld counts only where a search can add another."""
        self.target, self._weight, self._count_is_free = target, weight, count_is_free
        self._offset = 0.0  # from the nominal ln(life) to the one that is held to the target
        self._found: WeakKeyDictionary[Layout, _Losses] = WeakKeyDictionary()

    def smooth_excess(self, analysis: Analysis, smoothing: Smoothing) -> Excess:
        damage = analysis.log_damage_if_missing
        values = damage.values + np.log(self.target or 1.0) + self._offset
        value, shares = ks_maximum(values, smoothing.ks)

        def pullback(weights: FloatArray, gradient: Gradient) -> None:
            damage.pullback(self._weight * weights * shares, gradient)

        return Excess(np.array([self._weight * value]), pullback, values.max(axis=(0, 2)))

    def excess(self, analysis: Analysis) -> float:
        if self._count_is_free and analysis.lone_welds:
            return self._weight * life_excess(0.0, self.target)
        return self._weight * life_excess(self._least(analysis), self.target)

    def shortfall(self, analysis: Analysis) -> tuple[str, str]:
        wanted, reached = format_life(self.target or 0.0), format_life(analysis.lives.min())
        return f"life of {wanted} with one weld missing", f"a life of {reached} with all in place"

    def report(self, analysis: Analysis, names: Sequence[str]) -> Report:
        losses = self._losses(analysis)
        welds = " or ".join(f"'{names[weld]}'" for weld in losses.unstable)
        warning = (
            f"Without {welds}, a sheet buckles or the solution does not converge, so the life with "
            "that weld missing may be far too long. If one may be missed, add a weld beside it."
        )
        lives = {"life_if_missing": losses.lives.min(axis=1).tolist()}
        return Report(warnings=[warning] * bool(welds), weld_figures=lives)

    def _least(self, analysis: Analysis) -> float:
        """Of the losses that leave no sheet loose."""
        lives = np.delete(self._losses(analysis).lives, analysis.lone_welds, axis=0)
        return float(lives.min(initial=analysis.lives.min()))

    def _losses(self, analysis: Analysis) -> _Losses:
        if analysis.layout not in self._found:
            self._found[analysis.layout] = _losses(analysis, every=self.target is not None)
        return self._found[analysis.layout]


class FailSafe(MissingWeld):
    """Of the design life, which is the verdict's measure."""

    key = "missing_weld"

    def __init__(
        self, required: Requirements, welds: WeldFatigue, count_is_free: bool = True
    ) -> None:
        super().__init__(required.least_life_if_missing, LIMIT_WEIGHT, count_is_free)
        if_missing = replace(required, required_life=self.target)
        self._intact, self._welds = welds, WeldFatigue(self.target, required.as_built)
        self._sheets = None if "sheet_fatigue" in required.waived else SheetFatigue(if_missing)
        self._rated: WeakKeyDictionary[Layout, tuple[FloatArray, Analysis | None]]
        self._rated, self._spare = WeakKeyDictionary(), _SPARE

    def watching(self, analysis: Analysis) -> Check:
        other, design = copy(self), self._least(analysis)
        nominal = -analysis.log_damage_if_missing.values.max()
        if self._offset and design < (self.target or 0.0):  # the grid has used up the spare
            other._spare = min(2.0 * self._spare, _MOST_SPARE)
        shift = float(np.clip(nominal + life_excess(design, None), 0.0, 10.0))
        other._offset = shift + other._spare
        return other

    def margin(self, analysis: Analysis) -> float | None:
        if self.target is None or (rest := self._design_lives(analysis)[1]) is None:
            return None
        checks = filter(None, (self._welds, self._sheets))
        margins = (check.margin(rest.scaled(analysis.factor)) for check in checks)
        return min(margin for margin in margins if margin is not None)

    def report(self, analysis: Analysis, names: Sequence[str]) -> Report:
        nominal, lives = super().report(analysis, names), self._design_lives(analysis)[0]
        figures = {**nominal.weld_figures, "design_life_if_missing": lives.tolist()}
        if self.target is None:
            return replace(nominal, weld_figures=figures)
        weld = int(lives.argmin())
        remedy = (
            f"Without '{names[weld]}' the design life is {format_life(lives[weld])}, under the "
            f"minimum of {format_life(self.target)}. Add welds, or lower that limit."
        ) * bool(lives[weld] < self.target)
        verdict = CheckResult(
            passes=not remedy,
            margin=self.margin(analysis) if lives[weld] else None,
            found=life_beside(lives[weld], self.target),
            where=names[weld],
            position=analysis.position(weld),
            remedy=remedy,
        )
        return Report(verdict, [*[remedy] * bool(remedy), *nominal.warnings], {}, figures)

    def _least(self, analysis: Analysis) -> float:
        lives = np.delete(self._design_lives(analysis)[0], analysis.lone_welds)
        return float(lives.min(initial=self._intact.design_life(analysis)))

    def _design_lives(self, analysis: Analysis) -> tuple[FloatArray, Analysis | None]:
        """Each is first estimated with the intact tolerance effects, and the least is then rated.

        Against a target, that goes on until the least is a rated one. Return its analysis too.
        """
        if analysis.layout in self._rated:
            return self._rated[analysis.layout]
        losses, finite = self._losses(analysis), np.isfinite(analysis.lives)
        to_median = np.divide(
            analysis.median_lives, analysis.lives, out=1.0 * ~finite, where=finite
        )
        lives = np.array(
            [self._intact.design_life(analysis, row * to_median) for row in losses.lives]
        )
        lives[[*analysis.lone_welds, *losses.unstable]] = 0.0
        rated: dict[int, Analysis] = {}
        while (
            lives[weld := int(lives.argmin())] and weld not in rated and (self.target or not rated)
        ):
            rated[weld] = rest = losses.worst.pop(weld, None) or _solved_without(analysis, weld)
            of_sheets = self._sheets.design_life(rest) if self._sheets else np.inf
            lives[weld] = min(self._welds.design_life(rest), of_sheets)
        self._rated[analysis.layout] = lives, rated.get(weld) if self.target else None
        return self._rated[analysis.layout]


def _solved_without(analysis: Analysis, weld: int) -> Analysis:
    if found := analysis.stitch_of(weld):
        seams, of_stitch = list(analysis.model.seams), found[0].cells.seam_of_stitch
        number = of_stitch[found[1]]
        seams[number] = seams[number].without(found[1] - int(of_stitch.searchsorted(number)))
        return analysis.restitched(seams)
    return analysis.moved(analysis.layout.take(np.delete(np.arange(len(analysis.layout)), weld)))


@one_blas_thread()
def _losses(analysis: Analysis, every: bool) -> _Losses:
    """With the intact membrane forces a life can be six times out, so losses are solved anew.

    Unless `every` one that tells is, that stops where the worst error so far could not matter.
    """
    count, monitor = analysis.weld_count, analysis.monitor

    def lives_without(weld: int) -> FloatArray:
        monitor.report(0.5 * weld / count, _STAGE)
        rest = analysis.without(weld)
        return np.where(np.arange(count) == weld, np.inf, rest.lives) if rest else np.zeros(count)

    lives = np.array(on_both_cores(lives_without, range(count), monitor.check))
    unstable, worst = [], dict[int, Analysis]()
    frozen, least, error = lives.min(axis=1), np.inf, 1.0
    telling = (frozen > 0.0) & (_HARDLY_MISSED * frozen < analysis.lives.min())
    waiting = [int(k) for k in np.argsort(frozen) if telling[k] and analysis.solution.can_freeze]
    for rank, weld in enumerate(waiting):
        if not every and rank >= _LEAST_SOLVED_ANEW and error * frozen[weld] >= least:
            break
        monitor.report(0.5 + 0.5 * rank / len(waiting), _STAGE)
        rest = _solved_without(analysis, weld)
        anew = np.insert(rest.lives, weld, np.inf)
        if len(rest.lost) > len(analysis.lost):
            unstable.append(weld)
            anew = np.minimum(anew, lives[weld])  # neither figure is sound
        worst = {weld: rest} if anew.min() < least else worst
        lives[weld], least, error = (
            anew,
            min(least, anew.min()),
            min(error, anew.min() / frozen[weld]),
        )
    return _Losses(lives, sorted(unstable), worst)
