"""From the edges that a grammar found to their matrix."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import are_whole, quote
from mechsim.matrices.grammars.declarations import Declared
from mechsim.matrices.grammars.rows import ARROW, GROUP
from mechsim.matrices.matrix import Labels, Matrix, Source
from mechsim.matrices.names import node_label, node_order, some_of
from mechsim.matrices.network import Network

_PUNCTUATED = re.compile(rf'[][(){{}}<>,;"]|:(?![\w/:])|^:|{ARROW}')
_CLOSED = re.compile(rf'(?![,;:])(?:(?!{ARROW})[^][(){{}}<>"]|{GROUP}|\[[^][]*\]|<[^<>]*>)*(?<![,;:])')


class Edges(NamedTuple):
    """The edges on one line."""

    line: int
    nodes: Sequence[str]  # a source, and then its targets if it has any
    weight: str = "1"
    directed: bool | None = True  # None if the file does not say


@dataclass
class EdgeList:
    title: str  # of its form
    edges: list[Edges]
    declared: Declared = field(default_factory=Declared)
    said: list[str] = field(default_factory=list)  # in the line that tells what the file is
    ignored: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def check_names(self, text: str, source: Source, *, delimited: bool, lenient: bool = True) -> None:
        """Refuse a name with punctuation in it, which may be a notation that was not understood.

        Quotes make it a name. So do two of these signs: its brackets close, it fills a cell between
        separators, and it comes twice or is a call or one of many tuples. If `lenient`, the first will do.
        """
        counts, notes = Counter(node for edges in self.edges for node in edges.nodes), []
        tuples = all(re.fullmatch(GROUP, node) for node in counts)
        for node in filter(_PUNCTUATED.search, list(counts)[: 2 * source.limits.rows]):
            closed = bool(_CLOSED.fullmatch(node))
            signs = closed + delimited + (counts[node] > 1 or tuples or node.endswith("()"))
            if signs < 2 and not any(f"{mark}{node.replace(mark, mark * 2)}{mark}" in text for mark in "\"'"):
                where = source.at(next(edges.line for edges in self.edges if node in edges.nodes))
                if not (closed and lenient):
                    raise InputError(
                        f"{where}: {quote(node)} does not look like the name of a node, and the file is in "
                        "no form that is known; if it is a name, put double quotes around it"
                    )
                notes.append(f"{where}: read {quote(node)} as the name of one node")
        self.notes += notes[:1]

    def matrix(self, source: Source) -> Matrix:
        """The adjacency matrix over every node that is named. Cell (i, j) is the edge from i to j."""
        if not self.edges:
            raise source.error("holds no edges")
        declared, (nodes, targets) = self.declared, self._sides(source)
        network = Network(len(nodes), source, len(targets) if declared.two_sets else None)
        down, across = ({label: n for n, label in enumerate(side)} for side in (nodes, targets))
        for line, names, weight, directed in self.edges:
            start, *ends = map(node_label, names)
            directed, place = directed and not declared.undirected, f"{source.unit} {line}"
            for end in ends:
                network.add(down[start], across[end], weight, directed=directed, place=place)
        if (announced := declared.nodes or (declared.shape or [len(nodes)])[0]) != len(nodes):
            self.ignored.append(f"it announces {counted(announced, 'node')}")
        network.remarks = self.ignored
        network.repeats += declared.repeats
        said = self.said + [f"{counted(declared.comments, 'comment line')} skipped"] * bool(declared.comments)
        pair = f"{'bipartite edge list' if declared.bipartite else 'triplets'}, {len(nodes)}×{len(targets)}"
        title = pair if declared.two_sets else self.title
        matrix = network.matrix(title, nodes + targets * declared.two_sets, *said, listed=False)
        notes = [*self.notes, *matrix.notes]
        if source.is_file and matrix.from_edges and nodes != tuple(map(str, range(len(nodes)))):
            order = f"its {len(nodes)} nodes, in the order {some_of(nodes)}"
            notes.append(f"{source.name}: rows and columns are {order}")
        return replace(matrix, notes=tuple(notes), bipartite=declared.bipartite, heeded=("header",))

    def _sides(self, source: Source) -> tuple[Labels, Labels]:
        """The labels of the rows and of the columns, with the isolated nodes that the file implies."""
        declared, limits, seen = self.declared, source.limits, dict[str, None]()
        most = limits.rows + limits.columns * declared.two_sets
        for edges in self.edges:
            seen.update(dict.fromkeys(map(node_label, edges.nodes)))
            if len(seen) > most:
                raise limits.exceeded(f"more than {most} nodes", source.at(edges.line))
        sources = targets = nodes = node_order([*seen, *map(node_label, declared.listed)])
        if declared.two_sets:
            sources = node_order(node_label(edges.nodes[0]) for edges in self.edges)
            targets = node_order(node_label(node) for edges in self.edges for node in edges.nodes[1:])
        if declared.shape and are_whole(nodes):
            limits.check(*declared.shape, source.name)
            start = int("0" not in nodes) if declared.first is None else declared.first
            down, across = (tuple(map(str, range(start, start + size))) for size in declared.shape)
            if set(sources) <= set(down) and set(targets) <= set(across):
                return down, across
        return sources, targets
