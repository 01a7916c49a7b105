"""Runs Ryu, Lee and Lee's own method on their cases I and II, beside our optimiser.

Theirs is BFGS on f plus an inverse interior penalty, with forward differences. The paper gives no
penalty parameter: it starts here at a hundredth of f and falls tenfold, four times. The line
search is SciPy's. Both methods use our solver, and a solve is one analysis of one layout.
"""

import argparse

import numpy as np
from scipy.optimize import minimize
from scipy.spatial.distance import pdist

from freecad_fatigue.core import second_core
from freecad_fatigue.core.checks.rupture import ryu_objective
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.search.optimiser import optimise
from tests.support.flat_models import layout_at, ryu_model, structure_of
from tests.support.optimising import RYU_STARTS, CountingStructure, ratings_of
from tests.support.patches import rated

SIDE = 300.0  # mm


def safety_factors(model, structure, layout):
    return np.array([rating.safety_factor for rating in ratings_of(model, structure, layout)])


def paper_method(model, structure, start, stages):
    joint = model.joints[0]
    half_range = SIDE / 2 - joint.edge_distance

    def layout_of(natural):
        """Natural coordinates run from -1 to 1 across the weldable square."""
        return layout_at(SIDE / 2 + half_range * natural.reshape(-1, 2))

    def objective(natural):
        return ryu_objective(1 / safety_factors(model, structure, layout_of(natural)))[0]

    def barrier(natural):
        pitches = pdist(natural.reshape(-1, 2)) - joint.min_pitch / half_range
        room = np.concatenate([pitches, 1 - natural, 1 + natural])
        return np.sum(1 / room) if room.min() > 0 else np.inf

    def descent_function(natural, weight):
        penalty = weight * barrier(natural)
        return objective(natural) / scale + penalty if np.isfinite(penalty) else 1e3

    natural = (start.positions[:, :2].ravel() - SIDE / 2) / half_range
    scale = objective(natural)
    for weight in 0.01 / barrier(natural) * 0.1 ** np.arange(stages):
        options = {"eps": 1e-6, "gtol": 1e-4, "maxiter": 10 * stages}
        natural = minimize(descent_function, natural, (weight,), "BFGS", options=options).x
    return layout_of(natural)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smoke", action="store_true")
    smoke = parser.parse_args().smoke
    model = rated(ryu_model(size=15 if smoke else None), "SPRC35")
    structure = structure_of(model)

    def ours(starts):
        return lambda on, start: optimise(model, on, start, Goal("safety", starts=starts)).layout

    methods = {
        "The paper's": lambda on, start: paper_method(model, on, start, 1 if smoke else 5),
        "Ours, one start": ours(1),
        "Ours, default": ours(2 if smoke else None),
    }
    print("| Case | Method | Solves | Least s | Mean s |\n|---|---|---|---|---|")
    for case, points in RYU_STARTS.items():
        for name, method in methods.items():
            counting = CountingStructure(structure)
            factors = safety_factors(model, structure, method(counting, layout_at(points)))
            cells = [case, name, counting.solves, f"{factors.min():.2f}", f"{factors.mean():.2f}"]
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    second_core.CAN_FORK = False  # a copy's solves would not be counted
    main()
