"""Finds the failed checks that no layout of welds would mend."""

from __future__ import annotations

import numpy as np

from freecad_fatigue.core.checks.check import Check
from freecad_fatigue.core.layout.even_pitch.even_layout import capacity

from .descent import Trial
from .local_search import Search

_HARDLY_RELIEVED = 0.7  # of a check's excess is left
_CLEARLY_FAILED = 1.0  # in ln(damage), which is about 5 % in stress


def beyond_mending(search: Search, first: Trial) -> list[Check]:
    """Return the failed checks that far more welds, wherever they stand, would hardly relieve.

    The search lets those go.
    """
    problem, space, start = search.problem, search.space, search.problem.start
    sheets = (check for check in problem.constraints if check.is_of_sheets)
    failed = {
        c: e
        for c in sheets
        if (e := c.smooth_excess(start, search.comparing)) and c.excess(start) > 0.0
    }
    if not failed or problem.required.required_life is None:
        return []
    room = np.array([capacity(joint, start.monitor) for joint in space.joints])
    counts = np.minimum(room, np.maximum(3 * space.counts(first.places), 8))
    many = search.even(first.places, counts) or first.places
    others = [many, *(search.moves.scattered(p, ~p.locked) for p in (many, first.places) * 2)]
    tried = [start.moved(space.layout(places), frozen=True) for places in filter(None, others)]

    def is_beyond(check: Check) -> bool:
        found = (check.smooth_excess(each, search.comparing) for each in tried)
        least = min(-np.inf if excess is None else excess.values.max() for excess in found)
        return bool(least > max(_HARDLY_RELIEVED * failed[check].values.max(), _CLEARLY_FAILED))

    hopeless = list(filter(is_beyond, failed))
    problem.constraints = [check for check in problem.constraints if check not in hopeless]
    return hopeless


def beyond_welds_warning(check: Check, first: Trial) -> str:
    verdict = check.report(first.end.analysis, [""] * first.count).verdict
    remedy = verdict.remedy if verdict else ""
    return f"No layout of welds can pass, as more or other welds hardly change this. {remedy}"
