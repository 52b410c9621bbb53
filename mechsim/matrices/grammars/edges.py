"""From the edges that a grammar found to their matrix, with a line that says what was read."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import node_label, node_order, quote, some_of, whole_number
from mechsim.matrices.grammars.declarations import Declared
from mechsim.matrices.grammars.lines import ARROW
from mechsim.matrices.grammars.rows import GROUP
from mechsim.matrices.matrix import Labels, Matrix
from mechsim.matrices.network import Network
from mechsim.matrices.options import Source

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
    """What a grammar found."""

    title: str  # of its form
    edges: list[Edges]
    declared: Declared = field(default_factory=Declared)
    listed: Labels = ()  # nodes that are named apart from the edges
    comments: int = 0
    repeats: int = 0
    said: list[str] = field(default_factory=list)  # in the line that tells what the file is
    ignored: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def check_names(self, text: str, source: Source, *, spaced: bool) -> None:
        """Unquoted punctuation in a name may be a notation that was not understood.

        It gets a note if its brackets close, and is otherwise refused. A name that fills a cell between
        separators, or that comes twice, is taken one step more lightly.
        """
        counts = Counter(node for edges in self.edges for node in edges.nodes)
        tuples, noted = all(re.fullmatch(GROUP, node) for node in counts), False
        for node in filter(_PUNCTUATED.search, counts):
            closed = bool(_CLOSED.fullmatch(node))
            signs = closed + (not spaced) + (counts[node] > 1 or tuples)
            if signs > 1 or any(f"{mark}{node.replace(mark, mark * 2)}{mark}" in text for mark in "\"'"):
                continue
            where = source.at(next(edges.line for edges in self.edges if node in edges.nodes))
            if not closed:
                raise InputError(
                    f"{where}: {quote(node)} does not look like the name of a node, and the file is "
                    "in no form that is known; if it is a name, put double quotes around it"
                )
            if not noted:
                self.notes.append(noted := f"{where}: read {quote(node)} as the name of one node")

    def matrix(self, source: Source) -> Matrix:
        """The adjacency matrix over every node that is named. Cell (i, j) is the edge from i to j."""
        if not self.edges:
            raise InputError(f"{source.name}: holds no edges")
        declared, sides = self.declared, self._sides(source)
        network = Network(len(sides[0]), source, len(sides[1]) if declared.two_sets else None)
        down, across = ({label: n for n, label in enumerate(side)} for side in sides)
        for line, nodes, weight, directed in self.edges:
            start, *targets = map(node_label, nodes)
            directed, place = directed and not declared.undirected, f"{source.unit} {line}"
            for target in targets:
                network.add(down[start], across[target], weight, directed=directed, place=place)
        notes = [*self.notes, *network.notes]
        if source.is_file and not declared.two_sets and sides[0] != tuple(map(str, range(network.size))):
            order = f"rows and columns are its {network.size} nodes, in the order {some_of(sides[0])}"
            notes.append(f"{source.name}: {order}")
        return Matrix(
            network.bits,
            *sides,
            tuple(notes),
            source.name,
            from_edges=not declared.two_sets,
            read_as=self._summary(network, source),
            undirected=not declared.two_sets and network.directions == {False},
            bipartite=declared.bipartite,
        )

    def _sides(self, source: Source) -> tuple[Labels, Labels]:
        """The labels of the rows and of the columns, with the isolated nodes that the file implies."""
        declared, limits = self.declared, source.limits
        seen: dict[str, None] = {}
        most = limits.rows + limits.columns if declared.two_sets else min(limits.rows, limits.columns)
        for edges in self.edges:
            seen.update(dict.fromkeys(map(node_label, edges.nodes)))
            if len(seen) > most:
                raise limits.exceeded(f"more than {most} nodes", source.at(edges.line))
        sources = targets = nodes = node_order([*seen, *map(node_label, self.listed)])
        if declared.two_sets:
            sources = node_order(node_label(edges.nodes[0]) for edges in self.edges)
            targets = node_order(node_label(node) for edges in self.edges for node in edges.nodes[1:])
        if declared.shape and all(whole_number(node) is not None for node in nodes):
            limits.check(*declared.shape, source.name)
            start = int("0" not in nodes) if declared.first is None else declared.first
            down, across = (tuple(map(str, range(start, start + size))) for size in declared.shape)
            if set(sources) <= set(down) and set(targets) <= set(across):
                return down, across
        return sources, targets

    def _summary(self, network: Network, source: Source) -> str:
        declared, size = self.declared, network.size
        if declared.two_sets:
            head = f"{'bipartite edge list' if declared.bipartite else 'triplets'}, {size}×{network.targets}"
        else:
            sort = "undirected" if network.directions == {False} else "directed"
            head = f"{'partly directed' if len(network.directions) > 1 else sort} {self.title}, "
            head += counted(size, "node")
        said = [head, counted(network.edges, "edge"), *self.said]
        if self.comments:
            said.append(f"{counted(self.comments, 'comment line')} skipped")
        if network.zeros:
            said.append(f"no edge on {counted(network.zeros, source.unit)} of weight 0")
        if repeats := network.repeats + self.repeats:
            said.append(f"{counted(repeats, 'repeated edge')} merged")
        announced = declared.nodes or (declared.shape[0] if declared.shape else size)
        unmet = [f"it announces {counted(announced, 'node')}"] * (announced != size)
        return "; ".join([", ".join(said), *self.ignored, *unmet])
