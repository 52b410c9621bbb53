"""What an edge list says about itself, in its comments and in leading lines of counts."""

import re
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import NUMBERS, kind, quote, whole_number
from mechsim.matrices.tables.options import Doubt
from mechsim.matrices.tables.rows import Row

_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+(\w*weighted|\w*signed|positive|dynamic)\s*")
_UNDIRECTED = re.compile(
    r"[#%]\s*(?:an? |type: ?)?undirected\b|[#%]\s*directed\s*[:=]\s*(?:false|no)\b", re.I
)
_SNAP = re.compile(r"#\s*Nodes:\s*(\d{1,15})\s+Edges:\s*\d+", re.IGNORECASE)
_COUNTS_OR_NOT = {"--header": "if it holds counts", "--no-header": "if it is an edge"}


class Declared(NamedTuple):
    konect: bool = False
    undirected: bool = False
    bipartite: bool = False
    dynamic: bool = False  # later lines remove edges
    adjacency: bool = False  # NetworkX's `write_adjlist` dates its files
    nodes: int | None = None  # how many, whatever their names
    shape: tuple[int, int] | None = None  # the nodes are numbered, and there are so many
    first: int | None = None  # of those numbers
    notation: str = ""  # what the file is, once each row is a source and then its targets

    @property
    def two_sets(self) -> bool:
        """Whether rows and columns are different things."""
        return self.bipartite or (self.shape is not None and self.shape[0] != self.shape[1])

    @property
    def is_graph(self) -> bool:
        return self.konect or self.adjacency or self.nodes is not None


def declared_in(comments: list[str]) -> Declared:
    """The conventions of KONECT, SNAP and NetworkX."""
    if comments and (konect := _KONECT.fullmatch(comments[0])):
        sizes = re.fullmatch(r"%\s*\d+\s+(\d{1,15})\s+(\d{1,15})", "".join(comments[1:2]))
        shape = (int(sizes[1]), int(sizes[2])) if sizes else None
        return Declared(True, konect[1] == "sym", konect[1] == "bip", konect[2] == "dynamic", shape=shape)
    return Declared(
        undirected=any(map(_UNDIRECTED.match, comments)),
        adjacency=any(re.match(r"# GMT \w{3} \w{3} ", line) for line in comments[1:2]),
        nodes=next((int(snap[1]) for snap in map(_SNAP.match, comments) if snap), None),
    )


def leading_counts(
    rows: list[Row], header: bool | None, name: str, repeats: int
) -> tuple[int, tuple[int, int] | None]:
    """How many leading rows count the nodes and edges, and the shape that they give."""
    lone = next((n for n, row in enumerate(rows[:3]) if row.used > 1), 0)
    lines = lone or 1
    numbers = [whole_number(cell) for row in rows[:lines] for cell in row.cells[: row.used]]
    said = [number for number in numbers if number is not None]
    rest = rows[lines:]
    if header is False or not rest or said != numbers or len(said) > 3:
        return 0, None
    edges, expected = len(rest) + repeats, name.lower().endswith(".mtx")
    widths = {row.used for row in rest}
    apart = bool(lone) or len(said) not in widths
    if said[-1] != edges and not (apart or expected):
        return 0, None
    shape = (said[0], said[1] if len(said) == 3 else said[0])
    ends = [{row.cells[n] for row in rest if row.used > n} for n in (0, 1)]
    named = not any(kind(cell) in NUMBERS for cell in ends[0] | ends[1])
    fits = all(
        len(cells) <= size and all((whole_number(cell) or 0) <= size for cell in cells)
        for cells, size in zip(ends, shape, strict=True)
    )
    where = f"{name}, line {rows[0].line}: {quote(' '.join(map(str, said)))}"
    if len(said) == 1:
        return (lines, shape) if fits and said != [edges] else (lines, None) if said == [edges] else (0, None)
    if said[-1] != edges:
        if lone or (fits and expected):
            raise InputError(f"{where} announces {said[-1]:,} edges, but {edges:,} follow")
        if fits and not header and len(widths) == 1 and len(rest) > 2:
            raise Doubt(f"{where} may be counts or an edge", _COUNTS_OR_NOT)
        return 0, None
    if not fits:
        return 0, None
    other_spelling = len(said) == 3 and all(row.used > 2 and "." in row.cells[2] for row in rest)
    if header or expected or apart or named or other_spelling:
        return lines, shape
    raise Doubt(f"{where} may count the nodes and edges, or be an edge", _COUNTS_OR_NOT)
