"""One layout, solved. Each figure is worked out when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from freecad_fatigue.core.arrays import FloatArray, IntArray
from freecad_fatigue.core.duty import LoadCase
from freecad_fatigue.core.dynamics.response import Response
from freecad_fatigue.core.dynamics.solution import ModalSolution, VibratingSolution
from freecad_fatigue.core.dynamics.solver import modes_of
from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.model import Layout, Model
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.result import Rating
from freecad_fatigue.core.seam import Seam
from freecad_fatigue.core.second_core import on_both_cores
from freecad_fatigue.core.sheet_life.lives import HotSpot, hot_spots
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.structure.nonlinear.buckling import (
    Buckling,
    buckling_of,
)
from freecad_fatigue.core.structure.nonlinear.membrane import Membranes
from freecad_fatigue.core.structure.nonlinear.solution import NonlinearSolution
from freecad_fatigue.core.structure.seams.cells import Cells
from freecad_fatigue.core.structure.solution import Solution
from freecad_fatigue.core.structure.solver import Solver, WorkPullback

from .load_states import refined
from .nominal_stress import SheetPeaks, sheet_peaks
from .stitches import Stitches, stitches_of
from .tolerance import BALANCED_SAMPLES, balanced_steps, shifted
from .weld_loads import WeldValues, local_loads, weld_lives
from .worst_instant import worst_instant

_MOST_BUCKLED = 6  # instants of a history; past that, a bound stands for the rest


@dataclass(eq=False)
class Analysis:
    """Where figures are by weld, any stitches follow the welds of the layout."""

    model: Model
    solver: Solver
    layout: Layout
    solution: Solution
    monitor: Monitor = SILENT
    unrefined: Analysis | None = None  # on the states that the run began with, if those differ
    factor: float = 1.0  # on all loads
    _scaled: dict[float, Analysis] = field(default_factory=dict, init=False)
    _tolerance_factors: dict[float, FloatArray] = field(default_factory=dict, init=False)

    @classmethod
    def of(
        cls,
        model: Model,
        solver: Solver,
        layout: Layout,
        near: Analysis | None = None,
        monitor: Monitor = SILENT,
    ) -> Analysis:
        """Solve a layout as a run reports it. Iterations start from `near`, a like layout's."""
        monitor.check()
        start = None if near is None else (near.unrefined or near).solution
        solution = solver.solve(model.joints, layout, start)
        if not np.all(np.abs(solution.loads) < 1e30):
            raise FatigueError("The weld loads are too large to compute. Check the loads' units.")
        first = cls(model, solver, layout, solution, monitor)
        finer = refined(model, first.weld_loads, first.stitches)
        if finer is None or finer.nonlinearity is None:
            return first
        solver = solver.for_states(finer.nonlinearity.states)
        return cls(finer, solver, layout, solver.solve(finer.joints, layout), monitor, first)

    def moved(self, layout: Layout, frozen: bool = False) -> Analysis:
        """Solve another layout. A `frozen` one keeps these membrane forces and modes."""
        self.monitor.check()
        assert self.factor == 1.0
        solution = self.solver.solve(self.model.joints, layout, self.solution, frozen)
        return Analysis(self.model, self.solver, layout, solution, self.monitor)

    def restitched(
        self, seams: Sequence[Seam], counts: IntArray | None = None, frozen: bool = False
    ) -> Analysis:
        """Solve with other stitches on the same lines. `counts` are those of their cells."""
        assert self.stitches is not None
        is_welded = any(len(seam.stitches) for seam in seams)
        cells = Cells(self.stitches.cells.lines, seams, counts) if is_welded else None
        model, solver = replace(self.model, seams=tuple(seams)), self.solver.with_cells(cells)
        layout = replace(self.layout)  # checks keep their figures by the layout's identity
        return replace(self, model=model, solver=solver).moved(layout, frozen)

    def scaled(self, factor: float) -> Analysis:
        """Solve the same layout with a factor on all loads."""
        if factor != 1.0 and factor not in self._scaled:
            self.monitor.check()
            total = self.factor * factor
            solution = self.solver.scaled(self.solution, self.factor, total)
            self._scaled.clear()
            parts = self.model, self.solver, self.layout, solution, self.monitor
            self._scaled[factor] = Analysis(*parts, factor=total)
            self._scaled[factor]._tolerance_factors = self._tolerance_factors
        return self._scaled.get(factor, self)

    @cached_property
    def stitches(self) -> Stitches | None:
        return stitches_of(self.model, self.solution, self.monitor)

    @property
    def weld_count(self) -> int:
        return len(self.layout) + sum(len(seam.stitches) for seam in self.model.seams)

    def stitch_of(self, weld: int) -> tuple[Stitches, int] | None:
        """Return the stitches and the number among them, unless it is a weld of the layout."""
        stitch = weld - len(self.layout)
        return (self.stitches, stitch) if self.stitches and stitch >= 0 else None

    def position(self, weld: int) -> list[float]:
        """Of a stitch, its critical point."""
        if found := self.stitch_of(weld):
            return found[0].places(found[0].worst[found[1]])[1].tolist()
        return self.layout.positions[weld].tolist()

    def joint_name(self, weld: int) -> str:
        return self.solution.system.nuggets.joint_name(self.nuggets_of(weld)[0])

    def nuggets_of(self, weld: int) -> list[int]:
        """Its rows in the solution."""
        return found[0].nuggets_of(found[1]) if (found := self.stitch_of(weld)) else [weld]

    @cached_property
    def weld_loads(self) -> list[FloatArray]:
        """Each joint's (welds, links, columns, 6), in the welds' own frames."""
        return local_loads(self.model, self.layout, self.solution)

    @cached_property
    def ratings(self) -> list[Rating]:
        joints = zip(self.model.joints, self.weld_loads, strict=True)
        spots = [rating for joint, loads in joints for rating in joint.damage_model.rate(loads)]
        return spots + (self.stitches.ratings() if self.stitches else [])

    @cached_property
    def lives(self) -> FloatArray:
        return weld_lives(self.model, self.layout, self.solution)

    @cached_property
    def median_lives(self) -> FloatArray:
        joints = zip(self.model.joints, self.weld_loads, strict=True)
        lives = [j.damage_model.median.lives(loads) for j, loads in joints if len(loads)]
        if self.stitches:
            lives.append(self.stitches.points.medians[self.stitches.worst])
        return np.hstack(lives)

    @cached_property
    def critical_weld(self) -> int:
        return int(np.argmin([rating.life for rating in self.ratings]))

    @cached_property
    def log_damage(self) -> WeldValues:
        """About -ln(life) at each site, from the condensed histories."""
        return WeldValues(self.model, [(self.layout, self.solution)], lambda by: by.log_damage)

    @cached_property
    def median_log_damage(self) -> WeldValues:
        cases = [(self.layout, self.solution)]
        return WeldValues(self.model, cases, lambda by: by.median.log_damage)

    @cached_property
    def utilisation(self) -> WeldValues:
        """The inverse of the safety factor, in each state."""
        return WeldValues(self.model, [(self.layout, self.solution)], lambda by: by.utilisation)

    @cached_property
    def rupture_factors(self) -> FloatArray:
        """On each weld's own loads."""
        joints = zip(self.model.joints, self.weld_loads, strict=True)
        factors = [j.damage_model.rupture_factors(loads) for j, loads in joints if len(loads)]
        return np.hstack([*factors, self.stitches.rupture_factors if self.stitches else []])

    def peak(self, weld: int, only: LoadCase | None = None) -> tuple[str, FloatArray]:
        """Return the case that loads `weld` hardest, and every column's level at that instant."""
        # A moment counts as the force that gives a like stress, at an arm of half the diameter.
        if found := self.stitch_of(weld):
            loads = found[0].stresses[found[0].worst[found[1]]].T[None]
        else:
            arm = self.model.joints[self.layout.joints[weld]].diameter / 2.0
            loads = self.solution.loads[weld] / np.repeat([1.0, arm], 3)
        best = (-1.0, "", np.empty(0))
        for case in [only] if only else self.model.duty.cases:
            # At constant amplitude the peak is the load as given, even beside a larger trough.
            as_given = len(case.levels) == 2 and set(case.levels[0]) - {0.0} == {1.0}
            levels = case.levels[:1] if as_given else case.levels
            if case.vibration:
                block = self.model.duty.columns(case, loads.shape[1])
                levels, columns = np.zeros((1, loads.shape[1])), loads[:, block].swapaxes(1, 2)
                levels[0, block] = case.vibration.peak_levels(np.vstack(list(columns)))
            sizes = np.linalg.norm(levels @ loads[:, : levels.shape[1]], axis=-1).max(axis=0)
            if sizes.max() > best[0]:
                best = (float(sizes.max()), case.name, levels[sizes.argmax()])
        return best[1], np.pad(best[2], (0, loads.shape[1] - len(best[2])))

    @cached_property
    def sheet_peaks(self) -> SheetPeaks:
        return sheet_peaks(self.model, self.layout, self.solution, self.monitor)

    @cached_property
    def hot_spots(self) -> list[HotSpot]:
        if any(np.isinf(sheet.tensile_strength) for sheet in self.model.sheets):
            return []
        return hot_spots(self.model, self.layout, self.solution, self.monitor)

    @cached_property
    def compliances(self) -> tuple[FloatArray, WorkPullback]:
        return self.solver.compliances(self.solution)

    @property
    def lost(self) -> Mapping[int, str]:
        """The states that found no equilibrium, each with why. Small motion stands in for them."""
        static = self.solution.static
        return static.lost if isinstance(static, NonlinearSolution) else {}

    @property
    def known_buckling(self) -> Sequence[Buckling]:
        """The lowest modes of each state, where the solver needed them anyway."""
        static = self.solution.static
        return static.buckling if isinstance(static, NonlinearSolution) else ()

    @cached_property
    @one_blas_thread()
    def buckling(self) -> Sequence[Buckling]:
        """The lowest modes of the states that can be the nearest to buckling."""
        if self.known_buckling:
            return self.known_buckling
        static, found = self.solution.static, []
        membranes = Membranes(static.system.sheets)

        def measure(levels: FloatArray) -> float:
            forces = membranes.forces(np.concatenate(static.displacements(levels)))
            found.append(buckling_of(static.system, membranes, forces, self.monitor))
            return found[-1].utilisation

        levels = np.vstack([case.levels for case in self.model.duty.cases])
        loads, acts = np.eye(levels.shape[1]), levels.any(axis=1)
        if self.model.nonlinearity or acts.sum() <= 2 * len(loads):
            for instant in loads if self.model.nonlinearity else np.unique(levels[acts], axis=0):
                measure(instant)
            return found
        senses = [(1.0, levels.max(axis=0) > 0.0), (-1.0, levels.min(axis=0) < 0.0)]
        rates = np.array(
            [
                [measure(sense * loads[k]) if met[k] else 0.0 for k in range(len(loads))]
                for sense, met in senses
            ]
        )
        found.clear()
        bound, _ = worst_instant(levels, measure, rates, _MOST_BUCKLED)
        worst = max(found, key=lambda modes: modes.utilisation, default=None)
        return [worst.scaled(bound / worst.utilisation)] if worst and worst.utilisation else []

    @cached_property
    def modes(self) -> ModalSolution:
        """Those that the solver keeps, or else the first."""
        if isinstance(self.solution, VibratingSolution):
            return self.solution.modal
        return modes_of(self.model, self.solution.system, 1, self.monitor)

    @property
    def responses(self) -> list[tuple[LoadCase, Response]]:
        """To each vibration of the duty."""
        found = self.solution.responses if isinstance(self.solution, VibratingSolution) else []
        cases = (case for case in self.model.duty.cases if case.vibration)
        return list(zip(cases, found, strict=True))

    @one_blas_thread()
    def at_samples(
        self, steps: FloatArray, measure: Callable[[Analysis], FloatArray]
    ) -> FloatArray:
        """Measure the layout after each of the (samples, welds, 2) steps, which are small."""
        layouts, monitor = shifted(self.model, self.layout, steps), self.monitor
        return np.array(
            on_both_cores(lambda at: measure(self.moved(at, True)), layouts, monitor.check)
        )

    def tolerance_factors(self, tolerance: float) -> FloatArray:
        """Return (samples, welds) factors on the nominal lives, under the loads as given.

        The samples are the same in every run, so that a layout has one design life.
        A history is counted whole only at the nominal positions. Its condensed form says by how
        much each sample changes the lives.
        """
        if not tolerance or not len(self.layout):
            return np.ones((1, self.weld_count))
        if tolerance not in self._tolerance_factors:
            steps = balanced_steps(len(self.layout), tolerance, BALANCED_SAMPLES)
            gains = _weld_damages(self) - self.at_samples(steps, _weld_damages)
            self._tolerance_factors[tolerance] = np.exp(np.clip(gains, -50, 50))
        return self._tolerance_factors[tolerance]

    def without(self, weld: int) -> Analysis | None:
        """With these membrane forces and modes. None where a sheet comes loose."""
        self.monitor.check()
        if (solution := self.solution.without(*self.nuggets_of(weld))) is None:
            return None
        return Analysis(self.model, self.solver, self.layout, solution, self.monitor)

    @cached_property
    def lone_welds(self) -> list[int]:
        """Those without which a sheet comes loose."""
        system, welds = self.solution.system, range(self.weld_count)
        return [k for k in welds if system.nuggets.loose_sheets(system.bodies, self.nuggets_of(k))]

    @cached_property
    def log_damage_if_missing(self) -> WeldValues:
        """With every weld, and then without each one but the lone ones."""
        found = [self, *filter(None, map(self.without, range(self.weld_count)))]
        cases = [(self.layout, analysis.solution) for analysis in found]
        return WeldValues(self.model, cases, lambda by: by.log_damage)


def _weld_damages(analysis: Analysis) -> FloatArray:
    return analysis.median_log_damage.values[0].max(axis=1)
