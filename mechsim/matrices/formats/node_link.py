"""Graphs as a list of nodes and a list of edges, in the JSON of NetworkX, D3, vis.js and Cytoscape."""

from typing import Any

from mechsim.errors import InputError
from mechsim.matrices.cells import named_ends, quote
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.network import Link, Network
from mechsim.matrices.options import Source

Object = dict[str, Any]


def read_node_link(data: Any, source: Source) -> Matrix | None:
    """An edge names its ends by their ids. If not all do, it names them by their names, or by their places."""
    if not (parts := _parts(data)):
        return None
    title, nodes, edges = parts
    said = data.get("directed") if isinstance(data, dict) else None
    if said not in (True, False, None):
        raise InputError(f"{source.name}: directed is {quote(said)}; expected true or false")
    network = Network(len(nodes), source)
    ends = [_ends(edge, f"{source.name}, edge {n}") for n, edge in enumerate(edges, 1)]
    keys = [key for key in ("id", "name") if all(key in node for node in nodes)]
    spellings = [[node_name(node[key]) for node in nodes] for key in keys] + [
        list(map(str, range(len(nodes))))
    ]
    named = {name for *names, _ in ends for name in names}
    names = next((x for x in spellings if named <= set(x) and len(set(x)) == len(x)), None)
    if names is None:
        strays = sorted(named - set(spellings[0]))
        fault = f"an edge names {quote(strays[0])}, which is none of them" if strays else "two have one name"
        raise InputError(f"{source.name}: lists {len(nodes)} nodes, but {fault}")
    places = {name: n for n, name in enumerate(names)}
    links = [_link(places[start], places[end], rest, said) for start, end, rest in ends]
    network.add_links(links, spellings[0], ("weight", "value"))
    rest = [{key: value for key, value in node.items() if key != "id"} for node in nodes]
    labels = network.labels_among(rest, () if "id" in keys else ("name",))
    ids = spellings[0] if "id" in keys else spellings[-1]
    return network.matrix(title, tuple(ids), labels, directed=said)


def node_name(node: object) -> str:
    """JSON has no tuples, so NetworkX writes the node (0, 1) as a list."""
    return str(_as_tuple(node))


def _as_tuple(node: object) -> object:
    return tuple(map(_as_tuple, node)) if isinstance(node, list) else node


def _parts(data: Any) -> tuple[str, list[Object], list[Any]] | None:
    """What the format is called, its nodes and its edges."""
    elements = data.get("elements", data) if isinstance(data, dict) else data
    if isinstance(elements, list):  # Cytoscape may keep both in one list
        if not elements or not all(
            isinstance(_unwrapped(x), dict) and _unwrapped(x) is not x for x in elements
        ):
            return None
        nodes, edges = (
            [x for x in elements if ("source" in x["data"]) == is_edge] for is_edge in (False, True)
        )
        elements = {"nodes": nodes, "edges": edges}
    if not isinstance(elements, dict) or not isinstance(elements.get("nodes"), list):
        return None
    nodes = [_unwrapped(x) if isinstance(x, dict) else {"id": x} for x in elements["nodes"]]
    key = next((key for key in ("edges", "links", "adjacency") if isinstance(elements.get(key), list)), None)
    if key == "adjacency":
        lists = elements[key]
        objects = all(
            isinstance(x, list) and all(isinstance(y, dict) and "id" in y for y in x) for x in lists
        )
        if not objects or len(lists) != len(nodes) or not all("id" in node for node in nodes):
            return None
        edges = [
            [node["id"], edge["id"], {key: value for key, value in edge.items() if key != "id"}]
            for node, neighbours in zip(nodes, lists, strict=True)
            for edge in neighbours
        ]
        return "adjacency", nodes, edges
    if key is None and elements is data:
        return None
    return (
        "node-link" if elements is data else "Cytoscape",
        nodes,
        list(map(_unwrapped, elements.get(key, []))),
    )


def _unwrapped(element: Any) -> Any:
    """Cytoscape keeps what is not about the drawing under `data`."""
    is_wrapped = isinstance(element, dict) and isinstance(element.get("data"), dict)
    return (
        element["data"]
        if is_wrapped and "id" not in element and not named_ends(list(map(str, element)))
        else element
    )


def _ends(edge: Any, where: str) -> tuple[str, str, Object]:
    """The source, the target and the other attributes."""
    if isinstance(edge, list | tuple) and len(edge) in (2, 3):
        start, end, third = *edge[:2], edge[2] if edge[2:] else {}
        return node_name(start), node_name(end), third if isinstance(third, dict) else {"weight": third}
    keys = list(edge) if isinstance(edge, dict) else []
    if not (places := named_ends(list(map(str, keys)))):
        raise InputError(f"{where}: expected a source and a target, but found {quote(edge)}")
    start, end = (node_name(edge[keys[n]]) for n in places)
    return start, end, {key: edge[key] for n, key in enumerate(keys) if n not in places and key != "key"}


def _link(i: int, j: int, attributes: Object, directed: bool | None) -> Link:
    """In vis.js, each edge has its own `arrows`: words, or an object with those keys."""
    arrows = attributes.get("arrows")
    if isinstance(arrows, dict):
        arrows = " ".join(
            str(k) for k, x in arrows.items() if (x.get("enabled", True) if isinstance(x, dict) else x)
        )
    if directed is not None or not isinstance(arrows, str):
        return Link(i, j, directed, attributes)
    forward, back = "to" in arrows or "middle" in arrows, "from" in arrows
    rest = {key: value for key, value in attributes.items() if key != "arrows"}
    return Link(j, i, not forward, rest) if back else Link(i, j, forward or None, rest)
