"""A search that is stopped gives its best layout so far, rated on the full model."""

from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.layout.rules.violations import broken_rules
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.run import run_model
from tests.support import flat_models as flat
from tests.support.patches import rated

MODEL = rated(flat.nonlinear(flat.lap_model(30, (0, 90), (20, 110), force=(2000, 200, 5), size=6)))
START = flat.layout_at([(35, 15), (55, 15), (75, 15)])


@pytest.fixture(scope="module")
def solver():
    return flat.structure_of(MODEL)


def run(solver, goal, monitor, start=START, searching=True, **more):
    def names(layout):
        return [f"Weld {k}" for k in range(len(layout))]

    sought = goal if searching else None
    return run_model(MODEL, solver, start, goal, names, monitor, goal=sought, **more)


@pytest.mark.parametrize("goal", [{"objective": "design_life"}, {"required_life": 1e4}, {}])
def test_a_limit_too_short_for_any_search_gives_the_start_rated(solver, goal):
    goal = Goal(**goal, time_limit=1e-9)
    result, start = (
        run(solver, goal, Monitor())[1],
        run(solver, goal, Monitor(), searching=False)[1],
    )
    assert result.stopped_early and "stopped early" in result.warnings[0]
    assert np.array([weld.position for weld in result.welds]) == pytest.approx(START.positions)
    assert result.design_life == pytest.approx(start.design_life)


@pytest.mark.slow
@pytest.mark.parametrize("solves", [3, 40, 120])
@pytest.mark.parametrize("goal", [Goal("design_life"), Goal(required_life=3e5)])
def test_stop_keeps_the_best_layout_so_far(solver, goal, solves):
    asked, reports = count(), []
    analysis, result = run(
        solver, goal, Monitor(reports.append, stop=lambda: next(asked) >= solves)
    )
    again, start = (run(solver, goal, Monitor(), at, False)[1] for at in (analysis.layout, START))
    assert result.stopped_early and next(asked) == solves + 1
    assert not broken_rules(MODEL, analysis.layout)
    assert result.design_life == pytest.approx(again.design_life)
    assert result.passes if start.passes else result.design_life > 0.97 * start.design_life
    assert solves < 100 or any(report.design_life and report.seconds_left for report in reports)


@pytest.mark.slow
def test_a_limit_that_is_not_reached_changes_nothing(solver):
    limited, free = (
        run(solver, Goal("design_life", starts=1, time_limit=limit), Monitor())[1]
        for limit in (1e6, None)
    )
    assert not limited.stopped_early and limited.design_life == pytest.approx(free.design_life)


@pytest.mark.slow
def test_the_count_curve_passes_where_the_answer_does(solver):
    _, result = run(solver, Goal(required_life=2e4), Monitor())
    passing = [point for point in result.count_curve if point.passes]
    assert passing[0].count == len(result.welds) and result.passes
    assert passing[0].design_life == pytest.approx(min(w.design_life for w in result.welds))


def test_a_search_that_ends_at_its_limit_leaves_the_robustness_to_analyze(solver):
    locked = replace(START, locked=~START.locked)  # so that there is no search to stop
    late, early = (
        run(solver, Goal(time_limit=limit), Monitor(), locked, robustness=True)[1]
        for limit in (1e-9, 1e6)
    )
    assert late.spread is None and "Analyze gives" in late.warnings[0] and not late.stopped_early
    assert early.spread.samples == 40
