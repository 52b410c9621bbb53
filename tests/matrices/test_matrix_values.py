"""Python values as matrices, and fitting two of them together."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from mechsim.errors import InputError
from mechsim.matrices import Matrix, as_matrix, conform

BITS = [[0, 1, 1], [1, 0, 0]]


@pytest.mark.parametrize(
    "value",
    [
        BITS,
        ((False, True, np.True_), (1.0, 0, Fraction(0))),
        list(np.array(BITS)),
        np.array(BITS, dtype=np.float32),
        sparse.csr_matrix(BITS),
        sparse.coo_array(([1, 1, 1, 0], ([0, 0, 1, 1], [1, 2, 0, 2]))),
        pd.DataFrame(BITS, dtype="Int64"),
        Matrix(np.array(BITS, dtype=bool)),
    ],
)
def test_values(value):
    matrix = as_matrix(value, "A")
    assert (matrix.bits.dtype, matrix.bits.tolist(), matrix.notes, matrix.name) == (bool, BITS, (), "A")


def test_paths(tmp_path):
    (tmp_path / "m").write_text("011\n100\n")
    assert (
        as_matrix(tmp_path / "m", "A").bits.tolist() == as_matrix(f"{tmp_path}/m", "A").bits.tolist() == BITS
    )


def test_the_bits_are_a_copy():
    array = np.eye(2, dtype=bool)
    assert not np.shares_memory(as_matrix(array, "A").bits, array)


def test_other_numbers_count_as_one():
    matrix = as_matrix([[0, -2], [10**400, 1]], "A")
    assert matrix.bits.tolist() == [[0, 1], [1, 1]]
    assert "-2 at cell [0, 1]" in matrix.notes[0]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ([[1, 0], [1]], "row 1: has length 1"),
        ([[1, 0], 1], "row 1: expected a row"),
        ([[1, 0], [None, 1]], r"cell \[1, 0\]: None"),
        ([[1, "0"]], r"cell \[0, 1\]: '0'"),
        ([1, float("nan")], r"cell \[1\]: nan"),
        ([1, [0]], r"cell \[1\]"),
        (np.array([[1, np.inf]]), r"cell \[0, 1\]: inf"),
        (np.ma.masked_equal([[1, 9]], 9), r"cell \[0, 1\]: is masked"),
        (pd.DataFrame([[1, None]], dtype="Int64"), r"cell \[0, 1\]"),
        ([], "empty"),
        ([[]], "empty"),
        ([[[1]]], "2 dimensions"),
        (np.ones((1, 1, 1)), "3 dimensions"),
        (np.float64(1), "single value"),
        (None, "not NoneType"),
        ({0: 1}, "not dict"),
        (sparse.coo_array((10**9, 10**9)), "too large"),
        (range(10**12), "too large"),
        (Matrix(np.eye(2, dtype=bool), ("a",)), "1 row labels for 2 rows"),
    ],
)
def test_refusals(value, message):
    with pytest.raises(InputError, match=f"^A.*{message}"):
        as_matrix(value, "A")


@pytest.mark.parametrize(
    ("a", "b", "shape"),
    [(BITS, [1, 0, 1], (3, 1)), (BITS, [[1], [0], [1]], (3, 1)), ([[1], [0]], [1, 0, 1], (1, 3))],
)
def test_a_vector_stands_as_it_fits(a, b, shape):
    _, fitted = conform(as_matrix(a, "A"), as_matrix(b, "B"))
    assert (fitted.bits.shape, fitted.bits.ravel().tolist()) == (shape, [1, 0, 1])


@pytest.mark.parametrize(
    ("b", "message"),
    [(BITS, "A is 2×3 and B is 2×3; B needs 3 rows.*transposed"), ([1, 0], "needs 3 entries")],
)
def test_shapes_that_do_not_fit(b, message):
    with pytest.raises(InputError, match=message):
        conform(as_matrix(BITS, "A"), as_matrix(b, "B"))


def fit(columns, index):
    a = as_matrix(pd.DataFrame(BITS, columns=list(columns)), "A")
    return conform(a, as_matrix(pd.Series([1, 0, 0], index=list(index)), "B"))[1]


@pytest.mark.parametrize("index", ["yzx", "YZX"])
def test_labels_in_another_order_are_matched(index):
    b = fit("xyz", index)
    assert (b.bits.tolist(), b.row_labels) == ([[0], [1], [0]], tuple("xyz"))
    assert "by label" in b.notes[0]


def test_labels_that_partly_differ_go_by_position():
    b = fit("xyz", "yxw")
    assert b.bits.tolist() == [[1], [0], [0]]
    assert "by position" in b.notes[0]


def test_repeated_labels_cannot_be_reordered():
    with pytest.raises(InputError, match="'x' occurs twice"):
        fit("xxy", "xyx")
