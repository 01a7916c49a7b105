"""The part of a sheet that a washer or a bolt's head holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from freecad_fatigue.core.arrays import FloatArray, IntArray, unit
from freecad_fatigue.core.model import SheetMesh
from freecad_fatigue.core.structure.shells.facets import Facets

WASHER_PER_HOLE = 1.8  # a plain washer is about two bolts across, and a clearance hole 1.1
_LEAST_AREA_KEPT = 0.3  # of an element whose corner moves
_LEAST_HALF = 0.15  # of a quadrilateral's area


@dataclass(frozen=True, eq=False)
class Washer:
    centre: FloatArray  # on the sheet's mid-plane
    axis: FloatArray  # unit
    diameter: float

    def on_bolt(self, gauge: float, hole: float) -> Washer:
        """The part that is rigid between two sheets.

        As round a nugget, a band half a gauge wide inside the rim gives way. That width was CHOSEN
        against two brick models.
        """
        return replace(self, diameter=max(self.diameter - gauge, (self.diameter + hole) / 2.0))


def nodes_under(mesh: SheetMesh, washer: Washer) -> tuple[IntArray, FloatArray]:
    """Return the nodes, and the area that each stands for."""
    nodes = _covered(mesh, washer)
    facets = Facets(_around(mesh, nodes))
    return nodes, facets.to_nodes(facets.areas)[nodes]


def _covered(mesh: SheetMesh, washer: Washer) -> IntArray:
    heights, spokes = _polar(mesh.nodes, washer)
    reach = 0.6 * mesh.thickness + 0.02 * washer.diameter  # short of a hem's other leaf
    inside = np.linalg.norm(spokes, axis=1) < 0.5 * washer.diameter * (1.0 + 1e-6)
    return np.flatnonzero(inside & (np.abs(heights) < reach))


def _around(mesh: SheetMesh, nodes: IntArray) -> SheetMesh:
    """The elements at some nodes. All nodes keep their numbers."""
    quads, triangles = (own[np.isin(own, nodes).any(axis=1)] for own in _elements(mesh))
    return replace(mesh, quads=quads, triangles=triangles)


def _elements(mesh: SheetMesh) -> tuple[IntArray, IntArray]:
    return np.reshape(mesh.quads, (-1, 4)), np.reshape(mesh.triangles, (-1, 3))


def fitted_to(mesh: SheetMesh, washers: Sequence[Washer]) -> SheetMesh:
    """Move the nodes nearest to each washer's rim on to it, where the sheet is flat."""
    for washer in washers:
        mesh = _fitted(_split_at_rim(_fitted(mesh, washer), washer), washer)
    return mesh


def _split_at_rim(mesh: SheetMesh, washer: Washer) -> SheetMesh:
    """Halve each quadrilateral with three corners under the washer, which would notch its rim."""
    under = np.isin(mesh.quads, _covered(mesh, washer))
    chosen = np.flatnonzero(under.sum(axis=1) == 3)
    order = (under[chosen].argmin(axis=1)[:, None] + np.array([0, 1, 3, 1, 2, 3])) % 4
    halves = np.take_along_axis(mesh.quads[chosen], order, axis=1).reshape(-1, 2, 3)
    points = mesh.nodes[halves]
    areas = np.cross(points[:, :, 1] - points[:, :, 0], points[:, :, 2] - points[:, :, 0])
    whole = areas.sum(axis=1, keepdims=True)
    sound = ((areas * whole).sum(axis=2) > _LEAST_HALF * (whole**2).sum(axis=2)).all(axis=1)
    triangles = np.vstack([np.reshape(mesh.triangles, (-1, 3)), halves[sound].reshape(-1, 3)])
    return replace(mesh, quads=np.delete(mesh.quads, chosen[sound], axis=0), triangles=triangles)


def _fitted(mesh: SheetMesh, washer: Washer) -> SheetMesh:
    heights, spokes = _polar(mesh.nodes, washer)
    beyond = np.linalg.norm(spokes, axis=1) - 0.5 * washer.diameter
    at_rim = (own[np.ptp(np.sign(beyond[own]), axis=1) > 0].ravel() for own in _elements(mesh))
    near = _around(mesh, np.concatenate(list(at_rim)))
    facets = Facets(near)
    sides = np.stack([facets.corners, np.roll(facets.corners, -1, axis=1)], axis=2).reshape(-1, 2)
    movable = ~facets.on_edge()
    bent = np.abs(heights) > 0.05 * mesh.thickness
    movable[facets.corners[bent[facets.corners].any(axis=1)]] = False
    crossing = sides[beyond[sides].prod(axis=1) < 0.0]
    costs = np.where(movable, np.abs(beyond), np.inf)[crossing]
    nearer = crossing[np.arange(len(crossing)), costs.argmin(axis=1)]
    moved = np.isin(np.arange(len(beyond)), nearer) & movable
    while True:
        nodes = facets.nodes - (moved * beyond)[:, None] * unit(spokes)
        after = Facets(replace(near, nodes=nodes))
        kept = after.areas * np.einsum("ni,ni->n", after.frames[:, 2], facets.frames[:, 2])
        lengths = [np.linalg.norm(each.sides, axis=2) for each in (after, facets)]
        spoilt = (kept < _LEAST_AREA_KEPT * facets.areas) | (lengths[0] < 0.2 * lengths[1]).any(
            axis=1
        )
        if not spoilt.any():
            return replace(mesh, nodes=nodes)
        corners = facets.corners[spoilt]
        moved[
            corners[np.arange(len(corners)), (moved * np.abs(beyond))[corners].argmax(axis=1)]
        ] = False


def _polar(points: FloatArray, washer: Washer) -> tuple[FloatArray, FloatArray]:
    arms = points - washer.centre
    heights = arms @ washer.axis
    return heights, arms - heights[:, None] * washer.axis
