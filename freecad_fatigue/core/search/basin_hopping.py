"""Basin hopping with seeded restarts, to find the best of the many local optima."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from itertools import chain, cycle, islice, zip_longest
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from freecad_fatigue.core.arrays import BoolArray, FloatArray
from freecad_fatigue.core.layout.region.design_space import Places

from .budget import MOST_DESCENTS
from .descent import Trial, Unsolved
from .evaluation import Evaluation
from .local_search import Search
from .perturbations import ACTIVE_MARGIN

_RIVALS = _RESTARTS = 3
_DRAWS = 3  # random layouts for a start or a row, of which the best is descended from
# Differences in ln(damage); 0.06 is about 1 % in stress.
_BETTER = 0.003
_TIE = 0.04
_CLOSE = 0.15  # results this near count as alike
_ROUGH_SHORTFALL = 0.6  # Ryu's f has long flat valleys, in which a rough descent stops early

_TURN = 30  # solves, after which the two cores compare what they have found
_LEAST_MOVE = 0.1  # mm

_Move = Callable[["BasinHopping"], "Trial | None"]


class _Turn(NamedTuple):
    ends: list[float]  # the value that each move reached
    found: list[Unsolved]  # the best that are new


class BasinHopping:
    """One global search at a fixed number of welds. With a target, joints may trade welds.

    Two walks share the moves, one on each core, and after each turn go on from the better.
    """

    def __init__(
        self, search: Search, start: Trial, seeds: Sequence[Places], effort: float = 1.0
    ) -> None:
        """`seeds` are the first restarts."""
        self._search, self._budget = search, search.problem.budget
        self._allowed, self._used = effort * self._budget.for_global_search(start.count), 0
        self._first = self._best = self._current = start
        self._others: list[Trial] = []  # that came close
        self._flipped: list[Trial] = []  # the best as it was when last flipped
        self._waiting, self._ends, self._target = self._moves(seeds), list[float](), -np.inf

    def begin(self) -> None:
        """Take a turn on this core alone."""
        before, turn = self._budget.solves, self._turn(self._waiting, _TURN)
        self._waiting, self._ends = self._waiting[len(turn.ends) :], turn.ends
        self._used += self._budget.solves - before

    def restart_from(self, seed: Places) -> None:
        self._waiting.insert(0, partial(BasinHopping._restart, seed=seed))

    def run(self, until: float, stop_at_target: bool = False) -> list[Trial]:
        """Return the best, polished, and then a few unlike it that came close."""
        self._target = -self._search.problem.doubt if stop_at_target else -np.inf
        if len(self._waiting) == 1:
            self.begin()
        self._explore(until)
        return self._finalists()

    def run_from_optimum(self, until: float) -> Trial:
        """Return the start, at which a descent has just ended, or a better one, polished."""
        start = self._first = self._best = self._current = self._search.checked(self._first)
        self._waiting.remove(BasinHopping._descend_from_start)
        self._explore(until)
        if self._best.value > start.value - _TIE:
            return start
        return self._finalists()[0]

    def _explore(self, until: float) -> None:
        search, begun = self._search, self._search.reporter.promised
        while self._waiting:
            made = len(self._ends) / (len(self._ends) + len(self._waiting))
            done = 0.85 * min(max(self._spent + 0.1, made), 1.0)
            stage = f"Optimising {self._best.count} welds"
            search.reporter.announce(stage, begun + (until - begun) * done)
            if self._ends and self._is_unlike(self._best, self._flipped):
                self._flipped = [self._best]
                self._waiting.insert(0, BasinHopping._flip)
            self._take_turns()
            if self._is_over or self._spent >= 1.0 or self._agree():
                break
        search.reporter.announce("Final adjustment", until)

    def _moves(self, seeds: Sequence[Places]) -> list[_Move]:
        own, starts = BasinHopping, self._search.goal.starts
        moves: list[_Move] = [own._descend_from_start]
        if self._best.places.locked.all():
            return moves
        restarts: list[_Move] = [partial(own._restart, seed=seed) for seed in seeds]
        if starts is not None:
            moves += [*restarts, *[own._restart] * starts][: starts - 1]
            return moves + [own._relocate, own._perturb, own._line_up] * (starts - 1)
        moves += [*restarts, *[own._restart] * _RESTARTS][:_RESTARTS]
        perturb, line_up = own._perturb, own._line_up
        mixture = [perturb, line_up, perturb, own._relocate, perturb, line_up, own._restart]
        return [*moves, *islice(cycle(mixture), MOST_DESCENTS - len(moves))]

    @property
    def _spent(self) -> float:
        """The share of its solves. Given starts are all made."""
        return self._used / self._allowed if self._search.goal.starts is None else 0.0

    @property
    def _is_over(self) -> bool:
        has_target = self._target > -np.inf
        is_met = has_target and self._search.score(self._best) <= self._target
        return is_met or self._budget.time_is_up

    def _take_turns(self) -> None:
        search, own, theirs = self._search, self._waiting[::2], self._waiting[1::2]
        solves = min(_TURN, (1.0 - self._spent) * self._allowed / 2.0)
        other, before = copy(self), self._budget.solves
        other._search = search.branch()
        with search.meanwhile(partial(other._turn, theirs, solves)) as others_turn:
            mine = self._turn(own, solves)
            if self._is_over:
                return
            turn = others_turn()
        self._used += self._budget.solves - before
        for found in turn.found:
            if self._could_count(found):
                self._consider(found.solved(search.problem, self._current.end))
        self._ends = [*self._ends, *mine.ends, *turn.ends]
        left = zip_longest(own[len(mine.ends) :], theirs[len(turn.ends) :])
        self._waiting = [move for move in chain(*left) if move]

    def _turn(self, moves: list[_Move], solves: float) -> _Turn:
        known, ends, limit = [self._best, *self._others], [], self._budget.solves + solves
        for move in moves:
            trial = move(self)
            ends.append(np.inf if trial is None else trial.value)
            if trial is not None and trial is not self._best:
                self._consider(trial)
            if self._budget.solves >= limit or self._is_over:
                break
        new = [trial for trial in (self._best, *self._others) if trial not in known]
        return _Turn(ends, list(map(Unsolved.of, new[:2])))

    def _agree(self) -> bool:
        """Say whether so many descents ended alike that more would be wasted."""
        enough = 4 if self._search.problem.is_smooth else 20  # a least life has more local optima
        alike = np.sum(np.array(self._ends) < self._best.value + _CLOSE)
        is_default = self._search.goal.starts is None
        return is_default and bool(alike >= max(enough, 0.75 * len(self._ends)))

    def _could_count(self, found: Trial | Unsolved) -> bool:
        if found.value < self._best.value - _BETTER:
            return True
        is_close = found.value < self._best.value + self._margin
        return is_close and self._is_unlike(found, [self._best, *self._others])

    def _consider(self, trial: Trial) -> None:
        if not self._could_count(trial):
            return
        trial = self._search.checked(trial)
        if trial.value < self._best.value + _CLOSE:
            self._current = trial  # to wander among equals opens new hops
        if trial.value < self._best.value - _BETTER:
            self._best, trial = trial, self._best
        kept: list[Trial] = [self._best]
        for other in sorted([trial, *self._others], key=lambda each: each.value):
            if other.value < self._best.value + self._margin and self._is_unlike(other, kept):
                kept.append(other)
        self._others = kept[1 : 1 + _RIVALS]

    @property
    def _margin(self) -> float:
        return _ROUGH_SHORTFALL if self._search.problem.is_smooth else _CLOSE

    def _is_unlike(self, trial: Trial | Unsolved, others: list[Trial]) -> bool:
        """Whether it lacks one of the welds that decide each other's life."""
        reach = 0.5 * self._search.space.pitches.diagonal().min()
        gaps = (cdist(trial.path[-1].positions, _deciding(other.end)) for other in others)
        return all(each.min(axis=0).max() > reach for each in gaps)

    def _finalists(self) -> list[Trial]:
        """Polish the best and one close rival. A near tie goes to the user's own start."""
        search, best, first = self._search, self._best, self._first
        is_close = first is not best and first.value < best.value + self._margin
        others = [first] if is_close else []
        others += [trial for trial in self._others if trial is not first]
        chosen = [best, *others[:1]]
        margin = _CLOSE if search.problem.is_simplified else _TIE
        ends = search.side_by_side(search.polish, chosen, margin)
        polished = list(zip(chosen, ends, strict=False))
        polished.sort(key=lambda pair: search.score(pair[1]) - _TIE * (pair[0] is first))
        return [*(end for _, end in polished), *others[1:_RIVALS]]

    def _active_welds(self) -> BoolArray:
        """Mark the free welds of the joints that decide the result. The rest stay tidy."""
        places, criticality = self._current.places, self._current.end.criticality
        joints, free = self._search.space.joint_of[places.pieces], ~places.locked
        active = free & np.isin(joints, joints[criticality > criticality.max() - ACTIVE_MARGIN])
        return active if active.any() and not self._search.problem.is_smooth else free

    def _descend_from_start(self) -> Trial:
        self._first = self._best = self._current = self._search.rough(self._first)
        return self._first

    def _restart(self, seed: Places | None = None) -> Trial | None:
        moves, places = self._search.moves, self._current.places
        draws = (moves.scattered(places, self._active_welds()) for _ in range(_DRAWS))
        start = seed or self._search.best_of(draws, self._current.end)
        if start is None:
            return None
        here = self._search.problem.evaluate(start, self._current.end)
        return self._search.rough(Trial.at(here), rival=self._best)

    def _perturb(self) -> Trial | None:
        here = self._current.end
        return self._hop(self._search.moves.perturbed(here.places, here.criticality))

    def _flip(self) -> Trial | None:
        search, here = self._search, self._best.end
        if (places := search.moves.flipped(here.places, here.criticality)) is None:
            return None
        moved = np.abs(places.points - here.places.points) > _LEAST_MOVE
        return search.hop(self._best, places, moved)

    def _line_up(self) -> Trial | None:
        here = self._current.end
        draws = (self._search.moves.lined_up(here.places, here.criticality) for _ in range(_DRAWS))
        return self._hop(self._search.best_of(draws, here))

    def _relocate(self) -> Trial | None:
        search, moves, here = self._search, self._search.moves, self._current.end
        places, criticality = here.places, here.criticality
        if search.goal.has_target and len(search.space.joints) > 1 and moves.random.random() < 0.5:
            fewer = moves.removed(places, moves.lightly_loaded(~places.locked, criticality))
            traded = fewer and search.grown(
                search.problem.evaluate(fewer, here), lambda count: count == len(places)
            )
            return search.hop(replace(self._current, path=()), traded) if traded else None
        idle = moves.lightly_loaded(self._active_welds(), criticality)
        return self._hop(moves.relocated(places, idle, criticality))

    def _hop(self, places: Places | None) -> Trial | None:
        return None if places is None else self._search.hop(self._current, places)


def _deciding(here: Evaluation) -> FloatArray:
    return here.step.positions[here.criticality >= here.criticality.max() - ACTIVE_MARGIN]
