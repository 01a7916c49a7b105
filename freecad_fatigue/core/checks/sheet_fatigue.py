"""The sheets' own life, away from their welds."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.influence import Influence
from freecad_fatigue.core.goal import Requirements
from freecad_fatigue.core.model import Model
from freecad_fatigue.core.result import CheckResult, SheetResult
from freecad_fatigue.core.sheet_life.lives import HotSpot
from freecad_fatigue.core.sheet_life.spots import BEND, EDGE, FACE, HOLE
from freecad_fatigue.core.sheet_life.unrated import unrated_zones
from freecad_fatigue.core.wording import format_point

from .check import TINY, WORTH_WATCHING, Check, Report, SheetLimit
from .weld_fatigue import WeldFatigue, life_beside, load_margin

_REMEDIES = {
    HOLE: "move or reinforce the hole",
    EDGE: "widen or round the edge there",
    BEND: "stiffen the bend with a gusset or a bead",
    FACE: "stiffen it there",
}


_EXPONENT = 5.0  # of the curve; turns a life into a utilisation
_LIFE_KEPT = 0.9  # of that at the start of a search, where no life is required
_NEAREST = 3  # elements, whose stress stands for that of a spot while welds move


class SheetFatigue(SheetLimit):
    key = "sheet_fatigue"

    def __init__(self, required: Requirements) -> None:
        self._required = required

    def design_life(self, analysis: Analysis) -> float:
        survival = self._required.as_built.survival
        return min((spot.life(survival) for spot in analysis.hot_spots), default=np.inf)

    def utilisation(self, analysis: Analysis) -> float:
        return self._utilisation(analysis, self._required.required_life or 0.0)

    def _utilisation(self, analysis: Analysis, least: float) -> float:
        return (least / max(self.design_life(analysis), TINY)) ** (1 / _EXPONENT)

    def margin(self, analysis: Analysis) -> float | None:
        if not analysis.hot_spots or not (required := self._required.required_life):
            return None
        survival, margins = self._required.as_built.survival, []
        for spot in analysis.hot_spots:  # the curve has a knee, so their order can change
            life, median = spot.life(survival), spot.median_life()
            wanted = required * (median / life if np.isfinite(median) else 1.0)
            margins.append(load_margin(spot.median_life, median, wanted))
        return min(margins)

    def influence(self, analysis: Analysis) -> Influence:
        spot = min(analysis.hot_spots, key=HotSpot.median_life)
        name = spot.worst_case()[0]
        levels = next(case for case in analysis.model.duty.cases if case.name == name).levels
        series = levels @ spot.stresses[: levels.shape[1]]
        centres = analysis.solution.system.sheets[spot.sheet].facets.centres
        near = np.argsort(np.linalg.norm(centres - spot.point, axis=1))[:_NEAREST]
        swing = levels[series.argmax()] - levels[series.argmin()]
        return Influence(analysis, swing, spot.sheet, near, of_stress=True)

    def report(self, analysis: Analysis, names: Sequence[str]) -> Report:
        spots, required = analysis.hot_spots, self._required.required_life
        unrated = unrated_zones(
            analysis.model, analysis.layout, analysis.solution, analysis.monitor
        )
        if not spots:
            return Report(figures={"unrated": unrated})
        sheets = [_described(analysis.model, spot, self._required.survival) for spot in spots]
        weakest = min(spots, key=HotSpot.median_life)
        sheet, life = sheets[spots.index(weakest)], weakest.life(self._required.as_built.survival)
        figures = {"sheets": sheets, "design_life": life, "median_life": weakest.median_life()}
        figures["unrated"] = unrated
        bar = max(required or 0.0, min(analysis.median_lives.min(), weakest.median_life()))
        pairs = zip(spots, sheets, strict=True)
        warnings = [_mesh_warning(each) for spot, each in pairs if spot.is_in_doubt(bar)]
        if required is None:
            return Report(warnings=warnings, figures=figures)
        verdict = CheckResult(
            passes=life >= required,
            margin=self.margin(analysis),
            found=life_beside(life, required),
            where=sheet.name,
            position=sheet.position,
            remedy="" if life >= required else sheet_advice(sheet),
        )
        return Report(verdict, warnings, figures)


class SheetsOutlastWelds(SheetFatigue):
    """With no required life, the sheets may lose what life they have to spare over the welds."""

    def __init__(self, required: Requirements, welds: WeldFatigue, start: Analysis) -> None:
        super().__init__(required)
        self._welds, self._enough = welds, _LIFE_KEPT * self.design_life(start)

    def utilisation(self, analysis: Analysis) -> float:
        return self._utilisation(analysis, min(self._enough, self._welds.design_life(analysis)))

    def watching(self, analysis: Analysis) -> Check:
        """The welds' life without the tolerance samples is longer, and far cheaper to know."""
        nominal = self._welds.nominal_design_life(analysis)
        is_far = self._utilisation(analysis, nominal) < WORTH_WATCHING
        return self if is_far else super().watching(analysis)


def sheet_advice(sheet: SheetResult) -> str:
    return (
        f"'{sheet.name}' itself cracks first, at a {sheet.kind} near "
        f"{format_point(sheet.position)}, so more welds will not help. "
        f"Thicken it, or {_REMEDIES[sheet.kind]}."
    )


def _mesh_warning(sheet: SheetResult) -> str:
    return (
        f"The mesh leaves the stress in '{sheet.name}' uncertain by about {sheet.stress_error:.0%} "
        f"at the {sheet.kind} near {format_point(sheet.position)}, and its life by much more. "
        "See whether a smaller mesh size changes it."
    )


def _described(model: Model, spot: HotSpot, survival: float) -> SheetResult:
    case, stress_range = spot.worst_case()
    return SheetResult(
        name=model.sheets[spot.sheet].name,
        life=spot.life(survival),
        kind=spot.kind,
        position=spot.point.tolist(),
        case=case,
        stress_range=stress_range,
        left_out=list(spot.left_out),
        stress_error=spot.stress_error,
    )
