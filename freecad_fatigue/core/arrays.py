"""Array types and the few vector operations that every layer needs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray = NDArray[np.floating]
IntArray = NDArray[np.integer]
BoolArray = NDArray[np.bool_]

_FEW_COLUMNS = 3


def unit(vectors: ArrayLike) -> FloatArray:
    """Scale along the last axis to length one. A zero vector stays zero."""
    array = np.asarray(vectors, dtype=float)
    length = np.sqrt(np.einsum("...i,...i", array, array))[..., None]
    return array / (length + (length == 0.0))


def times(matrix: FloatArray, columns: FloatArray) -> FloatArray:
    """A matrix product. BLAS copies the matrix first, which costs more than a second column."""
    if 1 < columns.shape[1] <= _FEW_COLUMNS:
        return (matrix @ columns.T[..., None])[..., 0].T
    return matrix @ columns


def weld_frames(axes: ArrayLike) -> FloatArray:
    """Return (..., 3, 3) rotations whose rows are each weld's local x, y and z (its axis).

    Local x is global x laid into the sheet, or global y where the axis is within 26 degrees of x.
    """
    z = unit(axes)
    guide = np.where(np.abs(z[..., :1]) > 0.9, (0.0, 1.0, 0.0), (1.0, 0.0, 0.0))
    x = unit(guide - np.sum(guide * z, axis=-1, keepdims=True) * z)
    y = z[..., [1, 2, 0]] * x[..., [2, 0, 1]] - z[..., [2, 0, 1]] * x[..., [1, 2, 0]]
    return np.concatenate([x, y, z], axis=-1).reshape(*z.shape, 3)
