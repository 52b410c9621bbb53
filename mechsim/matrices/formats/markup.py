"""GraphML, GEXF and GML.

NetworkX reads only the GML. In XML it expands entities, refuses a mix of directed and undirected edges,
merges nodes or edges that share an id, and skips nested graphs.
"""

import re
from collections import Counter
from dataclasses import replace
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import quote
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.network import Attributed, Link

XML_START = re.compile(r"\s*+<(?:\?xml|!--|!doctype\s|(?:\w+:)?(?:graphml|gexf|html)[\s>])", re.IGNORECASE)
GML_START = re.compile(
    r'(?:\s++|#.*+|(?!graph\b)[A-Za-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++)){0,400}+graph\s*+\[(?=\s*+[A-Za-z#\]])'
)

_GML_ENTRY = re.compile(r'#.*|(?P<key>[A-Za-z_][\w.-]*+)(?P<gap>\s*+)(?P<value>\[|"[^"]*+"|[^\s\]"]++)')
_MAX_ELEMENTS = 2**20  # four for each edge of the largest graph
_MAX_GML_BYTES = 8 * MEGABYTE  # about 200,000 edges; NetworkX parses GML slowly
_ENTITY = re.compile(rb"&(?!(?:amp|lt|gt|quot|apos);|#)")
_DIRECTED = {"directed": True, "undirected": False, "mutual": False}
_DIRECTED |= {"true": True, "false": False, "1": True, "0": False}
_GEXF_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def read_xml(data: bytes, source: Source) -> Matrix:
    """The graph in a GraphML or GEXF file."""
    with refusing_damage(source.name, "XML"):
        root = _tree(data, source)
    graphs = list(root.iter("graph"))
    if len(graphs) != 1 or root.find("graph") is None:
        raise source.error(f"holds {len(graphs)} graphs or groups; save one flat graph in the file")
    if any(node.get("id") is None for node in root.iter("node")):
        raise source.error("a node has no id")
    return (_read_graphml if root.tag == "graphml" else _read_gexf)(root, graphs[0], source)


def read_gml(text: str, source: Source) -> Matrix:
    """The graph in a GML file."""
    if len(text) > _MAX_GML_BYTES:
        raise source.error(f"is too large; the limit for GML is {_MAX_GML_BYTES // MEGABYTE} MB")
    import networkx

    is_said = re.search(r"\bdirected\s", re.sub(r'"[^"]*+"|#.*', "", text))
    # Without these, NetworkX refuses repeated edges and values such as -Inf, and may swap an edge's ends.
    text = GML_START.sub(r"\g<0> multigraph 1 " + "directed 1 " * (not is_said), text, count=1)
    lines = [line.rstrip() or " " for line in _GML_ENTRY.sub(_plain_entry, text).split("\n")]
    source.limits.check(size := sum(line.count("node [") for line in lines) or 1, size, source.name)
    with refusing_damage(source.name, "GML file"):
        graph = networkx.parse_gml(lines, label=None)
    directed = graph.is_directed() if is_said else None
    nodes = [(str(node), data) for node, data in graph.nodes(data=True)]
    links = [Link(str(start), str(end), directed, data) for start, end, data in graph.edges(data=True)]
    return Attributed("GML", nodes, links, directed, ("label", "name"), ("weight", "value")).matrix(source)


def _plain_entry(entry: re.Match[str]) -> str:
    """A key in letters and digits, and a value that is in quotes unless it is a whole number."""
    if not entry["key"]:
        return entry[0]
    key, value = re.sub(r"\W|^(?=_)|(?<=^key)$", "x", entry["key"]), entry["value"]
    return key + entry["gap"] + (value if re.fullmatch(r'-?\d+|\[|"[^"]*"', value) else f'"{value}"')


def _tree(data: bytes, source: Source) -> Element:
    """The elements without their namespaces, which vary by version and program."""
    name, builder, counts = source.name, TreeBuilder(), Counter[str]()

    def start(full_tag: str, attributes: dict[str, str]) -> None:
        tag = full_tag.rpartition("}")[2]
        if not counts and tag not in ("graphml", "gexf"):
            raise InputError(
                f"{name}: is XML or HTML (<{tag[:40]}>), but neither GraphML nor GEXF; "
                "save a graph as one of those, or a table as .csv"
            )
        counts.update((tag, ""))
        if counts["node"] > source.limits.rows:
            raise source.limits.exceeded(f"more than {source.limits.rows} nodes", name)
        if counts[""] > _MAX_ELEMENTS:
            raise InputError(f"{name}: is too large; the limit is {_MAX_ELEMENTS:,} XML elements")
        builder.start(tag, attributes)

    def doctype(_name: str, _system: str | None, _public: str | None, has_declarations: int) -> None:
        # Under an external DTD, expat drops an unknown entity from an attribute without a word.
        if has_declarations or _ENTITY.search(data.replace(b"\0", b"")):
            raise source.error("its DOCTYPE may declare XML entities, which are not expanded; remove it")

    parser = expat.ParserCreate(namespace_separator="}")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    parser.Parse(data.lstrip(), True)
    return builder.close()


def _read_graphml(root: Element, graph: Element, source: Source) -> Matrix:
    if graph.find("hyperedge") is not None:
        raise source.error("has hyperedges, which an adjacency matrix cannot hold")
    for tag in ("node", "edge"):
        if (found := len(graph.findall(tag))) != (count := len(list(graph.iter(tag)))):
            raise source.error(f"only {found} of its {count} {tag}s stand where GraphML puts them")
    keys = {key.get("id"): key for key in root.iter("key")}
    titles = {id: key.get("attr.name", id or "") for id, key in keys.items()}
    for_edges = (id for id, key in keys.items() if key.get("for", "all") in ("all", "edge"))
    usual = {titles[id]: text for id in for_edges if (text := keys[id].findtext("default", "").strip())}

    def attributes(element: Element) -> dict[str, str]:
        drawn = element.findtext("data//NodeLabel")  # by yEd
        plain = (data for data in element.findall("data") if not len(data))
        found = {titles.get(x.get("key"), x.get("key", "")): x.text or "" for x in plain}
        return found | {"label": drawn} if drawn else found

    directed = _direction(graph, "edgedefault", None, source)
    nodes = [(node.attrib["id"], attributes(node)) for node in graph.iter("node")]
    links = [_link(x, "directed", directed, usual | attributes(x), source) for x in graph.iter("edge")]
    # GraphML has no labels of its own. Programs that number their nodes keep the names in an attribute.
    numbered = all(re.fullmatch(r"n?\d+", node) for node, _ in nodes)
    return Attributed("GraphML", nodes, links, directed, ("label", "name") if numbered else ()).matrix(source)


def _read_gexf(root: Element, graph: Element, source: Source) -> Matrix:
    declared = [(x.get("class"), one) for x in graph.iter("attributes") for one in x.iter("attribute")]
    titles = {(owner, x.get("id")): x.get("title", x.get("id", "")) for owner, x in declared}
    defaults = ((x.get("id"), x.findtext("default", "").strip()) for of, x in declared if of == "edge")
    usual = {titles["edge", id]: value for id, value in defaults if value}

    def attributes(element: Element) -> dict[str, str]:
        given = [(x.get("for", ""), x.get("value", "")) for x in element.findall("attvalues/attvalue")]
        values = [(titles.get((element.tag, key), key), value) for key, value in given]
        if element.tag == "edge" and sum(key.lower() == "weight" for key, _ in values) > 1:
            raise source.error("its weights change over time; export the graph at one moment")
        return dict(values + [x for x in element.items() if x[0] in ("label", "weight")])

    directed = _direction(graph, "defaultedgetype", None, source)
    nodes = [(node.attrib["id"], attributes(node)) for node in graph.iter("node")]
    links = [_link(x, "type", directed, usual | attributes(x), source) for x in graph.iter("edge")]
    matrix = Attributed("GEXF", nodes, links, directed, ("label",)).matrix(source)
    timed = any(x.tag in ("spells", "slices") or _GEXF_TIMES & x.attrib.keys() for x in graph.iter())
    return replace(matrix, read_as=matrix.read_as + "; times ignored" * timed)


def _link(edge: Element, key: str, usual: bool | None, attributes: dict[str, str], source: Source) -> Link:
    directed = _direction(edge, key, usual, source)
    return Link(edge.get("source", ""), edge.get("target", ""), directed, attributes)


def _direction(element: Element, key: str, usual: bool | None, source: Source) -> bool | None:
    if (value := element.get(key)) is not None and value.lower() not in _DIRECTED:
        raise source.error(f"{key} is {quote(value)}, which is no direction")
    return usual if value is None else _DIRECTED[value.lower()]
