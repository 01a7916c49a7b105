"""Sizes the hat over five gauges, against one search for the fewest welds at the drawn gauge.

It then draws the lightest design anew, and analyses that. It takes about five minutes.
"""

import time

from freecad_fatigue.host import load_freecad

load_freecad()

import FreeCAD  # noqa: E402

from freecad_fatigue import api  # noqa: E402
from freecad_fatigue.document.features.tree import members  # noqa: E402
from freecad_fatigue.examples.spot_welds import hat_section  # noqa: E402
from tests.benchmarks.bench_solver import against, header, row  # noqa: E402

GAUGES = [0.8, 1.0, 1.2, 1.5, 2.0]
LIVES = (5e4, 2e5)  # the drawn gauge reaches the first, and not the second


def timed(action):
    """In a document of its own, so that no mesh is reused."""
    doc = FreeCAD.newDocument("Hat")
    study, start = hat_section(doc), time.perf_counter()
    value = action(study)
    seconds = time.perf_counter() - start
    FreeCAD.closeDocument(doc.Name)
    return value, seconds


def drawn_anew(design, life):
    study = hat_section(FreeCAD.newDocument("Anew"), design.gauges["Hat"])
    api.edit(study, required_life=life)
    for joint in members(study, "Joint"):
        for weld in (weld for weld in design.result.welds if weld.joint == joint.Label):
            api.add_weld(joint, weld.position)
    return api.analyze(study)


def measure(life):
    _, one = timed(lambda study: api.optimize(study, required_life=life, robustness=False))
    designs, sizing = timed(lambda study: api.size_sheets(study, GAUGES, required_life=life))
    best, anew = designs[0], drawn_anew(designs[0], life)
    row(
        f"{life:.0e}",
        against(sizing / one, 3),
        f"{best.gauges['Hat']:g}",
        len(best.result.welds),
        f"{best.result.load_margin:.3f}",
        f"{anew.load_margin:.3f} ({'passes' if anew.passes else 'MISSES'})",
    )


def main():
    header(
        "Life", "Sizing, over one search", "Lightest, mm", "Welds", "Margin in load", "Drawn anew"
    )
    for life in LIVES:
        measure(life)


if __name__ == "__main__":
    main()
