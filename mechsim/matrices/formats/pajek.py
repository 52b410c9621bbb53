"""Pajek networks.

NetworkX's reader is not used: it takes a second section's heading and edges for edges of the first, merges
vertices that share a label, and needs a line for every vertex.
"""

import re
from collections.abc import Iterator
from itertools import groupby, islice

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import NUMBERS, Kind, ignored, index, kind, quote, whole_number
from mechsim.matrices.grammars.rows import numbered_lines
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.network import Network
from mechsim.matrices.options import Source

PAJEK_START = re.compile(r"(?:\s*+[^\s*].*+\n)*+\s*+\*(?:vertices[ \t]+\d|network\b(?![,;]))", re.IGNORECASE)

_VERTEX = re.compile(r'\S++\s*+(?:"(?P<quoted>[^"]*+)"|(?P<bare>[^\s"]\S*+))?(?P<rest>\s.*|)')
_EDGE_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_VERTEX_TABLES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_MOST_WORDS = 2**13  # on a line

_Lines = Iterator[tuple[int, str]]


def read_pajek(text: str, source: Source) -> Matrix:
    """The network in a `.net` file, or in a `.paj` file that holds one."""
    name = source.name
    network: Network | None = None
    labels: dict[int, str] = {}
    tables: list[str] = []
    seen: set[str] = set()
    notes: tuple[str, ...] = ()
    for (number, heading), lines in _sections(text):
        if not heading:
            above = [line for _, line in lines]
            notes = (
                f"{name}: skipped {counted(len(above), 'line')} above the Pajek network: {quote(above[0])}",
            )
            continue
        where = f"{name}, line {number}"
        section, *words = heading.lower().split(maxsplit=3)
        if section in _VERTEX_TABLES:
            tables.append(section)
        elif section == "*vertices" and tables and network:
            continue  # each table has a list of its own
        elif section in ("*network", "*vertices") and network:
            raise InputError(f"{where}: a second network starts here; save each in its own file")
        elif section == "*vertices":
            sizes = [size for size in map(whole_number, words) if size is not None]
            if len(sizes) != len(words) or len(sizes) not in (1, 2):
                raise InputError(f"{where}: expected the number of vertices, but found {quote(heading)}")
            network = Network(sizes[-1], source, sizes[0] - sizes[1] if sizes[1:] else None)
            labels = _labels(lines, network)
        elif section in _EDGE_SECTIONS and network:
            seen.add(section)
            if words and words[0].startswith(":"):
                network.remarks.append("relations merged")
            if section == "*matrix":
                _add_matrix(lines, network, where)
            else:
                _add_edges(lines, network, section)
        elif section != "*network" or next(lines, None):
            raise InputError(f"{where}: expected *Vertices and then *Arcs or *Edges, not {quote(heading)}")
    if network is None or not seen:
        raise InputError(f"{name}: the Pajek file has no *Arcs, *Edges or *Matrix; is it cut off?")
    network.remarks += ignored("section", tables)
    ids = tuple(str(n + 1) for n in range(network.size + (network.targets or 0)))
    return network.matrix("Pajek", ids, labels, directed=not seen <= {"*edges", "*edgeslist"}).noting(*notes)


def _sections(text: str) -> Iterator[tuple[tuple[int, str], _Lines]]:
    heading = (1, "")  # for lines above the first heading

    def latest_heading(line: tuple[int, str]) -> tuple[int, str]:
        nonlocal heading
        heading = line if line[1].startswith("*") else heading
        return heading

    stripped = ((number, line.strip()) for number, line in numbered_lines(text))
    for key, lines in groupby((x for x in stripped if x[1] and x[1][0] not in "%#"), latest_heading):
        yield key, islice(lines, bool(key[1]), None)


def _vertex(word: str, network: Network, number: int) -> int:
    return index(word, network.size + (network.targets or 0), "vertex", f"{network.name}, line {number}")


def _labels(lines: _Lines, network: Network) -> dict[int, str]:
    labels: dict[int, str] = {}
    for number, line in lines:
        where = f"{network.name}, line {number}"
        vertex = _vertex(line.split(maxsplit=1)[0], network, number)
        if vertex in labels:
            raise InputError(f"{where}: vertex {vertex + 1} is listed twice")
        match = _VERTEX.fullmatch(line)
        rest = match["rest"].split(maxsplit=2)[:2] if match else []
        placed = len(rest) == 2 and all(kind(word) in NUMBERS for word in rest)
        if not match or match["rest"].count('"') % 2 or (match["bare"] and rest and not placed):
            raise InputError(
                f"{where}: cannot tell where the label ends; put it in one pair of double quotes"
            )
        labels[vertex] = match["quoted"] or match["bare"] or str(vertex + 1)
        if rest:
            network.remarks.append("vertex positions and attributes ignored")
    return labels


def _add_edges(lines: _Lines, network: Network, section: str) -> None:
    directed = section.startswith("*arcs")
    for number, line in lines:
        first, *words = line.split(maxsplit=_MOST_WORDS)
        source, weight = _vertex(first, network, number), "1"
        if not section.endswith("list"):
            if not words:
                raise InputError(f"{network.name}, line {number}: an edge needs two vertices; is it cut off?")
            words, rest = words[:1], words[1:]
            if rest and (kind(rest[0]) is not Kind.WORD or len(rest) == 1):
                weight = rest.pop(0)
            if rest:
                network.remarks.append("edge attributes ignored")
        for word in words:
            i, j = source, _vertex(word, network, number)
            if network.targets:
                if (i < network.size) == (j < network.size) or (directed and i > j):
                    raise InputError(
                        f"{network.name}, line {number}: in a bipartite graph, an edge must lead from one of "
                        f"the first {network.size} nodes to one of the others"
                    )
                i, j = min(i, j), max(i, j) - network.size
            network.add(i, j, weight, directed=directed, place=f"line {number}")


def _add_matrix(lines: _Lines, network: Network, where: str) -> None:
    (rows, columns), count = network.bits.shape, 0
    for number, line in lines:
        for word in line.split(maxsplit=_MOST_WORDS):
            i, j = divmod(count, columns)
            if i == rows:
                raise InputError(f"{network.name}, line {number}: more than {rows}×{columns} cells")
            if kind(word) is not Kind.ZERO:
                network.add(i, j, word, directed=True, place=f"line {number}")
            count += 1
    if count < rows * columns:
        raise InputError(f"{where}: the matrix is cut off after {count} of its {rows * columns} cells")
