"""The mean stress of a sheet over each weld's footprint.

A weld's own shear and moment stress one side of it as much as they relieve the other, so little
of them is left in the mean.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from freecad_fatigue.core.arrays import FloatArray, IntArray
from freecad_fatigue.core.structure.shells.facets import Facets

from .footprint import Footprints


class FacetShares:
    """The facets round each node, and their shares of its area. Rows are padded with no share."""

    def __init__(self, facets: Facets) -> None:
        own, corner = np.nonzero(facets.is_quad[:, None] | (np.arange(4) < 3))
        order = np.argsort(facets.corners[own, corner], kind="stable")
        own, nodes = own[order], facets.corners[own, corner][order]
        counts = np.bincount(nodes)
        slots = np.arange(counts.max())
        self.facets = own[(counts.cumsum() - counts)[:, None] + slots % counts[:, None]]
        areas = (facets.areas / (3.0 + facets.is_quad))[self.facets] * (slots < counts[:, None])
        self.shares = areas / areas.sum(axis=1, keepdims=True)


class StressReader:
    """A stress is (2, 9): the global tensors of membrane stress, and of bending stress.

    The bending stress is that on the surface to which the weld's axis points.
    """

    def __init__(
        self,
        facets: Facets,
        shares: FacetShares,
        matrices: FloatArray,
        prints: Footprints,
        axes: FloatArray,
    ) -> None:
        count = len(axes)
        around, parts = shares.facets[prints.nodes], shares.shares[prints.nodes]
        self.elements, columns = _numbered(around)
        self.nodes, self._corners = _numbered(facets.corners[self.elements])
        self._matrices = matrices[self.elements]
        self._dyads = dyads(facets.frames[self.elements])

        weights = np.column_stack([prints.weights, prints.weight_slopes])
        totals = prints.total(weights)[prints.owners]
        weights /= totals[:, :1]
        weights[:, 1:] -= weights[:, :1] * totals[:, 1:] / totals[:, :1]
        values = weights.T[:, :, None] * parts
        starts = parts.shape[1] * (prints.starts + len(parts) * np.arange(4)[:, None])
        self._means = sparse.csr_matrix(
            (values.ravel(), np.tile(columns.ravel(), 4), np.append(starts, values.size)),
            (4 * count, len(self.elements)),
        )
        tilts = np.einsum("nki,ni->nk", facets.frames[around, 2], axes[prints.owners])
        self._signs = np.ones((count, 2, 1, 1))
        self._signs[prints.total(np.einsum("nk,nk->n", values[0], tilts)) < 0.0, 1] = -1.0

    def read(self, motions: FloatArray, stretch: FloatArray | None = None) -> FloatArray:
        """Return (4, connectors, 2, 9, columns): the means, then their slopes by the centres.

        `motions` are those of `nodes`. `stretch` adds (elements, 3, columns) of membrane stress.
        """
        count, width = len(self.elements), motions.shape[2]
        stresses = self._matrices @ motions[self._corners].reshape(count, 24, width)
        if stretch is not None:
            stresses[:, :3] += stretch
        tensors = self._dyads.swapaxes(1, 2)[:, None] @ stresses.reshape(count, 2, 3, width)
        return self._signs * (self._means @ tensors.reshape(count, -1)).reshape(4, -1, 2, 9, width)

    def pullback(self, by_means: FloatArray) -> FloatArray:
        """Turn a (connectors, 2, 9, columns) gradient into that by the motions of `nodes`."""
        count, width = len(by_means), by_means.shape[3]
        by_readings = np.zeros((4 * count, 18 * width))
        by_readings[:count] = (self._signs * by_means).reshape(count, -1)
        by_tensors = self._means.T @ by_readings
        by_stresses = self._dyads[:, None] @ by_tensors.reshape(-1, 2, 9, width)
        by_corners = self._matrices.swapaxes(1, 2) @ by_stresses.reshape(-1, 6, width)
        slots = (6 * width * self._corners.reshape(-1, 1) + np.arange(6 * width)).ravel()
        return np.bincount(slots, by_corners.ravel()).reshape(-1, 6, width).astype(float)


def dyads(frames: FloatArray) -> FloatArray:
    """Return (..., 3, 9): the global tensors of a unit xx, yy and xy in each of the frames."""
    products = frames[..., [0, 1, 0], :, None] * frames[..., [0, 1, 1], None, :]
    products[..., 2, :, :] += products[..., 2, :, :].swapaxes(-1, -2).copy()
    return products.reshape(*products.shape[:-2], 9)


def _numbered(items: IntArray) -> tuple[IntArray, IntArray]:
    distinct, places = np.unique(items.ravel(), return_inverse=True)
    return distinct, places.reshape(items.shape)
