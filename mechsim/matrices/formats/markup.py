"""GraphML, GEXF and GML, through NetworkX.

The XML is checked and made uniform first. On its own, NetworkX expands entities, refuses a mix of directed
and undirected edges, merges nodes or edges that share an id, and skips nested graphs.
"""

import io
import re
import warnings
from collections import Counter
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import quote
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.network import Link, Network
from mechsim.matrices.options import Source

GML_START = re.compile(
    r'(?:\s++|#.*+|(?!graph\b)[A-Za-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++)){0,400}+graph\s*+\[(?=\s*+[A-Za-z#\]])'
)

_GML_ENTRY = re.compile(r'#.*|(?P<key>[A-Za-z_][\w.-]*+)(?P<gap>\s*+)(?P<value>\[|"[^"]*+"|[^\s\]"]++)')
_MAX_ELEMENTS = 2**20  # four for each edge of the largest graph
_MAX_GML_BYTES = 8 * MEGABYTE  # about 200,000 edges; NetworkX parses GML slowly
_ENTITY = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);|#)")
_YED = "http://www.yworks.com/xml/graphml"
_GRAPHML_DIRECTED = {"true": True, "1": True, "false": False, "0": False}
_DIRECTED = {"directed": True, "undirected": False, "mutual": False}
_GEXF_TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")


def read_xml(data: bytes, source: Source) -> Matrix:
    """The graph in a GraphML or GEXF file."""
    name = source.name
    with refusing_damage(name, "XML"):
        root = _tree(data, name, source.limits)
    graphs = list(root.iter("graph"))
    if len(graphs) != 1 or root.find("graph") is None:
        raise InputError(f"{name}: holds {len(graphs)} graphs or groups; save one flat graph in the file")
    title, read = ("GraphML", _read_graphml) if root.tag == "graphml" else ("GEXF", _read_gexf)
    with refusing_damage(name, f"{title} file"), warnings.catch_warnings(action="ignore"):
        return read(root, graphs[0], source)


def read_gml(text: str, source: Source) -> Matrix:
    """The graph in a GML file."""
    name = source.name
    if len(text) > _MAX_GML_BYTES:
        raise InputError(f"{name}: is too large; the limit for GML is {_MAX_GML_BYTES // MEGABYTE} MB")
    bare = re.sub(r'"[^"]*+"|#.*', "", text)
    size = len(re.findall(r"\bnode\s*+\[", bare))
    source.limits.check(size, size, name)
    said = re.search(r"\bdirected\s", bare)
    if not said and source.options.directed:  # NetworkX would not keep the ends in their order
        text = GML_START.sub(r"\g<0> directed 1 ", text, count=1)
    import networkx

    # Without these, NetworkX refuses the repeated edges of many published files, and values such as -Inf.
    text = _GML_ENTRY.sub(_plain_entry, GML_START.sub(r"\g<0> multigraph 1 ", text, count=1))
    with refusing_damage(name, "GML file"):
        graph = networkx.parse_gml([line.rstrip() or " " for line in text.split("\n")], label=None)
    network = Network(len(graph), source)
    directed = graph.is_directed() if said else None
    labels = _add_graph(network, graph, ("label", "name"), ("weight", "value"), lambda *_: directed)
    return network.matrix("GML", tuple(map(str, graph)), labels, directed=directed)


def _plain_entry(entry: re.Match[str]) -> str:
    """A key in letters and digits, and a value that is in quotes unless it is a whole number."""
    if not entry["key"]:
        return entry[0]
    key, value = re.sub(r"\W|^(?=_)|(?<=^key)$", "x", entry["key"]), entry["value"]
    return key + entry["gap"] + (value if re.fullmatch(r'-?\d+|\[|"[^"]*"', value) else f'"{value}"')


def _tree(data: bytes, name: str, limits: Limits) -> Element:
    """The elements without namespaces, which vary by version and program. Only yEd's is kept."""
    builder = TreeBuilder()
    counts: Counter[str] = Counter()
    most = min(limits.rows, limits.columns)

    def start(full_tag: str, attributes: dict[str, str]) -> None:
        space, _, tag = full_tag.rpartition("}")
        if not counts and tag not in ("graphml", "gexf"):
            raise InputError(
                f"{name}: is XML or HTML (<{tag[:40]}>), but neither GraphML nor GEXF; "
                "save a graph as one of those, or a table as .csv"
            )
        tag = f"{{{_YED}}}{tag}" if space == _YED else tag
        counts[tag] += 1
        counts[""] += 1
        if counts["node"] > most:
            raise limits.exceeded(f"more than {most} nodes", name)
        if counts[""] > _MAX_ELEMENTS:
            raise InputError(f"{name}: is too large; the limit is {_MAX_ELEMENTS:,} XML elements")
        builder.start(tag, {key: value for key, value in attributes.items() if "}" not in key})

    def doctype(_name: str, _system: str | None, _public: str | None, has_declarations: int) -> None:
        # Under an external DTD, expat drops an unknown entity from an attribute without a word.
        if has_declarations or _ENTITY.search(data.replace(b"\0", b"")):
            raise InputError(
                f"{name}: its DOCTYPE may declare XML entities, which are not expanded; remove it"
            )

    parser = expat.ParserCreate(namespace_separator="}")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    parser.Parse(data.lstrip(), True)
    root = builder.close()
    for element in root.iter():  # NetworkX cannot take an empty default or weight
        element[:] = [x for x in element if x.tag != "default" or (x.text or "").strip()]
        if not element.get("weight", "1").strip():
            del element.attrib["weight"]
    return root


def _read_graphml(root: Element, element: Element, source: Source) -> Matrix:
    import networkx

    name = source.name
    if element.find("hyperedge") is not None:
        raise InputError(f"{name}: has hyperedges, which an adjacency matrix cannot hold")
    directed = _direction(element, "edgedefault", _DIRECTED, None, name)
    directions = _number_edges(element, "directed", _GRAPHML_DIRECTED, directed, name)
    element.set("edgedefault", "directed")
    for key in root.iter("key"):
        key.attrib.update({"attr.type": "string", "attr.name": key.get("attr.name", key.get("id", ""))})
        if key.get("for", "all") == "all":
            key.set("for", "edge")  # so that a default weight is kept
    root.set("xmlns", "http://graphml.graphdrawing.org/xmlns")
    graph = networkx.read_graphml(io.BytesIO(tostring(root)), force_multigraph=True)
    network = Network(len(graph), source)
    # GraphML has no labels of its own. Programs that number their nodes keep the names in an attribute.
    numbered = all(re.fullmatch(r"n?\d+", node) for node in graph)
    names = ("label", "name") if numbered else ()
    labels = _add_graph(network, graph, names, ("weight",), lambda key, _: directions[key])
    _check_complete(graph, element, name)
    return network.matrix("GraphML", tuple(graph), labels, directed=directed)


def _read_gexf(root: Element, element: Element, source: Source) -> Matrix:
    import networkx

    name = source.name
    directed = _direction(element, "defaultedgetype", _DIRECTED, None, name)
    directions = _number_edges(element, "type", _DIRECTED, directed, name)
    element.set("defaultedgetype", "directed")
    timed = False
    for part in list(element.iter()):
        times = [part.attrib.pop(key) for key in _GEXF_TIMES if key in part.attrib]
        for spells in (*part.findall("spells"), *part.findall("slices")):
            part.remove(spells)
            timed = True
        timed |= bool(times)
    weights = {"weight"}
    for group in element.iter("attributes"):
        group.set("mode", "static")
        for attribute in group.iter("attribute"):
            attribute.attrib.update(type="string", title=attribute.get("title", attribute.get("id", "")))
            if group.get("class") == "edge" and attribute.attrib["title"].lower() == "weight":
                weights.add(attribute.get("id", ""))
    for edge in element.iter("edge"):
        if sum(value.get("for") in weights for value in edge.iter("attvalue")) > 1:
            raise InputError(f"{name}: its weights change over time; export the graph at one moment")
    root.set("xmlns", "http://www.gexf.net/1.2draft")
    graph = networkx.read_gexf(io.BytesIO(tostring(root)))
    if not graph.is_multigraph():
        graph = networkx.MultiDiGraph(graph)
    network = Network(len(graph), source)
    labels = _add_graph(
        network, graph, ("label",), ("weight",), lambda _, data: directions[int(data.pop("id"))]
    )
    _check_complete(graph, element, name)
    network.remarks += ["times ignored"] if timed else []
    return network.matrix("GEXF", tuple(graph), labels, directed=directed)


def _direction(
    element: Element, key: str, meanings: dict[str, bool], default: bool | None, name: str
) -> bool | None:
    value = element.get(key)
    if value is not None and value.lower() not in meanings:
        raise InputError(f"{name}: {key} is {quote(value)}; expected one of {', '.join(meanings)}")
    return default if value is None else meanings[value.lower()]


def _number_edges(
    graph: Element, key: str, meanings: dict[str, bool], default: bool | None, name: str
) -> list[bool | None]:
    """Whether each edge is directed. The edges lose that mark, and get their place in this list as id."""
    nodes = Counter(node.get("id") for node in graph.iter("node"))
    for node, count in nodes.items():
        if node is None or count > 1:
            fault = "a node has no id" if node is None else f"{count} nodes have the id {quote(node)}"
            raise InputError(f"{name}: {fault}")
    directions = []
    for number, edge in enumerate(graph.iter("edge")):
        for end in ("source", "target"):
            if edge.get(end) not in nodes:
                raise InputError(f"{name}, edge {number + 1}: its {end} {quote(edge.get(end))} is no node")
        directions.append(_direction(edge, key, meanings, default, name))
        edge.attrib.pop(key, None)
        edge.set("id", str(number))
    return directions


def _check_complete(graph: Any, element: Element, name: str) -> None:
    for tag, found in (("node", len(graph)), ("edge", graph.number_of_edges())):
        if found != (count := sum(1 for _ in element.iter(tag))):
            raise InputError(f"{name}: only {found} of its {count} {tag}s stand where the format puts them")


def _add_graph(
    network: Network,
    graph: Any,
    label_keys: tuple[str, ...],
    weight_keys: tuple[str, ...],
    is_directed: Callable[[Any, dict[str, Any]], bool | None],
) -> dict[int, str]:
    """Add the edges of a NetworkX multigraph, and return the labels."""
    index = {node: n for n, node in enumerate(graph)}
    defaults = graph.graph.get("edge_default")
    links = []
    for source, target, key, data in graph.edges(keys=True, data=True):
        directed = is_directed(key, data)
        links.append(
            Link(
                index[source],
                index[target],
                directed,
                defaults | data if isinstance(defaults, dict) else data,
            )
        )
    network.add_links(links, list(graph), weight_keys)
    return network.labels_among([data for _, data in graph.nodes(data=True)], label_keys)
