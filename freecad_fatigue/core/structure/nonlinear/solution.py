"""The weld loads of one layout in each state that was solved apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.structure.connectors.compliance import products
from freecad_fatigue.core.structure.solution import Acting, Solution
from freecad_fatigue.core.structure.welds.sheet_stress import AdjointLoads, read_sheets
from freecad_fatigue.core.structure.welds.weld_system import Applied, WeldSystem

from .buckling import Buckling
from .contact import Contact
from .membrane import Membranes
from .state import Answer, Coupling, State

_GREATEST_TURN = 0.25  # radians; the theory leaves out terms of its square


class NonlinearSolution(Solution):
    """Under geometric nonlinearity, `loads` are in axes that have turned with each nugget."""

    rescaled: tuple[float, NonlinearSolution] | None = None  # the last one made from it, by factor
    _last_motions: tuple[FloatArray, list[FloatArray]] | None = None  # stresses often follow

    def __init__(
        self,
        states: Sequence[State],
        membranes: Membranes | None,
        missing: tuple[int, ...] = (),
        notes: Sequence[str] = (),
        buckling: Sequence[Buckling] = (),
        lost: Mapping[int, str] | None = None,
    ) -> None:
        """With no `membranes`, the motion is small. `buckling` is that of each state.

        `lost` has the states that found no equilibrium, with why. Small motion stands in for them.
        """
        self.lost = lost or {}
        self.gave_up = bool(self.lost)
        self.states, self.membranes, self.notes, self.buckling = states, membranes, notes, buckling
        self.can_freeze = membranes is not None
        unknowns = np.concatenate([state.answer.unknowns for state in states], axis=2)
        super().__init__(states[0].coupling.system, unknowns, missing)
        if membranes is not None:
            self._rotations = np.stack([state.rotations() for state in states], axis=1)[
                :, None, :, None
            ]
            self._rotations[:, :, list(self.lost)] = 0.0
            vectors = _vectors(self._unturned)
            self.loads = (
                _unskewed(self._rotations, 2.0 * vectors).reshape(self.loads.shape) - self.loads
            )

    @cached_property
    def buckling_utilisation(self) -> float:
        """The load over the buckling load, in the worst state."""
        return max((own.utilisation_on(self.system) for own in self.buckling), default=0.0)

    @one_blas_thread()
    def displacements(self, levels: FloatArray) -> list[FloatArray]:
        column = np.array(levels, dtype=float)[:, None]
        if self._last_motions is None or not np.array_equal(self._last_motions[0], column):
            terms = [(state, state.answer) for state in self.states]
            self._last_motions = column, motions_of(terms, column)
        return [own[..., 0].copy() for own in self._last_motions[1]]

    def acting(self) -> Iterator[Acting]:
        for state in self.states:
            tangent, answer = state.tangent, state.answer
            extra: list[FloatArray] | None = None
            if self.membranes and tangent.forces is not None and tangent.stretch is not None:
                loads, _ = self.membranes.loads(tangent.forces, tangent.shapes, tangent.stretch)
                extra = [on_sheet @ answer.levels[1:] for on_sheet in loads]
            yield *_acting([(state, answer)], np.eye(1)), extra

    def stress_components(self, levels: FloatArray) -> list[FloatArray]:
        stresses = super().stress_components(levels)
        for state, level in zip(self.states, levels, strict=True):
            if level and state.tangent.stretch is not None:
                for own, part in zip(stresses, self._stretch_stresses(state), strict=True):
                    own[:, :3] += level * part
        return stresses

    def warnings(self) -> list[str]:
        warnings = [*self.notes, *super().warnings()]
        turn = 0.0
        for state in self.states if self.membranes is not None else ():
            if state.tangent.stretch is not None:
                turn = max(
                    turn, float(np.sqrt(2.0 * state.tangent.stretch[:, :2].sum(axis=1).max()))
                )
        if turn > _GREATEST_TURN:
            warnings.append(
                f"A sheet turns by {np.degrees(turn):.0f} degrees under load. The model was "
                f"checked up to {np.degrees(_GREATEST_TURN):.0f}, so the real weld loads may "
                "differ. Check the supports and the load."
            )
        return warnings

    def _without(self, missing: tuple[int, ...]) -> Solution:
        system, contact = self.system, self.states[0].coupling.contact
        coupling = coupling_of(system.without(missing), contact, missing)
        states = [State(coupling, state.tangent, state.active) for state in self.states]
        return NonlinearSolution(states, self.membranes, missing, lost=self.lost)

    def _stretch_stresses(self, state: State) -> list[FloatArray]:
        """Return each sheet's (elements, 3) membrane stress from its slopes."""
        membranes, stretch = self.membranes, state.tangent.stretch
        if membranes is None or stretch is None:
            return [np.zeros((len(sheet.facets), 3)) for sheet in self.system.sheets]
        stresses = membranes.stretch_forces(stretch) / membranes.gauges[:, None]
        return np.split(stresses, membranes.element_ends[:-1])

    @staticmethod
    def _read_sheets(solutions: Sequence[NonlinearSolution]) -> None:
        first, stretch = solutions[0], None
        terms = [(state, state.answer) for solution in solutions for state in solution.states]
        if first.membranes is not None:
            by_state = [first._stretch_stresses(state) for state, _ in terms]
            stretch = [np.stack(own, axis=2) for own in zip(*by_state, strict=True)]
        readings = read_sheets(first.system, *_acting(terms, np.eye(len(terms))), stretch)
        first._keep_readings(solutions, readings)

    def _adjoint_sides(self, d_loads: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Return the right side of each state, the couples in all, and the levers."""
        by_rotations = np.zeros((len(d_loads), len(self.states), 3))
        if self.membranes is not None:
            inner = _unskewed(-self._rotations, _vectors(d_loads))
            both = _vectors(self.loads + self._unturned)
            by_rotations = 0.5 * np.cross(inner, both).sum(axis=(1, 3))
            by_rotations[:, list(self.lost)] = 0.0
            d_loads = 2.0 * inner.reshape(d_loads.shape) - d_loads
        sides, levers = self._adjoint_side(d_loads)
        return sides, by_rotations, levers

    @staticmethod
    def _gradients(
        terms: Sequence[tuple[NonlinearSolution, FloatArray]],
    ) -> tuple[FloatArray, FloatArray]:
        first = terms[0][0]
        system, contact = first.system, first.states[0].coupling.contact
        total, rows = np.zeros((2, *system.nuggets.axes.shape)), []
        for solution, d_loads in terms:
            sides, by_rotations, levers = solution._adjoint_sides(d_loads[..., :6])
            by_means, direct = solution._stress_pullback(d_loads)
            total += direct
            total[1] += levers
            sizes = np.abs(d_loads).max(axis=(0, 1, 3))
            rows += [
                (solution.states[k], sides[..., k], by_rotations[:, k], by_means[..., k])
                for k in np.flatnonzero(sizes >= 1e-9 * sizes.max())
            ]
        states, right_sides, couples, means = zip(*rows, strict=True)
        stressing = AdjointLoads.of(system, np.stack(means, axis=-1))
        by_forces = np.zeros((states[0].coupling.pair_count, len(rows)))
        for index, columns in stressing.reduced.items():
            if contact is not None and index in contact.columns:
                by_forces[contact.own[index]] -= products(contact.columns[index], columns)[:, 0, 0]
        duals = []
        for k, state in enumerate(states):
            by_columns = np.zeros(len(state.answer.levels))
            for index, (nodes, loads) in stressing.forces.items():
                by_columns -= np.tensordot(
                    loads[..., k], state.tangent.fields.motions[index][nodes]
                )
            side = right_sides[k] + stressing.side[..., k]
            turning = couples[k] if first.membranes else None
            adjoint = state.adjoint(side, turning, by_columns, by_forces[:, k])
            duals.append((state, adjoint))
            if (fade := state.coupling.fade) is not None:
                by_flexibility = -(adjoint.forces * state.answer.forces)[:, 0]
                total[0] += fade.pullback(by_flexibility, len(total[0]))
        on_nuggets = np.zeros((len(total[0]), 6, 2 * len(rows)))
        on_nuggets[:, 3:, len(rows) :] = -np.stack(couples, axis=2)
        primals = [(state, state.answer) for state in states]
        unknowns, applied = _acting([*primals, *duals], np.eye(2 * len(rows)))
        applied = stressing.added_to(replace(applied, on_nuggets=on_nuggets))
        total += system.gradients(unknowns, applied)
        return total[0], total[1]


def coupling_of(
    system: WeldSystem, contact: Contact | None, missing: Sequence[int] = ()
) -> Coupling:
    fade = None if contact is None else contact.fade(system.nuggets, missing)
    return Coupling(system, contact, fade)


def motions_of(terms: Sequence[tuple[State, Answer]], mixes: FloatArray) -> list[FloatArray]:
    """Return each sheet's (nodes, 6, mixes), where each mix weighs the answers."""
    system = terms[0][0].coupling.system
    unknowns, applied = _acting(terms, mixes)
    return [system.motions(index, unknowns, applied) for index in range(len(system.sheets))]


def _acting(terms: Sequence[tuple[State, Answer]], mixes: FloatArray) -> tuple[FloatArray, Applied]:
    unknowns = np.concatenate([answer.unknowns for _, answer in terms], axis=2) @ mixes
    fields = [
        (state.tangent.fields, np.flatnonzero(row), answer.levels * row[row != 0.0])
        for (state, answer), row in zip(terms, mixes, strict=True)
        if row.any()
    ]
    contact = terms[0][0].coupling.contact
    forces = np.hstack([answer.forces for _, answer in terms]) @ mixes
    if contact is None:
        return unknowns, Applied(fields)
    reduced = {index: [columns] for index, columns in contact.reduced(forces).items()}
    return unknowns, Applied(fields, contact.nodal_loads(forces), reduced=reduced)


def _vectors(loads: FloatArray) -> FloatArray:
    return loads.reshape(*loads.shape[:-1], 2, 3)


def _unskewed(rotations: FloatArray, vectors: FloatArray) -> FloatArray:
    """Solve x + turns x x / 2 = vectors. Twice x, less the vectors, is Cayley's rotation."""
    half = rotations / 2.0
    along = np.sum(half * vectors, axis=-1, keepdims=True) * half
    return (vectors - np.cross(half, vectors) + along) / (
        1.0 + np.sum(half**2, axis=-1, keepdims=True)
    )
