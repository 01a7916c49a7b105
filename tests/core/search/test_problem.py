import numpy as np
import pytest

from freecad_fatigue.core.checks.check import Smoothing
from freecad_fatigue.core.checks.rupture import ryu_objective
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.layout.even_pitch.even_layout import even_layout
from freecad_fatigue.core.search.optimiser import search_from
from tests.support.flat_models import hat_model, structure_of
from tests.support.patches import rated, small_lap, tube_model
from tests.support.slender_models import thin_hat

MODELS = {
    "lap": (small_lap, [4]),
    "tube": (tube_model, [4]),
    "hat": (lambda: rated(hat_model(120, flange=20, force=(0, 100, 300), size=7)), [2, 3]),
}
GOALS = {
    "life": Goal("life"),
    "safety": Goal("safety"),
    "fail_safe": Goal("fail_safe"),
    "targets": Goal(target_life=1e6, target_safety=12.0),
    "design_life": Goal("design_life", stiffness_loss=0.01),
    "required life, with a floor": Goal(
        required_life=1e6, target_safety=12.0, least_life_if_missing=1e7
    ),
}


@pytest.fixture(scope="module", params=MODELS)
def built(request):
    build, counts = MODELS[request.param]
    model = build()
    return model, structure_of(model), even_layout(model, counts)


@pytest.mark.slow
@pytest.mark.parametrize("goal", GOALS)
def test_gradients_agree_with_central_differences(built, goal):
    model, structure, layout = built
    problem = search_from(model, structure, layout, GOALS[goal]).problem
    space, random = problem.space, np.random.default_rng(1)
    places = space.moved(space.places(layout), random.uniform(-1, 1, 2 * len(layout)).view(complex))

    smoothing = Smoothing(3.0, 16 * (problem.is_sampled and space.pieces[0].chart.is_flat))
    here = problem.evaluate(places, exact=True)

    def value(step):
        return problem.evaluate(space.moved(places, step.view(complex)), here).value(smoothing)

    step = 1e-4
    differences = [(value(d) - value(-d)) / (2 * step) for d in step * np.eye(2 * len(layout))]
    gradient = here.gradient(smoothing).view(float)
    assert gradient == pytest.approx(differences, abs=1e-4 * np.abs(differences).max())


@pytest.mark.parametrize("goal", ["design_life", "fail_safe"])
def test_the_gradient_of_some_welds_is_their_part_of_the_whole(built, goal):
    problem = search_from(*built, GOALS[goal]).problem
    here, smoothing = problem.evaluate(problem.first), Smoothing(3.0)
    moving = np.arange(len(problem.first)) % 3 == 1
    some, whole = here.gradient(smoothing, moving), here.gradient(smoothing)
    assert np.all(whole != 0.0)
    assert some == pytest.approx(whole * moving, rel=1e-9)


def test_ryus_objective_by_hand():
    # s = 2 and 4: 1/mean(s) = 1/3
    expected = (10 * (1 / 3 - 1 / 2) ** 2 + 1 / 4 + 10 * (1 / 3 - 1 / 4) ** 2 + 1 / 16) / 2
    assert ryu_objective(np.array([0.5, 0.25]))[0] == pytest.approx(expected)


def test_an_evaluation_depends_on_its_arguments_alone():
    model, solver, layout = thin_hat(force=(-4000, 0, 0))
    problem = search_from(model, solver, layout, Goal("design_life")).problem
    near, steps = problem.evaluate(problem.first), np.linspace(-2, 2, 8) + 0j

    def value(steps, exact=False):
        places = problem.space.moved(problem.first, steps)
        return problem.evaluate(places, near, exact).value(Smoothing(8.0))

    before = value(steps)
    value(-3 * steps, exact=True)
    assert value(steps) == pytest.approx(before, abs=1e-9)
