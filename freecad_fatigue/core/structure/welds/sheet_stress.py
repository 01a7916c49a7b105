"""The stress in each sheet at each weld of a layout, and its part in a gradient."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from freecad_fatigue.core.arrays import FloatArray, IntArray, weld_frames
from freecad_fatigue.core.structure.connectors.compliance import Columns, reduced
from freecad_fatigue.core.structure.connectors.stress_reader import dyads
from freecad_fatigue.core.structure.rigid import work_of

from .weld_system import Applied, WeldSystem

_NEGLIGIBLE = 1e-9  # of the greatest gradient by a stress
_NUDGE = 1e-6  # of an axis, to difference the frames
_SHEETS_OF_LINKS = np.array([[0, 1], [1, 2]])
_ONE_SHEAR = np.array([[1.0], [1.0], [0.5]])  # a tensor holds its shear twice


class SheetStress:
    """`values` is (welds, 2, columns, 12), as a `DamageModel` takes it after the weld loads."""

    def __init__(self, system: WeldSystem, readings: FloatArray, missing: Sequence[int]) -> None:
        """`readings` are those of `read_sheets`. A missing weld leaves no notch to be stressed."""
        self._system, self._readings = system, readings
        self._present = system.nuggets.has_link[:, :, None, None].copy()
        self._to_local = (_ONE_SHEAR * dyads(system.nuggets.frames))[:, None, None]
        if (cells := system.nuggets.cells) is not None:  # its three probes stand for the layers
            self._to_local = self._to_local.repeat(3, axis=1)
            self._to_local[-len(cells) :, :, 0] = _ONE_SHEAR * dyads(cells.probes(cells.frames)[1])
            self._present[-len(cells) :] = True
        self._present[list(missing)] = False
        by_link = (self._to_local @ readings[0])[:, _SHEETS_OF_LINKS]
        self.values = self._present * by_link.reshape(len(by_link), 2, 12, -1).swapaxes(2, 3)

    def pullback(self, by_values: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Return the gradient by the first row of the readings.

        Return also those by the positions and by the axes, with the sheets' motions held.
        """
        nuggets, count = self._system.nuggets, len(by_values)
        by_link = (self._present * by_values).swapaxes(2, 3).reshape(count, 2, 2, 2, 3, -1)
        by_local = np.zeros((count, 3, *by_link.shape[3:]))
        by_local[:, :2] = by_link[:, 0]
        by_local[:, 1:] += by_link[:, 1]
        by_means = self._to_local.swapaxes(3, 4) @ by_local
        by_centres = np.einsum("wlkic,xwlkic->wlx", by_means, self._readings[1:])
        by_dyads = _ONE_SHEAR * np.einsum("wlkac,wlkic->wai", by_local, self._readings[0])
        halves = np.einsum("waij,wbj->wabi", by_dyads.reshape(count, 3, 3, 3), nuggets.frames)
        by_frames = np.zeros((count, 3, 3))
        by_frames[:, :2] = 2.0 * (halves[:, [0, 1], [0, 1]] + halves[:, 2, [1, 0]])
        by_axis = np.einsum("wl,wlx->wx", nuggets.offsets, by_centres)
        by_axis += frame_pullback(nuggets.axes, by_frames)
        if (cells := nuggets.cells) is not None:
            own, (arms, turning) = slice(nuggets.spot_count, None), cells.probes(cells.rates[1])
            frames = cells.probes(cells.frames)[1]
            rates = _ONE_SHEAR * (dyads(frames + turning) - dyads(frames - turning)) / 2.0
            changes = rates[:, :, None] @ self._readings[0, own]
            by_middle = np.sum(by_local[own] * changes, axis=(1, 2, 3, 4))
            by_middle += np.sum(by_centres[own] * arms, axis=(1, 2))
            by_axis[own] = np.outer(by_middle, [0.5, 0.5, 0.0])
        return by_means, by_centres.sum(axis=1), by_axis


def read_sheets(
    system: WeldSystem,
    unknowns: FloatArray,
    applied: Applied,
    stretch: Sequence[FloatArray] | None = None,
) -> FloatArray:
    """Return (4, welds, 3 layers, 2, 9, states), as `StressReader.read` gives them.

    `stretch` is each sheet's (elements, 3, states) membrane stress beside that of its motions.
    """
    readings = np.zeros((4, len(system.nuggets.axes), 3, 2, 9, unknowns.shape[2]))
    for index in system.attachments:
        reader, welds, layers = system.stress_reader(index)
        motions = system.motions(index, unknowns, applied, reader.nodes)
        extra = None if stretch is None else stretch[index][reader.elements]
        readings[:, welds, layers] = reader.read(motions, extra)
    return readings


@dataclass(frozen=True, eq=False)
class AdjointLoads:
    """What a gradient by the sheets' stresses puts on the adjoints, with a column for each."""

    forces: dict[int, tuple[IntArray, FloatArray]]  # by sheet: nodes, and their loads
    reduced: dict[int, Columns]  # the same, as `Applied` takes them
    side: FloatArray  # their right side in the weld system

    @classmethod
    def of(cls, system: WeldSystem, by_means: FloatArray) -> AdjointLoads:
        """`by_means` is (welds, 3 layers, 2, 9, columns)."""
        forces, columns, fitted = {}, {}, {}
        resultants = np.zeros((system.bodies.block_count, 6, by_means.shape[-1]))
        sizes = np.abs(by_means).max(axis=(2, 3, 4), keepdims=True)
        by_means = by_means * (sizes > _NEGLIGIBLE * sizes.max())
        for index in system.attachments if by_means.any() else ():
            reader, welds, layers = system.stress_reader(index)
            if not (own := by_means[welds, layers]).any():
                continue
            loads = -reader.pullback(own)
            loaded = loads.any(axis=(1, 2))
            forces[index] = nodes, loads = reader.nodes[loaded], loads[loaded]
            columns[index] = reduced(system.sheets[index].factor, nodes, loads)
            fitted[index] = system.columns[index].fit(columns[index])
            for block, mode in system.bodies.modes[index].items():
                resultants[block] += work_of(mode[nodes], loads)
        return cls(forces, columns, -system.gathered(fitted, resultants))

    def added_to(self, applied: Applied) -> Applied:
        """`applied` has the states of the unknowns, and then as many of the adjoints."""
        both = {k: [*applied.reduced.get(k, ()), own] for k, own in self.reduced.items()}
        return replace(applied, reduced={**applied.reduced, **both})


def frame_pullback(axes: FloatArray, by_frames: FloatArray) -> FloatArray:
    """Turn a gradient by the welds' (3, 3) frames into that by their axes."""
    nudges = _NUDGE * np.eye(3)[:, None]
    ahead, behind = weld_frames(axes + np.array([nudges, -nudges]))
    rates = (ahead - behind) / (2 * _NUDGE)
    jumped = np.abs(rates).max(axis=(2, 3), keepdims=True) > 100  # where local x changes its guide
    return np.einsum("kwij,wij->wk", np.where(jumped, 0.0, rates), by_frames)
