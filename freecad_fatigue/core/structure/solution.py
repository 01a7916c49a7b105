"""The weld loads of one layout, their gradients, and the sheets' displacements and stresses."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.structure.connectors.connector import Connectors
from freecad_fatigue.core.structure.shells.shell import surface_von_mises
from freecad_fatigue.core.structure.supports.bodies import LoadFields
from freecad_fatigue.core.structure.welds.sheet_stress import AdjointLoads, SheetStress, read_sheets
from freecad_fatigue.core.structure.welds.weld_system import Applied, WeldSystem

from .blas_threads import one_blas_thread
from .rigid import carry, summed_cross, work_of

# The weld system's unknowns, what acts beside them, and each sheet's loads from stretching.
Acting = tuple[FloatArray, Applied, list[FloatArray] | None]

_COLUMNS_AT_ONCE = 64  # in one pass through the sheets, which bounds the memory
_NEGLIGIBLE = 1e-9  # of the greatest weight
_MOST_RISE = 0.15  # gauges; a 5 mm weld on 1 mm sheet reaches it at a radius of about 18 mm


class Solution(ABC):
    """`loads` is (welds, 2, columns, 6): global force and moment, for each load or each state.

    Link k is what sheet k + 1 of the stack exerts on sheet k, about the weld's axis on their
    interface. Link 1 is zero where there are two sheets. `levels` weigh the columns. The cells
    of any seams follow the layout's welds.
    """

    can_freeze = False  # whether a frozen solve from here differs from a whole one
    _sheet_stress: SheetStress | None = None
    gave_up = False  # geometric nonlinearity found no equilibrium, and small motion stands in

    def __init__(self, system: WeldSystem, unknowns: FloatArray, missing: tuple[int, ...]) -> None:
        self.system, self._unknowns, self._missing = system, unknowns, missing
        nuggets = system.nuggets
        self._to_second = carry(-nuggets.second_interfaces[:, None] * nuggets.axes)
        loads = np.zeros((len(nuggets.axes), 2, unknowns.shape[2], 6))
        loads[nuggets.has_link] = unknowns[: system.link_count].transpose(0, 2, 1)
        loads[:, 1] = loads[:, 1] @ self._to_second
        self.loads = self._unturned = loads

    @property
    def static(self) -> Solution:
        """The part of the columns that no vibration causes."""
        return self

    @property
    def missing(self) -> tuple[int, ...]:
        return self._missing

    @property
    def sheet_stress(self) -> FloatArray:
        """Return (welds, 2, columns, 12) in the welds' own frames, as `DamageModel` has them."""
        return self._stress().values

    def unit_states(self) -> tuple[list[tuple[Solution, FloatArray]], FloatArray]:
        """Return the fewest solutions and levels that span the columns, and the mix that does."""
        mix = np.eye(self.loads.shape[2])
        return [(self, levels) for levels in mix], mix

    @abstractmethod
    def acting(self) -> Iterator[Acting]:
        """Yield what `WeldSystem.motions` needs for the static columns, some at a time."""

    def pullback(self, d_loads: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Turn d(objective)/d(loads) into its (welds, 3) gradients by positions and axes.

        The gradient by `sheet_stress` may follow that by the loads, along the last axis.
        """
        return summed_pullback([(self, d_loads)])

    @one_blas_thread()
    def without(self, *welds: int) -> Solution | None:
        """Return the solution in which these carry nothing; None where a sheet comes loose."""
        missing = (*self._missing, *welds)
        if self.system.nuggets.loose_sheets(self.system.bodies, missing):
            return None
        return self._without(missing)

    @abstractmethod
    def displacements(self, levels: FloatArray) -> list[FloatArray]:
        """Return each sheet's (nodes, 6) translations and rotations."""

    def stresses(self, levels: FloatArray) -> list[FloatArray]:
        """Return each sheet's surface von Mises stress by element: quads, then triangles."""
        return [surface_von_mises(own) for own in self.stress_components(levels)]

    def stress_components(self, levels: FloatArray) -> list[FloatArray]:
        """Return each sheet's (elements, 6) membrane and bending stress, in the facets' frames."""
        pairs = zip(self.system.sheets, self.displacements(levels), strict=True)
        return [sheet.stresses(motions) for sheet, motions in pairs]

    def warnings(self) -> list[str]:
        """Say where the solution lies outside the range in which it was checked."""
        return _curvature_warnings(self.system)

    @abstractmethod
    def _without(self, missing: tuple[int, ...]) -> Solution: ...

    @staticmethod
    @abstractmethod
    def _gradients(terms: Sequence[tuple[Any, FloatArray]]) -> tuple[FloatArray, FloatArray]: ...

    @staticmethod
    @abstractmethod
    def _read_sheets(solutions: Sequence[Any]) -> None:
        """Set `_sheet_stress` of a solution and its `without`s."""

    def _stress(self) -> SheetStress:
        read_sheet_stresses([self])
        assert self._sheet_stress is not None
        return self._sheet_stress

    @staticmethod
    def _keep_readings(solutions: Sequence[Solution], readings: FloatArray) -> None:
        for solution, own in zip(solutions, np.split(readings, len(solutions), -1), strict=True):
            solution._sheet_stress = SheetStress(solution.system, own, solution._missing)

    def _stress_pullback(self, d_loads: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the gradient by the mean stresses, and (2, welds, 3) by positions and axes."""
        count, columns = len(d_loads), d_loads.shape[2]
        if not d_loads[..., 6:].any():
            return np.zeros((count, 3, 2, 9, columns)), np.zeros((2, count, 3))
        by_means, *direct = self._stress().pullback(d_loads[..., 6:])
        return by_means, np.array(direct)

    def _adjoint_side(self, d_loads: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the adjoint's right side, and the gradient by the axes through link 1's lever."""
        system, nuggets = self.system, self.system.nuggets
        by_link = d_loads[..., :6].transpose(0, 1, 3, 2).astype(float)
        forces = self._unturned[:, 1, :, :3].transpose(0, 2, 1)
        by_axis = -nuggets.second_interfaces[:, None] * summed_cross(forces, by_link[:, 1, 3:])
        by_link[:, 1] = self._to_second @ by_link[:, 1]
        right_side = np.zeros_like(self._unknowns)
        right_side[: system.link_count] = by_link[nuggets.has_link]
        return right_side, by_axis


def read_sheet_stresses(solutions: Sequence[Solution]) -> None:
    """Work out `sheet_stress` ahead, in one pass for a solution and its `without`s."""
    alike: dict[object, list[Solution]] = {}
    for solution in solutions:
        if solution._sheet_stress is None:
            alike.setdefault(solution.system.nuggets, []).append(solution)
    for waiting in alike.values():
        step = max(_COLUMNS_AT_ONCE // max(waiting[0].loads.shape[2], 1), 1)
        with one_blas_thread():
            for start in range(0, len(waiting), step):
                waiting[0]._read_sheets(waiting[start : start + step])


@one_blas_thread()
def summed_pullback(
    terms: Sequence[tuple[Solution, FloatArray]],
) -> tuple[FloatArray, FloatArray]:
    """Sum the pullbacks of one solution and its `without`s, in one pass through the sheets."""
    by_position, by_axis = terms[0][0]._gradients(terms)
    nuggets = terms[0][0].system.nuggets
    axes = nuggets.axes * (np.arange(len(by_axis)) < nuggets.spot_count)[:, None]
    return by_position, by_axis - np.sum(by_axis * axes, axis=1, keepdims=True) * axes


class LinearSolution(Solution):
    """One column for each load."""

    def __init__(
        self,
        system: WeldSystem,
        fields: LoadFields,
        intact: FloatArray | None = None,
        missing: tuple[int, ...] = (),
        side: FloatArray | None = None,
    ) -> None:
        self._fields = fields
        self._side = system.right_side(fields) if side is None else side
        self._intact = system.solve(self._side) if intact is None else intact
        self._cut = np.flatnonzero(np.isin(system.nuggets.link_welds, missing))
        if missing:
            gaps = np.zeros((system.block_count, 6, 6 * len(self._cut)))
            gaps[self._cut] = np.eye(gaps.shape[2]).reshape(len(self._cut), 6, -1)
            self._gap_response = system.solve(gaps)
        super().__init__(system, self._released(self._intact), missing)

    @one_blas_thread()
    def displacements(self, levels: FloatArray) -> list[FloatArray]:
        column = np.asarray(levels, dtype=float)[:, None]
        unknowns, applied = self._unknowns @ column, Applied([(self._fields, np.arange(1), column)])
        sheets = range(len(self.system.sheets))
        return [self.system.motions(index, unknowns, applied)[..., 0] for index in sheets]

    def acting(self) -> Iterator[Acting]:
        count = self._unknowns.shape[2]
        yield self._unknowns, Applied([(self._fields, np.arange(count), np.eye(count))]), None

    def motions(self) -> FloatArray:
        """Return all sheets' (nodes, 6, columns)."""
        system, (unknowns, applied, _) = self.system, next(self.acting())
        sheets = range(len(system.sheets))
        return np.concatenate([system.motions(index, unknowns, applied) for index in sheets])

    def work(self, unwelded: FloatArray) -> FloatArray:
        """Return each column's work on each other's motions, from that with the welds open."""
        work = unwelded - work_of(self._side, self._unknowns)
        return (work + work.T) / 2.0

    @one_blas_thread()
    def work_gradients(
        self, mixes: FloatArray, weights: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """Differentiate the weighted work of (columns, mixes) loads by positions and by axes."""
        weights = np.broadcast_to(weights, mixes.shape[1:])
        counts = np.abs(weights) >= _NEGLIGIBLE * np.abs(weights).max()
        mixes, own = mixes[:, counts], np.eye(counts.sum())
        applied = Applied([(self._fields, np.arange(len(own)), mixes)])
        with_adjoints = np.hstack([own, -weights[counts] * own])
        return self.system.gradients(self._unknowns @ mixes, applied, with_adjoints)

    def _without(self, missing: tuple[int, ...]) -> Solution:
        return LinearSolution(self.system, self._fields, self._intact, missing, self._side)

    def _released(self, unknowns: FloatArray) -> FloatArray:
        """Open gaps at the missing welds until they carry nothing."""
        if not len(self._cut):
            return unknowns
        size = 6 * len(self._cut)
        stiffness = self._gap_response[self._cut].reshape(size, size)
        gaps = np.linalg.solve(stiffness, unknowns[self._cut].reshape(size, -1))
        released = unknowns - self._gap_response @ gaps
        released[self._cut] = 0.0
        return released

    @staticmethod
    def _read_sheets(solutions: Sequence[LinearSolution]) -> None:
        first = solutions[0]
        unknowns = np.concatenate([solution._unknowns for solution in solutions], axis=2)
        levels = np.tile(np.eye(first._unknowns.shape[2]), len(solutions))
        applied = Applied([(first._fields, np.arange(levels.shape[1]), levels)])
        first._keep_readings(solutions, read_sheets(first.system, unknowns, applied))

    @staticmethod
    def _gradients(
        terms: Sequence[tuple[LinearSolution, FloatArray]],
        by_work: Sequence[FloatArray] | None = None,
    ) -> tuple[FloatArray, FloatArray]:
        """`by_work` has a symmetric gradient by each solution's `work`."""
        first = terms[0][0]
        system, count = first.system, first._unknowns.shape[2]
        by_means, direct = zip(*(own._stress_pullback(d) for own, d in terms), strict=True)
        stressing, total = AdjointLoads.of(system, np.concatenate(by_means, -1)), np.sum(direct, 0)
        states = [solution._unknowns for solution, _ in terms]
        levels: list[FloatArray] = [np.eye(count)] * len(terms)
        for k, (solution, d_loads) in enumerate(terms):
            right_side, lever = solution._adjoint_side(d_loads)
            right_side += stressing.side[..., k * count : (k + 1) * count]
            states.append(solution._released(system.solve(right_side)))
            total[1] += lever
            if by_work is not None:
                states[-1] = states[-1] - solution._unknowns @ by_work[k]
                levels.append(-by_work[k])
        fields = [(first._fields, np.arange(count * len(levels)), np.hstack(levels))]
        applied = stressing.added_to(Applied(fields))
        total += system.gradients(np.concatenate(states, axis=2), applied)
        return total[0], total[1]


def _curvature_warnings(system: WeldSystem) -> list[str]:
    warnings = []
    for index, attachment in system.attachments.items():
        sheet = system.sheets[index].sheet
        curved = _rises(attachment.connectors) > _MOST_RISE * sheet.mesh.thickness
        warnings += [
            f"{'Joint' if weld < system.nuggets.spot_count else 'Seam'} "
            f"'{system.nuggets.joint_name(weld)}': '{sheet.name}' curves tightly at a weld, "
            "where bending moments can be out by a third or more. Treat the life as rough, and "
            "see whether a smaller mesh size changes it."
            for weld in attachment.welds[curved]
        ]
    return list(dict.fromkeys(warnings))


def _rises(connectors: Connectors) -> FloatArray:
    """Return the weighted standard deviation of each footprint's height along the weld's axis."""
    prints = connectors.footprints
    heights = np.einsum("ni,ni->n", prints.arms, connectors.axes[prints.owners])
    shares = prints.weights / prints.total(prints.weights)[prints.owners]
    means = prints.total(shares * heights)
    return np.sqrt(prints.total(shares * (heights - means[prints.owners]) ** 2))
