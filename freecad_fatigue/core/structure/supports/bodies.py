"""The sheets with their supports, bolts and blocks but no welds, and the motions left free.

Such motions come in blocks of six: the rigid motion of a sheet that is not fully held, and that of
a rigid region. A region drags its sheets along, so its mode is their static answer to it. Where a
block has under six freedoms, a unit stiffness keeps the rest at zero.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from freecad_fatigue.core.arrays import FloatArray, IntArray
from freecad_fatigue.core.progress import Monitor
from freecad_fatigue.core.second_core import on_both_cores
from freecad_fatigue.core.structure.elastic_sheet import ElasticSheet
from freecad_fatigue.core.structure.rigid import carry, work_of

from .constraints import Constraints, RigidRegion

_WORTH_A_CORE = 1500  # elements


@dataclass(frozen=True, eq=False)
class LoadFields:
    """What some columns of loads do while the free motions are held."""

    motions: Sequence[FloatArray]  # (nodes, 6, columns) on each sheet
    resultants: FloatArray  # (blocks, 6, columns): their work on each free motion

    def mixed(self, levels: FloatArray) -> LoadFields:
        """Under (columns, mixes) levels."""
        return LoadFields([motions @ levels for motions in self.motions], self.resultants @ levels)

    def beside(self, other: LoadFields) -> LoadFields:
        motions = list(map(np.dstack, zip(self.motions, other.motions, strict=True)))
        return LoadFields(motions, np.dstack([self.resultants, other.resultants]))

    def work(self, loads: Sequence[FloatArray]) -> FloatArray:
        """Return (columns, columns): that of each sheet's nodal loads on these motions."""
        pairs = zip(loads, self.motions, strict=True)
        return np.sum([work_of(*pair) for pair in pairs], axis=0)


class Bodies:
    def __init__(self, constraints: Constraints, monitor: Monitor) -> None:
        self.constraints = constraints
        sheets = constraints.sheets
        # By sheet and block: (nodes, 6, 6) motions for a unit of each of the block's freedoms.
        self.modes: list[dict[int, FloatArray]] = [{} for _ in sheets]
        freedoms: list[int] = []
        rigid_modes = [self._add_rigid_modes(index, freedoms) for index in range(len(sheets))]
        self.sheets = self._factorised(rigid_modes, monitor)
        moving = [region for region in constraints.regions if region.free.size]
        regions = dict(enumerate(moving, start=len(freedoms)))
        freedoms += [region.free.shape[1] for region in moving]
        self.block_count = count = len(freedoms)
        self.stiffness = np.zeros((count, count, 6, 6))
        for block, used in enumerate(freedoms):
            self.stiffness[block, block, used:, used:] = np.eye(6 - used)
        for block, region in regions.items():
            self.stiffness[block, block] += (
                _padded(region.free).T @ region.springs @ _padded(region.free)
            )
        self._borders: dict[int, sparse.csr_matrix] = {}
        for index in range(len(sheets)):
            monitor.check()
            self._add_regions(index, regions)
        # The same by sheet, as its blocks and (nodes, 6, blocks, 6), for one product with them all.
        self.stacked_modes = [self._stacked(index) for index in range(len(sheets))]

    def fields(self, loads: Sequence[FloatArray]) -> LoadFields:
        """Take (nodes, 6, columns) for each sheet."""
        pairs = zip(self.sheets, loads, strict=True)
        motions = [sheet.factor.solve_all(own) if own.any() else own for sheet, own in pairs]
        return LoadFields(motions, self.resultants(loads))

    def resultants(self, loads: Sequence[FloatArray]) -> FloatArray:
        """Return (blocks, 6, columns): the work of each sheet's loads on the free motions."""
        resultants = np.zeros((self.block_count, 6, loads[0].shape[2]))
        for (blocks, modes), own in zip(self.stacked_modes, loads, strict=True):
            resultants[blocks] += work_of(modes, own)
        return resultants

    def resisting_loads(self, index: int, motions: FloatArray) -> FloatArray:
        """Return K times (nodes, 6, columns) motions.

        That is right at the held nodes, and everywhere if no others move.
        """
        return (self.border(index) @ motions.reshape(6 * len(motions), -1)).reshape(motions.shape)

    def border(self, index: int) -> sparse.csr_matrix:
        """The stiffness of the elements that have a held node, and can strain."""
        if index not in self._borders:
            rules, corners = self.constraints, self.sheets[index].facets.corners
            # Nodes of one number move as one body: -1 is the ground, and -2 stands for none.
            bodies = np.where(rules.fixed, rules.node_regions, -2)
            for nodes, _ in rules.imposed.values():
                bodies[nodes[bodies[nodes] == -1]] = -2
            held = rules.fixed.copy()
            held[rules.partly_held] = True
            own = rules.by_sheet(bodies)[index][corners]
            rigid = (own == own[:, :1]).all(axis=1) & (own[:, 0] != -2)
            chosen = rules.by_sheet(held)[index][corners].any(axis=1) & ~rigid
            self._borders[index] = self.sheets[index].stiffness_of(np.flatnonzero(chosen))
        return self._borders[index]

    def _add_rigid_modes(self, index: int, freedoms: list[int]) -> FloatArray | None:
        rules = self.constraints
        fixed, modes = rules.by_sheet(rules.fixed)[index], None
        if not fixed.any() and (free := rules.free_motions([index])).size:
            points = rules.by_sheet(rules.points)[index]
            origin = rules.yardstick.origin
            if free.shape[1] == 6:
                free, origin = np.eye(6), points.mean(axis=0)
            modes = carry(points - origin) @ free
            self.modes[index][len(freedoms)] = _padded(modes)
            freedoms.append(free.shape[1])
        return modes

    def _factorised(
        self, rigid_modes: list[FloatArray | None], monitor: Monitor
    ) -> list[ElasticSheet]:
        rules = self.constraints
        sizes = [sheet.mesh.element_count for sheet in rules.sheets]

        def factorise(group: list[int]) -> dict[int, ElasticSheet]:
            ends = np.cumsum([0, *(sizes[index] for index in group)], dtype=float)
            ends /= max(ends[-1], 1.0)
            return {
                index: self._elastic(index, rigid_modes[index], monitor.part(start, end))
                for index, start, end in zip(group, ends[:-1], ends[1:], strict=True)
            }

        found = on_both_cores(factorise, _in_halves(sizes), monitor.check, rules.sheets)
        return [sheet for _, sheet in sorted(ChainMap(*found).items())]

    def _elastic(self, index: int, modes: FloatArray | None, monitor: Monitor) -> ElasticSheet:
        rules = self.constraints
        own, fixed = (
            rules.node_sheets[rules.partly_held] == index,
            rules.by_sheet(rules.fixed)[index],
        )
        partly = rules.partly_held[own] - rules.firsts[index], rules.projectors[own]
        return ElasticSheet(rules.sheets[index], fixed, partly, modes, monitor)

    def _stacked(self, index: int) -> tuple[IntArray, FloatArray]:
        own = self.modes[index]
        stack = np.empty((len(self.sheets[index].facets.nodes), 6, len(own), 6))
        for slot, block in enumerate(own):
            stack[:, :, slot] = own[block]
            own[block] = stack[:, :, slot]
        return np.array(list(own), dtype=int), stack

    def _add_regions(self, index: int, regions: dict[int, RigidRegion]) -> None:
        rules, sheet = self.constraints, self.sheets[index]
        members: dict[int, IntArray] = {
            block: own - rules.firsts[index]
            for block, region in regions.items()
            if len(own := region.nodes[rules.node_sheets[region.nodes] == index])
        }
        if not members:
            return
        imposed: FloatArray = np.zeros((len(sheet.facets.nodes), 6, len(members), 6))
        for slot, (block, nodes) in enumerate(members.items()):
            arms = sheet.facets.nodes[nodes] - regions[block].centre
            imposed[nodes, :, slot] = carry(arms) @ _padded(regions[block].free)
        imposed = imposed.reshape(len(imposed), 6, -1)
        used = np.flatnonzero(imposed.any(axis=(0, 1)))
        loads = self.resisting_loads(index, imposed)
        modes = imposed
        modes[..., used] -= sheet.factor.solve_all(loads[..., used])
        near = np.flatnonzero(loads.any(axis=(1, 2)))
        work = work_of(modes[near], loads[near])
        blocks, shape = np.array(list(members)), (len(members), 6) * 2
        self.stiffness[blocks[:, None], blocks] += work.reshape(shape).transpose(0, 2, 1, 3)
        for slot, block in enumerate(members):
            self.modes[index][block] = modes[..., 6 * slot : 6 * slot + 6]


def _in_halves(sizes: Sequence[int]) -> list[list[int]]:
    """Share the sheets between two cores, unless the second would have too little to do."""
    halves: list[list[int]] = [[], []]
    for index in sorted(range(len(sizes)), key=lambda k: -sizes[k]):
        min(halves, key=lambda half: sum(sizes[k] for k in half)).append(index)
    is_worth_it = sum(sizes[k] for k in halves[1]) > _WORTH_A_CORE
    return halves if is_worth_it else [list(range(len(sizes)))]


def _padded(motions: FloatArray) -> FloatArray:
    """Fill the last axis up to six."""
    padded = np.zeros((*motions.shape[:-1], 6))
    padded[..., : motions.shape[-1]] = motions
    return padded
