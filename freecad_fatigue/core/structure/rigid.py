"""Rigid-body kinematics. A motion is (shift, turn) and a load is (force, moment)."""

from __future__ import annotations

import math

import numpy as np

from freecad_fatigue.core.arrays import FloatArray

_TURN_TO_SHIFT = np.cross(np.eye(3)[None, :], np.eye(3)[:, None]).transpose(0, 2, 1).reshape(3, 9)


def carry(arms: FloatArray) -> FloatArray:
    """Return (n, 6, 6) matrices that carry a motion from a point to the ends of (n, 3) arms.

    Their transposes carry loads the other way.
    """
    matrices = np.empty((len(arms), 6, 6))
    matrices[:] = np.eye(6)
    matrices[:, :3, 3:] = (arms @ _TURN_TO_SHIFT).reshape(-1, 3, 3)
    return matrices


def summed_cross(first: FloatArray, second: FloatArray) -> FloatArray:
    """Return the (n, 3) cross products of (n, 3, columns) vectors, summed over the columns."""
    return (second @ first.transpose(0, 2, 1)).reshape(-1, 9) @ -_TURN_TO_SHIFT.T


def work_of(loads: FloatArray, motions: FloatArray) -> FloatArray:
    """Return that of (n, 6, ...) loads on (n, 6, ...) motions, for each pair of their columns.

    `tensordot` would copy both.
    """
    left, right = (
        each.reshape(6 * len(each), math.prod(each.shape[2:])) for each in (loads, motions)
    )
    return (left.T @ right).reshape(*loads.shape[2:], *motions.shape[2:])
