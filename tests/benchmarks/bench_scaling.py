"""Processor time and memory for ten times the samples or cases, and what the shortcuts miss."""

import argparse
import time
import tracemalloc
from dataclasses import replace

import numpy as np

from freecad_fatigue.core import second_core
from freecad_fatigue.core.analysis.analysis import Analysis
from freecad_fatigue.core.duty import Duty, LoadCase
from freecad_fatigue.core.dynamics import solver as dynamics
from freecad_fatigue.core.fatigue.counting.condensing import condensed
from freecad_fatigue.core.sheet_life.screening import worst_face
from tests.core.analysis.test_load_states import angle_on_a_plate, rated
from tests.support import flat_models as flat
from tests.support import seeded_duties as seeded
from tests.support import shaken
from tests.support.rating import random_loads, rater_of

WELDS = flat.layout_at([(53.7, 9.2), (6.3, 13.5), (19.3, 7.5)])


def road(rng, samples):
    levels = np.column_stack([seeded.channel("noise", rng, samples) for _ in range(3)])
    return LoadCase("Road", levels)


def analyse(cases, contact):
    """The welds' and the sheets' lives of an angle on a plate, under three loads."""
    model = angle_on_a_plate()
    sheets = tuple(replace(sheet, tensile_strength=350.0) for sheet in model.sheets)
    model = replace(model, sheets=sheets, duty=Duty(tuple(map(replace, cases))))
    model = rated(flat.nonlinear(model, contact, large_motion=False))
    analysis = Analysis.of(model, flat.structure_of(model), WELDS)
    return analysis.ratings, analysis.hot_spots, analysis.log_damage.values


def cost(*given):
    start = time.process_time()
    analyse(*given)
    seconds = time.process_time() - start
    tracemalloc.start()
    analyse(*given)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([seconds, peak / 1e6])


def scaling(smoke):
    rng = np.random.default_rng(0)
    rows = [
        ("Samples of three channels", 50_000, False, lambda count: [road(rng, count)]),
        ("The same, with contact", 20_000, True, lambda count: [road(rng, count)]),
        ("Cycles as cases", 100, False, lambda count: seeded.cycles(rng, count)),
        ("The same, with contact", 4, True, lambda count: seeded.cycles(rng, count)),
        ("Histories of 5,000 samples", 2, False, lambda n: [road(rng, 5000) for _ in range(n)]),
        ("The same, with contact", 1, True, lambda n: [road(rng, 5000) for _ in range(n)]),
    ]
    print("| Ten times the | From | Time, s | Ratio | Memory, MB | Ratio | Target |")
    print("|---|---|---|---|---|---|---|")
    for name, count, contact, cases in rows[2:3] if smoke else rows:
        few, many = cost(cases(count), contact), cost(cases(10 * count), contact)
        cells = [f"{a:.3g} to {b:.3g} | {b / a:.1f}" for a, b in zip(few, many, strict=True)]
        print(f"| {name} | {count:,} | {' | '.join(cells)} | about 10 |", flush=True)


def sheet_miss(rng):
    curve, mix = seeded.sheet_curve(rng.choice([0, 0.1, 0.5])), np.eye(3)
    if (kind := rng.integers(6)) < 2:
        duty, mix = seeded.shaken_duty(rng, kind == 0)
    else:
        history = LoadCase("Road", seeded.awkward_history(rng, 400))
        duty = Duty((history, *seeded.cycles(rng, 2 * (kind == 2))))
    given = seeded.field(rng, 12, 3), mix, duty, curve
    return seeded.rate_every_spot(*given) - worst_face(*given)[0]


def weld_miss(rng, kind):
    method, loads = rng.choice(["spot", "rivet", "plug"]), random_loads(rng, 8, 1, 6)
    if kind == "history":
        duty, loads = Duty((LoadCase("Road", seeded.awkward_history(rng, 300, 6)),)), loads[:1]
    elif kind == "cases":
        duty = Duty(tuple(seeded.cycles(rng, 40, 6)))
    else:
        duty, mix = seeded.shaken_duty(rng, rng.random() < 0.5, 6)
        loads = (mix / abs(mix).max(axis=1, keepdims=True)).T @ loads
    exact = seeded.rate_every_weld_spot(method, duty, loads, 600 if method == "rivet" else 150)
    return exact + np.log(rater_of(method, duty).lives(loads))


def condensing_miss(rng):
    """Of the change in life that a tenth more or less of each weld load makes."""
    case, loads = LoadCase("Road", seeded.awkward_history(rng, 20_000)), random_loads(rng, 3, 1, 3)
    moved = loads * rng.normal(1, 0.1, loads.shape)
    raters = [rater_of("spot", Duty(tuple(cases))) for cases in (condensed(case), [case])]
    short, whole = (np.log(each.lives(moved) / each.lives(loads)) for each in raters)
    return short - whole


def modes_miss(rng):
    """Against modes up to four times as high."""
    highest, is_random = np.exp(rng.uniform(5, 8)), rng.random() < 0.5
    vibration = shaken.shaking([(highest / 2, 1), (highest, 1)], is_random, rng.normal(size=3))
    lives, reach = [], dynamics.REACH
    for dynamics.REACH in (4 * reach, reach):
        model, solver = shaken.shaken(shaken.strip_with_tip_mass(), [vibration])
        lives.append(Analysis.of(model, solver, shaken.STRIP_WELDS).lives.min())
    return np.log(lives[1] / lives[0])


def accuracy(smoke):
    print("| Shortcut | Trials | Greatest life over the full rating's |\n|---|---|---|")
    for name, trials, miss in (
        ("The sheets' worst spot", 200, sheet_miss),
        ("Round a weld, under a history", 60, lambda rng: weld_miss(rng, "history")),
        ("Round a weld, under 40 cases", 30, lambda rng: weld_miss(rng, "cases")),
        ("Round a weld, under a vibration", 30, lambda rng: weld_miss(rng, "vibration")),
        ("The condensed history", 20, condensing_miss),
        ("The modes that are kept", 12, modes_miss),
    ):
        seeds = range(1 if smoke else trials)
        found = np.exp(np.hstack([miss(np.random.default_rng(seed)) for seed in seeds]))
        print(f"| {name} | {len(found)} | {found.max():.3f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smoke", action="store_true", help="a tiny size, to see that it runs")
    parser.add_argument("--accuracy", action="store_true", help="measure what the shortcuts miss")
    arguments = parser.parse_args()
    (accuracy if arguments.accuracy else scaling)(arguments.smoke)


if __name__ == "__main__":
    second_core.CAN_FORK = False  # a copy's time and memory would not be counted
    main()
