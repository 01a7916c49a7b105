"""How the welds of a layout tie the sheets together.

A nugget is a rigid body with one connector to each sheet of its stack. The unknowns are the links:
link k is the load that sheet k + 1 passes to sheet k, here taken about the weld's position.
The cells of any seams follow the layout's welds, and count as welds with one link.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from freecad_fatigue.core.arrays import FloatArray, IntArray, unit, weld_frames
from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.model import Joint, Layout, Sheet
from freecad_fatigue.core.structure.connectors.connector import Connectors
from freecad_fatigue.core.structure.connectors.footprint import (
    RADIUS_PER_NUGGET_RADIUS,
    FootprintFinder,
    Footprints,
    OffSheet,
)
from freecad_fatigue.core.structure.rigid import carry
from freecad_fatigue.core.structure.seams.cells import Cells
from freecad_fatigue.core.structure.supports.bodies import Bodies


@dataclass(frozen=True, eq=False)
class Attachment:
    """The connectors on one sheet."""

    connectors: Connectors
    welds: IntArray
    layers: IntArray  # the sheet's place in each weld's stack
    offsets: FloatArray  # of the mid-plane along each weld's axis
    links: IntArray  # the links that load this sheet
    below_and_above: (
        IntArray  # (2, connectors) places among those links; one past the last for none
    )
    transfers: FloatArray  # (connectors, 6, 6), from a load about the weld's position to the own

    def loads(self, link_loads: FloatArray) -> FloatArray:
        """Turn all (links, 6, columns) loads into (connectors, 6, columns).

        A sheet takes the link above it, less the link below.
        """
        own = np.zeros((len(self.links) + 1, *link_loads.shape[1:]))
        own[:-1] = link_loads[self.links]
        below, above = own.take(self.below_and_above, axis=0)
        return self.transfers @ (above - below)

    def gaps(self, motions: FloatArray) -> FloatArray:
        """Turn the connectors' motions into the (links, 6, columns) gaps that they open."""
        carried = self.transfers.swapaxes(1, 2) @ motions
        gaps, (below, above) = (
            np.zeros((len(self.links) + 1, *carried.shape[1:])),
            self.below_and_above,
        )
        gaps[above] = carried
        gaps[below] -= carried
        return gaps[:-1]


class Nuggets:
    def __init__(
        self,
        sheets: Sequence[Sheet],
        joints: Sequence[Joint],
        layout: Layout,
        cells: Cells | None = None,
    ) -> None:
        self._sheets, self._joints, self._layout = sheets, joints, layout
        self.positions, self.axes = layout.positions, unit(layout.axes)
        stacks, offsets = np.full((len(joints), 3), -1), np.zeros((len(joints), 3))
        sizes = np.zeros((len(joints), 2))
        for row, joint in enumerate(joints):
            stacks[row, : len(joint.sheets)] = joint.sheets
            offsets[row, : len(joint.sheets)] = joint.offsets
            gauges = [sheets[index].mesh.thickness for index in joint.sheets]
            sizes[row] = joint.kind.connector(joint.diameter, gauges, joint.offsets)
        rows = np.asarray(layout.joints, dtype=np.intp)
        self.stacks, self.offsets = stacks[rows], offsets[rows]  # -1 stands for no third sheet
        self.diameters, self.second_interfaces = sizes[rows].T
        self.cells, self.spot_count = cells, len(layout)
        if cells is not None:
            self._add_cells(cells)
        self.has_link = self.stacks[:, 1:] >= 0
        self.link_welds = np.nonzero(self.has_link)[0]

    def _add_cells(self, cells: Cells) -> None:
        count, diameter = len(cells), 2.0 * cells.lines.radius / RADIUS_PER_NUGGET_RADIUS
        self.positions = np.vstack([self.positions, cells.positions])
        self.axes = np.vstack([self.axes, cells.frames[:, 2]])
        self.stacks = np.vstack([self.stacks, np.column_stack([cells.sheets, np.full(count, -1)])])
        self.offsets = np.vstack([self.offsets, np.zeros((count, 3))])
        self.diameters = np.append(self.diameters, np.full(count, diameter))
        self.second_interfaces = np.append(self.second_interfaces, np.zeros(count))

    @cached_property
    def frames(self) -> FloatArray:
        return weld_frames(self.axes)

    def loose_sheets(self, bodies: Bodies, missing: Sequence[int] = ()) -> list[int]:
        """Return the sheets that these welds, the bolts and the supports leave free to move."""
        return sorted(index for group in self._loose_groups(bodies, missing) for index in group)

    def _loose_groups(self, bodies: Bodies, missing: Sequence[int] = ()) -> list[list[int]]:
        """Welds and rigid regions pass on all six motions, so each group is one rigid body."""
        rules = bodies.constraints
        stacks = set(map(frozenset, np.delete(self.stacks, list(missing), 0).tolist()))
        groups = [{index} for index in range(len(self._sheets))]
        for joined in (*stacks, *rules.tied):
            merged = set().union(*(group for group in groups if group & joined))
            groups = [merged, *(group for group in groups if not group & joined)]
        unheld = (sorted(group) for group in groups if not any(rules.held[k] for k in group))
        return sorted(group for group in unheld if rules.free_motions(group).size)

    def attach(self, index: int, finder: FootprintFinder) -> Attachment | None:
        """Return the connectors on a sheet, or None where it has no welds."""
        welds, layers = np.nonzero(self.stacks == index)
        if not len(welds):
            return None
        offsets, axes = self.offsets[welds, layers], self.axes[welds]
        arms = offsets[:, None] * axes
        in_seam = None
        if (cells := self.cells) is not None:
            in_seam = welds >= self.spot_count
            own, layer = welds[in_seam] - self.spot_count, layers[in_seam]
            arms[in_seam] = cells.arms(cells.frames)[own, layer]
            axes[in_seam] = cells.probes(cells.frames)[1][own, layer, 2]
        centres = self.positions[welds] + arms
        try:
            connectors = Connectors(
                self._sheets[index], finder, centres, axes, self.diameters[welds], in_seam
            )
        except OffSheet as error:
            raise self._off_sheet(index, welds[error.index]) from None
        links, transfers = self._links_at(welds, layers), carry(-arms).swapaxes(1, 2)
        return Attachment(connectors, welds, layers, offsets, *links, transfers)

    def probes(
        self, index: int, finder: FootprintFinder, attachment: Attachment
    ) -> tuple[Footprints, FloatArray, IntArray, IntArray]:
        """Return where a sheet's stress is read, with the axes, the welds and the layers.

        A weld reads its own footprints. A cell reads at its toes, and has two on its first sheet.
        """
        connectors, welds, layers = attachment.connectors, attachment.welds, attachment.layers
        if (cells := self.cells) is None:
            return connectors.footprints, connectors.axes, welds, layers
        spots = welds < self.spot_count
        own, probes = np.nonzero(cells.sheets[:, [0, 1, 0]] == index)
        arms, frames = (each[own, probes] for each in cells.probes(cells.frames))
        welds = np.append(welds[spots], self.spot_count + own)
        centres = np.vstack([connectors.centres[spots], cells.positions[own] + arms])
        try:
            prints = finder.find(centres, self.diameters[welds] / 2.0, welds >= self.spot_count)
        except OffSheet as error:
            raise self._off_sheet(index, welds[error.index]) from None
        axes = np.vstack([connectors.axes[spots], frames[:, 2]])
        return prints, axes, welds, np.append(layers[spots], probes)

    def _links_at(self, welds: IntArray, layers: IntArray) -> tuple[IntArray, IntArray]:
        none = len(self.link_welds)
        numbers = np.full((len(self.stacks), 4), none)
        numbers[:, 1:3][self.has_link] = np.arange(none)
        below_and_above = numbers[welds, layers + np.arange(2)[:, None]]
        links = np.unique(below_and_above[below_and_above < none])
        return links, links.searchsorted(below_and_above)

    def require_held(self, bodies: Bodies) -> None:
        rules, loose, motions = bodies.constraints, self.loose_sheets(bodies), ""
        if not loose:
            return
        for group in self._loose_groups(bodies):
            if (free := rules.free_motions(group)).shape[1] < 6:
                loose, motions = group, f" against {rules.yardstick.describe(free)}"
        names = ", ".join(f"'{self._sheets[index].name}'" for index in loose)
        raise FatigueError(
            f"Nothing holds {names}{motions}. Add a support, or a weld to a part that is held."
        )

    def joint_name(self, weld: int) -> str:
        if self.cells is not None and weld >= self.spot_count:
            return self.cells.seams[self.cells.seam[weld - self.spot_count]].name
        return self._joints[self._layout.joints[weld]].name

    def _off_sheet(self, index: int, weld: int) -> FatigueError:
        x, y, z = self.positions[weld]
        return FatigueError(
            f"The weld of joint '{self.joint_name(weld)}' at ({x:.6g}, "
            f"{y:.6g}, {z:.6g}) does not lie on the mesh of '{self._sheets[index].name}'. "
            "Move the weld into the overlap, or use a smaller mesh size."
        )
