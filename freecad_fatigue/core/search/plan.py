"""The order of one search: explore on the steering model, then finish on the full one."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import replace
from functools import partial

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.layout.even_pitch.even_layout import even_places
from freecad_fatigue.core.layout.region.design_space import Places

from . import budget
from .basin_hopping import BasinHopping
from .best_row import best_rows
from .beyond_welds import beyond_mending, beyond_welds_warning
from .descent import Trial
from .fewest_welds import CountSearch
from .finishing import Finisher, Optimum, iteration_of
from .local_search import EXPLORED, Search
from .problem import Problem
from .steering import Steering, steering_for

_CLOSE_SECOND, _TIE = 0.15, 0.1  # in ln(damage), before correcting and after
_GAIN = 0.05  # the same: one that is worth a further round
_NEAR_MISS = 0.5  # the same: a shortfall that further exploring may make up


class Plan:
    def __init__(self, search: Search) -> None:
        self._search, self._problem, self._goal = search, search.problem, search.goal
        self._announce, self._first = search.reporter.announce, search.problem.first
        self._start = Trial.at(search.problem.evaluate(self._first))
        self._rows: Places | None = None
        self._steer(Steering(self._problem))

    def carry_out(self) -> Optimum:
        problem, goal = self._problem, self._goal
        warnings = [] if goal.has_target else _lone_weld_warnings(self._search, problem.start)
        if problem.given.locked.all() and not goal.has_target:
            warnings.append("Every weld is locked, so none was moved. Unlock those that may move.")
            return Optimum(problem.given, [iteration_of(problem.start)], warnings=warnings)
        kept = self._search.arranger.kept(self._first)
        self._first = kept or _repaired(self._search, self._first)
        hopeless = beyond_mending(self._search, self._start)
        warnings = [*(beyond_welds_warning(check, self._start) for check in hopeless), *warnings]
        try:
            problem.budget.impose()
            if hopeless and goal.has_target:
                self._finisher.finish(self._start, thoroughly=False)
            elif goal.has_target:
                self._fewest()
            else:
                self._best_places(kept)
        except budget.Stopped:
            self._keep_the_best()
        problem.budget.lift()
        optimum = self._finisher.optimum(self._rows)
        if problem.best_places is kept and not goal.seeks_design_life:
            optimum = replace(optimum, layout=problem.given, analysis=None)
        if goal.has_target:
            analysis = problem.analyse(problem.best_places)
            met = not hopeless and problem.score(problem.best_places) <= 0.0
            warnings += [] if met or hopeless else [_shortfall(problem, analysis)]
            warnings += _lone_weld_warnings(self._search, analysis)
            curve = [] if hopeless else self._finisher.count_curve()
            optimum = replace(optimum, count_curve=curve, target_met=met)
        return replace(optimum, warnings=[*warnings, *optimum.warnings])

    def _steer(self, steering: Steering) -> None:
        self._steering = self._search.reporter.steering = steering
        self._explorer = self._search.on(steering)
        self._finisher = Finisher(self._search, self._explorer)

    def _explorer_start(self) -> Trial:
        """Choose the steering model, and solve the first layout on it."""
        self._steer(steering_for(self._problem))
        start = self._explorer.trial(self._first)
        self._steering.follow(start.end)
        return start

    def _best_places(self, kept: Places | None) -> None:
        goal, start, given = self._goal, self._explorer_start(), self._problem.first
        explorer, seeds, rows = self._explorer, [], None
        if (even := explorer.even(given)) and not np.allclose(even.points, start.places.points):
            seeds.append(_in_order_of(given, even))
        hopping = BasinHopping(explorer, start, seeds)
        if even and self._problem.is_sampled:
            self._announce("Finding the best even rows", 0.1)
            if goal.starts == 1:
                rows = best_rows(explorer, even, start.end)
                hopping = BasinHopping(explorer, explorer.trial(rows or even, start.end), [])
            else:
                with explorer.meanwhile(partial(best_rows, explorer, even, start.end)) as found:
                    hopping.begin()
                    rows = found()
                if rows and not np.array_equal(rows.points, even.points):
                    hopping.restart_from(rows)
        self._announce("Optimising", 0.4 if goal.starts == 1 else 0.1)
        has_room = not self._problem.budget.is_large  # in memory
        with self._problem.rating_ahead(rows) if rows and has_room else nullcontext():
            self._finish_the_best(hopping.run(until=EXPLORED), kept, rows)

    def _finish_the_best(
        self, finalists: list[Trial], kept: Places | None, rows: Places | None
    ) -> None:
        """The layout as `kept` and the best even `rows` are its rivals."""
        best, *seconds = self._best_on_the_full_model(finalists)
        if not self._goal.seeks_design_life and best.path[0] is not self._start.path[0]:
            best = replace(best, path=(*self._start.path, *best.path))
        self._announce("Final adjustment", 0.95)
        start_is_safer = self._problem.is_smooth and kept and _is_safer(self._start, best)
        if not start_is_safer:  # Ryu's f can fall while the least safety factor does too
            best = min(map(self._finisher.finish, [best, *seconds]), key=self._search.score)
        for rival in filter(None, (kept, rows)):
            if start_is_safer or self._finisher.is_beaten(best, rival):
                done = self._finisher.finish(self._search.trial(rival, best.end))
                rows = done.places if rival is rows else rows
        self._note_rows(rows)

    def _best_on_the_full_model(self, finalists: list[Trial]) -> list[Trial]:
        """Return the best, with any close second that the grid and the tolerance may put first."""
        self._announce("Correcting on the full model", 0.85)
        finisher, smoothing = self._finisher, self._search.comparing
        steering, first = self._steering, finisher.carried(finalists[0])
        if not steering.is_simplified or steering.is_borne_out(first.end):
            return [first]
        carried = [first, *(finisher.carried(trial, exact=False) for trial in finalists[1:])]
        ranked = sorted(carried, key=lambda trial: trial.end.value(smoothing))
        close = ranked[0].end.value(smoothing) + _CLOSE_SECOND
        rivals = [trial for trial in ranked[:2] if trial.end.value(smoothing) <= close]
        search = self._search
        found = search.side_by_side(lambda t: finisher.corrected(search.checked(t)), rivals, _TIE)
        best = min(found, key=lambda trial: trial.value)
        gain = first.end.value(smoothing) - best.end.value(smoothing)
        if not steering.was_misled(finalists[0].end, first.end, gain):
            return found if self._problem.is_sampled else [best]
        return [self._recovered(best)]

    def _recovered(self, best: Trial) -> Trial:
        """Explore on the full model, for as long as that gains."""
        self._steer(Steering(self._problem))
        seeds, smoothing = [self._first], self._search.comparing
        for effort in self._problem.budget.recovery:
            before = best.end.value(smoothing)
            best = BasinHopping(self._explorer, best, seeds, effort).run_from_optimum(until=0.9)
            if best.end.value(smoothing) > before - _GAIN:
                break
            seeds = []
        return best

    def _fewest(self) -> None:
        start = self._explorer_start()
        self._steering.allow_for_tolerance(start.end)
        counter = CountSearch(self._explorer)
        tried = self._check_counts(counter, counter.run(start))
        best = self._finisher.finished[self._problem.best_places]
        if self._problem.budget.stopped_early or self._goal.brief:
            return
        explored = self._explorer.trial(best.places, start.end)
        wanted = self._has_passed and best.count + 1 not in tried  # to show what a weld buys
        if (
            wanted
            and not self._problem.budget.is_large
            and (more := counter.beside(explored, best.count + 1))
        ):
            self._finished(more, thoroughly=False)
        is_idle = self._problem.budget.is_large and self._has_life_to_spare(explored)
        if (
            self._goal.seeks_design_life
            and not is_idle
            and (even := self._explorer.even(best.places))
        ):
            self._announce("Finding the best even rows", 1.0)
            self._note_rows(best_rows(self._explorer, even, explored.end))

    def _check_counts(self, counter: CountSearch, trial: Trial | None) -> list[int]:
        """Rate the explored answer, and go down or up from it until one weld fewer has failed."""
        tried: list[int] = []
        while trial is not None and len(tried) < budget.MOST_FINISHED:
            tried.append(trial.count)
            self._announce(
                f"Checking {trial.count} welds", 1.0 - (1.0 - EXPLORED) / 2 ** len(tried)
            )
            hopeful = self._explorer.score(trial) < self._steering.doubt or not self._has_passed
            done = self._finished(trial, hopeful)
            score = self._search.score(done)
            if self._steering.evaluate(trial.places, trial.end).excess > trial.end.excess:
                # The rating has found a place to watch, which is known only near the rated layout.
                trial = counter.replaced(self._explorer.trial(done.places, trial.end))
            if hopeful:
                self._steering.calibrate(trial.end, score)
            if score <= 0.0:
                fewer = counter.beside(trial, trial.count - 1)
                trial = None if fewer is None or fewer.count in tried else fewer
                continue
            if hopeful and score < _NEAR_MISS and tried.count(trial.count) == 1:
                again = trial if self._problem.budget.is_large else counter.improved(trial)
                if self._explorer.score(again) < 0.0:
                    trial = again
                    continue
            trial = None if self._has_passed else counter.more(trial)
            trial = None if trial is None or trial.count in tried else trial
        return tried

    def _has_life_to_spare(self, explored: Trial) -> bool:
        return self._explorer.score(explored) < -2.0 * budget.TO_SPARE

    @property
    def _has_passed(self) -> bool:
        return (
            self._problem.best is not None and self._problem.score(self._problem.best_places) <= 0
        )

    def _finished(self, explored: Trial, thoroughly: bool) -> Trial:
        trial = self._finisher.carried(explored)
        if thoroughly and self._steering.is_simplified and not self._has_life_to_spare(explored):
            trial = self._finisher.corrected(trial)
        return self._finisher.finish(trial, thoroughly)

    def _note_rows(self, rows: Places | None) -> None:
        if rows is not None and not self._problem.budget.stopped_early:
            self._problem.design_life(rows)
            self._rows = rows

    def _keep_the_best(self) -> None:
        """Rate the best that was explored, unless one is finished. Never fall behind the start."""
        search, leader = self._search, self._steering.leader
        start, smoothing = search.trial(self._first), search.comparing
        best = None
        if not self._finisher.finished:
            trials = [start, *([self._finisher.carried(Trial.at(leader))] if leader else [])]
            rank = self._problem.rank
            best = min(trials, key=lambda trial: rank(trial.count, trial.end.value(smoothing)))
            self._finisher.finish(best, thoroughly=False)
        may_pass = self._goal.has_target and start.end.value(smoothing) <= 0.0
        if may_pass and best is not start and not self._has_passed:
            self._finisher.finish(start, thoroughly=False)


def _is_safer(trial: Trial, other: Trial) -> bool:
    return bool(trial.end.step.safety_factors.min() > other.end.step.safety_factors.min())


def _repaired(search: Search, given: Places) -> Places:
    """Keep the rules with the least change, or start afresh. Say why where neither works."""
    for joint in np.unique(search.space.joint_of[given.pieces[~given.locked]]):
        search.space.regions[joint].require_room()
    arranged = search.arranger.arrange(given)
    if arranged is not None:
        return arranged
    locked, monitor = given.take(np.flatnonzero(given.locked)), search.problem.start.monitor
    even = even_places(search.arranger, search.space.counts(given), locked, monitor)
    return _in_order_of(given, even)


def _in_order_of(given: Places, other: Places) -> Places:
    """Reorder places with the same counts, so that locked welds keep their numbers."""
    order = np.empty(len(given), dtype=int)
    order[given.locked] = np.flatnonzero(other.locked)
    order[~given.locked] = np.flatnonzero(~other.locked)
    return other.reordered(order)


def _shortfall(problem: Problem, analysis: Analysis) -> str:
    wanted, reached = zip(*(each.shortfall(analysis) for each in problem.objectives), strict=True)
    welds = "1 weld" if len(analysis.layout) == 1 else f"{len(analysis.layout)} welds"
    return (
        f"The target {' and '.join(wanted)} was not reached. The best layout found has {welds} "
        f"and {' and '.join(reached)}. Use larger welds, thicker sheet, a wider overlap or a "
        "smaller pitch, or lower the load."
    )


def _lone_weld_warnings(search: Search, analysis: Analysis) -> list[str]:
    lone = analysis.lone_welds if search.problem.removes_welds else []
    joints = analysis.layout.joints[lone]
    return [
        f"A sheet hangs on the one weld of joint '{search.space.joints[joint].name}', so no "
        "layout of these counts is fail-safe. Give that joint two welds or more."
        for joint in joints
    ]
