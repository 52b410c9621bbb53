"""DIMACS graphs: those of the colouring, clique, shortest path, flow and assignment challenges."""

import re

from mechsim.errors import counted
from mechsim.matrices.cells import whole_number
from mechsim.matrices.grammars.rows import numbered_lines
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.network import Network

_UNDIRECTED = ("edge", "edges", "col", "clq")
_DIRECTED = ("sp", "max", "min", "asn")
_COSTED = ("sp", "min", "asn")  # an arc that costs 0 is still an arc

DIMACS_START = re.compile(rf"(?:\s++|c.*+)*+p[ \t]+(?:{'|'.join((*_UNDIRECTED, *_DIRECTED, 'cnf'))})[ \t]+\d")


def read_dimacs(text: str, source: Source) -> Matrix:
    """The graph in a DIMACS file, whose nodes count from 1."""
    split = ((number, line.split(maxsplit=8)) for number, line in numbered_lines(text))
    lines = ((number, words) for number, words in split if words and not words[0].startswith("c"))
    number, words = next(lines, (1, []))
    sizes = [size for size in map(whole_number, words[2:]) if size is not None]
    if len(words) != 4 or len(sizes) != 2 or words[1] not in (*_UNDIRECTED, *_DIRECTED):
        raise source.error("expected a DIMACS graph, such as 'p edge NODES EDGES'", number)
    problem, (size, declared) = words[1], sizes
    directed = problem in _DIRECTED
    letter = "a" if directed else "e"
    network = Network(size, source)
    count, described, extra = 0, 0, False
    for number, (first, *words) in lines:
        if first == "n" and described < size:
            described += 1
            continue
        ends = [whole_number(word) or 0 for word in words[:2]]
        if first != letter or len(ends) < 2 or not all(1 <= end <= size for end in ends):
            raise source.error(f"expected {letter!r} and two nodes from 1 to {size}", number)
        count += 1
        if count > declared:
            raise source.error(f"more edges than the {declared} that the DIMACS header declares", number)
        weight = words.pop(2) if len(words) > 2 and problem not in _COSTED else "1"
        extra |= len(words) > 2
        network.add(ends[0] - 1, ends[1] - 1, weight, directed=directed, place=f"line {number}")
    if count < declared and (directed or 2 * count != declared):
        raise source.error(f"the file is cut off after {count} of its {declared} edges", number)
    if extra:
        network.remarks.append("lengths, costs and other values of edges ignored")
    if described:
        network.remarks.append(f"{counted(described, 'line')} about nodes ignored")
    matrix = network.matrix("DIMACS graph", tuple(str(n + 1) for n in range(size)), directed=directed)
    if count < declared:  # some published files count each edge from both of its ends
        return matrix.noting(
            f"{source.name}: declares {declared} edges and lists half as many; is it cut off?"
        )
    return matrix
