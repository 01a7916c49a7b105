"""The design life of the welds as built, its margin in load, and what would mend a failure."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.analysis.reliability import design_life, log_design_life
from freecad_fatigue.core.analysis.stitches import Stitches
from freecad_fatigue.core.analysis.tolerance import balanced_steps, shifted
from freecad_fatigue.core.analysis.weld_loads import Gradient, WeldValues
from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.goal import AsBuilt
from freecad_fatigue.core.model import DamageModel
from freecad_fatigue.core.result import CheckResult
from freecad_fatigue.core.wording import LONGEST_SHOWN, format_beside, format_life

from .check import Excess, Objective, Report, Smoothing, life_excess

_LARGER = 1.2  # the step in diameter that the advice tries
_WORTH_SAYING = 1.15  # factor on the design life
_WELDS_SCALED = 4  # the worst ones, which are rated anew for the margin in load


class WeldFatigue(Objective):
    key, is_sampled = "weld_fatigue", True

    def __init__(self, target: float | None, as_built: AsBuilt, next_step: str = "") -> None:
        """`next_step` is the first advice on a failure, with a {weld} and a {joint} to fill in."""
        self.target, self._as_built, self._next_step = target, as_built, next_step
        self._sampled: WeakKeyDictionary[Analysis, WeldValues] = WeakKeyDictionary()

    def smooth_excess(self, analysis: Analysis, smoothing: Smoothing) -> Excess:
        """A weld's damage is the KS maximum over its sites."""
        samples = smoothing.samples if len(analysis.layout) else 0
        damage = self._sampled_damage(analysis, samples) if samples else analysis.median_log_damage
        values = damage.values + np.log(self.target or 1.0)
        totals = np.logaddexp.reduce(smoothing.ks * values, axis=2)
        survival = self._as_built.survival
        value, by_weld = log_design_life(-totals / smoothing.ks, _scatter(analysis), survival)

        def pullback(weights: FloatArray, gradient: Gradient) -> None:
            by_site = np.exp(smoothing.ks * values - totals[..., None])
            damage.pullback(weights * by_weld[..., None] * by_site, gradient)

        return Excess(np.array([-value]), pullback, values.max(axis=(0, 2)))

    def excess(self, analysis: Analysis) -> float:
        return life_excess(self.design_life(analysis), self.target)

    def shortfall(self, analysis: Analysis) -> tuple[str, str]:
        wanted, reached = format_life(self.target or 0.0), format_life(self.design_life(analysis))
        return f"design life of {wanted}", f"a design life of {reached}"

    def design_life(self, analysis: Analysis, medians: FloatArray | None = None) -> float:
        """With other (welds,) nominal `medians`, the tolerance keeps its effect on each weld."""
        medians = analysis.median_lives if medians is None else medians
        return self._life(analysis, medians * analysis.tolerance_factors(self._as_built.tolerance))

    def nominal_design_life(self, analysis: Analysis) -> float:
        """With every weld exactly at its place."""
        return self._life(analysis, analysis.median_lives[None])

    def margin(self, analysis: Analysis) -> float | None:
        """Every weld counts. The worst few lend their own curves to the rest."""
        if self.target is None:
            return None
        medians = analysis.median_lives
        worst = np.argsort(medians)[:_WELDS_SCALED]
        worst = worst[np.isfinite(medians[worst])]
        lives_at = [_median_life_at(analysis, weld) for weld in worst]

        def life_at(factor: float) -> float:
            lives = np.array([each(factor) for each in lives_at])
            scaled = medians * np.min(lives / medians[worst])
            scaled[worst] = lives
            return self.design_life(analysis, scaled)

        return load_margin(life_at, self.design_life(analysis), self.target)

    def report(self, analysis: Analysis, names: Sequence[str]) -> Report:
        lives, scatter = (
            analysis.median_lives * analysis.tolerance_factors(self._as_built.tolerance),
            _scatter(analysis),
        )
        life, survival = self._life(analysis, lives), self._as_built.survival
        alone = [design_life(lives[:, [k]], scatter[[k]], survival) for k in range(len(names))]
        lowered, critical = life / min(alone) if np.isfinite(life) else 1.0, int(np.argmin(alone))
        figures = {
            "design_life": life,
            "median_life": design_life(lives, scatter, 0.5),
            "damage_shares": _damage_shares(analysis, critical) if np.isfinite(life) else {},
        }
        by_weld = {"design_life": [lowered * each for each in alone]}
        if self.target is None:
            return Report(figures=figures, weld_figures=by_weld)
        advice = self._advice(analysis, critical, names) if life < self.target else []
        verdict = CheckResult(
            passes=life >= self.target,
            margin=self.margin(analysis),
            found=life_beside(life, self.target),
            where=names[critical],
            position=analysis.position(critical),
            remedy=" ".join(advice[:1]),
        )
        return Report(verdict, (), figures, by_weld, advice)

    def _life(self, analysis: Analysis, lives: FloatArray) -> float:
        return design_life(lives, _scatter(analysis), self._as_built.survival)

    def _sampled_damage(self, analysis: Analysis, samples: int) -> WeldValues:
        """On other samples than those that are reported, which a search would learn by heart."""
        if analysis not in self._sampled or len(self._sampled[analysis].values) != samples:
            steps = balanced_steps(len(analysis.layout), self._as_built.tolerance, samples, seed=1)
            layouts = shifted(analysis.model, analysis.layout, steps)
            solved = (analysis.moved(layout, frozen=True) for layout in layouts)
            cases = [(sample.layout, sample.solution) for sample in solved]
            damage = WeldValues(analysis.model, cases, lambda by: by.median.log_damage)
            self._sampled[analysis] = damage
        return self._sampled[analysis]

    def _advice(self, analysis: Analysis, critical: int, names: Sequence[str]) -> list[str]:
        """A gain is solved for, and rounded down. That of a gauge would take a new model."""
        if found := analysis.stitch_of(critical):
            return _stitch_advice(analysis, *found, names[critical], bool(self._next_step))
        joint, life = (
            analysis.model.joints[analysis.layout.joints[critical]],
            self.design_life(analysis),
        )
        size = round(_LARGER * joint.diameter, 1)
        wider = replace(
            joint, diameter=size, damage_model=joint.damage_model.variant(diameter=size)
        )
        joints = tuple(wider if each is joint else each for each in analysis.model.joints)
        other = replace(analysis, model=replace(analysis.model, joints=joints)).moved(
            analysis.layout
        )
        lives = {
            f"Welds of {size:g} mm on '{joint.name}': about {{}} by the model. In tests, larger "
            "welds gained less.": self.design_life(analysis, other.median_lives),
            "Placing the welds exactly at their nominal positions: {}.": self.nominal_design_life(
                analysis
            ),
        }
        gains = [
            f"{np.floor(10.0 * changed / life) / 10.0:.1f} times the welds' design life".join(
                text.rsplit("{}", 1)
            )
            for text, changed in sorted(lives.items(), key=lambda item: -item[1])
            if changed > _WORTH_SAYING * life
        ]
        first = self._next_step.format(weld=names[critical], joint=joint.name)
        return [*[first] * bool(first), *gains, f"Thicker sheets at '{joint.name}'."]


def _scatter(analysis: Analysis) -> FloatArray:
    """Return (welds, 2): the common and the own standard deviation of ln N."""
    by_joint = np.array([joint.damage_model.scatter for joint in analysis.model.joints])
    rows = [by_joint.reshape(-1, 2)[analysis.layout.joints]]
    if analysis.stitches:
        rows.append(analysis.stitches.damage.scatter)
    return np.log(10.0) * np.vstack(rows)


def _stitch_advice(
    analysis: Analysis, stitches: Stitches, stitch: int, name: str, can_optimize: bool
) -> list[str]:
    seam = analysis.joint_name(len(analysis.layout) + stitch)
    first = (
        f"Run Optimize with a required life, to move and lengthen stitches that relieve '{name}'."
    )
    in_throat = stitches.damage.cuts[stitches.worst[stitch]].site == "throat"
    return [
        *[first] * can_optimize,
        *[f"A larger leg on '{seam}', whose throat cracks first."] * in_throat,
        f"Thicker sheets at '{seam}', or a further seam that shares its load.",
    ]


def _median_life_at(analysis: Analysis, weld: int) -> Callable[[float], float]:
    """Return a weld's life against a factor on its loads. A seam's curve is one straight line."""
    if found := analysis.stitch_of(weld):
        exponent = found[0].damage.exponent(found[0].worst[found[1]])
        return lambda factor: analysis.median_lives[weld] * factor**-exponent
    model, loads = _loads_of(analysis, weld)
    return lambda factor: model.median.lives(factor * loads)[0]


def _loads_of(analysis: Analysis, weld: int) -> tuple[DamageModel, FloatArray]:
    """Return a weld's damage model, and its (1, links, columns, 6) loads."""
    joints = analysis.layout.joints
    loads = analysis.weld_loads[joints[weld]][[weld - np.searchsorted(joints, joints[weld])]]
    return analysis.model.joints[joints[weld]].damage_model, loads


def _damage_shares(analysis: Analysis, weld: int) -> dict[str, float]:
    if found := analysis.stitch_of(weld):
        shares = found[0].points.case_shares[found[0].worst[found[1]]].tolist()
    else:
        damage_model, loads = _loads_of(analysis, weld)
        shares = damage_model.damage_by_case(loads)[0].tolist()
    return {case.name: share for case, share in zip(analysis.model.duty.cases, shares, strict=True)}


def life_beside(life: float, required: float) -> str:
    return f"{format_beside(life, required)}, required {format_life(required)}"


def load_margin(life_at: Callable[[float], float], life: float, required: float) -> float:
    """The factor on the loads that takes a `life` to the `required` one, from just below."""
    if required / life < 1.0 / LONGEST_SHOWN:
        return np.inf
    here, value, exponent = 0.0, -life_excess(life, required), 4.0
    for _ in range(12):  # the secant method, on a line that is straight but for the curve's knee
        step = float(np.clip(value / exponent, -2.0, 2.0))
        here += step
        if abs(step) < 1e-3:
            break
        there = -life_excess(life_at(np.exp(here)), required)
        value, exponent = there, float(np.clip((value - there) / step, 1.0, 30.0))
    margin = float(np.exp(here - 1e-3))
    return max(margin, 1.0) if life >= required else margin
