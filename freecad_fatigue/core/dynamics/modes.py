"""The lowest natural modes of the welded sheets, by Lanczos's method on their factorisations.

With the mass matrix as M = R R^T, the modes are the eigenvectors z of R^T K^-1 R, with eigenvalues
1 / omega^2. R z is a mode's inertia load, and the static answer to that is its shape.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from freecad_fatigue.core.arrays import FloatArray
from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.structure.shells.mass import MassMatrix
from freecad_fatigue.core.structure.supports.bodies import Bodies, LoadFields
from freecad_fatigue.core.structure.welds.weld_system import WeldSystem

_LEAST_MODES, MOST_MODES = 6, 80
_BLOCK = 6
_BASIS_TOLERANCE = 3e-3  # of the last shape in a basis; the lower ones are far better
_TOLERANCE = 1e-5  # of a shape; a frequency is good to about its square


class MassRoot:
    """R has a column for each freedom of each node, then six for each rigid mass."""

    def __init__(self, mass: MassMatrix) -> None:
        self.mass, self._roots = mass, np.sqrt(mass.lumped)[..., None]
        self._rigid = []
        for nodes, shares, own in mass.rigid:
            values, axes = np.linalg.eigh(own)
            self._rigid.append((nodes, shares @ (axes * np.sqrt(np.maximum(values, 0.0)))))
        self.size = self._roots.size + 6 * len(self._rigid)

    def loads(self, vectors: FloatArray) -> list[FloatArray]:
        """Return R times (size, columns), as each sheet's (nodes, 6, columns)."""
        blocks = vectors.reshape(-1, 6, vectors.shape[1])
        loads = self._roots * blocks[: len(self._roots)]
        for (nodes, root), own in zip(self._rigid, blocks[len(self._roots) :], strict=True):
            np.add.at(loads, nodes, root @ own)
        return self.mass.by_sheet(loads)

    def weighed(self, motions: FloatArray) -> FloatArray:
        """Return R^T times all sheets' (nodes, 6, columns)."""
        rigid = [
            np.tensordot(root, motions[nodes], ([0, 1], [0, 1])) for nodes, root in self._rigid
        ]
        return np.vstack([(self._roots * motions).reshape(-1, motions.shape[2]), *rigid])

    def translations(self) -> FloatArray:
        """Return R^T times a unit shift along each global axis."""
        return self.weighed(np.tile(np.eye(6, 3), (len(self._roots), 1, 1)))


@dataclass(frozen=True, eq=False)
class Basis:
    """Inertia loads that span the response: of some modes, then of the mass that these miss."""

    mode_count: int
    loads: FloatArray  # (nodes, 6, loads), of all sheets
    fields: LoadFields
    unwelded_work: FloatArray  # (loads, loads), on each other's motions, with the welds open
    participations: FloatArray  # (loads, 3): a unit acceleration along each axis, in these loads


@one_blas_thread()
def lowest_modes(
    system: WeldSystem, root: MassRoot, count: int, monitor: Monitor = SILENT
) -> tuple[FloatArray, FloatArray]:
    """Return the rising frequencies in Hz, and the orthonormal (size, count) vectors z."""

    def flexibility(vector: FloatArray) -> FloatArray:
        monitor.check()
        return _flexibility(system, root, vector.reshape(-1, 1))[:, 0]

    operator = LinearOperator((root.size, root.size), flexibility, dtype=float)
    start = np.random.default_rng(0).normal(size=root.size)  # the same answer in every run
    try:
        values, vectors = eigsh(
            operator, count, which="LA", v0=start, ncv=min(2 * count + 4, root.size), tol=_TOLERANCE
        )
    except (ArpackError, ValueError, TypeError) as error:
        raise _too_many(count) from error
    if values[0] <= 1e-14 * values[-1]:
        raise _too_many(count)
    return hertz(values[::-1]), vectors[:, ::-1]


@one_blas_thread()
def modes_up_to(
    system: WeldSystem, root: MassRoot, highest: float, monitor: Monitor = SILENT
) -> FloatArray:
    """Return the vectors z of the modes below `highest` Hz, and of the next.

    SciPy's solver must be told their number, and would start afresh at each guess. The block form
    of the method just goes on, and a block costs little more to solve than one vector.
    """
    block = np.linalg.qr(np.random.default_rng(0).normal(size=(root.size, _BLOCK)))[0]
    blocks: list[FloatArray] = []
    reduced = np.zeros((0, 0))
    for _ in range(min(5 * MOST_MODES, root.size) // _BLOCK):
        monitor.check()
        blocks.append(block)
        rest, reduced = _flexibility(system, root, block), np.pad(reduced, (0, _BLOCK))
        for _pass in range(2):  # the second takes out the rounding of the first
            parts = [known.T @ rest for known in blocks]
            for known, part in zip(blocks, parts, strict=True):
                rest -= known @ part
            reduced[:, -_BLOCK:] += np.vstack(parts)
        block, onward = qr(rest, mode="economic", check_finite=False)
        values, vectors = (each[..., ::-1] for each in np.linalg.eigh(reduced, "U"))
        below = int(np.sum(values * (2.0 * np.pi * highest) ** 2 > 1.0))
        count = min(max(below + 1, _LEAST_MODES), MOST_MODES)
        errors = np.linalg.norm(onward @ vectors[-_BLOCK:, :count], axis=0)
        if count < len(values) and np.all(errors < _BASIS_TOLERANCE * values[:count]):
            return np.hstack(blocks) @ vectors[:, :count]
    return lowest_modes(system, root, count, monitor)[1]


def _flexibility(system: WeldSystem, root: MassRoot, vectors: FloatArray) -> FloatArray:
    return root.weighed(system.motions_under(root.loads(vectors)))


def hertz(flexibilities: FloatArray) -> FloatArray:
    return 1.0 / (2.0 * np.pi * np.sqrt(flexibilities))


def basis_of(
    bodies: Bodies, root: MassRoot, modes: FloatArray, directions: Sequence[FloatArray]
) -> Basis:
    """What the modes miss of a shift along the `directions` gives the static correction."""
    translations, vectors = root.translations(), modes
    if len(directions):
        rest = translations @ np.transpose(directions)
        axes, sizes, _ = np.linalg.svd(rest - modes @ (modes.T @ rest), full_matrices=False)
        vectors = np.hstack([modes, axes[:, sizes > 1e-6 * np.sqrt(root.mass.total)]])
    loads = root.loads(vectors)
    fields = bodies.fields(loads)
    work = fields.work(loads)
    return Basis(modes.shape[1], np.concatenate(loads), fields, work, vectors.T @ translations)


def _too_many(count: int) -> FatigueError:
    return FatigueError(
        f"The lowest {count} natural modes could not be found. Ask for fewer, lower the mesh "
        "size, or check that the supports leave the sheets some freedom."
    )
