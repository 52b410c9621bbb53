"""Graphviz's DOT, by its published grammar, with the meaning that `dot` gives it."""

import re
from collections import ChainMap
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise, product
from typing import Any

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import quote
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.network import Link, Network
from mechsim.matrices.options import Source

_SKIPPED = r"(?:\s++|(?://|#|```).*+|/\*(?s:.*?)\*/)*+"
DOT_START = re.compile(
    rf'{_SKIPPED}(?:strict\b{_SKIPPED})?(?:di)?graph\b{_SKIPPED}(?:"(?:[^"\\]|\\.)*+"|[^\s{{=]++)?{_SKIPPED}\{{',
    re.IGNORECASE,
)
MAX_DEPTH = 100  # of subgraphs

_MAX_BYTES = MEGABYTE
_MAX_EDGES = 300_000  # once every subgraph at an end is spelled out
_GRAMMAR = r"""
    start: graph+
    graph: [STRICT] (GRAPH | DIGRAPH) [id] body
    body: "{" (_statement ";"?)* "}"
    _statement: chain | defaults | setting
    chain: _end (ARROW _end)* attributes
    _end: nodes | subgraph
    nodes: node ("," node)*
    node: id (":" id (":" id)?)?
    subgraph: [_SUBGRAPH [id]] body
    defaults: (GRAPH | NODE | EDGE) attributes
    attributes: ("[" (setting (";" | ",")?)* "]")*
    setting: id "=" id
    id: NAME | NUMERAL | (QUOTED | HTML) ("+" (QUOTED | HTML))*

    STRICT: "strict"i
    GRAPH: "graph"i
    DIGRAPH: "digraph"i
    NODE: "node"i
    EDGE: "edge"i
    _SUBGRAPH: "subgraph"i
    ARROW: "->" | "--"
    NAME: /[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*/
    NUMERAL: /-?(\.[0-9]+|[0-9]+(\.[0-9]*)?)/
    QUOTED: /"([^"\\]|\\.)*"/s
    HTML: /<([^<>]|<([^<>]|<[^<>]*>)*>)*>/
    %ignore /[ \t\r\n\f]+|(\/\/|#|```)[^\n]*|\/\*.*?\*\//s
"""


@dataclass
class _Scope:
    """A graph or a subgraph. One that is opened again keeps its nodes and its defaults."""

    defaults: ChainMap[str, str]  # of its edges
    above: tuple["_Scope", ...] = ()
    nodes: set[int] = field(default_factory=set)
    named: dict[str, "_Scope"] = field(default_factory=dict)


def read_dot(text: str, source: Source) -> Matrix:
    from lark import UnexpectedInput

    if len(text) > _MAX_BYTES:
        raise InputError(f"{source.name}: is too large for DOT (over 1 MB); save it as GraphML")
    try:
        graph, *others = _parser().parse(text).children
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", "") == "$END":
            raise InputError(
                f"{source.name}: the DOT file ends before its last '}}'; is it cut off?"
            ) from None
        found = quote(text[error.pos_in_stream :].partition("\n")[0])
        raise InputError(f"{source.at(error.line)}: DOT does not allow {found} here") from None
    if others:
        raise InputError(f"{source.name}: holds {len(others) + 1} graphs; save one in the file")
    strict, sort, _, body = graph.children
    walk = _Walk(source, strict=bool(strict), directed=sort.lower() == "digraph")
    walk.statements(body, _Scope(ChainMap()))
    network = Network(len(walk.nodes), source)
    network.add_links(list(map(walk.link, walk.edges.values())), list(walk.nodes), ("weight",))
    return network.matrix("DOT", tuple(walk.nodes), {}, directed=walk.directed)


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


@dataclass
class _Walk:
    """The nodes and edges that the statements make, in their order."""

    source: Source
    strict: bool
    directed: bool
    nodes: dict[str, int] = field(default_factory=dict)
    edges: dict[object, tuple[int, int, dict[str, str]]] = field(default_factory=dict)
    count: int = 0

    def statements(self, body: Any, scope: _Scope) -> None:
        for statement in body.children:
            if statement.data == "chain":
                self._chain(statement.children, scope)
            elif statement.data == "defaults" and statement.children[0].type == "EDGE":
                scope.defaults.update(
                    (k, v) for k, v in _settings(statement.children[1]).items() if k != "key"
                )

    def link(self, edge: tuple[int, int, dict[str, str]]) -> Link:
        i, j, attributes = edge
        if "dir" not in attributes:
            return Link(i, j, self.directed, attributes)
        rest = {key: value for key, value in attributes.items() if key != "dir"}
        directed = {"forward": True, "back": True, "both": False, "none": False}.get(
            attributes["dir"], self.directed
        )
        return Link(j, i, directed, rest) if attributes["dir"] == "back" else Link(i, j, directed, rest)

    def _chain(self, parts: list[Any], scope: _Scope) -> None:
        *chain, attributes = parts
        if wrong := next((arrow for arrow in chain[1::2] if (arrow == "->") != self.directed), None):
            sort, right = ("digraph", "->") if self.directed else ("graph", "--")
            raise InputError(f"{self.source.at(wrong.line)}: the edges of a {sort} are written {right}")
        ends = [self._end(end, scope) for end in chain[::2]]
        own = _settings(attributes)
        key = own.pop("key", None)
        new = {**scope.defaults, **own}
        for sources, targets in pairwise(sorted(end) if isinstance(end, set) else end for end in ends):
            self.count += len(sources) * len(targets)
            if self.count > _MAX_EDGES:
                raise InputError(f"{self.source.name}: is too large (more than {_MAX_EDGES:,} edges)")
            for i, j in product(sources, targets):
                # An edge that is named again gets the attributes, and is not made twice.
                pair = (i, j) if self.directed or i < j else (j, i)
                identity = pair if self.strict else len(self.edges) if key is None else (pair, key)
                old = self.edges.get(identity)
                self.edges[identity] = (*old[:2], old[2] | own) if old else (i, j, new)

    def _end(self, end: Any, scope: _Scope) -> Iterable[int] | Any:
        if end.data == "nodes":
            return [self._node(_text(node.children[0]), scope) for node in end.children]
        if len(scope.above) >= MAX_DEPTH:
            raise InputError(f"{self.source.name}: its subgraphs nest more than {MAX_DEPTH} deep")
        name, body = end.children
        inner = _Scope(scope.defaults.new_child(), (*scope.above, scope))
        inner = scope.named.setdefault(_text(name), inner) if name else inner
        self.statements(body, inner)
        return inner.nodes

    def _node(self, name: str, scope: _Scope) -> int:
        place, most = self.nodes.setdefault(name, len(self.nodes)), self.source.limits.rows
        if place >= most:
            raise self.source.limits.exceeded(f"more than {most} nodes", self.source.name)
        for holder in (*scope.above, scope) if place not in scope.nodes else ():
            holder.nodes.add(place)
        return place


def _settings(attributes: Any) -> dict[str, str]:
    return {_text(setting.children[0]): _text(setting.children[1]) for setting in attributes.children}


def _text(identifier: Any) -> str:
    """Within quotes, a backslash escapes only a quote or the end of a line."""
    escapes = {'\\"': '"', "\\\n": ""}
    return "".join(
        re.sub(r"(?s)\\.", lambda x: escapes.get(x[0], x[0]), part[1:-1])
        if part.type == "QUOTED"
        else part[1:-1]
        if part.type == "HTML"
        else str(part)
        for part in identifier.children
    )
