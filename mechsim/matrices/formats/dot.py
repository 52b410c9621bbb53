"""Graphviz's DOT, through pydot."""

import re
import threading
import warnings
from collections.abc import Mapping
from typing import Any

from mechsim.errors import InputError
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.formats.network import Network
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.tables.cells import ignored

DOT_START = re.compile(
    r'(?:\s++|(?://|#|```).*+|/\*(?s:.*?)\*/)*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|\w++)?\s*+\{',
    re.IGNORECASE,
)

_MAX_BYTES = 250_000  # some 10,000 edges; pydot parses 400 in a second
_PARSER = threading.Lock()

Statement = Mapping[str, Any]


def read_dot(text: str, name: str, limits: Limits) -> Matrix:
    if len(text) > _MAX_BYTES:
        raise InputError(f"{name}: is too large for DOT (over {_MAX_BYTES:,} bytes); save it as GraphML")
    edges: list[tuple[str, str, Statement]] = []
    with _PARSER, warnings.catch_warnings(action="ignore"), refusing_damage(name, "DOT file"):
        from pydot.dot_parser import GraphParser

        graph, *others = GraphParser.parser.parse_string(re.sub("(?m)^```.*", "", text), parse_all=True)
        nodes = {node: n for n, node in enumerate(dict.fromkeys(_walk(graph.obj_dict, {}, edges)))}
    if others:
        raise InputError(f"{name}: holds {len(others) + 1} graphs; save one in the file")
    network, directed = Network(len(nodes), name, limits), graph.get_type().lower() == "digraph"
    for *ends, attributes in edges:
        way = str(attributes.get("dir", "forward" if directed else "none")).strip('"')
        i, j = (nodes[str(end)] for end in (ends[::-1] if way == "back" else ends))
        network.add(i, j, "1", directed=way in ("forward", "back"), place="")
    network.remarks += ignored("edge attribute", (key for *_, keys in edges for key in keys if key != "dir"))
    return network.matrix("DOT", tuple(nodes), {}, directed=directed)


def _walk(end: Statement | str, usual: Statement, edges: list[tuple[str, str, Statement]]) -> list[str]:
    """The nodes of a graph, or of one end of an edge, in the file's order. Its edges are added to `edges`."""
    if not isinstance(end, Mapping):  # a name, and perhaps a port after it
        quoted = re.match(r'"((?:[^"\\]|\\.)*)"', end, re.DOTALL)
        return [quoted[1].replace('\\"', '"') if quoted else end.partition(":")[0]]
    nodes = []
    statements = (
        one for key in ("nodes", "edges", "subgraphs") for alike in end[key].values() for one in alike
    )
    for statement in sorted(statements, key=lambda one: one["sequence"]):
        if statement["type"] == "edge":
            sources, targets = (_walk(point, usual, edges) for point in statement["points"])
            edges += [(a, b, {**usual, **statement["attributes"]}) for a in sources for b in targets]
            nodes += sources + targets
        elif statement["type"] != "node":
            nodes += _walk(statement, usual, edges)
        elif statement["name"] == "edge":
            usual = {**usual, **statement["attributes"]}
        elif statement["name"] not in ("node", "graph"):
            nodes += _walk(statement["name"], usual, edges)
    return nodes
