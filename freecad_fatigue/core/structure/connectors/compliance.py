"""The compliance of one sheet between its welds: C = B K^-1 B^T = W^T W, with W = L^-1 B^T."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from freecad_fatigue.core.arrays import BoolArray, FloatArray, IntArray
from freecad_fatigue.core.structure.shells.cholesky import Cholesky

from .connector import Connectors

ONE_OWNER = np.zeros(1, dtype=int)
_MOST_CHANGED = 0.4  # of the connectors; past this, starting afresh costs little more


@dataclass(frozen=True, eq=False)
class Columns:
    """W for `count` owners, each of which has `width` unit loads."""

    count: int
    width: int
    fronts: dict[int, tuple[IntArray, FloatArray]]  # the owners that reach each, and their columns


@dataclass(frozen=True, eq=False)
class ConnectorColumns:
    """W for one layout. Reading the factor takes the time, and this saves a sweep through it."""

    factor: Cholesky
    count: int
    parts: Sequence[tuple[Columns, IntArray]]  # with each owner's connector, or -1

    def fit(self, loads: Columns) -> FloatArray:
        """Return the connectors' (n, 6, states) motions under `reduced` loads."""
        motions = np.zeros((self.count + 1, 6, loads.width))
        for columns, connectors in self.parts:
            motions[connectors] = products(columns, loads)[:, 0]
        return motions[:-1]

    def motions(self, loads: FloatArray, others: Sequence[Columns], nodes: IntArray) -> FloatArray:
        """Return (nodes, 6, states) under the connectors' (n, 6, states) loads.

        The `others` are `reduced` loads. A narrower one acts in the last states.
        """
        tree, states = self.factor.tree, loads.shape[2]
        padded = np.concatenate([loads, np.zeros((1, 6, states))])
        parts = [(columns.fronts, padded[connectors]) for columns, connectors in self.parts]
        by_rank, numbers = np.zeros((len(tree.ranks), 6, states)), tree.fronts_above(nodes)
        values = by_rank.reshape(-1, states)
        for number in numbers:
            pivots = values[self.factor.fronts[number].pivots]
            for fronts, own in parts:
                if number in fronts:
                    present, columns = fronts[number]
                    pivots += columns @ own.take(present, axis=0).reshape(-1, states)
            for other in others:
                if number in other.fronts:
                    pivots[:, states - other.width :] += other.fronts[number][1]
        self.factor.backward(by_rank, numbers)
        return by_rank[tree.ranks[nodes]]


@dataclass(eq=False)
class _Remembered:
    places: dict[bytes, int]
    columns: Columns
    blocks: FloatArray
    across: tuple[Columns, FloatArray] | None = None


class Compliance:
    """Remembers two layouts, so that those near either pay only for the welds that differ.

    Two, because an analysis solves the evenly pitched layout beside the user's.
    """

    def __init__(self, factor: Cholesky) -> None:
        self._factor = factor
        self._remembered = [_Remembered({}, Columns(0, 6, {}), np.zeros((0, 0, 6, 6)))]

    def between(
        self, connectors: Connectors, others: Columns | None = None
    ) -> tuple[FloatArray, FloatArray, ConnectorColumns]:
        """Return the motion of connector i under unit loads at connector j, as (n, n, 6, 6).

        Return also its motion under each of the `others`, which are one load wide: (n, 6, others).
        """
        keys = connectors.keys()
        known = max(self._remembered, key=lambda layout: len(layout.places.keys() & keys))
        unclaimed = dict(known.places)  # so that no two connectors share an owner
        old = np.array([unclaimed.pop(key, -1) for key in keys])
        if np.sum(old < 0) > _MOST_CHANGED * len(keys):
            columns = self._columns(connectors, np.ones(len(keys), dtype=bool))
            places = {key: index for index, key in enumerate(keys)}
            known = _Remembered(places, columns, products(columns, columns))
            self._remembered, old = [known, self._remembered[0]], np.arange(len(keys))
        blocks, across = known.blocks[old[:, None], old], np.zeros((len(keys), 6, 0))
        if others is not None:
            if known.across is None or known.across[0] is not others:
                known.across = others, _across(known.columns, others)
            across = known.across[1][old]
        owners = np.full(known.columns.count, -1)
        owners[old[old >= 0]] = np.flatnonzero(old >= 0)
        parts = [(known.columns, owners)]
        if len(new := np.flatnonzero(old < 0)):
            columns = self._columns(connectors, old < 0)
            parts.append((columns, new))
            rows = products(columns, known.columns)[:, old]
            rows[:, new] = products(columns, columns)
            blocks[new] = rows
            blocks[:, new] = rows.transpose(1, 0, 3, 2)
            if others is not None:
                across[new] = _across(columns, others)
        return blocks, across, ConnectorColumns(self._factor, len(keys), parts)

    def _columns(self, connectors: Connectors, chosen: BoolArray) -> Columns:
        prints = connectors.footprints
        entries = np.flatnonzero(chosen[prints.owners])
        owners = (np.cumsum(chosen) - 1)[prints.owners[entries]]
        return substitute(self._factor, prints.nodes[entries], owners, connectors.spread[entries])


def reduced(factor: Cholesky, nodes: IntArray, loads: FloatArray) -> Columns:
    """Return L^-1 times (nodes, 6, states) loads on distinct nodes."""
    tree, width = factor.tree, loads.shape[2]
    by_rank, numbers = np.zeros((len(tree.ranks), 6, width)), tree.fronts_above(nodes)
    by_rank[tree.ranks[nodes], : loads.shape[1]] = loads
    factor.forward(by_rank, numbers)
    values = by_rank.reshape(-1, width)
    return Columns(1, width, {k: (ONE_OWNER, values[factor.fronts[k].pivots]) for k in numbers})


def substitute(factor: Cholesky, nodes: IntArray, owners: IntArray, forces: FloatArray) -> Columns:
    """Carry (entries, 3 or 6, width) loads from the leaves to the root. No owner repeats a node."""
    tree, width, owner_count = factor.tree, forces.shape[2], int(owners.max(initial=0)) + 1
    order = np.argsort(tree.ranks[nodes])
    nodes, owners, forces = nodes[order], owners[order], forces[order]
    ranks = tree.ranks[nodes]
    marks = tree.paths(nodes, owners, owner_count)
    numbers = np.flatnonzero(marks.any(axis=1))[::-1]
    firsts = ranks.searchsorted(tree.starts[numbers]).tolist()
    lasts = ranks.searchsorted(tree.stops[numbers]).tolist()
    fronts = tree.node_fronts[nodes]
    rows = 6 * (ranks - tree.starts[fronts])[:, None] + np.arange(forces.shape[1])

    columns: dict[int, tuple[IntArray, FloatArray]] = {}
    passed_up: dict[int, FloatArray] = {}
    for number, first, last in zip(numbers.tolist(), firsts, lasts, strict=True):
        operator, present = factor.fronts[number].operator, marks[number].nonzero()[0]
        size, count = operator.shape
        loads = np.zeros((size, len(present), width))
        is_empty = True
        for half in (2 * number, 2 * number + 1):
            if half in passed_up:
                into, slots = factor.fronts[half].rows_in_parent, columns[half][0]
                _add_columns(
                    loads, into, present.searchsorted(slots), passed_up.pop(half), is_empty
                )
                is_empty = False
        if last > first:
            slots = present.searchsorted(owners[first:last])
            loads[rows[first:last], slots[:, None]] += forces[first:last]
        flat = loads.reshape(size, width * len(present))
        columns[number] = present, operator[:count] @ flat[:count]
        passed_up[number] = passed = operator[count:] @ flat[:count]
        passed += flat[count:]
    return Columns(owner_count, width, columns)


def _add_columns(
    loads: FloatArray, rows: IntArray, slots: IntArray, values: FloatArray, is_empty: bool
) -> None:
    values = values.reshape(len(rows), len(slots), loads.shape[2])
    places = (rows, run) if (run := _run(slots)) else (rows[:, None], slots)
    loads[places] = values if is_empty else loads[places] + values


def _run(rising: IntArray) -> slice | None:
    """Where the numbers have no gap, a slice indexes several times faster."""
    start, stop = int(rising[0]), int(rising[-1]) + 1
    return slice(start, stop) if stop - start == len(rising) else None


def products(left: Columns, right: Columns) -> FloatArray:
    """Return W^T W as (left owners, right owners, left width, right width)."""
    blocks = np.zeros((left.count, right.count, left.width, right.width))
    for number, (these, first) in left.fronts.items():
        if number in right.fronts:
            those, second = right.fronts[number]
            product = (first.T @ second).reshape(len(these), left.width, len(those), right.width)
            blocks[these[:, None], those] += product.transpose(0, 2, 1, 3)
    return blocks


def _across(connectors: Columns, others: Columns) -> FloatArray:
    """The same as (connectors, 6, others), where the others are many, and one load wide."""
    by_other = np.zeros((others.count, connectors.count, 6))
    for number, (these, first) in connectors.fronts.items():
        if number in others.fronts:
            those, second = others.fronts[number]
            places = (those, run) if (run := _run(these)) else (those[:, None], these)
            by_other[places] += (second.T @ first).reshape(len(those), -1, 6)
    return by_other.transpose(1, 2, 0)
