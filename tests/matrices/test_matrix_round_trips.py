"""What is written reads back, what pandas writes is understood, and nothing else crashes."""

import csv
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from mechsim.errors import InputError
from mechsim.matrices import (
    A_LIMITS,
    INPUT_FORMATS,
    OUTPUT_SUFFIXES,
    Matrix,
    format_matrix,
    read_matrix,
    write_matrix,
)
from mechsim.matrices.names import tidy_label
from mechsim.matrices.reading import parse

quick = settings(derandomize=True, database=None, deadline=None, max_examples=60)
bit_arrays = arrays(bool, array_shapes(min_dims=2, max_dims=2, max_side=4))
labels = st.one_of(
    st.sampled_from(["0", "1", "2", "", "NA", "true", "=1+1", "'", "# x", "source", "target", "[1,]", "a:"]),
    st.text("ab01 ,;\"'=-#%[é", max_size=4).map(tidy_label),
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("round-trips")


def test_format():
    assert format_matrix(np.array([[True, False], [False, False]])) == "1 0\n0 0\n"


@quick
@given(bit_arrays, st.sampled_from(OUTPUT_SUFFIXES))
def test_bits_read_back(folder, bits, suffix):
    write_matrix(Matrix(bits), folder / f"m{suffix}")
    matrix = read_matrix(folder / f"m{suffix}")
    assert (matrix.bits.tolist(), matrix.notes) == (bits.tolist(), ())


@settings(quick, max_examples=200)
@given(bit_arrays, st.data())
def test_labels_read_back(folder, bits, data):
    rows, columns = (data.draw(st.none() | st.tuples(*[labels] * size)) for size in bits.shape)
    write_matrix(Matrix(bits, rows, columns), folder / "m.csv")
    matrix = read_matrix(folder / "m.csv")
    assert (matrix.bits.tolist(), matrix.row_labels, matrix.column_labels) == (bits.tolist(), rows, columns)


@quick
@given(bit_arrays, st.sampled_from([int, float, bool]), st.sampled_from([",", ";", "\t", "print"]))
def test_pandas_with_its_numbered_labels(bits, dtype, separator):
    frame = pd.DataFrame(bits.astype(dtype))
    text = frame.to_string() if separator == "print" else frame.to_csv(sep=separator)
    assert parse(text.encode(), "m", "auto", A_LIMITS).bits.tolist() == bits.tolist()


@settings(quick, max_examples=300)
@given(
    st.lists(
        st.sampled_from(
            [*'0112 ,;\t\n\n\n"[]()#a{}:|TF-', "->", "(1,2)", "NA", "...", "sep=", "[1]", "from,to"]
        ),
        max_size=16,
    ),
    st.sampled_from(INPUT_FORMATS),
)
def test_any_text_is_read_or_refused(pieces, input_format):
    with suppress(InputError):
        matrix = parse("".join(pieces).encode(), "m", input_format, A_LIMITS)
        assert matrix.bits.ndim == 2 and matrix.bits.size


def test_no_label_becomes_a_formula(tmp_path):
    risky = ("=1+1", "+A1", "-A1", "@SUM(A1)", "\t=A1")
    write_matrix(Matrix(np.eye(5, dtype=bool), risky, risky), tmp_path / "m.csv")
    header, *rows = csv.reader((tmp_path / "m.csv").read_text().splitlines())
    assert header[1:] == [row[0] for row in rows] == [f"'{label.strip()}" for label in risky]


def test_other_programs_read_the_files(tmp_path):
    matrix = Matrix(np.array([[0, 1, 1], [1, 0, 0]], dtype=bool), ("é", "b"), ("1", "2", "3"))
    for suffix in OUTPUT_SUFFIXES:
        write_matrix(matrix, tmp_path / f"m{suffix}")
    frame = pd.read_csv(tmp_path / "m.csv", index_col=0)
    assert (tuple(frame.index), tuple(frame.columns)) == (matrix.row_labels, matrix.column_labels)
    market = scipy.io.mmread(tmp_path / "m.mtx").toarray()
    for values in (frame, market, np.load(tmp_path / "m.npy"), np.loadtxt(tmp_path / "m.txt")):
        assert np.array_equal(values, matrix.bits)


def test_an_unknown_suffix_writes_nothing(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.txt or \.csv"):
        write_matrix(Matrix(np.eye(2, dtype=bool)), tmp_path / "m.xlsx")
    assert not list(tmp_path.iterdir())
