"""Sizes the sheets: a search for the fewest welds at each choice of gauges. It writes nothing."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_fatigue.core.checks.check import LIFE_EXPONENT
from freecad_fatigue.core.designs import Design, Designs, gauges_text
from freecad_fatigue.core.errors import Cancelled, FatigueError
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.progress import SILENT, Monitor, Progress
from freecad_fatigue.core.search.gauge_choices import Choice, GaugeChoices
from freecad_fatigue.document.assembly.following_sizes import resized, typed_sizes
from freecad_fatigue.document.features.tree import members
from freecad_fatigue.document.kinds.sheet import usable_gauge
from freecad_fatigue.document.picks.places import Place, places_of
from freecad_fatigue.document.properties.fields import DocumentObject
from freecad_fatigue.document.properties.quantities import number
from freecad_fatigue.document.study.model_building import build_joints
from freecad_fatigue.document.study.reading import StudyInput, WeldInput
from freecad_fatigue.document.study.trial_gauges import DOUBT
from freecad_fatigue.report.verdict import verdict

from .run import Run, goal_of


@dataclass(frozen=True, eq=False)
class Source:
    """What a design's variant is made from."""

    run: Run
    trials: Sequence[tuple[Place, float]]  # each sheet that is not as drawn
    welds: Mapping[str, Sequence[WeldInput]]  # by the joint's label


class Sizing(Run):
    _RESERVE = DOUBT**LIFE_EXPONENT  # so that a design still passes when it is drawn anew

    def __init__(
        self,
        study: DocumentObject,
        gauges: Any,
        together: bool = True,
        parts: Any = None,
        **goal: Any,
    ) -> None:
        """`goal` may have a `required_life` and a `time_limit`."""
        self._gauges, self._together = _stock(gauges), together
        self._sought = goal_of(study, **goal)
        if goal.get("time_limit") is None:  # the study's own is for one search
            self._sought = replace(self._sought, time_limit=None)
        super().__init__(study)
        if members(study, "Seam"):
            raise FatigueError(
                f"'{study.Label}' has seams, which cannot follow a trial gauge, so its sheets "
                "cannot be sized. Change the gauges in the CAD model, and compare the variants."
            )
        self._drawn = self._given
        self._parts = None if parts is None else [p.detached() for p in places_of(parts)]
        self._followed = {
            joint.Label: (typed_sizes(joint), joint.TrialGauges)
            for joint in members(study, "Joint")
        }

    def size(self, monitor: Monitor = SILENT) -> Designs:
        """Touches no document object."""
        monitor = replace(monitor, begun=time.monotonic())
        loaded = _with_own_lists(self._drawn)  # loses the joints that no load passes through
        duty = build_joints(loaded, monitor.part(0.0, 0.0)).model.duty
        goal = self._for_the_verdict(duty.block_length if duty.counted else None)
        sheets, sized = loaded.assembly.sheets, self._sized_sheets()
        weights = [sheets.parts[k].area * sheets.materials[k].density for k in sized]
        present = float(np.average(sheets.gauges(sized), weights=weights))
        # Under an imposed displacement, a thinner sheet may last longer.
        prunes = all(load.kind != "displacement" for load in loaded.loads)
        choices = GaugeChoices(self._gauges, weights, present, self._together, prunes)
        found: dict[Choice, Design] = {}

        def at(choice: Choice) -> Design:
            for index, k in zip(sized, choice, strict=True):
                sheets.try_gauge(index, self._gauges[k])
            gauges = sheets.gauges(range(len(sheets.parts)))
            return Design(dict(zip(sheets.names, gauges, strict=True)), sheets.mass())

        stopped = False
        for choice in choices:
            if found and _is_over(goal, monitor):
                stopped = True
                break
            total = choices.most - len(choices.pruned)
            step = monitor.part(len(found) / total, (len(found) + 1) / total)
            step = _saying(step, gauges_text(self._gauges[k] for k in choice))
            design = self._searched(at(choice), loaded, _nearest(choice, found), goal, step)
            found[choice], result = design, design.result
            is_settled = result is not None and (result.passes or not result.stopped_early)
            choices.record(choice, not design.reason if is_settled else None)
            stopped |= result is not None and result.stopped_early
        if not stopped and all(design.result is None for design in found.values()):
            raise FatigueError(next(iter(found.values())).reason)
        pruned = [
            replace(at(c), reason="Not tried: a thicker choice fails") for c in choices.pruned
        ]
        monitor.report(1.0, "Done")
        return Designs([*found.values(), *pruned], stopped or choices.is_cut_short)

    def _for_the_verdict(self, whole_service: float | None) -> Goal:
        life = self._sought.required_life or whole_service
        if life is None:
            raise FatigueError(
                f"'{self._drawn.study.label}' has no required life, so no design can pass. Give "
                "one, or count the cases in repeats."
            )
        goal = replace(self._sought, objective="life", target_life=None, target_safety=None)
        return replace(goal, required_life=life, brief=True)

    def _sized_sheets(self) -> list[int]:
        sheets = self._drawn.assembly.sheets
        bodies = sheets.bodies if self._parts is None else sheets.bodies_in(self._parts)
        wanted = {body.geometry for body in bodies}
        if sized := [k for k, body in enumerate(sheets.bodies) if body.geometry in wanted]:
            return sized
        raise FatigueError(
            f"None of these parts is a sheet that the loads of '{self._drawn.study.label}' reach. "
            "Choose among its sheets, or leave the parts out to size all."
        )

    def _searched(
        self, design: Design, loaded: StudyInput, start: Source | None, goal: Goal, monitor: Monitor
    ) -> Design:
        """The sheets have the design's gauges already."""
        try:
            return self._fewest(design, loaded, start, goal, monitor)
        except Cancelled:
            raise
        except FatigueError as error:
            return replace(design, reason=str(error))

    def _fewest(
        self, design: Design, loaded: StudyInput, start: Source | None, goal: Goal, monitor: Monitor
    ) -> Design:
        given, labels = _with_own_lists(self._drawn), [item.label for item in loaded.joints]
        for k, item in enumerate(given.joints):
            if item.label in labels:
                given.joints[k] = resized(given.assembly, item, *self._followed[item.label])
            if item.label in labels and start is not None:
                given.welds[k] = list(start.welds[item.label])
                given.joints[k] = replace(given.joints[k], count=len(given.welds[k]))
        self._given, self._goal = given, goal
        outcome, sheets = self.solve(monitor), given.assembly.sheets
        welds = {
            label: [weld for weld in outcome.features if weld.joint == k]
            for k, label in enumerate(labels)
        }
        trials = [
            (body.pick(), design.gauges[name])
            for name, body in zip(sheets.names, sheets.bodies, strict=True)
            if name in outcome.result.trial_gauges
        ]
        reason = "" if outcome.result.passes else verdict(outcome.result)
        source = Source(self, trials, welds)
        return replace(design, result=outcome.result, reason=reason, source=source)


def _stock(gauges: Any) -> list[float]:
    is_list = isinstance(gauges, Iterable) and not isinstance(gauges, str)
    name = "A gauge in the list"
    stock = {usable_gauge(number(gauge, name, "mm"), name) for gauge in gauges} if is_list else ()
    if not stock:
        raise FatigueError("There are no gauges to try. Give a list, such as 0.8, 1 and 1.2 mm.")
    return sorted(stock)


def _with_own_lists(given: StudyInput) -> StudyInput:
    """A run takes from these what no load passes through."""
    return replace(
        given,
        joints=list(given.joints),
        welds=list(given.welds),
        supports=list(given.supports),
        masses=list(given.masses),
    )


def _nearest(choice: Choice, found: Mapping[Choice, Design]) -> Source | None:
    """A design that fails has welds to spare, and makes a slow start."""
    passing = [other for other, design in found.items() if not design.reason]
    steps = {
        other: sum(abs(a - b) for a, b in zip(choice, other, strict=True)) for other in passing
    }
    return found[min(steps, key=steps.__getitem__)].source if steps else None


def _is_over(goal: Goal, monitor: Monitor) -> bool:
    late = goal.time_limit is not None and time.monotonic() - monitor.begun > goal.time_limit
    return late or monitor.is_stopped


def _saying(monitor: Monitor, gauges: str) -> Monitor:
    """One search's lives and time left would mislead."""
    if (progress := monitor.progress) is None:
        return monitor
    return replace(monitor, progress=lambda p: progress(Progress(p.fraction, f"Trying {gauges}")))
