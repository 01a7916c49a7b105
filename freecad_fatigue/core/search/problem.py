"""What a search solves: objectives, constraints, the design space, a budget and the best so far."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.checks.check import TINY, Check
from freecad_fatigue.core.checks.selection import constraints_of, objectives_of
from freecad_fatigue.core.checks.solution import NO_EQUILIBRIUM
from freecad_fatigue.core.goal import Goal, Requirements
from freecad_fatigue.core.layout.even_pitch.even_layout import with_locked
from freecad_fatigue.core.layout.region.design_space import Places, Space
from freecad_fatigue.core.layout.rules.flange import order_along_flanges
from freecad_fatigue.core.model import Layout
from freecad_fatigue.core.second_core import on_second_core

from .budget import Budget
from .evaluation import Evaluation

_KEPT_ANALYSES = 2  # the latest; that of the best layout is kept beside them


class Problem:
    """On the full model, whose exact figures decide."""

    doubt = 0.0  # in ln(damage): how far its judgement of a layout may be out
    is_simplified = False

    def __init__(
        self,
        start: Analysis,
        first: Places,
        space: Space,
        goal: Goal,
        required: Requirements,
        given: Layout,
        further: Sequence[Check] = (),
    ) -> None:
        """`start` is the analysis of the `first` places, and `given` the user's own layout."""
        self.start, self.first, self.space, self.goal = start, first, space, goal
        self.required, self.given, self.objectives = required, given, objectives_of(goal)
        self.constraints = [*constraints_of(goal, required, start, self.objectives), *further]
        self.is_smooth = all(objective.is_smooth for objective in self.objectives)
        self.is_sampled = any(objective.is_sampled for objective in self.objectives)
        # So it is with a design life. The other objectives end with many welds equally loaded.
        self.few_welds_decide = self.is_sampled
        self.removes_welds = any(c.removes_welds for c in (*self.objectives, *self.constraints))
        self.budget = Budget(start.model, goal, len(first), self.removes_welds, start.monitor)
        self.best: Analysis | None = None  # of the best layout that has been rated
        self.best_places, self._best_rank = first, (np.inf, True, np.inf)
        self._sought: dict[bytes, list[float]] = {}
        self._awaited: dict[bytes, Callable[[], list[float]]] = {}
        self._excesses: dict[bytes, float] = {}
        self._analysed: dict[bytes, Analysis] = {}

    def evaluate(
        self, places: Places, near: Evaluation | None = None, exact: bool = False
    ) -> Evaluation:
        """Unless `exact`, keep the membrane forces and modes of `near`, or those of the start."""
        if near is not None and near.places is places and near.is_exact >= exact:
            return near.under((self.objectives, self.constraints))
        self.budget.check()
        self.budget.solves += near is None or near.places is not places
        surface, known = self.space.surface(places), near.analysis if near else self.start
        layout, penalty = self.space.layout(places, surface), 0.0
        is_start = near is None and places is self.first
        analysis = known if is_start else known.moved(layout, frozen=not exact)
        if len(analysis.lost) > len(known.lost):
            # Other layouts hold, so this one is ruled out. The frozen model gives it a way back.
            analysis, penalty = known.moved(layout, frozen=True), NO_EQUILIBRIUM
        is_exact = exact or is_start or not analysis.solution.can_freeze
        checks = self.objectives, self.constraints
        return Evaluation(checks, places, surface, analysis, is_exact, penalty)

    def rank(self, count: int, score: float) -> tuple[float, float]:
        """Lower is better. With a target, that is first the fewest welds that meet it."""
        return count if self.goal.has_target and score <= 0.0 else np.inf, score

    def judge(self, evaluation: Evaluation) -> float:
        """The score by which a search on this problem compares layouts."""
        return self.score(evaluation.places)

    def analyse(self, places: Places) -> Analysis:
        """As the run reports it: in order along the flanges where that numbers the welds."""
        if self.best is not None and _key(places) == _key(self.best_places):
            return self.best
        if (key := _key(places)) not in self._analysed:
            layout = with_locked(self.space.layout(places), self.given.take(self.given.locked))
            if self.goal.seeks_design_life:  # rounded, so that a weld on the grid reads as such
                free = layout.positions.round(9) + 0.0
                positions = np.where(layout.locked[:, None], layout.positions, free)
                layout = replace(layout, positions=positions)
                layout = layout.take(order_along_flanges(self.space, places))
            self._analysed = dict(list(self._analysed.items())[1 - _KEPT_ANALYSES :])
            start = self.start
            self._analysed[key] = Analysis.of(
                start.model, start.solver, layout, None, start.monitor
            )
        return self._analysed[key]

    def excess(self, places: Places) -> float:
        """By how much the constraints are broken, exactly. They go on to watch what they find."""
        if (key := _key(places)) not in self._excesses:
            analysis = self.analyse(places)
            self._excesses[key] = max(check.excess(analysis) for check in self.constraints)
            self.constraints = [check.watching(analysis) for check in self.constraints]
        return self._excesses[key]

    def score(self, places: Places) -> float:
        """Exact, and lower is better. With a target, zero or less meets it and the constraints."""
        return self.combined(max(self._exact(places)), self.excess(places))

    def scores_below(self, places: Places, score: float) -> bool:
        """The constraints, which can only add to it, are rated only if they could decide."""
        return max(self._exact(places)) < score and self.score(places) < score

    def combined(self, sought: float, excess: float) -> float:
        if excess <= 0.0:
            return sought
        return (max(sought, 0.0) if self.goal.has_target else sought) + excess

    def offer(self, places: Places) -> None:
        """Rate a finished layout, and keep it if it is the best so far."""
        count, score = self.rank(len(places), self.score(places))
        # No gain in life makes up for a broken limit.
        is_broken = not self.goal.has_target and self.excess(places) > 0.0
        if (rank := (count, is_broken, score)) < self._best_rank:
            self.best, self.best_places, self._best_rank = self.analyse(places), places, rank

    def design_life(self, places: Places) -> float | None:
        """None unless it is sought."""
        if not self.is_sampled:
            return None
        life = (self.goal.required_life or 1.0) * np.exp(-self._exact(places)[0])
        return float(life) if life < 0.1 / TINY else np.inf

    @contextmanager
    def rating_ahead(self, places: Places) -> Iterator[None]:
        """Meanwhile find a layout's objectives `on_second_core`, whenever that is idle."""
        job, check = partial(self._objectives, places), self.start.monitor.check
        with on_second_core(job, check) as answer:
            self._awaited[_key(places)] = answer
            try:
                yield
            finally:
                self._awaited.clear()

    def _exact(self, places: Places) -> list[float]:
        if (key := _key(places)) not in self._sought:
            self._sought[key] = self._awaited.pop(key, partial(self._objectives, places))()
        return self._sought[key]

    def _objectives(self, places: Places) -> list[float]:
        return [each.excess(self.analyse(places)) for each in self.objectives]


def _key(places: Places) -> bytes:
    return places.pieces.tobytes() + places.points.tobytes()
