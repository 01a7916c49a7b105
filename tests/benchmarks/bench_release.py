"""Runs the last release beside this checkout, under the same layout rules.

Times are by the clock, so leave both cores free. Both layouts are rated by the present model.
The last column is under the default shop rules.
"""

import argparse
import tempfile
from pathlib import Path

from tests.benchmarks import release
from tests.benchmarks.bench_solver import FULL, against, header, row

RELEASE = "26641be"
SAME_COUNTS = {"objective": "design_life", "required_life": None, "starts": None}
JOBS = {  # the example, its settings, and how many times as fast it should be
    "bracket": ("bracket", SAME_COUNTS, 4),
    "belt-anchor": ("belt-anchor", SAME_COUNTS, 4),
    "shaker": ("shaker", SAME_COUNTS, 4),
    "fewest-bracket": ("bracket", {}, 4),
    "hat": ("hat", SAME_COUNTS, 6),
    "assembly": ("assembly", SAME_COUNTS, 6),
    "fewest-hat": ("hat", {"required_life": 5e4}, 4),
}
SHORT = list(JOBS)[:4]
TIME_LIMITS = [("bracket", (0.1, 1, 2, 3)), ("hat", (1, 5, 10, 15))]  # s


def at_least(value, limit):
    return f"{value:.3g} ({'at least' if value >= limit else 'MISSES'} {limit:g})"


def searched(old, name):
    example, settings, speed = JOBS[name]
    with tempfile.TemporaryDirectory() as folder:
        saved = str(Path(folder, "released.FCStd"))
        before = release.run(old, example, "optimize", settings=settings, save=saved)
        rated = release.run(release.CHECKOUT, saved)["result"]
    now, ruled = (
        release.run(release.CHECKOUT, example, "optimize", settings=settings | {"practice": rules})
        for rules in ("free", "structural")
    )
    if name.startswith("fewest"):
        verdicts = [f"{len(r['welds'])}, passes: {r['passes']}" for r in (now["result"], rated)]
        quality = " against ".join(verdicts)
    else:
        quality = at_least(100 * now["result"]["design_life"] / rated["design_life"], 97)
    gains = [at_least(before["wall"] / each["wall"], speed) for each in (now, ruled)]
    row(
        name,
        f"{before['wall']:.0f} s",
        gains[0],
        f"{before['cpu'] / now['cpu']:.2g}",
        quality,
        gains[1],
    )


def cover(old):
    before, now = (release.run(code, "cover") for code in (old, release.CHECKOUT))
    life = 100 * now["result"]["design_life"] / before["result"]["design_life"]
    unit, by_processor = before["wall"], f"{before['cpu'] / now['cpu']:.2g}"
    gain = at_least(unit / now["wall"], 3)
    row("Analyze the cover", f"{unit:.0f} s", gain, by_processor, f"{life:.0f}", "")
    header("Fewest welds", "Time, over the release's Analyze of the cover", "GB", "Welds", "Passes")
    for name, life in (("cover", 1), ("tail_section", 1e5)):
        done = release.run(release.CHECKOUT, name, "optimize", required_life=life)
        figures = f"{done['wall'] / unit:.2g}", f"{done['memory']:.1f}"
        row(name, *figures, len(done["result"]["welds"]), done["result"]["passes"])


def time_limits(cases):
    header("Job", "Time limit", "Analyses past it", "Stopped early")
    for example, limits in cases:
        analysis = release.run(release.CHECKOUT, example)["wall"]
        for limit in limits:
            done = release.run(release.CHECKOUT, example, "optimize", time_limit=limit)
            past = against((done["wall"] - limit) / analysis, 2)
            row(example, f"{limit:g} s", past, done["result"]["stopped_early"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "jobs", nargs="*", default=["limits", *([*JOBS, "cover"] if FULL else SHORT)]
    )
    jobs = parser.parse_args().jobs
    if "limits" in jobs:
        time_limits(TIME_LIMITS if FULL else TIME_LIMITS[:1])
    if not (jobs := [name for name in jobs if name != "limits"]):
        return
    try:
        old = release.export(RELEASE)
    except release.Unavailable as error:
        print(f"The release is not compared: {error}")
        return
    speeds = "Times as fast", "By processor time"
    header("Job", "Release", *speeds, "Design life, %, or welds", "Under the shop rules")
    for name in jobs:
        if name != "cover":
            searched(old, name)
        elif (release.CHECKOUT.parent / "shared").is_dir():
            cover(old)
        else:
            print("The cover is not compared: the shared folder is absent.")


if __name__ == "__main__":
    main()
