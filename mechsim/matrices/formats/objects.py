"""Graphs as JSON objects or Python dictionaries: node-link data, a list of edges, or lists of neighbours."""

import ast
import json
import re
from typing import Any

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.formats.edges import read_edges
from mechsim.matrices.formats.markup import add_graph
from mechsim.matrices.formats.network import Network
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.tables.columns import named_ends
from mechsim.matrices.tables.declarations import Declared
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import Records
from mechsim.matrices.tables.rows import Row

OBJECT_START = re.compile(
    r"""(?:\s++|(?://|#|```).*+)*+(?:\w++\s*+=\s*+)?(?=\[?\s*+\{\s*+(?:"[^"]*+"|'[^']*+'|\d++)\s*+:)"""
)


def read_object(text: str, name: str, limits: Limits) -> Matrix:
    text = OBJECT_START.sub("", text, count=1).rstrip(" \n;`")
    with refusing_damage(name, "JSON or dictionary"):
        try:
            found = json.loads(text)
        except ValueError:
            if len(text) > MEGABYTE or (text.lstrip("[{ \n").startswith('"') and "True" not in text):
                raise
            found = ast.literal_eval(text)
        if isinstance(found, dict) and "nodes" in found and found.keys() & {"edges", "links"}:
            return _node_link(found, name, limits)
        if isinstance(found, list) and named_ends(keys := list(found[0])):
            table = [keys, *([edge.get(key, "") for key in keys] for edge in found)]
            return _from_rows(table, Declared(), name, limits)
    if isinstance(found, dict) and all(map(_lists_names, found.values())):
        lists = [[node, *neighbours] for node, neighbours in found.items()]
        if {str(node) for row in lists for node in row[1:]} & set(map(str, found)) or len(lists) == 1:
            return _from_rows(lists, Declared(notation="dictionary"), name, limits)
    raise InputError(
        f"{name}: is JSON or a dictionary, but not a graph; it needs 'nodes' and 'edges', a 'source' and a "
        "'target' for each edge, or a list of neighbours for each node"
    )


def _lists_names(value: object) -> bool:
    return isinstance(value, list | tuple | set | dict) and all(isinstance(x, str | int) for x in value)


def _from_rows(table: list[list[Any]], declared: Declared, name: str, limits: Limits) -> Matrix:
    rows = [Row(number, list(map(str, cells))) for number, cells in enumerate(table, 1)]
    return read_edges(Records(rows, declared), name, limits, ReadOptions())


def _node_link(data: dict[str, Any], name: str, limits: Limits) -> Matrix:
    """As NetworkX and D3 write it. Nodes with no id are known by their place in the list."""
    import networkx

    nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
    network, key = Network(len(nodes), name, limits), "edges" if "edges" in data else "links"
    graph = networkx.node_link_graph(data | {"nodes": nodes, "multigraph": True, "graph": {}}, edges=key)
    if len(graph) != len(nodes):
        raise InputError(f"{name}: lists {len(nodes)} nodes, but their ids and its edges name {len(graph)}")
    names, directed = () if "id" in nodes[0] else ("name",), graph.is_directed()
    labels = add_graph(network, graph, names, ("weight",), lambda *_: directed)
    return network.matrix("node-link", tuple(map(str, graph)), labels, directed=directed)
