"""The sheets' compliance between their contact pairs, which no layout changes.

A pair pushes its two sheets apart along the normal, with no friction. Its own flexibility is
that of the two gauges in compression. Inside a weld's footprint the shell is not the true shape,
so there the flexibility grows without bound, smoothly, and the pair fades out.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from freecad_fatigue.core.arrays import FloatArray, IntArray, times
from freecad_fatigue.core.model import Joint
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.structure.blas_threads import one_blas_thread
from freecad_fatigue.core.structure.connectors.compliance import ONE_OWNER, Columns, substitute
from freecad_fatigue.core.structure.connectors.footprint import footprint_radius
from freecad_fatigue.core.structure.supports.bodies import Bodies
from freecad_fatigue.core.structure.welds.nuggets import Nuggets

from .pairs import find_pairs

_NEIGHBOURS = 10
_ALL_AT_ONCE = 1500
_WORTH_SKIPPING = 2e5  # entries of the compliance
_ROWS_IN_A_PASS = 1500  # bounds the scratch memory
_MOST_REMEMBERED = 1.2e8  # entries of the compliance, at eight bytes each
# In footprint radii, so that the fade is about an element wide and centred on the footprint's rim.
_FADE_START, _FADE_END = 0.7, 1.3
_FADE_SCALE = 0.01  # times radius^4 / bending stiffness, halfway through the fade


@dataclass(frozen=True, eq=False)
class Fade:
    """The pairs near the welds of one layout."""

    flexibility: FloatArray  # (pairs,) mm/N; infinite inside a footprint
    pairs: IntArray
    welds: IntArray
    gradients: FloatArray  # (entries, 3): of the pair's flexibility, by the weld's position

    def pullback(self, by_flexibility: FloatArray, weld_count: int) -> FloatArray:
        by_position = np.zeros((weld_count, 3))
        np.add.at(by_position, self.welds, by_flexibility[self.pairs, None] * self.gradients)
        return by_position


class Contact:
    @one_blas_thread()
    def __init__(self, bodies: Bodies, joints: Sequence[Joint], monitor: Monitor) -> None:
        sheets = [each.sheet for each in bodies.sheets]
        self.pairs, self.thinned = pairs, _ = find_pairs(sheets, joints)
        self.count = count = len(pairs)
        self._tree = cKDTree(pairs.points)
        found = self._tree.query(pairs.points, _NEIGHBOURS)[1].reshape(count, _NEIGHBOURS)
        self.neighbours = np.where(found < count, found, np.arange(count)[:, None])
        # By sheet: the pairs on it, their forces on its nodes, and those through its factor.
        self.own: dict[int, IntArray] = {}
        self._forces: dict[int, sparse.csr_matrix] = {}
        self.columns: dict[int, Columns] = {}
        self._ranked: dict[int, tuple[IntArray, Columns]] = {}  # with the pairs depth first
        for index in map(int, np.unique(pairs.sheets)):
            monitor.check()
            self._add_sheet(index, bodies)
        self.resultants = np.zeros((bodies.block_count, 6, count))
        for index in self.own:
            for block, mode in bodies.modes[index].items():
                self.resultants[block] += self.openings({index: mode}).T

        gauges = np.array([sheet.mesh.thickness for sheet in sheets])
        moduli = np.array([sheet.youngs_modulus for sheet in sheets])
        bending = moduli * gauges**3 / np.array([12 * (1 - s.poisson_ratio**2) for s in sheets])
        self._squeeze = (gauges / moduli)[pairs.sheets].sum(axis=1) / pairs.areas
        self._bend = (1.0 / bending)[pairs.sheets].sum(axis=1) / pairs.areas
        starts = np.cumsum([0, *(len(sheet.facets) for sheet in bodies.sheets)])
        self._facets = starts[pairs.sheets[:, 1]] + pairs.facets
        is_folded = pairs.sheets[:, 0] == pairs.sheets[:, 1]
        self._fold_heights = is_folded * (gauges[pairs.sheets[:, 0]] + pairs.gaps)
        # That at the overlaps, where most pairs lie.
        self._element_size = float(np.sqrt(np.median(pairs.areas))) if count else 0.0
        self._rows = np.empty((min(count, int(_MOST_REMEMBERED / max(count, 1))), count))
        self._slots, self._filled = np.full(count, -1, dtype=np.int64), 0

    def openings(self, motions: dict[int, FloatArray]) -> FloatArray:
        """Return (pairs, columns) from the (nodes, 6, columns) motions of some sheets."""
        total = np.zeros((self.count, next(iter(motions.values())).shape[2]))
        for index in motions.keys() & self._forces.keys():
            total += self._forces[index] @ motions[index].reshape(-1, total.shape[1])
        return total

    def opened_by_slope(self, stretch: FloatArray) -> FloatArray:
        """A hem that turns whole loses height along the old normal, yet its gap stays as it was.

        Without this term its leaves would be squeezed by their own fold. `stretch` is by element.
        """
        return self._fold_heights * stretch[self._facets, :2].sum(axis=1)

    def nodal_loads(self, forces: FloatArray) -> dict[int, tuple[IntArray, FloatArray]]:
        """Spread (pairs, columns) forces. Return each sheet's loaded nodes, and their loads."""
        acting = np.flatnonzero(forces.any(axis=1))
        loads: dict[int, tuple[IntArray, FloatArray]] = {}
        for index, spread in self._forces.items() if len(acting) else ():
            values = (spread[acting].T @ forces[acting]).reshape(-1, 6, forces.shape[1])
            nodes = np.flatnonzero(values.any(axis=(1, 2)))
            loads[index] = nodes, values[nodes]
        return loads

    def reduced(self, forces: FloatArray) -> dict[int, Columns]:
        """Return L^-1 times the `nodal_loads`, which needs no sweep through the factors."""
        found = {}
        for index, columns in self.columns.items():
            own = forces[self.own[index]]
            fronts: dict[int, tuple[IntArray, FloatArray]] = {}
            acting = np.asarray(own.any(axis=1))
            for number, (present, values) in columns.fronts.items() if acting.any() else ():
                if acting[present].any():
                    fronts[number] = ONE_OWNER, times(values, own.take(present, axis=0))
            found[index] = Columns(1, forces.shape[1], fronts)
        return found

    def between(self, chosen: IntArray, rows: IntArray) -> FloatArray:
        """Return some rows of the compliance among the chosen pairs.

        Only pairs that have closed get a row of the whole.
        """
        if len(new := chosen[self._slots[chosen] < 0]):
            # Each pass through the fronts costs alike, so take those that may close next too.
            new = (
                np.arange(self.count)
                if self.count <= _ALL_AT_ONCE
                else np.union1d(new, self.neighbours[new])
            )
            new = new[self._slots[new] < 0]
            if self._filled + len(new) > len(self._rows):
                self._slots[:], self._filled, new = -1, 0, chosen
                self._rows = np.empty((max(len(self._rows), len(new)), self.count))
            for some in np.split(new, range(_ROWS_IN_A_PASS, len(new), _ROWS_IN_A_PASS)):
                self._add_rows(some)
        return self._rows.take((self.count * self._slots[chosen[rows]])[:, None] + chosen)

    def opened_by(self, chosen: IntArray, forces: FloatArray) -> FloatArray:
        """Return how far all pairs open under forces on some, which `between` has just had."""
        slots = self._slots[chosen]
        if (self._filled - 2 * len(chosen)) * self.count > _WORTH_SKIPPING:
            # A sparse product reads the rows without copying them.
            picked = sparse.csr_matrix((forces, slots, [0, len(slots)]), (1, len(self._rows)))
            return (picked @ self._rows)[0]
        return np.bincount(slots, forces, self._filled) @ self._rows[: self._filled]

    def fade(self, nuggets: Nuggets, missing: Sequence[int] = ()) -> Fade:
        radii = footprint_radius(self._element_size, nuggets.diameters / 2.0)
        near = self._tree.query_ball_point(nuggets.positions, _FADE_END * radii)
        welds = np.repeat(np.arange(len(near)), [len(each) for each in near])
        pairs = np.array([pair for each in near for pair in each], dtype=int)
        joined = self.pairs.sheets[pairs, :, None] == nuggets.stacks[welds, None]
        kept = joined.any(axis=2).all(axis=1) & ~np.isin(welds, missing)
        welds, pairs = welds[kept], pairs[kept]
        arms, radii = self.pairs.points[pairs] - nuggets.positions[welds], radii[welds]
        distances = np.linalg.norm(arms, axis=1)
        beyond, width = distances - _FADE_START * radii, (_FADE_END - _FADE_START) * radii
        fading = beyond > 1e-3 * width
        beyond = np.where(fading, beyond, width)
        scale, excess = _FADE_SCALE * radii**4 * self._bend[pairs], width / beyond - 1.0
        flexibility = self._squeeze + np.bincount(pairs, scale * excess**2, self.count)
        flexibility[pairs[~fading]] = np.inf
        rates = 2.0 * scale * excess * width / beyond**2 / np.maximum(distances, 1e-9)
        return Fade(flexibility, pairs, welds, rates[:, None] * arms)

    def _add_sheet(self, index: int, bodies: Bodies) -> None:
        pairs, sheet = self.pairs, bodies.sheets[index]
        node_count = len(sheet.facets.nodes)
        rows, entries = np.nonzero(pairs.sheets[:, [0, 1, 1, 1, 1]] == index)
        places = (rows, pairs.nodes[rows, entries])
        shape = (self.count, node_count)
        weights = sparse.csr_matrix((pairs.weights[rows, entries], places), shape).tocoo()
        forces = weights.data[:, None] * pairs.normals[weights.row]
        freedoms = 6 * weights.col[:, None] + np.arange(3)
        self._forces[index] = sparse.csr_matrix(
            (forces.ravel(), (weights.row.repeat(3), freedoms.ravel())),
            (self.count, 6 * node_count),
        )
        self.own[index], owners = np.unique(weights.row, return_inverse=True)
        # In this order the pairs that reach a front are a run, and slices are fast.
        order = sheet.factor.tree.depth_first(weights.col, owners, len(self.own[index]))
        ranked = substitute(sheet.factor, weights.col, np.argsort(order)[owners], forces[..., None])
        self._ranked[index] = self.own[index][order], ranked
        fronts = {key: (order[present], values) for key, (present, values) in ranked.fronts.items()}
        self.columns[index] = replace(ranked, fronts=fronts)

    def _add_rows(self, new: IntArray) -> None:
        rows = self._rows[self._filled : self._filled + len(new)]
        rows[:] = 0.0
        places = np.full(self.count, -1)
        places[new] = np.arange(len(new))
        for own, columns in self._ranked.values():
            wanted = np.flatnonzero(places[own] >= 0)
            block = np.zeros((len(wanted), len(own) + 1))  # the last column is for other sheets
            for present, values in columns.fronts.values():
                start, stop = present[0], present[-1] + 1
                first, last = wanted.searchsorted((start, stop))
                if last > first:
                    run = values
                    if stop - start > len(present):
                        run = np.zeros((len(values), stop - start))
                        run[:, present - start] = values
                    block[first:last, start:stop] += run[:, wanted[first:last] - start].T @ run
            sources = np.full(self.count, len(own))
            sources[own] = np.arange(len(own))
            for row, values in zip(places[own[wanted]], block, strict=True):
                rows[row] += values.take(sources)
        self._slots[new] = self._filled + np.arange(len(new))
        self._filled += len(new)
