"""Pajek networks.

NetworkX's reader is not used: it takes a second section's heading and edges for edges of the first, merges
vertices that share a label, and needs a line for every vertex.
"""

import re

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import NUMBERS, Kind, index, kind, quote, whole_number
from mechsim.matrices.grammars.rows import Line, numbered_lines
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.names import ignored
from mechsim.matrices.network import Network

PAJEK_START = re.compile(r"(?:\s*+[^\s*].*+\n)*+\s*+\*(?:vertices[ \t]+\d|network\b(?![,;]))", re.IGNORECASE)

_VERTEX = re.compile(r'\S++\s*+(?:"(?P<quoted>[^"]*+)"|(?P<bare>[^\s"]\S*+))?(?P<rest>\s.*|)')
_EDGE_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_VERTEX_TABLES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_MOST_WORDS = 2**13  # on a line


def read_pajek(text: str, source: Source) -> Matrix:
    """The network in a `.net` file, or in a `.paj` file that holds one."""
    if text.count("\n") > 2 * source.limits.rows * source.limits.columns:
        raise source.limits.exceeded("too many lines", source.name)
    name, ((_, above), *sections) = source.name, _sections(text)
    network: Network | None = None
    labels, tables, seen = dict[int, str](), list[str](), set[str]()
    for (number, heading), lines in sections:
        where = source.at(number)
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
        elif section != "*network" or lines:
            raise InputError(f"{where}: expected *Vertices and then *Arcs or *Edges, not {quote(heading)}")
    if network is None or not seen:
        raise InputError(f"{name}: the Pajek file has no *Arcs, *Edges or *Matrix; is it cut off?")
    network.remarks = [*dict.fromkeys(network.remarks), *ignored("section", tables)]
    ids = tuple(str(n + 1) for n in range(network.size + (network.targets or 0)))
    matrix = network.labelled("Pajek", ids, labels, directed=not seen <= {"*edges", "*edgeslist"})
    skipped = f"{name}: skipped {counted(len(above), 'line')} above the Pajek network"
    return matrix.noting(f"{skipped}: {quote(above[0][1])}") if above else matrix


def _sections(text: str) -> list[tuple[Line, list[Line]]]:
    """Each heading with its lines. Those above the first come under an empty one."""
    sections: list[tuple[Line, list[Line]]] = [((0, ""), [])]
    for number, line in numbered_lines(text):
        if (line := line.strip()).startswith("*"):
            sections.append(((number, line), []))
        elif line and line[0] not in "%#":
            sections[-1][1].append((number, line))
    return sections


def _vertex(word: str, network: Network, number: int) -> int:
    return index(word, network.size + (network.targets or 0), "vertex", network.source.at(number))


def _labels(lines: list[Line], network: Network) -> dict[int, str]:
    labels: dict[int, str] = {}
    for number, line in lines:
        where = network.source.at(number)
        vertex = _vertex(line.split(maxsplit=1)[0], network, number)
        if vertex in labels:
            raise InputError(f"{where}: vertex {vertex + 1} is listed twice")
        match = _VERTEX.fullmatch(line)
        rest = match["rest"].split(maxsplit=2)[:2] if match else []
        placed = len(rest) == 2 and all(kind(word) in NUMBERS for word in rest)
        if not match or match["rest"].count('"') % 2 or (match["bare"] and rest and not placed):
            raise InputError(f"{where}: cannot tell where the label ends; put it in double quotes")
        labels[vertex] = match["quoted"] or match["bare"] or str(vertex + 1)
        if rest:
            network.remarks.append("vertex positions and attributes ignored")
    return labels


def _add_edges(lines: list[Line], network: Network, section: str) -> None:
    directed = section.startswith("*arcs")
    for number, line in lines:
        first, *words = line.split(maxsplit=_MOST_WORDS)
        source, weight = _vertex(first, network, number), "1"
        if not section.endswith("list"):
            if not words:
                raise network.source.error("an edge needs two vertices; is it cut off?", number)
            words, rest = words[:1], words[1:]
            if rest and (kind(rest[0]) is not Kind.WORD or len(rest) == 1):
                weight = rest.pop(0)
            if rest:
                network.remarks.append("edge attributes ignored")
        for word in words:
            i, j = source, _vertex(word, network, number)
            if network.targets:
                if (i < network.size) == (j < network.size) or (directed and i > j):
                    raise network.source.error(
                        f"in a bipartite graph, an edge must lead from one of the first {network.size} nodes "
                        "to one of the others",
                        number,
                    )
                i, j = min(i, j), max(i, j) - network.size
            network.add(i, j, weight, directed=directed, place=f"line {number}")


def _add_matrix(lines: list[Line], network: Network, where: str) -> None:
    cells, size = [(number, word) for number, line in lines for word in line.split()], network.bits.size
    if len(cells) != size:
        fault = f"is cut off after {len(cells)} of" if len(cells) < size else "has more than"
        raise InputError(f"{where}: the matrix {fault} its {size} cells")
    for count, (number, word) in enumerate(cells):
        if kind(word) is not Kind.ZERO:
            network.add(*divmod(count, network.bits.shape[1]), word, directed=True, place=f"line {number}")
