"""Boolean matrices in and out: files and Python values become `Matrix`, and `Matrix` becomes files."""

from mechsim.matrices.matching import conform
from mechsim.matrices.matrix import A_LIMITS, B_LIMITS, INPUT_FORMATS, Bits, Limits, Matrix, ReadOptions
from mechsim.matrices.reading import read_matrix
from mechsim.matrices.values import as_matrix
from mechsim.matrices.writing import OUTPUT_SUFFIXES, format_matrix, write_matrix

__all__ = [
    "A_LIMITS",
    "B_LIMITS",
    "INPUT_FORMATS",
    "OUTPUT_SUFFIXES",
    "Bits",
    "Limits",
    "Matrix",
    "ReadOptions",
    "as_matrix",
    "conform",
    "format_matrix",
    "read_matrix",
    "write_matrix",
]
