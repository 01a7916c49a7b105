"""From the explored layouts, through the full model, to the layout that is handed over."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.arrays import IntArray
from freecad_fatigue.core.goal import AsBuilt
from freecad_fatigue.core.layout.region.design_space import Places
from freecad_fatigue.core.layout.region.plane import ComplexArray
from freecad_fatigue.core.layout.rules.flange import order_along_flanges
from freecad_fatigue.core.layout.rules.grid import on_grid
from freecad_fatigue.core.model import Layout
from freecad_fatigue.core.result import CountPoint, Iteration

from . import budget
from .descent import Trial
from .evaluation import Step
from .local_search import Search

_LONGEST_HISTORY = 60
_OUT_OF_REACH = 0.5  # in ln(damage): an excess that a descent saw, and could not remove
_NEAR_RIVAL = 0.25  # in ln(damage); the tolerance samples cannot make up more


@dataclass(frozen=True, eq=False)
class Optimum:
    layout: Layout
    history: Sequence[Iteration]
    count_curve: Sequence[CountPoint] = ()
    target_met: bool | None = None  # None without a target
    warnings: Sequence[str] = ()
    row_design_life: float | None = None
    stopped_early: bool = False
    rule_costs: Sequence[str] = ()
    analysis: Analysis | None = None  # of the layout, where the search has made it already


class Finisher:
    def __init__(self, search: Search, explorer: Search) -> None:
        """`search` is on the full model, and `explorer` on that which steers."""
        self._search, self._explorer, self._problem = search, explorer, search.problem
        self._goal, self._near = search.goal, search.problem.evaluate(search.problem.first)
        self._off_grid: set[Places] = set()
        self.finished: dict[Places, Trial] = {}  # all are rated
        self._points: dict[Places, CountPoint] = {}

    def carried(self, trial: Trial, exact: bool = True) -> Trial:
        """Solve an explored layout on the full model. A path on another model is left behind.

        Unless `exact`, it keeps the membrane forces of the last that was.
        """
        if trial.end.analysis.model is self._problem.start.model:
            return self._search.checked(trial)
        carried = Trial.at(self._problem.evaluate(trial.places, self._near, exact))
        if exact:
            carried = self._search.checked(carried)
            self._near = carried.end
        return replace(carried, curvature=trial.curvature)

    def corrected(self, trial: Trial) -> Trial:
        if self._goal.seeks_design_life:
            return self._search.descend(trial, budget.CORRECTING)
        return self._search.polish(trial)

    def finish(self, trial: Trial, thoroughly: bool = True) -> Trial:
        """Put a layout of the full model on the grid, and rate it.

        If that shows a check broken in a place that was not watched, go on with that place.
        """
        search, problem, goal = self._search, self._problem, self._goal
        sampled = (
            thoroughly and problem.is_sampled and goal.starts != 1 and goal.as_built.tolerance > 0
        )
        if sampled and (goal.starts or goal.as_built.tolerance > AsBuilt.tolerance):
            search.reporter.announce("Allowing for the placing tolerance", search.reporter.promised)
            trial = min(trial, search.descend(trial, budget.AS_BUILT), key=search.score)
        for left in reversed(range(budget.MENDING_DESCENTS + 1 if thoroughly else 1)):
            done = self._snapped(trial, sampled, thoroughly)
            self.finished[done.places] = done
            self._rate(done.places)
            if not left or problem.excess(done.places) <= 0.0 or trial.end.excess > _OUT_OF_REACH:
                break
            trial = search.polish(trial)
        return done

    def _rate(self, places: Places) -> None:
        problem = self._problem
        problem.offer(places)
        if self._goal.has_target:
            shown, passes = iteration_of(problem.analyse(places)), problem.score(places) <= 0.0
            figures = shown.min_life, min(shown.safety_factors), None, problem.design_life(places)
            self._points[places] = CountPoint(len(places), *figures, passes)

    def _snapped(self, trial: Trial, sampled: bool, by_objective: bool) -> Trial:
        """The steering model guides it, tilted to the full one's gradient at the start.

        If `sampled`, the tolerance's effect enters that tilt too.
        """
        places, space, smoothing = trial.places, self._search.space, self._search.comparing
        if not (self._goal.grid and self._goal.seeks_design_life) or places.locked.all():
            return trial
        tilt, steering = np.zeros(len(places), dtype=complex), self._explorer.problem
        if by_objective:
            is_alike = trial.end.analysis.model is steering.start.model
            near = steering.evaluate(places, trial.end if is_alike else None)
            tilt += self._problem.evaluate(places, trial.end).gradient(smoothing)
            as_built = smoothing._replace(samples=budget.ROUGH_SAMPLES * sampled)
            tilt += near.gradient(as_built) - 2.0 * near.gradient(smoothing)

        def objective(moved: Places) -> tuple[float, ComplexArray]:
            if not by_objective:
                return 0.0, tilt
            there, steps = steering.evaluate(moved, near), np.zeros_like(tilt)
            for piece, welds in space.groups(places):
                steps[welds] = piece.chart.between(moved.points[welds], places.points[welds])[0]
            value = there.value(smoothing) + float(np.vdot(tilt, steps).real)
            return value, there.gradient(smoothing) + tilt

        moved, whole = on_grid(space, places, self._goal.grid, objective)
        if not whole:
            self._off_grid.add(moved)
        return Trial.at(self._problem.evaluate(moved, trial.end), trial.path)

    def is_beaten(self, best: Trial, rival: Places) -> bool:
        """By a layout as it stands, which is rated only if it comes near."""
        problem, smoothing = self._problem, self._search.comparing
        if problem.excess(best.places) <= 0.0:
            here, there = (problem.evaluate(each, best.end) for each in (best.places, rival))
            if there.value(smoothing) > here.value(smoothing) + _NEAR_RIVAL:
                return False
        return problem.scores_below(rival, problem.score(best.places))

    def optimum(self, rows: Places | None = None) -> Optimum:
        """Of the best layout that was finished."""
        goal, problem = self._goal, self._problem
        trial, analysis = self.finished[problem.best_places], problem.analyse(problem.best_places)
        order: IntArray = np.arange(trial.count)
        path = trial.path[:-1]
        if goal.seeks_design_life:
            order = order_along_flanges(problem.space, trial.places)
        if (goal.has_target or goal.seeks_design_life) and not problem.budget.stopped_early:
            path = (*self._at_even_pitch(trial), *path)
        most = _LONGEST_HISTORY // (
            4 if any(len(c.levels) > 2 for c in analysis.model.duty.cases) else 1
        )
        shown = np.unique(
            np.linspace(0, len(path) - 1, min(most - 1, len(path))).round().astype(int)
        )
        history = [*(path[index].iteration(order) for index in shown), iteration_of(analysis)]
        off_grid = (
            f"Not every weld could be put on the {goal.grid:g} mm grid with all rules kept. "
            "Use a finer grid, or accept these positions."
        )
        return Optimum(
            analysis.layout,
            history,
            warnings=[off_grid] * (trial.places in self._off_grid),
            row_design_life=None if rows is None else problem.design_life(rows),
            stopped_early=problem.budget.stopped_early,
            analysis=analysis,
        )

    def count_curve(self) -> list[CountPoint]:
        """The best that was finished of each count."""
        ranked = sorted(self.finished.values(), key=self._search.score, reverse=True)
        return [
            replace(
                self._points[trial.places],
                even_life=next((step.min_life for step in self._at_even_pitch(trial)), None),
            )
            for _, trial in sorted({trial.count: trial for trial in ranked}.items())
        ]

    def _at_even_pitch(self, trial: Trial) -> tuple[Step, ...]:
        """These searches end from a seed that is nearly the answer, which shows no gain."""
        search = self._search
        is_hurried = self._problem.budget.stopped_early or self._goal.brief
        if is_hurried or (even := search.even(trial.places)) is None:
            return ()
        first = next(step for step in trial.path if len(step.places) == trial.count)
        distances = cdist(first.positions, search.space.surface(even).positions)
        ordered = even.reordered(linear_sum_assignment(distances)[1])
        if _are_alike(even, self._problem.first):  # the start has these membrane forces
            return (self._problem.evaluate(ordered).step,)
        return search.trial(ordered, trial.end).path


def _are_alike(one: Places, other: Places) -> bool:
    return np.array_equal(one.pieces, other.pieces) and np.allclose(one.points, other.points)


def iteration_of(analysis: Analysis) -> Iteration:
    life = analysis.ratings[analysis.critical_weld].life
    factors = [rating.safety_factor for rating in analysis.ratings[: len(analysis.layout)]]
    return Iteration(life, factors, analysis.layout.positions.tolist())
