"""What each rule of a practice costs, so that the user can relax the right one.

A short descent on the steering model starts from the answer, with one rule lifted. So each figure
is an estimate, and a low one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial

import numpy as np

from freecad_fatigue.core.checks.check import Smoothing
from freecad_fatigue.core.layout.region.design_space import Space
from freecad_fatigue.core.model import Joint
from freecad_fatigue.core.second_core import on_both_cores

from .budget import Stage
from .descent import Descent, Trial
from .local_search import Search

_STAGE = Stage(Smoothing(20.0), 0.02, 12)
_WORTH_SAYING = 1.1  # a factor on the life
_LIFTED: dict[str, Callable[[Joint, Joint], Joint]] = {
    "the limit on bays": lambda joint, _: replace(joint, spans=()),
    "the single line": lambda joint, plain: replace(joint, in_line=plain.in_line),
    "room for the electrode": lambda joint, plain: replace(joint, patches=plain.patches),
}


def rule_costs(search: Search, plain: Sequence[Joint]) -> list[str]:
    """`plain` are the joints without the practice. Call once the search has ended."""
    problem, goal = search.problem, search.goal
    if problem.budget.stopped_early:
        return []
    is_cheap = not problem.budget.is_large and goal.starts is None and goal.time_limit is None
    return [*_in_welds(search), *(_in_life(search, plain) if is_cheap else [])]


def _in_welds(search: Search) -> list[str]:
    problem, joints = search.problem, search.space.joints
    if not search.goal.has_target or problem.score(problem.best_places) > 0.0:
        return []
    count = len(problem.best_places)
    least = sum(joint.least_count for joint in joints)
    if least <= len(joints):
        return []
    rules = "The rules on bays, ends and two welds a joint"
    if count <= least:
        return [f"{rules} alone take all {count} welds."]
    return [f"{rules} take {least} of the {count} welds. Stiffness and the checks take the rest."]


def _in_life(search: Search, plain: Sequence[Joint]) -> list[str]:
    joints = search.space.joints
    tried = {rule: tuple(map(lift, joints, plain)) for rule, lift in _LIFTED.items()}
    binding = {
        rule: lifted
        for rule, lifted in tried.items()
        if any(vars(a) != vars(b) for a, b in zip(lifted, joints, strict=True))
    }
    if not binding:
        return []
    descend, check = partial(_descended, search), search.problem.start.monitor.check
    kept, *ends = on_both_cores(descend, [joints, *binding.values()], check)
    gains = np.exp(np.minimum(kept - np.array(ends), 50.0))
    return [
        f"Without {rule}, these welds could last about {gain:.1f} times as long."
        for rule, gain in zip(binding, gains, strict=True)
        if gain >= _WORTH_SAYING
    ]


def _descended(search: Search, joints: tuple[Joint, ...]) -> float:
    """The objective after a descent. Where that breaks a limit, the excess counts against it."""
    problem = copy(search.reporter.steering or search.problem)
    problem.space = Space(joints, search.space.mirror)
    start = Trial.at(problem.evaluate(search.problem.best_places))
    descent = Descent(problem, problem.start.monitor, lambda _: None)
    end = descent.run(start, (_STAGE,), checked=False).end
    return end.sought(_STAGE.smoothing) + max(end.excess - start.end.excess, 0.0)
