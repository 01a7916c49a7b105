"""The small dense problem that joins the sheets.

    [ C + F   G ] [ link loads   ]   [ -(gaps that the loads would open)     ]
    [ G^T    -K ] [ free motions ] = [ -(the loads' work on the free motions) ]

C is the sheets' compliance and F the connectors' flexibility. The first rows close every weld. The
last balance each sheet that is not fully held, and each rigid region, with K their stiffness.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field

import numpy as np
from scipy.linalg import lapack

from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray
from freecad_fatigue.core.structure.connectors.compliance import Columns, ConnectorColumns, reduced
from freecad_fatigue.core.structure.connectors.stress_reader import StressReader
from freecad_fatigue.core.structure.rigid import summed_cross
from freecad_fatigue.core.structure.supports.bodies import Bodies, LoadFields

from .nuggets import Attachment, Nuggets


@dataclass(frozen=True, eq=False)
class Applied:
    """What acts on the sheets beside the links, in each of some states."""

    fields: Sequence[tuple[LoadFields, IntArray, FloatArray]]  # the states, and the levels in them
    forces: Mapping[int, tuple[IntArray, FloatArray]] = field(default_factory=dict)  # nodal loads
    on_nuggets: FloatArray | None = None  # (welds, 6, states), through each one's first connector
    # L^-1 times the `forces`, and any further loads in the last states. Welded sheets read these.
    reduced: Mapping[int, Sequence[Columns]] = field(default_factory=dict)


class WeldSystem:
    """Unknowns are (blocks, 6, columns): the links, then the free motions."""

    def __init__(
        self, bodies: Bodies, nuggets: Nuggets, others: Mapping[int, Columns] | None = None
    ) -> None:
        """`across` gives the connectors' motions under the `others`, which are unit loads."""
        self.bodies, self.sheets, self.nuggets = bodies, bodies.sheets, nuggets
        self.link_count = links = len(nuggets.link_welds)
        self.block_count = count = links + bodies.block_count
        attached = {i: nuggets.attach(i, sheet.finder) for i, sheet in enumerate(self.sheets)}
        self.attachments = {i: found for i, found in attached.items() if found is not None}
        # By sheet, (connectors, 6, n) motions: under its links' loads, and under the others.
        self.under_links: dict[int, FloatArray] = {}
        self.across: dict[int, FloatArray] = {}
        self.columns: dict[int, ConnectorColumns] = {}
        self._readers: dict[int, tuple[StressReader, IntArray, IntArray]] = {}
        blocks = np.zeros((count, count, 6, 6))
        blocks[links:, links:] = -bodies.stiffness
        for index, attachment in self.attachments.items():
            self._add_sheet(blocks, index, attachment, (others or {}).get(index))
        if (cells := nuggets.cells) is not None:
            rows, columns, added = cells.flexibility
            blocks[links - len(cells) + rows, links - len(cells) + columns] += added
        self._cut, self._moving = np.zeros(0, dtype=int), np.ones(len(nuggets.axes), dtype=bool)
        self._factorise(_flat(blocks))

    def without(self, welds: Sequence[int]) -> WeldSystem:
        """Return the system in which these welds carry nothing."""
        other, matrix = copy(self), self._matrix.copy()
        other._cut = cut = np.flatnonzero(np.isin(self.nuggets.link_welds, welds).repeat(6))
        matrix[cut] = matrix[:, cut] = 0.0
        matrix[cut, cut] = 1.0
        other._factorise(matrix)
        return other

    def stress_reader(self, index: int) -> tuple[StressReader, IntArray, IntArray]:
        """Return it with the weld and the layer of each reading."""
        if index not in self._readers:
            sheet, attachment = self.sheets[index], self.attachments[index]
            prints, axes, welds, layers = self.nuggets.probes(index, sheet.finder, attachment)
            parts = sheet.facets, sheet.facet_shares, sheet.stress_matrices
            self._readers[index] = StressReader(*parts, prints, axes), welds, layers
        return self._readers[index]

    def right_side(self, fields: LoadFields) -> FloatArray:
        gaps = {index: self.fitted(index, fields.motions[index]) for index in self.attachments}
        return -self.gathered(gaps, fields.resultants)

    def fitted(self, index: int, motions: FloatArray) -> FloatArray:
        """Turn a sheet's (nodes, 6, columns) motions into its connectors'."""
        connectors = self.attachments[index].connectors
        return connectors.fit(motions[connectors.footprints.nodes])

    def gathered(self, motions: Mapping[int, FloatArray], resultants: FloatArray) -> FloatArray:
        """Return the gaps that the connectors' motions open at the links, then the resultants."""
        values = np.zeros((self.block_count, *resultants.shape[1:]))
        values[self.link_count :] = resultants
        for index, own in motions.items():
            values[self.attachments[index].links] += self.attachments[index].gaps(own)
        return values

    def solve(self, right_side: FloatArray, refined: bool = True) -> FloatArray:
        if not right_side.size:
            return right_side
        flat = right_side.reshape(len(self._matrix), -1)
        answer = self._substitute(flat)
        if refined:  # so that the loads balance to rounding
            answer += self._substitute(flat - self._matrix @ answer)
        answer[self._cut] = 0.0
        return answer.reshape(right_side.shape)

    def motions(
        self, index: int, unknowns: FloatArray, applied: Applied, nodes: IntArray | None = None
    ) -> FloatArray:
        """Return (nodes, 6, states) on one sheet, at all of its nodes unless some are named."""
        sheet = self.sheets[index]
        rows = slice(None) if nodes is None else nodes  # a slice copies nothing
        nodes = np.arange(len(sheet.facets.nodes))[rows]
        motions = np.zeros((len(nodes), 6, unknowns.shape[2]))
        for fields, states, levels in applied.fields:
            motions[:, :, states] += np.tensordot(fields.motions[index][rows], levels, axes=1)
        if attachment := self.attachments.get(index):
            loads = _loads_on(attachment, unknowns, applied)
            motions += self.columns[index].motions(loads, applied.reduced.get(index, ()), nodes)
        elif index in applied.forces:
            motions += sheet.factor.solve(*applied.forces[index], nodes)
        blocks, modes = self.bodies.stacked_modes[index]
        if len(blocks):
            motions += np.tensordot(modes[rows], unknowns[self.link_count + blocks], axes=2)
        return motions

    def motions_under(self, loads: Sequence[FloatArray]) -> FloatArray:
        """Return all sheets' (nodes, 6, columns) under such loads on each, in two sweeps."""
        forces = {k: (np.arange(len(own)), own) for k, own in enumerate(loads)}
        columns = {k: [reduced(self.sheets[k].factor, *forces[k])] for k in self.attachments}
        fitted = {k: self.columns[k].fit(own[0]) for k, own in columns.items()}
        unknowns = self.solve(-self.gathered(fitted, self.bodies.resultants(loads)))
        applied = Applied([], forces, reduced=columns)
        return np.concatenate([self.motions(k, unknowns, applied) for k in forces])

    def nodal_loads(
        self, index: int, unknowns: FloatArray, applied: Applied
    ) -> list[tuple[IntArray, FloatArray]]:
        """Return the nodes and loads of the applied `forces` on a sheet, and those of its welds."""
        loads = [applied.forces[index]] if index in applied.forces else []
        if attachment := self.attachments.get(index):
            spread = attachment.connectors.nodal_loads(_loads_on(attachment, unknowns, applied))
            loads.append((attachment.connectors.footprints.nodes, spread))
        return loads

    @contextmanager
    def moving_only(self, welds: BoolArray) -> Iterator[None]:
        """Meanwhile only these welds' `gradients` are right, which saves much of a sweep."""
        self._moving[: len(welds)] = welds
        try:
            yield
        finally:
            self._moving[:] = True

    def gradients(
        self, given: FloatArray, applied: Applied, mixes: FloatArray | None = None
    ) -> tuple[FloatArray, FloatArray]:
        """Differentiate adjoints . (right side - matrix unknowns) by the positions and axes.

        The states are those `given`, or `mixes` of them. The first half are unknowns, and the
        second their adjoints. By reciprocity the slope is the work of each one's weld loads on the
        other one's motions.

        A cell has no free axis. That row holds the gradient by the two ends of its span instead.
        """
        by_position, by_axis = np.zeros((2, *self.nuggets.axes.shape))
        cells, first = self.nuggets.cells, self.nuggets.spot_count
        states = given if mixes is None else given @ mixes
        if cells is not None:
            loads = states[self.link_count - len(cells) : self.link_count]
            by_axis[first:, :2] -= cells.work_gradients(
                loads, np.roll(loads, loads.shape[2] // 2, 2)
            )
        for index, attachment in self.attachments.items():
            connectors, offsets = attachment.connectors, attachment.offsets[:, None]
            prints = connectors.footprints
            if not (wanted := self._moving[attachment.welds][prints.owners]).any():
                continue
            motions = np.zeros((len(wanted), *given.shape[1:]))
            motions[wanted] = self.motions(index, given, applied, prints.nodes[wanted])
            motions = motions if mixes is None else motions @ mixes
            own = _loads_on(attachment, states, applied)
            others = np.roll(own, states.shape[2] // 2, axis=2)
            centre, axis = connectors.work_gradients(others, motions, own)
            nugget = connectors.fit(motions) + connectors.flexibility() @ own
            lever = summed_cross(others[:, :3], nugget[:, 3:])
            np.subtract.at(by_position, attachment.welds, centre)
            np.subtract.at(by_axis, attachment.welds, axis + offsets * (centre - lever))
            if cells is not None:
                chosen = attachment.welds >= first
                welds, layers = attachment.welds[chosen], attachment.layers[chosen]
                rates = cells.arms(cells.rates[1])[welds - first, layers]
                by_middle = np.sum((centre - lever)[chosen] * rates, axis=1, keepdims=True)
                np.subtract.at(by_axis[:, :2], welds, by_middle / 2.0)
        return by_position, by_axis

    def _add_sheet(
        self, blocks: FloatArray, index: int, attachment: Attachment, others: Columns | None
    ) -> None:
        connectors, links = attachment.connectors, attachment.links
        found = self.sheets[index].compliance.between(connectors, others)
        compliance, self.across[index], self.columns[index] = found
        own = np.arange(len(compliance))
        compliance[own, own] += connectors.flexibility()
        gaps = attachment.gaps(_flat(compliance).reshape(len(own), 6, -1))
        self.under_links[index] = moved = gaps.reshape(6 * len(links), -1).T.reshape(
            len(own), 6, -1
        )
        between_links = attachment.gaps(moved).reshape(len(links), 6, -1, 6)
        blocks[links[:, None], links] += between_links.transpose(0, 2, 1, 3)
        free, modes = self.bodies.stacked_modes[index]
        if len(free):
            gaps = attachment.gaps(self.fitted(index, modes.reshape(len(modes), 6, -1)))
            gaps, free = gaps.reshape(len(links), 6, -1, 6), self.link_count + free
            blocks[links[:, None], free] += gaps.transpose(0, 2, 1, 3)
            blocks[free[:, None], links] += gaps.transpose(2, 0, 3, 1)

    def _factorise(self, matrix: FloatArray) -> None:
        # Loads and motions differ by many orders, which would mislead pivoting.
        n, diagonal = 6 * self.link_count, np.abs(matrix.diagonal())
        scale = diagonal[:n] ** -0.5
        sizes = np.sum((matrix[n:, :n] * scale) ** 2, axis=1) + diagonal[n:]
        self._matrix, self._scale = matrix, np.append(scale, sizes**-0.5)[:, None]
        if len(matrix):
            scaled = self._scale * matrix * self._scale.T
            self._factor = lapack.dgetrf(scaled.T, overwrite_a=1)[:2]

    def _substitute(self, right_side: FloatArray) -> FloatArray:
        return self._scale * lapack.dgetrs(*self._factor, self._scale * right_side)[0]


def _loads_on(attachment: Attachment, unknowns: FloatArray, applied: Applied) -> FloatArray:
    loads = attachment.loads(unknowns)
    if applied.on_nuggets is not None:
        first = attachment.layers == 0
        loads[first] += applied.on_nuggets[attachment.welds[first]]
    return loads


def _flat(blocks: FloatArray) -> FloatArray:
    return blocks.transpose(0, 2, 1, 3).reshape(6 * len(blocks), 6 * len(blocks))
