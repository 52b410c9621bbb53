"""What an edge list says about itself, beside its edges: in comments and in leading lines of counts."""

import re
from typing import NamedTuple

from mechsim.matrices.cells import NUMBERS, kind, whole_number
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Source

_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+(\w*weighted|\w*signed|positive|dynamic)\s*")
_UNDIRECTED = re.compile(r"(?i)[#%]\s*(?:(?:an? |type: ?)?undirected|directed\s*[:=]\s*(?:false|no))\b")
_SNAP = re.compile(r"#\s*Nodes:\s*(\d{1,15})\s+Edges:\s*\d+", re.IGNORECASE)


class Declared(NamedTuple):
    konect: bool = False
    undirected: bool = False
    bipartite: bool = False
    dynamic: bool = False  # later lines remove edges
    adjacency: bool = False  # NetworkX's `write_adjlist` dates its files
    nodes: int | None = None  # how many, whatever their names
    shape: tuple[int, int] | None = None  # the nodes are numbered, and there are so many
    first: int | None = None  # of those numbers
    listed: tuple[str, ...] = ()  # nodes that are named apart from the edges
    comments: int = 0
    repeats: int = 0  # lines left out of a long file for being the same as an earlier one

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


class Counts(NamedTuple):
    lines: int
    shape: tuple[int, int] | None
    certain: bool  # they could not be an edge


def leading_counts(rows: list[Row], repeats: int, source: Source) -> Counts | None:
    """The leading rows that may count the nodes and the edges, and the shape that they give."""
    lone = next((n for n, row in enumerate(rows[:3]) if row.used > 1), 0)
    lines = lone or 1
    numbers = [whole_number(cell) for row in rows[:lines] for cell in row.cells[: row.used]]
    said, rest = [number for number in numbers if number is not None], rows[lines:]
    if not rest or said != numbers or len(said) > 3:
        return None
    edges, widths = len(rest) + repeats, {row.used for row in rest}
    apart = bool(lone) or len(said) not in widths
    if said[-1] != edges and not apart:
        return None
    shape = (said[0], said[1] if len(said) == 3 else said[0])
    ends = [{row.cells[n] for row in rest if row.used > n} for n in (0, 1)]
    fits = all(
        len(cells) <= size and all((whole_number(cell) or 0) <= size for cell in cells)
        for cells, size in zip(ends, shape, strict=True)
    )
    if len(said) == 1:  # of the edges, or else of the nodes
        return Counts(lines, None, True) if said == [edges] else Counts(lines, shape, True) if fits else None
    if said[-1] != edges:
        if lone:
            raise source.error(f"announces {said[-1]:,} edges, but {edges:,} follow", rows[0].line)
        return Counts(lines, shape, False) if fits and len(widths) == 1 and len(rest) > 2 else None
    named = not any(kind(cell) in NUMBERS for cell in ends[0] | ends[1])
    decimals = len(said) == 3 and all(row.used > 2 and "." in row.cells[2] for row in rest)
    return Counts(lines, shape, apart or named or decimals) if fits else None
