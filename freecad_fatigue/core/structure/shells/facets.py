"""The elements of a sheet as flat facets, and how they adjoin."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray, unit
from freecad_fatigue.core.model import SheetMesh


class Facets:
    """Quadrilaterals, then triangles. A triangle repeats its last corner."""

    def __init__(self, mesh: SheetMesh) -> None:
        self.nodes = np.asarray(mesh.nodes, dtype=float)
        triangles = np.reshape(mesh.triangles, (-1, 3))[:, [0, 1, 2, 2]]
        self.corners = np.vstack([np.reshape(mesh.quads, (-1, 4)), triangles]).astype(np.intp)
        self.is_quad = self.corners[:, 2] != self.corners[:, 3]
        points = self.nodes[self.corners]
        self.sides = np.roll(points, -1, axis=1) - points
        self.centres = points.mean(axis=1)
        self.frames, self.areas = facet_frames(points)

    @property
    def centroids(self) -> FloatArray:
        """Unlike `centres`, these count a triangle's last corner once."""
        return np.where(
            self.is_quad[:, None], self.centres, self.nodes[self.corners[:, :3]].mean(1)
        )

    def __len__(self) -> int:
        return len(self.corners)

    def to_nodes(self, amounts: FloatArray) -> FloatArray:
        """Share each facet's amount equally among its corners."""
        shares = np.where(self.is_quad[:, None], 0.25, np.array([1.0, 1.0, 1.0, 0.0]) / 3.0)
        weights = (shares * amounts[:, None]).ravel()
        return np.bincount(self.corners.ravel(), weights, len(self.nodes)).astype(float)

    def sizes(self) -> FloatArray:
        """Return each facet's length in its longer direction."""
        lengths = np.linalg.norm(self.sides, axis=2)
        of_quad = 0.5 * (lengths[:, :2] + lengths[:, 2:]).max(axis=1)
        return np.where(
            self.is_quad, of_quad, 0.5 * (lengths.sum(axis=1) - lengths[:, [0, 1, 3]].min(axis=1))
        )

    def on_edge(self) -> BoolArray:
        """The sides that leave an inner node lead to the same nodes as those that arrive there."""
        real = self.corners != np.roll(self.corners, -1, axis=1)
        ahead = np.roll(self.corners, -1, axis=1)[real]
        behind, count = self.corners[real], len(self.nodes)
        return np.bincount(behind, ahead, count) != np.bincount(ahead, behind, count)

    def node_graph(self) -> sparse.csr_matrix:
        """Join the nodes that share a facet."""
        rows = np.repeat(self.corners, 4, axis=1).ravel()
        columns = np.tile(self.corners, 4).ravel()
        shape = (len(self.nodes), len(self.nodes))
        return sparse.csr_matrix((np.ones(len(rows), dtype=bool), (rows, columns)), shape=shape)

    def adjoining(self) -> tuple[IntArray, IntArray]:
        """Return the pairs of facets that share a side."""
        ahead = np.roll(self.corners, -1, axis=1)
        real = self.corners != ahead
        low, high = np.minimum(self.corners, ahead)[real], np.maximum(self.corners, ahead)[real]
        keys = low.astype(np.int64) * len(self.nodes) + high
        order = np.argsort(keys)
        owners = np.nonzero(real)[0][order]
        shared = np.flatnonzero(np.diff(keys[order]) == 0)
        return owners[shared], owners[shared + 1]


def facet_frames(points: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return the mean planes' axes, as rows, and the areas of facets with 3 or 4 corners."""
    first, second = points[:, 2] - points[:, 0], points[:, -1] - points[:, 1]
    normal = np.cross(first, second)
    x, z = unit(first - second), unit(normal)
    return np.stack([x, np.cross(z, x), z], axis=1), 0.5 * np.linalg.norm(normal, axis=1)
