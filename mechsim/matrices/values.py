"""Matrices handed over from Python."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechsim.errors import InputError
from mechsim.matrices.cells import quote
from mechsim.matrices.formats.arrays import from_array, matrix_shape
from mechsim.matrices.matrix import A_LIMITS, Labels, Limits, Matrix
from mechsim.matrices.names import tidy_label
from mechsim.matrices.reading import read_matrix


def as_matrix(value: Any, name: str, *, limits: Limits = A_LIMITS, graph: bool = False) -> Matrix:
    """The matrix in nested lists, an array, a sparse matrix, a DataFrame, a `Matrix` or a file.

    A vector becomes one row, which `conform` stands upright where that fits. The bits are a copy.
    """
    if isinstance(value, str | os.PathLike):
        return read_matrix(value, limits=limits, graph=graph)
    if isinstance(value, Matrix):
        return _checked(value, value.name or name, limits)
    if isinstance(value, np.ndarray):
        return from_array(value, name, limits)
    if isinstance(value, Sequence) and _is_row(value):
        return from_array(_nested(value, name, limits), name, limits)
    if hasattr(value, "shape"):
        matrix_shape(tuple(value.shape), name, limits)  # before anything is made dense
        if hasattr(value, "toarray"):
            return from_array(value.toarray(), name, limits)
        matrix = from_array(np.asarray(value), name, limits)
        if hasattr(value, "columns") and hasattr(value, "index"):
            return replace(matrix, row_labels=_labels(value.index), column_labels=_labels(value.columns))
        return replace(matrix, column_labels=_labels(value.index)) if hasattr(value, "iloc") else matrix
    raise InputError(
        f"{name}: expected nested lists, an array, a sparse matrix, a DataFrame or a path, not "
        f"{type(value).__name__}"
    )


def _checked(matrix: Matrix, name: str, limits: Limits) -> Matrix:
    plain = as_matrix(matrix.bits, name, limits=limits)
    sides = {"row": matrix.row_labels, "column": matrix.column_labels}
    for (axis, labels), size in zip(sides.items(), plain.bits.shape, strict=True):
        if labels is not None and len(labels) != size:
            raise InputError(f"{name}: {len(labels)} {axis} labels for {size} {axis}s")
    return replace(matrix, bits=plain.bits, name=name).noting(*plain.notes)


def _labels(index: Any) -> Labels:
    return tuple(tidy_label(label) for label in index)


def _is_row(value: object) -> bool:
    return isinstance(value, Sequence) != isinstance(value, str | bytes) or getattr(value, "ndim", 0) > 0


def _nested(rows: Sequence[Any], name: str, limits: Limits) -> NDArray[np.object_]:
    """Nested sequences as an array of the very same objects, so that a bad one can be named."""
    if not rows or not _is_row(rows[0]):
        limits.check(1, len(rows), name)
        return np.fromiter(rows, dtype=object, count=len(rows))
    width = len(rows[0])
    limits.check(len(rows), width, name)
    array = np.empty((len(rows), width), dtype=object)
    for i, row in enumerate(rows):
        if not _is_row(row):
            raise InputError(f"{name}, row {i}: expected a row of {width} cells, but found {quote(row)}")
        if len(row) != width:
            raise InputError(f"{name}, row {i}: has length {len(row)}, but row 0 has length {width}")
        array[i] = np.fromiter(row, dtype=object, count=width)
        if _is_row(array[i, 0]):
            raise InputError(f"{name}, cell [{i}, 0]: is itself a sequence; a matrix has 2 dimensions")
    return array
