"""Matrix Market files.

SciPy's reader is not used: it pads a cut-off symmetric array with zeros, and reads
`0,5` (or `0.5` in an integer file) as 0.
"""

import re
from collections.abc import Iterator

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import index, quote, whole_number
from mechsim.matrices.grammars.rows import numbered_lines
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.network import Network
from mechsim.matrices.options import Source

BANNER = "%%MatrixMarket"

_KIND = re.compile(r"^% kind:(.*)", re.MULTILINE)  # in SuiteSparse's header
_MAX_HEADER = 2**14  # characters
_SKEW = "skew-symmetric"
_QUALIFIERS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "integer", "pattern", "double", "unsigned-integer"),
    ("general", "symmetric", _SKEW, "hermitian"),
)


def is_market(text: str) -> bool:
    return text[:1024].lstrip().lstrip("%").lower().startswith("matrixmarket ")


def read_market(text: str, source: Source) -> Matrix:
    """The matrix in a Matrix Market file. Stored zeros are 0."""
    name = source.name
    lines = ((number, line.split(maxsplit=8)) for number, line in numbered_lines(text) if line.strip())
    number, banner = next(lines)
    layout, field, symmetry = _qualifiers(banner, f"{name}, line {number}")
    entries = ((number, words) for number, words in lines if not words[0].startswith(("%", "#")))
    (rows, columns), count = _size(entries, layout, symmetry, name, source.limits)
    general, found = symmetry == "general", 0
    network = Network(rows, source, columns if general else None)
    # An array's entries run down each column, from its top or from the diagonal.
    places = ((i, j) for j in range(columns) for i in range(0 if general else j + (symmetry == _SKEW), rows))
    expected = 2 * (layout == "coordinate") + (field != "pattern")
    for found, (number, words) in enumerate(entries, 1):
        where = f"{name}, line {number}"
        if found > count:
            raise InputError(f"{where}: more entries than the {count} that the header declares")
        if len(words) != expected:
            raise InputError(
                f"{where}: an entry has {expected} numbers here, but found {quote(' '.join(words))}"
                + ("; is the file cut off?" if len(words) < expected else "")
            )
        if layout == "array":
            i, j = next(places)
        else:
            i, j = index(words[0], rows, "row", where), index(words[1], columns, "column", where)
        network.add(i, j, "1" if field == "pattern" else words[-1], directed=general, place=f"line {number}")
    if found < count:
        raise InputError(f"{name}, line {number}: the file is cut off after {found} of its {count} entries")

    declared = _KIND.search(text, 0, _MAX_HEADER)
    bipartite = general and declared is not None and "bipartite" in declared[1]
    sort = "bipartite " if bipartite else "" if general else f"{symmetry} "
    return Matrix(
        network.bits,
        notes=network.notes,
        name=name,
        read_as=f"{rows}×{columns} {sort}Matrix Market matrix, {counted(int(network.bits.sum()), 'nonzero')}",
        undirected=symmetry in ("symmetric", "hermitian"),
        bipartite=bipartite,
    )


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
    return (rows, columns), rows * (rows - 1 if symmetry == _SKEW else rows + 1) // 2
