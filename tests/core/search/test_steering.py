"""What a search leaves out while it explores must not cost it the optimum."""

from dataclasses import replace

import numpy as np
import pytest

from freecad_fatigue.core.checks.weld_fatigue import WeldFatigue
from freecad_fatigue.core.fatigue.method import LIFE_WITHOUT_PASSING
from freecad_fatigue.core.fatigue.methods import DEFAULT_METHOD
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.search import plan
from freecad_fatigue.core.search.optimiser import optimise, search_from
from freecad_fatigue.core.search.steering import Steering, steering_for
from tests.support import flat_models as flat
from tests.support.rating import rater_of

GOAL, START = Goal("design_life"), flat.layout_at([(110, 6.5), (110, 17.6)])


def doubler(pull):
    """A pulled strip, and a doubler on it whose end is pushed sideways."""
    model = flat.lap_model(24, (0, 160), (20, 130), nugget=5, size=4)
    sheets, patch = model.sheets, flat.rectangle_patch((20, 130), (0, 24))
    case = replace(model.duty.cases[0], levels=np.array([[1.0, 1.0], [0.0, 0.0]]))
    duty = replace(model.duty, cases=(case,))
    rater = rater_of(DEFAULT_METHOD, duty, diameter=5)
    joint = replace(model.joints[0], patches=(patch,), damage_model=rater)
    loads = (
        flat.load_on(sheets, [flat.end_at(sheets, 0, 160)], (pull, 0, 0)),
        flat.load_on(sheets, [flat.end_at(sheets, 1, 130)], (0, 300, 0)),
    )
    return replace(model, joints=(joint,), loads=loads, duty=duty)


def steers_by_passing_stress(model):
    problem = search_from(model, flat.structure_of(model), START, GOAL).problem
    return steering_for(problem).start.model.joints[0].damage_model.counts_passing_stress


def test_the_passing_stress_steers_wherever_it_tells_at_the_start():
    assert steers_by_passing_stress(doubler(1500)) and not steers_by_passing_stress(doubler(450))


@pytest.mark.slow
def test_passing_stress_that_tells_only_at_the_optimum_is_not_missed(monkeypatch):
    model = doubler(450)

    def optimum():
        return optimise(model, flat.structure_of(model), START, GOAL).analysis

    explored, life_of = optimum(), WeldFatigue(None, GOAL.as_built).design_life
    worst = explored.ratings[explored.critical_weld]
    assert worst.life < 0.9 * worst.details[LIFE_WITHOUT_PASSING]
    monkeypatch.setattr(plan, "steering_for", Steering)
    assert life_of(explored) > 0.97 * life_of(optimum())


def test_a_flip_staggers_the_worst_weld_and_its_neighbour_the_other_way():
    model = doubler(450)
    start = flat.layout_at([(30, 8), (110, 9), (122, 15)])
    search = search_from(model, flat.structure_of(model), start, GOAL)
    flipped = search.moves.flipped(search.problem.first, np.array([0.0, 1.0, 2.0]))
    found = search.space.layout(flipped).positions[:, :2]
    assert found == pytest.approx(np.array([(30, 8), (110, 15), (122, 9)]), abs=0.1)
