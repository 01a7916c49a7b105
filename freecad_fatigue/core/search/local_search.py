"""What the searches share: descents of three depths, even pitch, and the progress report."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeVar

import numpy as np

from freecad_fatigue.core.arrays import BoolArray, IntArray
from freecad_fatigue.core.layout.even_pitch.even_layout import even_places
from freecad_fatigue.core.layout.region.design_space import Places
from freecad_fatigue.core.layout.region.joint_region import NoRoom
from freecad_fatigue.core.layout.rules.repair import Arranger
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.second_core import on_second_core

from . import budget
from .descent import Descent, Trial, Unsolved
from .evaluation import Evaluation
from .perturbations import Perturbations
from .problem import Problem
from .steering import Steering

Answer = TypeVar("Answer")

EXPLORED = 0.7  # the share of the progress that exploring takes
_ABANDON_MARGIN = 0.6  # in ln(damage); a descent this far behind after its first stage is dropped


class Reporter:
    """The progress of one run of the optimiser, over all its searches."""

    def __init__(self, monitor: Monitor) -> None:
        self.steering: Steering | None = None
        self._monitor, self._stage, self._done, self.promised = monitor, "", 0.0, 0.0

    def announce(self, stage: str, until: float) -> None:
        """Name the work ahead. The progress bar creeps towards `until` with every round."""
        self._stage, self._done, self.promised = stage, self.promised, max(until, self.promised)
        self._report()

    def creep(self) -> None:
        self._done += 0.2 * (self.promised - self._done)
        self._report()

    def _report(self) -> None:
        steering = self.steering
        figures: list[float | None] = []
        if self._monitor.progress and steering and (best := steering.leader):
            finished = (
                (self._done - EXPLORED) / (1.0 - EXPLORED) if self._done >= EXPLORED else None
            )
            figures = [best.step.min_life, float(best.step.safety_factors.min())]
            figures += [
                steering.estimated_design_life(best),
                steering.budget.seconds_left(finished),
            ]
        self._monitor.report(self._done, self._stage, *figures)


class Search:
    """`near` is always a like layout, whose membrane forces are kept or started from."""

    def __init__(self, problem: Problem, arranger: Arranger, reporter: Reporter) -> None:
        self.problem, self.goal, self.space = problem, problem.goal, problem.space
        self.arranger, self.reporter, self._monitor = arranger, reporter, problem.start.monitor
        self.moves = Perturbations(arranger, self.goal.seed)
        self._rough = budget.SMOOTH_ROUGH if problem.is_smooth else budget.ROUGH
        self._fine = budget.SMOOTH_FINE if problem.is_smooth else budget.FINE
        self.comparing = self._fine[0].smoothing

    def on(self, problem: Problem) -> Search:
        return Search(problem, self.arranger, self.reporter)

    def branch(self) -> Search:
        """The same with random moves of its own."""
        other = self.on(self.problem)
        other.moves = Perturbations(self.arranger, int(self.moves.random.integers(2**31)))
        return other

    @contextmanager
    def meanwhile(self, job: Callable[[], Answer]) -> Iterator[Callable[[], Answer]]:
        """Start a job `on_second_core`. Its solves count once its answer is fetched."""
        work = self.problem.budget

        def counted() -> tuple[Answer, int]:
            before, answer = work.solves, job()
            solves, work.solves = work.solves - before, before
            return answer, solves

        def check() -> None:
            self._monitor.check()
            work.check()

        def fetch() -> Answer:
            answer, solves = counted_answer()
            work.solves += solves
            return answer

        with on_second_core(counted, check, [self.problem.start.model]) as counted_answer:
            yield fetch

    def side_by_side(
        self, improve: Callable[[Trial], Trial], trials: list[Trial], margin: float = 0.0
    ) -> list[Trial]:
        """Improve one trial or two. The second is dropped if it ends `margin` behind the first."""
        if len(trials) == 1:
            return [improve(trials[0])]
        with self.meanwhile(lambda: Unsolved.of(improve(trials[1]))) as other:
            first, second = improve(trials[0]), other()
        is_rival = second.value < first.value + margin
        return [first, second.solved(self.problem, first.end)] if is_rival else [first]

    def trial(self, places: Places, near: Evaluation | None = None) -> Trial:
        return Trial.at(self.problem.evaluate(places, near, exact=True))

    def score(self, trial: Trial) -> float:
        return self.problem.judge(trial.end)

    def passes(self, trial: Trial) -> bool:
        """Whether it meets the goal's target."""
        return self.score(trial) <= 0.0

    def even(self, like: Places, counts: IntArray | None = None) -> Places | None:
        return even_beside_locked(self.arranger, like, counts, self._monitor)

    def rough(self, start: Trial, rival: Trial | None = None) -> Trial:
        """Descend from a new start. With a rival it is unchecked, and given up if far behind."""
        trial = self.descend(start, self._rough[:1], checked=rival is None)
        value = trial.end.value(self._rough[-1].smoothing)
        if rival is not None and value > rival.value + _ABANDON_MARGIN:
            return replace(trial, value=value)
        return self.descend(trial, self._rough[1:], checked=rival is None)

    def hop(self, origin: Trial, places: Places, held: BoolArray | None = None) -> Trial:
        """Descend, unchecked, from a layout that differs little from `origin`.

        The other welds mend any broken limit first, or it would pull the `held` ones back.
        """
        start = Trial.at(self.problem.evaluate(places, origin.end), origin.path)
        if held is not None and start.end.excess > origin.end.excess:
            descent = Descent(self.problem, self._monitor, self._after_round)
            start = descent.run(start, budget.HOP, False, held)
        return self.descend(start, self._rough if self.problem.is_smooth else budget.HOP, False)

    def checked(self, trial: Trial) -> Trial:
        """With the membrane forces and the modes of its own end."""
        end = self.problem.evaluate(trial.places, trial.end, exact=True)
        value = end.value(self._rough[-1].smoothing)
        return replace(trial, path=(*trial.path[:-1], end.step), end=end, value=value)

    def polish(self, trial: Trial) -> Trial:
        return self.descend(trial, self._fine)

    def best_of(self, layouts: Iterable[Places | None], near: Evaluation) -> Places | None:
        """Choose by the objective as the layouts stand, with no descent."""
        smoothing = self._rough[0].smoothing
        found = [places for places in layouts if places is not None]
        if len(found) < 2:
            return found[0] if found else None
        return min(found, key=lambda places: self.problem.evaluate(places, near).value(smoothing))

    def grown(
        self, here: Evaluation, wanted: Callable[[int], bool], tries: int = 5
    ) -> Places | None:
        """Add a weld, or a mirrored pair, at the best of a few places that give a wanted count."""
        options = (self.moves.added(here.places, here.criticality) for _ in range(tries))
        return self.best_of((more for more in options if more and wanted(len(more))), here)

    def descend(
        self, trial: Trial, stages: tuple[budget.Stage, ...], checked: bool = True
    ) -> Trial:
        return Descent(self.problem, self._monitor, self._after_round).run(trial, stages, checked)

    def _after_round(self, here: Evaluation) -> None:
        if isinstance(self.problem, Steering):
            self.problem.follow(here)
        self.reporter.creep()


def even_beside_locked(
    arranger: Arranger, like: Places, counts: IntArray | None, monitor: Monitor
) -> Places | None:
    """Return even pitch with the same locked welds, which come first in their joints."""
    locked = like.take(np.flatnonzero(like.locked))
    counts = arranger.space.counts(like) if counts is None else counts
    try:
        return even_places(arranger, counts, locked, monitor)
    except NoRoom:
        return None
