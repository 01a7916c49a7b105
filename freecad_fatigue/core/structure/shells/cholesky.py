"""Multifrontal Cholesky factorisation, K = L L^T, on dense blocks.

A load on a few nodes reaches only the fronts between those nodes and the root. That is what makes
a weld cheap to move.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from freecad_fatigue.core.arrays import FloatArray, IntArray, times
from freecad_fatigue.core.progress import Monitor

from .dissection import Dissection

_SIX = np.arange(6)
_NODES_WORTH_A_CHECK = 150  # the leaves report progress, but the largest fronts come after them


@dataclass(eq=False, slots=True)
class Front:
    """Rows are counted in the order of elimination, six to a node."""

    pivots: slice
    rows: IntArray  # the pivots, then the border: the later rows that they touch
    # L11^-1 above -L21 L11^-1. One product is several times faster than a triangular solve.
    operator: FloatArray
    rows_in_parent: IntArray  # of the border


class Cholesky:
    """Raises LinAlgError where the matrix is not positive definite.

    `leaves` yields each leaf's corner nodes (n, 4) and element matrices (n, 24, 24), in order.
    `partly_held` is some nodes, and (nodes, 6, 6) projectors on the motions that they keep.
    A sheet that can still move passes its (nodes, 6, n) `rigid_modes`. They are then held by
    springs at the root, which carry nothing under balanced loads.
    """

    def __init__(
        self,
        tree: Dissection,
        leaves: Iterator[tuple[IntArray, FloatArray]],
        partly_held: tuple[IntArray, FloatArray],
        rigid_modes: FloatArray | None,
        monitor: Monitor,
    ) -> None:
        self.tree = tree
        self.fronts: dict[int, Front] = {}
        order = np.argsort(tree.ranks[partly_held[0]])
        self._held_ranks, self._projectors = (
            tree.ranks[partly_held[0]][order],
            partly_held[1][order],
        )
        self._factorise(1, leaves, monitor, rigid_modes)

    def solve(self, nodes: IntArray, loads: FloatArray, wanted: IntArray) -> FloatArray:
        """Return the `wanted` nodes' motions under (nodes, 6, columns) loads; both may repeat."""
        tree = self.tree
        by_node = np.zeros((len(tree.ranks), *loads.shape[1:]))
        np.add.at(by_node, tree.ranks[nodes], loads)
        self.forward(by_node, tree.fronts_above(nodes))
        self.backward(by_node, tree.fronts_above(wanted))
        return by_node[tree.ranks[wanted]]

    def solve_all(self, loads: FloatArray) -> FloatArray:
        """Return every node's motion under (nodes, 6, columns) loads on every node."""
        by_node = np.ascontiguousarray(loads[self.tree.order])  # so that reshaping gives a view
        numbers = list(self.fronts)[::-1]
        self.forward(by_node, numbers)
        self.backward(by_node, numbers)
        return by_node[self.tree.ranks]

    def forward(self, by_rank: FloatArray, numbers: list[int]) -> None:
        """Apply L^-1 in place to (nodes, 6, columns) that load only these fronts, parents first."""
        by_rank[self.tree.free_count :] = 0.0
        values = by_rank.reshape(6 * len(by_rank), -1)
        for number in reversed(numbers):
            front = self.fronts[number]
            pivots = values[front.pivots]
            passed, count = times(front.operator, pivots), len(pivots)
            pivots[:], passed, border = passed[:count], passed[count:], front.rows[count:]
            values[border] = values.take(border, axis=0) + passed

    def backward(self, by_rank: FloatArray, numbers: list[int]) -> None:
        """Apply L^-T in place. Only the rows of these fronts, parents first, come out right."""
        values = by_rank.reshape(6 * len(by_rank), -1)
        for number in numbers:
            front = self.fronts[number]
            values[front.pivots] = times(front.operator.T, values.take(front.rows, axis=0))

    def _factorise(
        self,
        number: int,
        leaves: Iterator[tuple[IntArray, FloatArray]],
        monitor: Monitor,
        rigid_modes: FloatArray | None = None,
    ) -> tuple[IntArray, FloatArray]:
        """Return the ranks of a front's border, and the upper triangle of what it leaves there."""
        tree = self.tree
        if number >= tree.first_leaf:
            ranks, matrix = self._assemble_leaf(*next(leaves))
        else:
            halves = {
                half: self._factorise(half, leaves, monitor)
                for half in (2 * number, 2 * number + 1)
            }
            ranks = np.union1d(*(border for border, _ in halves.values()))
            matrix = np.zeros((6 * len(ranks), 6 * len(ranks)))
            for half, (border, update) in halves.items():
                places = np.searchsorted(ranks, border)
                self.fronts[half].rows_in_parent = rows = _rows(places)
                _extend_add(matrix, update, places, rows)
        if len(ranks) > _NODES_WORTH_A_CHECK:
            monitor.check()
        if rigid_modes is not None:
            _hold(matrix, rigid_modes[tree.order[ranks]].reshape(6 * len(ranks), -1))
        start, stop = int(tree.starts[number]), int(tree.stops[number])
        border = ranks[stop - start :]
        first, last = self._held_ranks.searchsorted((start, stop))
        if last > first:
            held, projectors = self._held_ranks[first:last] - start, self._projectors[first:last]
            operator, update = _eliminate_held(matrix, 6 * (stop - start), held, projectors)
        else:
            operator, update = _eliminate(matrix, 6 * (stop - start))
        pivots = slice(6 * start, 6 * stop)
        self.fronts[number] = Front(pivots, _rows(ranks), operator, border[:0])
        return border, update

    def _assemble_leaf(
        self, corners: IntArray, matrices: FloatArray
    ) -> tuple[IntArray, FloatArray]:
        ranks, places = np.unique(self.tree.ranks[corners].ravel(), return_inverse=True)
        size = 6 * len(ranks)
        rows = _rows(places).reshape(-1, 24)
        cells = (size * rows)[:, :, None] + rows[:, None, :]
        sums = np.bincount(cells.ravel(), matrices.ravel(), size**2)
        matrix = np.asarray(sums, dtype=float).reshape(size, size)
        free = np.searchsorted(ranks, self.tree.free_count)
        return ranks[:free], matrix[: 6 * free, : 6 * free]


def _rows(ranks: IntArray) -> IntArray:
    return (6 * ranks[:, None] + _SIX).ravel()


def _extend_add(matrix: FloatArray, update: FloatArray, places: IntArray, rows: IntArray) -> None:
    """Add a child's upper triangle, one run of adjacent columns at a time."""
    if not len(places):
        return
    breaks = [6 * int(gap) + 6 for gap in (places[1:] - places[:-1] != 1).nonzero()[0]]
    for start, stop in zip([0, *breaks], [*breaks, len(rows)], strict=True):
        column = rows[start]
        matrix[rows[:stop], column : column + stop - start] += update[:stop, start:stop]


def _hold(matrix: FloatArray, modes: FloatArray) -> None:
    """Add a spring to each rigid mode, about as stiff as the rows that the mode moves."""
    scale = np.sqrt(np.abs(matrix.diagonal()) + 1e-9 * matrix.diagonal().max())[:, None]
    springs = scale * np.linalg.qr(scale * modes)[0]
    matrix += springs @ springs.T


def _eliminate_held(
    matrix: FloatArray, count: int, held: IntArray, projectors: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Uncouple the held motions of some pivots. The operator then drops them, both ways."""
    rows = _rows(held).reshape(-1, 6)
    matrix = np.triu(matrix) + np.triu(matrix, 1).T
    sizes, rest = np.abs(matrix.diagonal()[rows]), np.eye(6) - projectors
    sizes = sizes.reshape(-1, 2, 3).sum(axis=2).repeat(3, axis=1)
    for view in (matrix, matrix.T):
        view[rows] = projectors @ view[rows]
    matrix[rows[:, :, None], rows[:, None]] += rest @ (sizes[..., None] * rest)
    operator, update = _eliminate(matrix, count)
    operator.T[rows] = projectors @ operator.T[rows]
    return operator, update


def _eliminate(matrix: FloatArray, count: int) -> tuple[FloatArray, FloatArray]:
    """Eliminate the first `count` rows. LAPACK sees the transpose, and so the lower triangle."""
    if count == 0:
        return np.empty((len(matrix), 0)), matrix
    lower, failed = lapack.dpotrf(matrix[:count, :count].T, lower=1, clean=1)
    if failed:
        raise np.linalg.LinAlgError("The stiffness is not positive definite.")
    inverse = lapack.dtrtri(lower, lower=1, overwrite_c=1)[0]
    if count == len(matrix):
        return inverse, np.empty((0, 0))
    below = blas.dtrmm(1.0, inverse, matrix[:count, count:].T, side=1, lower=1, trans_a=1)
    update = blas.dsyrk(-1.0, below, beta=1.0, c=matrix[count:, count:].T, lower=1)
    passed = blas.dtrmm(-1.0, inverse, below, side=1, lower=1, overwrite_b=1)
    return np.hstack([inverse.T, passed.T]).T, update.T
