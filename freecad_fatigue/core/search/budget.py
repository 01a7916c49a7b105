"""How much work a search may do.

It is counted in solves, so that a run repeats exactly, unless a time limit or the user ends it.
"""

from __future__ import annotations

import time
from typing import NamedTuple

import numpy as np

from freecad_fatigue.core.analysis.tolerance import BALANCED_SAMPLES
from freecad_fatigue.core.checks.check import Smoothing
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.layout.region.weldable_piece import pieces_of
from freecad_fatigue.core.model import Model
from freecad_fatigue.core.progress import Monitor


class Stage(NamedTuple):
    """One part of a descent."""

    smoothing: Smoothing
    tolerance: float  # the gain in ln(damage) that is worth another round
    solves: int  # at most, for each group of welds that move together


ROUGH = (Stage(Smoothing(1.5), 0.05, 30), Stage(Smoothing(8.0), 0.03, 30))
HOP = (Stage(Smoothing(8.0), 0.03, 50),)  # a softer maximum would blur nearby optima into one
FINE = (Stage(Smoothing(20.0), 0.005, 40), Stage(Smoothing(60.0), 0.002, 50))
AS_BUILT = (Stage(Smoothing(30.0, samples=BALANCED_SAMPLES), 0.004, 8),)
SMOOTH_ROUGH = (Stage(Smoothing(1.0), 0.1, 30), Stage(Smoothing(1.0), 0.02, 30))
SMOOTH_FINE = (Stage(Smoothing(1.0), 5e-4, 100),)

CORRECTING = (
    Stage(Smoothing(40.0), 0.004, 16),
)  # on the full model, from the linear one's optimum

ROUGH_SAMPLES = 8  # of the tolerance, for a single estimate of its effect
MENDING_DESCENTS = 3  # where a finished layout breaks a check in a place that was not watched
TO_SPARE = 1.0  # in ln(damage); with so much life to spare, no better pattern is sought
MOST_DESCENTS = 80  # in one global search
MOST_FINISHED = 8  # layouts that a search for the fewest welds rates on the full model
# The share of a whole global search that each part of a search for the fewest welds gets.
FIRST_EFFORT, STALLED_EFFORT, FEWER_EFFORT, LAST_EFFORT = 0.3, 0.4, 0.8, 0.3

_PER_WELD, _FEWEST, _MOST = 55.0, 80.0, 300.0  # solves in one global search for a design life
_MOST_IN_LINES = 200.0  # where every joint keeps its welds in one line, with few local optima
_WIDE = 200.0  # an overlap's area in squares of the pitch; past it there are far more local optima
_FOR_THE_COUNT = 2.0  # global searches
_EXPLORING_TIME = 0.6  # of a time limit; the rest is for finishing
_FINISHING_TIME = 15.0  # times that of the first solve
_SMALL = 8_000  # elements times states, up to which the full model is cheap to explore
LARGE = 30_000  # the same, past which only the linear model is cheap enough to explore


class Stopped(Exception):
    """The time is up, or the user has asked for the best layout so far."""


class Budget:
    def __init__(
        self, model: Model, goal: Goal, welds: int, removes_welds: bool, monitor: Monitor
    ) -> None:
        self.solves, self.stopped_early = 0, False
        self.first_solve = 0.0  # s
        self._goal, self._monitor, self._begun = goal, monitor, time.monotonic()
        self._elements = sum(sheet.mesh.element_count for sheet in model.sheets)
        pieces = (piece for joint in model.joints for piece in pieces_of(joint))
        self.is_wide = any(len(p.spots) * p.step**2 > _WIDE * p.pitch**2 for p in pieces)
        self._is_in_lines = all(joint.in_line for joint in model.joints)
        self._dearness = 2.0 if removes_welds else 1.0
        states = len(model.nonlinearity.states) if model.nonlinearity else 1
        self.is_large = self._elements * states > LARGE
        # Rounds on the full model where the linear one has misled, as shares of a global search.
        self.recovery = (1.0,) if self._elements * states <= _SMALL else (0.3, 0.3, 0.3)
        self._planned = self.for_global_search(max(welds, 4) if goal.has_target else welds)
        self._planned *= _FOR_THE_COUNT if goal.has_target else 1.0
        self._ends = monitor.begun + (goal.time_limit or np.inf)
        self._is_imposed = False

    def for_global_search(self, welds: int) -> float:
        """Other goals and wide overlaps get more, but fewer as they get dearer."""
        if self._goal.seeks_design_life and not self.is_wide:
            most = _MOST_IN_LINES if self._is_in_lines else _MOST
            return float(np.clip(_PER_WELD * welds, _FEWEST, most)) / self._dearness
        solves = 250_000 / ((welds + 2) * np.sqrt(self._elements))
        return float(np.clip(solves, 600, 800)) / self._dearness

    @property
    def time_is_up(self) -> bool:
        """Whether exploring must end, to leave time for finishing."""
        if time.monotonic() - self._begun > _EXPLORING_TIME * (self._ends - self._begun):
            self.stopped_early = True
        return self.stopped_early

    @property
    def is_spent(self) -> bool:
        """Whether to stop taking welds away. Only a default search for a design life has a sum."""
        limited = self._goal.seeks_design_life and self._goal.starts is None
        return self.time_is_up or (limited and self.solves > self._planned)

    def impose(self) -> None:
        """From now on `check` may stop the search. What comes before and after is always done."""
        self._is_imposed = True
        self.check()

    def lift(self) -> None:
        self._is_imposed = False

    def check(self) -> None:
        if self._is_imposed and (self._monitor.is_stopped or time.monotonic() > self._ends):
            self.stopped_early, self._is_imposed = True, False
            raise Stopped

    def seconds_left(self, finished: float | None) -> float | None:
        """`finished` is the share of the finishing that is done, once that has begun."""
        now, left = time.monotonic(), _FINISHING_TIME * self.first_solve * (1.0 - (finished or 0.0))
        if finished is None:
            if self.solves < 20 or self._goal.starts is not None:
                return None
            left += max(self._planned / self.solves - 1.0, 0.0) * (now - self._begun)
        return max(min(left, self._ends - now), 0.0)
