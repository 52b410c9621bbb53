"""Matrix Market files.

SciPy's reader is not used: it pads a cut-off symmetric array with zeros, and reads
`0,5` (or `0.5` in an integer file) as 0.
"""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mechsim.errors import InputError, counted
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.tables.cells import (
    NUMBERS,
    ONES,
    Kind,
    bad_cell,
    kind,
    other_numbers_note,
    quote,
    whole_number,
)
from mechsim.matrices.tables.rows import numbered_lines

BANNER = "%%MatrixMarket"

_KIND = re.compile(r"^% kind:(.*)", re.MULTILINE)  # in SuiteSparse's header
_MAX_HEADER = 2**14  # characters
_QUALIFIERS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "integer", "pattern", "double", "unsigned-integer"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
)


def is_market(text: str) -> bool:
    return text[:1024].lstrip().lstrip("%").lower().startswith("matrixmarket ")


def read_market(text: str, name: str, limits: Limits) -> Matrix:
    """The matrix in a Matrix Market file. Stored zeros are 0."""
    lines = ((number, line.split(maxsplit=8)) for number, line in numbered_lines(text) if line.strip())
    number, banner = next(lines)
    layout, field, symmetry = _qualifiers(banner, f"{name}, line {number}")
    entries = ((number, words) for number, words in lines if not words[0].startswith(("%", "#")))
    shape, count = _size(entries, layout, symmetry, name, limits)

    indices = shape if layout == "coordinate" else ()
    places: list[int] = []
    ones: list[bool] = []
    others, first_other = 0, ("", "")
    for number, words in entries:
        where = f"{name}, line {number}"
        if len(ones) == count:
            raise InputError(f"{where}: more entries than the {count} that the header declares")
        value = _value(words, indices, field, where)
        if kind(value) is Kind.OTHER:
            first_other = first_other if others else (value, f"line {number}")
            others += 1
        places += [int(word) - 1 for word in words[: len(indices)]]
        ones.append(kind(value) in ONES)
    if len(ones) < count:
        raise InputError(
            f"{name}, line {number}: the file is cut off after {len(ones)} of its {count} entries"
        )

    bits = np.zeros(shape, dtype=np.bool_)
    rows, columns = (
        np.array(places, dtype=np.intp).reshape(-1, 2).T if indices else _array_places(shape, symmetry)
    )
    stored = np.array(ones, dtype=np.bool_)
    bits[rows[stored], columns[stored]] = True
    if symmetry != "general":
        bits |= bits.T
    notes = (other_numbers_note(name, others, *first_other),) if others else ()
    declared = _KIND.search(text, 0, _MAX_HEADER)
    bipartite = symmetry == "general" and declared is not None and "bipartite" in declared[1]
    sort = "bipartite " if bipartite else "" if symmetry == "general" else f"{symmetry} "
    return Matrix(
        bits,
        notes=notes,
        name=name,
        read_as=f"{shape[0]}×{shape[1]} {sort}Matrix Market matrix, {counted(int(bits.sum()), 'nonzero')}",
        undirected=symmetry in ("symmetric", "hermitian"),
        bipartite=bipartite,
    )


def _array_places(shape: tuple[int, int], symmetry: str) -> NDArray[np.intp]:
    """The rows and the columns of an array's entries, which run down each column."""
    stored = np.ones(shape, dtype=np.bool_)
    if symmetry != "general":
        stored = np.tril(stored, -1 if symmetry == "skew-symmetric" else 0)
    return np.argwhere(stored.T).T[::-1]


def _qualifiers(banner: list[str], where: str) -> tuple[str, str, str]:
    words = [word.lower() for word in banner[1:]]
    if len(words) != len(_QUALIFIERS):
        raise InputError(f"{where}: expected a header such as '{BANNER} matrix coordinate pattern general'")
    for word, known in zip(words, _QUALIFIERS, strict=True):
        if word not in known:
            raise InputError(
                f"{where}: cannot read {quote(word)} Matrix Market files, only {', '.join(known)}"
            )
    _, layout, field, symmetry = words
    if (layout, field) == ("array", "pattern"):
        raise InputError(f"{where}: a pattern needs the coordinate layout, not array")
    return layout, field, symmetry


def _size(
    entries: Iterator[tuple[int, list[str]]], layout: str, symmetry: str, name: str, limits: Limits
) -> tuple[tuple[int, int], int]:
    """The shape and the number of entries to come."""
    number, words = next(entries, (0, []))
    if not words:
        raise InputError(f"{name}: the file is cut off before the line that gives its size")
    where = f"{name}, line {number}"
    wanted = ("rows", "columns", "entries") if layout == "coordinate" else ("rows", "columns")
    if len(words) != len(wanted) or any(whole_number(word) is None for word in words):
        raise InputError(f"{where}: expected the size ({', '.join(wanted)}), found {quote(' '.join(words))}")
    rows, columns, *declared = map(int, words)
    limits.check(rows, columns, where)
    if symmetry != "general" and rows != columns:
        raise InputError(f"{where}: a {symmetry} matrix must be square, not {rows}×{columns}")
    if declared:
        if declared[0] > limits.rows * limits.columns:
            raise limits.exceeded(f"{declared[0]} entries", where)
        return (rows, columns), declared[0]
    if symmetry == "general":
        return (rows, columns), rows * columns
    return (rows, columns), rows * (rows - 1 if symmetry == "skew-symmetric" else rows + 1) // 2


def _value(words: list[str], sizes: tuple[int, ...], field: str, where: str) -> str:
    """The value of an entry, once its indices are known to lie within `sizes`."""
    expected = len(sizes) + (field != "pattern")
    if len(words) != expected:
        raise InputError(
            f"{where}: an entry has {expected} numbers here, but found {quote(' '.join(words))}"
            + ("; is the file cut off?" if len(words) < expected else "")
        )
    for axis, word, size in zip(("row", "column"), words, sizes, strict=False):
        if not 1 <= (whole_number(word) or 0) <= size:
            raise InputError(f"{where}: {axis} {quote(word)} is outside 1 to {size}")
    if field == "pattern":
        return "1"
    if kind(words[-1]) not in NUMBERS:
        raise bad_cell(words[-1], where)
    return words[-1]
