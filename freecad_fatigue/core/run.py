"""The part of a run that needs no FreeCAD: from a model and its requirements to a result."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .analysis.analysis import Analysis
from .analysis.reactions import reactions_and_bolts
from .analysis.stitch_results import seam_results, stitch_result
from .analysis.tolerance import random_steps
from .arrays import FloatArray, weld_frames
from .checks.check import Check, Report
from .checks.selection import checks_of
from .checks.verdict import verdict_of
from .checks.weld_fatigue import WeldFatigue
from .dynamics.solver import with_modes
from .goal import Goal, Requirements
from .layout.practice.advice import practice_advice
from .layout.practice.practice import Reach, with_practice
from .model import Layout, Model
from .progress import SILENT, Monitor
from .result import Result, Spread, WeldResult
from .seam import Seam
from .search.finishing import Optimum, iteration_of
from .search.optimiser import check_goal, optimise
from .search.stitches.search import Stitched, optimise_stitches
from .second_core import on_second_core
from .structure.blas_threads import one_blas_thread
from .structure.solver import Solver

_SEARCH_SHARE = 0.88  # of the run's progress
_SPREAD_SAMPLES = 40
_STOPPED_EARLY = "The search was stopped early, so a better layout may exist."
_TIME_IS_UP = "The search ended at its time limit."
_LEFT_OUT = " Analyze gives the life with one weld missing, and the spread over the tolerance."


def run_model(
    model: Model,
    solver: Solver,
    start: Layout,
    required: Requirements,
    name_welds: Callable[[Layout], Sequence[str]],
    monitor: Monitor = SILENT,
    *,
    goal: Goal | None = None,
    robustness: bool = False,
    near: Analysis | None = None,
    further: Sequence[Check] = (),
    reach: Reach | None = None,
    name_stitches: Callable[[Sequence[Seam]], Sequence[str]] | None = None,
) -> tuple[Analysis, Result]:
    """Without a `goal`, the welds are assessed where they are. `further` checks join the usual."""
    solver = with_modes(model, solver, required.least_frequency is not None, monitor)
    if required.required_life is None and model.duty.counted:
        required = replace(required, required_life=model.duty.block_length)
    optimum, searched = Optimum(start, ()), _SEARCH_SHARE if goal else 0.0
    plain, stitched = model, None
    if goal is not None and model.seams:
        # Spot welds are then chosen beside stitches that are strong enough, but not yet the least.
        check_goal(goal)
        searching = monitor.part(0.0, searched / (2.0 if model.joints else 1.0))
        first = Analysis.of(model, solver, start, None, replace(monitor, progress=None))
        if not (model.joints and goal.has_target) or _stitch_fails(first, goal):
            stitched = optimise_stitches(first, goal, required, further, searching)
            first = stitched.analysis.unrefined or stitched.analysis
            model, solver = first.model, first.solver
            optimum = Optimum(start, (), analysis=stitched.analysis)
    if goal is not None and model.joints:
        searching = monitor.part(
            searched / 2.0 * bool(stitched), searched / (1.0 + bool(model.seams and not stitched))
        )
        if goal.keeps_practice:
            model = with_practice(model, goal.practice, start, goal.has_target, reach, searching)
        before = plain.joints if goal.keeps_practice else ()
        optimum = optimise(model, solver, start, goal, searching, further, required, before)
        if model.seams and goal.has_target and not optimum.stopped_early:
            first = optimum.analysis or Analysis.of(model, solver, optimum.layout, None, monitor)
            searching = monitor.part(searched if stitched else searched / 2.0, searched)
            stitched = optimise_stitches(first, goal, required, further, searching)
            optimum = replace(optimum, analysis=stitched.analysis)
        elif stitched:  # the spot welds have moved since the even stitching was rated
            stitched = replace(stitched, even=None, target_met=None)
    if stitched:
        optimum = _with_stitches(optimum, stitched)
    rest = monitor.part(searched, 1.0)
    rest.report(0.0, "Assessing the welds")
    analysis = optimum.analysis or Analysis.of(model, solver, optimum.layout, near, monitor)
    analysis.monitor, warnings = rest.part(0.0, 0.9), list(optimum.warnings)
    if optimum.stopped_early:
        warnings.insert(0, _STOPPED_EARLY + _LEFT_OUT * robustness)
        robustness = False
    elif robustness and goal and time.monotonic() > monitor.begun + (goal.time_limit or np.inf):
        warnings.insert(0, _TIME_IS_UP + _LEFT_OUT)
        robustness = False
    spots, seams = len(optimum.layout), analysis.model.seams
    names = [*name_welds(optimum.layout), *(name_stitches or _numbered)(seams)]
    checks = [*checks_of(required, goal, robustness), *further]
    reports, spread = _reports(analysis, checks, names, required if robustness and spots else None)
    by_weld = {key: row for report in reports.values() for key, row in report.weld_figures.items()}
    verdict = verdict_of(reports, analysis, required)
    lives = {
        "required life": required.required_life,
        "least life with a weld missing": required.least_life_if_missing,
        "target life": goal.target_life if goal else None,
    }
    verdict["warnings"] = [*warnings, *model.duty.part_of_a_block(lives), *verdict["warnings"]]
    if required.practice != "free":
        verdict["warnings"] += practice_advice(plain, required.practice, optimum.layout, names)
    peak_case, levels = analysis.peak(analysis.critical_weld)
    reactions, bolts = reactions_and_bolts(analysis)
    fails = bool(verdict["advice"])
    rows = [
        {"name": n, **{key: row[k] for key, row in by_weld.items()}} for k, n in enumerate(names)
    ]
    return analysis, Result(
        welds=[_weld(analysis, k, levels, **row) for k, row in enumerate(rows[:spots])],
        stitches=[stitch_result(analysis, k, levels, **row) for k, row in enumerate(rows[spots:])],
        seams=seam_results(analysis),
        even_stitching=stitched.even if stitched else None,
        life_unit=model.duty.life_unit,
        survival=required.survival,
        design_survival=required.as_built.survival,
        required_life=required.required_life,
        peak_case=peak_case,
        reactions=reactions,
        bolts=bolts,
        element_count=sum(sheet.mesh.element_count for sheet in model.sheets),
        spread=spread,
        history=optimum.history or [iteration_of(analysis)],
        count_curve=optimum.count_curve,
        target_met=optimum.target_met and not fails,
        stopped_early=optimum.stopped_early,
        row_design_life=optimum.row_design_life,
        rule_costs=list(optimum.rule_costs),
        **verdict,
    )


def _numbered(seams: Sequence[Seam]) -> list[str]:
    return [f"Stitch {k + 1}" for k in range(sum(len(seam.stitches) for seam in seams))]


def _stitch_fails(analysis: Analysis, goal: Goal) -> bool:
    lives = np.where(
        np.arange(analysis.weld_count) < len(analysis.layout), np.inf, analysis.median_lives
    )
    life = WeldFatigue(None, goal.as_built).design_life(analysis, lives)
    return life < (goal.required_life or goal.target_life or 0.0)


def _with_stitches(optimum: Optimum, stitched: Stitched) -> Optimum:
    return replace(
        optimum,
        warnings=[*optimum.warnings, *stitched.warnings],
        stopped_early=optimum.stopped_early or stitched.stopped_early,
        target_met=optimum.target_met if stitched.target_met is None else stitched.target_met,
    )


def _weld(analysis: Analysis, index: int, levels: FloatArray, **figures: Any) -> WeldResult:
    model, layout, rating = analysis.model, analysis.layout, analysis.ratings[index]
    joint = model.joints[layout.joints[index]]
    links = (levels @ analysis.solution.loads[index])[: len(joint.sheets) - 1]
    local_x, local_y, _ = weld_frames(layout.axes[index])
    angle, layer = np.radians(rating.critical_angle), rating.critical_layer
    return WeldResult(
        **vars(rating),
        **figures,
        joint=joint.name,
        position=layout.positions[index].tolist(),
        axis=layout.axes[index].tolist(),
        diameter=joint.diameter,
        force=links[0, :3].tolist(),
        moment=links[0, 3:].tolist(),
        link_loads=links.tolist(),
        critical_sheet="nugget" if layer < 0 else model.sheets[joint.sheets[layer]].name,
        critical_direction=(np.cos(angle) * local_x + np.sin(angle) * local_y).tolist(),
    )


@one_blas_thread()
def _reports(
    analysis: Analysis, checks: Sequence[Check], names: Sequence[str], spread: Requirements | None
) -> tuple[dict[Check, Report], Spread | None]:
    """Return too the `spread` over the tolerance, if that is wanted."""
    job = partial(_spread, analysis, spread) if spread else None
    with on_second_core(job, analysis.monitor.check) if job else nullcontext() as found:
        reports = {check: check.report(analysis, names) for check in checks}
        if found is None:
            return reports, None
        analysis.monitor.report(1.0, "Trying the placement tolerance")
        return reports, found()


def _spread(analysis: Analysis, required: Requirements) -> Spread:
    tolerance = required.as_built.tolerance
    steps = random_steps(len(analysis.layout), tolerance, _SPREAD_SAMPLES, required.seed)
    lives = analysis.at_samples(steps, lambda sample: sample.lives).min(axis=1)
    # Sample values, not interpolated ones, which are undefined between unlimited lives.
    low, median, high = np.quantile(lives, [0.05, 0.5, 0.95], method="inverted_cdf").tolist()
    return Spread(tolerance, len(steps), low, median, high)
