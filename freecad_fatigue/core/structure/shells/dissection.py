"""Nested dissection of a mesh by its geometry.

Fronts are numbered as a heap: the root is 1, and the halves of f are 2f and 2f + 1.
"""

from __future__ import annotations

import numpy as np

from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray
from freecad_fatigue.core.progress import Monitor

from .facets import Facets

_LEAF_FACETS = 32  # smaller leaves save arithmetic, but cost more in calls than they save
# A slight tilt keeps a cut through a regular grid from zigzagging among equal coordinates.
_TILT = np.eye(3) + 1e-4 * np.array([[0.0, 1.0, 0.7], [1.0, 0.0, 0.7], [1.0, 0.7, 0.0]])


class Dissection:
    """Halves the facets again and again. A node belongs to the first cut that runs through it."""

    def __init__(self, facets: Facets, free: BoolArray, monitor: Monitor) -> None:
        depth = max(0, int(np.ceil(np.log2(len(facets) / _LEAF_FACETS))))
        self.first_leaf, self._generations = 2**depth, np.arange(depth + 1)[:, None]
        self.facet_leaves = self.first_leaf + _leaves(facets, depth, monitor)

        nodes, leaves = facets.corners.ravel(), np.repeat(self.facet_leaves, 4)
        order = np.lexsort((leaves, nodes))
        ends = np.cumsum(np.bincount(nodes))
        low, high = leaves[order[np.r_[0, ends[:-1]]]], leaves[order[ends - 1]]
        self.node_fronts = np.where(free, low >> np.frexp(low ^ high)[1], 0)
        # Deep fronts come first, and clamped nodes last. Ordering a cut by its leaves keeps
        # neighbours together, so that a child's matrix goes into its parent's in a few blocks.
        self.order = np.lexsort((high, low, -self.node_fronts))
        self.ranks = np.argsort(self.order)
        counts = np.bincount(self.node_fronts, minlength=2 * self.first_leaf)
        self.stops = np.cumsum(counts[::-1])[::-1]
        self.starts = self.stops - counts
        self.free_count = int(self.stops[1])

    def paths(self, nodes: IntArray, groups: IntArray, group_count: int) -> BoolArray:
        """Mark, as (fronts, groups), the fronts between each group's nodes and the root."""
        marks = np.zeros((2 * self.first_leaf, group_count), dtype=bool)
        marks[self.node_fronts[nodes] >> self._generations, groups] = True
        marks[0] = False
        return marks

    def fronts_above(self, nodes: IntArray) -> list[int]:
        """Return the fronts between any of the nodes and the root, parents first."""
        return self.paths(nodes, np.zeros_like(nodes), 1).nonzero()[0].tolist()

    def depth_first(self, nodes: IntArray, groups: IntArray, group_count: int) -> IntArray:
        """Order the groups by their deepest fronts, so that each subtree's come together."""
        deepest = np.zeros(group_count, dtype=int)
        np.maximum.at(deepest, groups, self.node_fronts[nodes])
        return np.lexsort((deepest, np.frexp(deepest)[0]))  # the mantissa is the path from the root


def _leaves(facets: Facets, depth: int, monitor: Monitor) -> IntArray:
    """Return each facet's leaf. Each part takes the shortest of a few straight cuts."""
    frame = _TILT @ facets.frames[facets.areas.argmax()]
    centres = (facets.centres - facets.centres.mean(axis=0)) @ frame.T
    first, second = facets.adjoining()
    parts = np.zeros(len(facets), dtype=np.intp)
    everyone = np.arange(len(facets))
    for _ in range(depth):
        monitor.check()
        sizes = np.bincount(parts)
        middles = np.cumsum(sizes) - sizes // 2
        sides, cuts = [], []
        for along in [*centres.T, _along_longest_axis(centres, parts, sizes)]:
            order = np.argsort(along + parts * (2.0 * np.ptp(along) + 1.0))
            side = np.empty(len(facets), dtype=bool)
            side[order] = everyone >= middles[parts[order]]
            sides.append(side)
            cuts.append(np.bincount(parts[first], side[first] != side[second], len(sizes)))
        parts = 2 * parts + np.array(sides)[np.argmin(cuts, axis=0)[parts], everyone]
        uncut = parts[first] == parts[second]
        first, second = first[uncut], second[uncut]
    return parts


def _along_longest_axis(points: FloatArray, parts: IntArray, sizes: IntArray) -> FloatArray:
    means = np.stack([np.bincount(parts, column) / sizes for column in points.T], axis=1)
    arms = points - means[parts]
    moments = np.array([[np.bincount(parts, a * b) for a in arms.T] for b in arms.T])
    axes = np.linalg.eigh(moments.T)[1][:, :, -1]
    return np.einsum("ni,ni->n", arms, axes[parts])
