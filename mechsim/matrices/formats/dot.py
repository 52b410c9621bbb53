"""Graphviz's DOT, by its published grammar, with the meaning that `dot` gives it."""

import re
from collections import ChainMap
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise, product
from typing import Any

from mechsim.matrices.cells import quote
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.network import Attributed, Link

_SKIPPED = r"(?:\s++|(?://|#|```).*+|/\*(?s:.*?)\*/)*+"
_TITLE = r'(?:"(?:[^"\\]|\\.)*+"|[^\s{=\[]++)?'
DOT_START = re.compile(_SKIPPED.join(["(?i)", r"(?:strict\b)?", r"(?:di)?graph\b", _TITLE, r"\{"]))
MAX_DEPTH = 100  # of subgraphs

_MAX_BYTES = 250_000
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
    nodes: set[str] = field(default_factory=set)
    named: dict[str, "_Scope"] = field(default_factory=dict)


def read_dot(text: str, source: Source) -> Matrix:
    from lark import UnexpectedInput

    if len(text) > _MAX_BYTES:
        raise source.error(f"is too large for DOT (over {_MAX_BYTES:,} bytes); save it as GraphML")
    try:
        graph, *others = _parser().parse(text).children
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", "") == "$END":
            raise source.error("the DOT file is damaged or cut off (its last brace is missing)") from None
        found = quote(text[error.pos_in_stream :].partition("\n")[0])
        raise source.error(f"DOT does not allow {found} here", error.line) from None
    if others:
        raise source.error(f"holds {len(others) + 1} graphs; save one in the file")
    strict, sort, _, body = graph.children
    walk = _Walk(source, strict=bool(strict), directed=sort.lower() == "digraph")
    walk.statements(body, _Scope(ChainMap()))
    links = [_drawn(link) if "dir" in link.attributes else link for link in walk.edges.values()]
    return Attributed("DOT", [(node, {}) for node in walk.nodes], links, walk.directed).matrix(source)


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
    edges: dict[object, Link] = field(default_factory=dict)
    count: int = 0

    def statements(self, body: Any, scope: _Scope) -> None:
        for statement in body.children:
            if statement.data == "chain":
                self._chain(statement.children, scope)
            elif statement.data == "defaults" and statement.children[0].type == "EDGE":
                scope.defaults.update(_settings(statement.children[1]))

    def _chain(self, parts: list[Any], scope: _Scope) -> None:
        *chain, attributes = parts
        if wrong := next((arrow for arrow in chain[1::2] if (arrow == "->") != self.directed), None):
            sort, right = ("digraph", "->") if self.directed else ("graph", "--")
            raise self.source.error(f"the edges of a {sort} are written {right}", wrong.line)
        ends = [self._end(end, scope) for end in chain[::2]]
        own = _settings(attributes)
        key, new = own.pop("key", None), {**scope.defaults, **own}
        # A subgraph stands for the nodes that it has once the whole statement is read.
        lists = (x if isinstance(x, list) else sorted(x, key=self.nodes.__getitem__) for x in ends)
        for starts, targets in pairwise(lists):
            self.count += len(starts) * len(targets)
            if self.count > _MAX_EDGES:
                raise self.source.error(f"is too large (more than {_MAX_EDGES:,} edges)")
            for start, end in product(starts, targets):
                # An edge that is named again gets the attributes, and is not made twice.
                pair = (start, end) if self.directed or start < end else (end, start)
                identity = pair if self.strict else len(self.edges) if key is None else (pair, key)
                link = Link(start, end, self.directed, new)
                if (old := self.edges.setdefault(identity, link)) is not link:
                    self.edges[identity] = old._replace(attributes={**old.attributes, **own})

    def _end(self, end: Any, scope: _Scope) -> list[str] | set[str]:
        if end.data == "nodes":
            names = [_text(node.children[0]) for node in end.children]
            for holder in () if scope.nodes.issuperset(names) else (*scope.above, scope):
                holder.nodes.update(names)
            for name in names:
                self.nodes.setdefault(name, len(self.nodes))
            if len(self.nodes) > (most := self.source.limits.rows):
                raise self.source.limits.exceeded(f"more than {most} nodes", self.source.name)
            return names
        if len(scope.above) >= MAX_DEPTH:
            raise self.source.error(f"its subgraphs nest more than {MAX_DEPTH} deep")
        name, body = end.children
        inner = _Scope(scope.defaults.new_child(), (*scope.above, scope))
        inner = scope.named.setdefault(_text(name), inner) if name else inner
        self.statements(body, inner)
        return inner.nodes


def _drawn(link: Link) -> Link:
    """An edge leads where its arrows point."""
    way, rest = link.attributes["dir"], {key: x for key, x in link.attributes.items() if key != "dir"}
    directed = {"forward": True, "back": True, "both": False, "none": False}.get(way, link.directed)
    return Link(*(link[1::-1] if way == "back" else link[:2]), directed, rest)


def _settings(attributes: Any) -> dict[str, str]:
    return {_text(setting.children[0]): _text(setting.children[1]) for setting in attributes.children}


def _text(identifier: Any) -> str:
    """Within quotes, a backslash escapes only a quote or the end of a line."""
    escapes = {'\\"': '"', "\\\n": ""}
    parts = (part[1:-1] if part.type in ("QUOTED", "HTML") else part for part in identifier.children)
    return re.sub(r"(?s)\\.", lambda escape: escapes.get(escape[0], escape[0]), "".join(parts))
