"""Graphs as a list of nodes and a list of edges, in the JSON of NetworkX, D3, vis.js and Cytoscape."""

from typing import Any

from mechsim.errors import InputError
from mechsim.matrices.cells import quote
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.names import named_ends
from mechsim.matrices.network import Attributed, Link


def read_node_link(data: Any, source: Source) -> Matrix | None:
    """The edges name their ends by their ids, or else all by their names, or else all by their places."""
    if not (parts := _parts(data)):
        return None
    title, nodes, edges = parts
    directed = data.get("directed") if isinstance(data, dict) else None
    if directed not in (True, False, None):
        raise source.error(f"directed is {quote(directed)}; expected true or false")
    links = [_link(edge, directed, f"{source.name}, edge {n}") for n, edge in enumerate(edges, 1)]
    keys = [key for key in ("id", "name") if all(key in node for node in nodes)]
    by_place = list(map(str, range(len(nodes))))
    spellings = [*([node_name(node[key]) for node in nodes] for key in keys), by_place]
    ends = {end for link in links for end in link[:2]}
    if (used := next((names for names in spellings if ends <= set(names)), None)) is None:
        stray = quote(min(ends - set(spellings[0])))
        raise source.error(f"lists {len(nodes)} nodes, but an edge names another, {stray}")
    ids = spellings[0] if "id" in keys or used is not by_place else by_place
    known = dict(zip(used, ids, strict=True))
    links = [link._replace(source=known[link.source], target=known[link.target]) for link in links]
    rest = ({key: value for key, value in node.items() if key != "id"} for node in nodes)
    labels = () if "id" in keys else ("name",)
    graph = Attributed(title, list(zip(ids, rest, strict=True)), links, directed, labels, ("weight", "value"))
    return graph.matrix(source)


def node_name(node: object) -> str:
    """JSON has no tuples, so NetworkX writes the node (0, 1) as a list."""
    return str(node).replace("[", "(").replace("]", ")") if isinstance(node, list) else str(node)


def _parts(data: Any) -> tuple[str, list[dict[str, Any]], list[Any]] | None:
    """What the format is called, its nodes and its edges."""
    match data:
        case {"elements": elements} if parts := _parts(elements):
            return "Cytoscape", *parts[1:]
        case [{"data": dict()}, *_] if all(_bare(x) is not x for x in data):
            nodes, edges = ([x["data"] for x in data if ("source" in x["data"]) == y] for y in (False, True))
            return "Cytoscape", nodes, edges
        case {"nodes": list(nodes), "edges": list(edges)} | {"nodes": list(nodes), "links": list(edges)}:
            nodes = [_bare(node) if isinstance(node, dict) else {"id": node} for node in nodes]
            return "node-link", nodes, list(map(_bare, edges))
        case {"nodes": [{"id": _}, *_] as nodes, "adjacency": list(lists)}:
            rows = zip(nodes, lists, strict=True)
            return "adjacency", nodes, [[node["id"], x.pop("id"), x] for node, row in rows for x in row]
    return None


def _bare(element: Any) -> Any:
    """Cytoscape keeps all that is not about the drawing under `data`."""
    is_wrapped = isinstance(element, dict) and isinstance(element.get("data"), dict)
    return element["data"] if is_wrapped and not element.keys() & {"id", "source", "from"} else element


def _link(edge: Any, directed: bool | None, where: str) -> Link:
    match edge:
        case [start, end]:
            rest: dict[str, Any] = {}
        case [start, end, third]:
            rest = third if isinstance(third, dict) else {"weight": third}
        case dict() if places := named_ends(keys := list(edge)):
            start, end = (edge[keys[n]] for n in places)
            rest = {key: edge[key] for n, key in enumerate(keys) if n not in places}
        case _:
            raise InputError(f"{where}: expected a source and a target, but found {quote(edge)}")
    rest.pop("key", None)  # which tells parallel edges apart
    if directed is None and (arrows := rest.pop("arrows", None)):  # vis.js: words, or an object of them
        if isinstance(arrows, dict):
            arrows = [key for key, x in arrows.items() if x and (x is True or x.get("enabled", True))]
        forward, back = "to" in arrows or "middle" in arrows, "from" in arrows
        directed = forward != back if forward or back else None
        start, end = (end, start) if back else (start, end)
    return Link(node_name(start), node_name(end), directed, rest)
