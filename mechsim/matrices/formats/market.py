"""Matrix Market files.

SciPy's reader is not used: it pads a cut-off symmetric array with zeros, and reads
`0,5` (or `0.5` in an integer file) as 0.
"""

import re
from dataclasses import replace

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import are_whole, index, quote
from mechsim.matrices.grammars.rows import numbered_lines
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.network import Network

BANNER = "%%MatrixMarket"

_BIPARTITE = re.compile(r"^% kind:.*bipartite", re.MULTILINE)  # in SuiteSparse's header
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
    lines = ((number, line.split(maxsplit=8)) for number, line in numbered_lines(text) if line.strip())
    number, banner = next(lines)
    is_array, is_pattern, symmetry = _qualifiers(banner, source.at(number))
    entries = ((number, words) for number, words in lines if not words[0].startswith(("%", "#")))
    number, sizes = next(entries, (number, []))
    wanted, general, found = ("rows", "columns", "entries")[: 3 - is_array], symmetry == "general", 0
    if len(sizes) != len(wanted) or not are_whole(sizes):
        seen = f"found {quote(' '.join(sizes))}" if sizes else "the file is cut off before it"
        raise source.error(f"expected the size ({', '.join(wanted)}), but {seen}", number)
    rows, columns, *declared = map(int, sizes)
    source.limits.check(rows, columns, source.at(number))
    if not general and rows != columns:
        raise source.error(f"a {symmetry} matrix must be square, not {rows}×{columns}", number)
    network = Network(rows, source, columns if general else None)
    # An array's entries run down each column, from its top or from the diagonal.
    runs = [range(0 if general else j + (symmetry == _SKEW), rows) for j in range(columns)]
    places, count = ((i, j) for j, run in enumerate(runs) for i in run), sum(declared or map(len, runs))
    if count > source.limits.rows * source.limits.columns:
        raise source.limits.exceeded(f"{count} entries", source.at(number))
    shape, nouns = (rows, columns), ("row", "column")
    for found, (number, words) in enumerate(entries, 1):
        where = source.at(number)
        if found > count:
            raise InputError(f"{where}: more entries than the {count} that the header declares")
        if len(words) != (expected := 3 - 2 * is_array - is_pattern):
            seen = quote(" ".join(words)) + "; is the file cut off?" * (len(words) < expected)
            raise InputError(f"{where}: an entry has {expected} numbers here, but found {seen}")
        ends = (index(x, size, noun, where) for x, size, noun in zip(words, shape, nouns, strict=False))
        i, j = next(places) if is_array else ends
        network.add(i, j, "1" if is_pattern else words[-1], directed=general, place=f"line {number}")
    if found < count:
        raise source.error(f"the file is cut off after {found} of its {count} entries", number)
    bipartite = general and bool(_BIPARTITE.search(text, 0, _MAX_HEADER))
    sort = "bipartite " if bipartite else "" if general else f"{symmetry} "
    read_as = f"{rows}×{columns} {sort}Matrix Market matrix, {counted(int(network.bits.sum()), 'nonzero')}"
    matrix = Matrix(network.bits, notes=network.notes, name=source.name, read_as=read_as, bipartite=bipartite)
    return replace(matrix, undirected=symmetry in ("symmetric", "hermitian"))


def _qualifiers(banner: list[str], where: str) -> tuple[bool, bool, str]:
    """Whether it is an array, whether it is a pattern, and its symmetry."""
    words = [word.lower() for word in banner[1:]]
    if len(words) != len(_QUALIFIERS):
        raise InputError(f"{where}: expected a header such as '{BANNER} matrix coordinate pattern general'")
    for word, known in zip(words, _QUALIFIERS, strict=True):
        if word not in known:
            raise InputError(f"{where}: cannot read {quote(word)} Matrix Market, only {', '.join(known)}")
    if words[1:3] == ["array", "pattern"]:
        raise InputError(f"{where}: a pattern needs the coordinate layout, not array")
    return words[1] == "array", words[2] == "pattern", words[3]
