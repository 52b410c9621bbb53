"""GraphML, GEXF, GML, Pajek and DIMACS files, and the graph formats that are refused by name."""

import random
import warnings

import networkx as nx
import numpy as np
import pytest

from mechsim.errors import InputError
from mechsim.matrices import read_matrix

PLAIN = [
    "ann",
    "New York",
    "#cats",
    "%",
    "a,b",
    "é",
    "東京",
    "0",
    "007",
    "1.5",
    "*Edges",
    "NA",
    "it's",
    "a\\",
]
AWKWARD = ['"', 'a" b', 'say "hi"', "<&>", "&amp;", "", "graph [", "node [", "(0, 1)", "\\begin{matrix}"]
WRITERS = {
    "graphml": nx.write_graphml_lxml,
    "graphml-xml": nx.write_graphml_xml,
    "graphml-named-keys": lambda graph, path: nx.write_graphml(graph, path, named_key_ids=True),
    "gexf": nx.write_gexf,
    "gexf-1.1": lambda graph, path: nx.write_gexf(graph, path, version="1.1draft", prettyprint=False),
    "gml": nx.write_gml,
    "pajek": nx.write_pajek,
}


@pytest.fixture
def read(tmp_path):
    def read(content, name="g.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return read_matrix(tmp_path / name)

    return read


def edges(matrix):
    return {matrix.row_labels[i] + matrix.column_labels[j] for i, j in np.argwhere(matrix.bits)}


def random_graph(rng, names):
    graph = rng.choice([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])()
    nodes = rng.sample(names, rng.randint(1, 6))
    graph.add_nodes_from(nodes)
    for _ in range(rng.randint(0, 9)):
        data = rng.choice([{}, {"weight": rng.choice([0, 0.0, 1, -1, 2.5, 1e-30])}, {"colour": "dark red"}])
        graph.add_edge(rng.choice(nodes), rng.choice(nodes), **data)
    return graph


def is_lost_in_pajek(node):
    """NetworkX escapes no quotes in a label, and writes nothing for an empty one."""
    return str(node) in ('"', 'a" b', 'say "hi"', "")


@pytest.mark.parametrize("writer", WRITERS)
def test_a_random_graph_reads_back_as_itself(tmp_path, writer):
    rng = random.Random(15)
    for trial in range(60):
        names = [range(9), PLAIN, PLAIN + AWKWARD][trial % 3]
        graph = random_graph(rng, names)
        path = tmp_path / rng.choice(["g", "g.gz", "g.bz2"])
        with warnings.catch_warnings(action="ignore"):
            WRITERS[writer](graph, path)
        if writer == "pajek" and any(map(is_lost_in_pajek, graph)):
            with pytest.raises(InputError, match="double quotes"):
                read_matrix(path)
            continue
        matrix = read_matrix(path)
        linked = {(u, v) for u, v, weight in graph.edges(data="weight", default=1) if weight}
        linked |= set() if graph.is_directed() else {(v, u) for u, v in linked}
        assert matrix.row_labels == matrix.column_labels == tuple(map(str, graph))
        assert matrix.bits.tolist() == [[(u, v) in linked for v in graph] for u in graph]
        assert matrix.undirected != graph.is_directed()


def graphml(body, keys="", default="directed"):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    return f'<graphml>{keys}<graph edgedefault="{default}">{nodes}{body}</graph></graphml>'


def gexf(body, head="", labels="abc"):
    nodes = "".join(f'<node id="{n}" label="{label}"/>' for n, label in enumerate(labels))
    graph = f"<graph>{head}<nodes>{nodes}</nodes><edges>{body}</edges></graph>"
    return f'<gexf xmlns="http://gexf.net/1.3">{graph}</gexf>'


AB = '<edge source="a" target="b"/>'
WEIGHT = '<attvalue for="weight" value="1"/>'
GML_NODES = 'node [ id 1 label "a" ] node [ id 2 label "b" ]'
PAJEK = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        (graphml(AB + '<edge source="b" target="c" directed="0"/>'), "ab bc cb", "mixed GraphML"),
        (graphml(AB + AB, default="undirected"), "ab ba", "3 nodes, 1 edge; 1 repeated edge merged"),
        (
            graphml(
                AB + '<edge source="b" target="c"><data key="w">1</data></edge>',
                '<key id="w" attr.name="Weight" attr.type="double"><default>0</default></key>',
            ),
            "bc",
            "1 edge of weight 0 left out",
        ),
        (
            graphml('<edge source="a" target="b"><data key="year">0</data></edge>', '<key id="year"/>'),
            "ab",
            "directed GraphML graph, 3 nodes, 1 edge; edge attribute year ignored",
        ),
        (
            '<graphml><key id="k" for="node" attr.name="name"/><graph edgedefault="directed">'
            '<node id="n0"><data key="k">a</data></node><edge source="n0" target="n0"/></graph></graphml>',
            "aa",
            "1 node, 1 edge",
        ),
        (
            gexf('<edge source="0" target="1" type="directed"/><edge source="1" target="2" type="mutual"/>'),
            "ab bc cb",
            "mixed GEXF",
        ),
        (
            gexf('<edge id="0" source="0" target="1"/><edge id="0" source="0" target="1" weight="0"/>'),
            "ab ba",
            "weight 0",
        ),
        (gexf('<edge source="0" target="1" start="2009-01-01"/>'), "ab ba", "times ignored"),
        (gexf('<edge source="0" target="1"/>', labels="aab"), "01 10", "several nodes have the label 'a'"),
        (
            f'Creator "x"\ngraph\n[ directed 1 {GML_NODES} {"edge [ source 1 target 2 ] " * 2}]',
            "ab",
            "1 repeated edge",
        ),
        (f"graph [ {GML_NODES} edge [ source 1 target 2 value 0 ] ]", "", "weights from the attribute value"),
        ("graph [ node [ id 4 ] node [ id 3 ] edge [ source 4 target 4 ] ]", "44", "file's order, 4, 3"),
        (PAJEK + "*Arcs\n1 2 1 c Blue\n*Edges\n2 3\n", "ab bc cb", "edge attributes ignored"),
        (PAJEK + "*Arcs\r\n*Edges\r\n2 3\r\n", "bc cb", "undirected Pajek"),
        (PAJEK + "*Arcslist\n1 2 3\n2\n", "ab ac", "directed Pajek"),
        (PAJEK + "*Matrix\n0 1 0\n0 0 0\n1 0 0\n", "ab ca", "2 edges"),
        (PAJEK + "*Arcs\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n", "ab", "section *partition ignored"),
        ("% note\n*Network n\n*Vertices 5\n2 b\n*Arcs\n1 2\n", "1b", "5 nodes"),
        ("*Vertices 3 1\n*Edges\n1 2\n3 1\n", "12 13", "bipartite Pajek graph, 1 and 2 nodes"),
        ("c note\np edge 4 1\ne 1 2\n", "12 21", "undirected DIMACS graph, 4 nodes, 1 edge"),
        ("p col 2 2\ne 1 2\n", "12 21", "half as many"),
        ("p sp 2 1\na 1 2 0\n", "12", "lengths"),
        ("p max 2 2\nn 1 s\nn 2 t\na 1 2 1\na 2 1 0\n", "12", "2 lines about nodes ignored"),
    ],
    ids=lambda value: value[:24],
)
def test_graphs_as_other_programs_write_them(read, text, expected, said, encoding):
    matrix = read(text, encoding=encoding)
    assert edges(matrix) == set(expected.split())
    assert said in " ".join((matrix.read_as, *matrix.notes))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE graphml [<!ENTITY e "a">]>' + graphml('<node id="&e;&e;"/>'), "entities"),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + graphml('<node id="x&e;"/>'), "entities"),
        (graphml(AB)[:-9], "cut off"),
        (graphml('<node id="a"/>'), "2 nodes have the id 'a'"),
        (graphml('<edge source="a" target="z"/>'), "edge 1: its target 'z' is no node"),
        (graphml('<node id="g"><graph/></node>'), "2 graphs"),
        (graphml("<hyperedge/>"), "hyperedges"),
        (graphml(f"<edges>{AB}</edges>"), "only 0 of its 1 edges"),
        (graphml(AB, default="sideways"), "edgedefault is 'sideways'"),
        (graphml('<node id="x"/>' * 510), "too large"),
        (gexf('<edge source="0" target="1" weight="NaN"/>'), "a weight must be a number"),
        (
            gexf(f'<edge source="0" target="1"><attvalues>{WEIGHT * 2}</attvalues></edge>'),
            "change over time",
        ),
        ('<?xml version="1.0"?><svg/>', "neither GraphML nor GEXF"),
        (f"graph [ {GML_NODES}", "GML file is damaged or cut off"),
        (f"graph [ {GML_NODES * 257} ]", "too large"),
        ("*Vertices 999999999999\n*Edges\n", "too large"),
        (PAJEK, "cut off"),
        (PAJEK + "*Edges\n0 1\n", "line 6: vertex '0' is outside 1 to 3"),
        (PAJEK + "*Edges\n1 2 nan\n", "line 6: 'nan'"),
        (PAJEK + "*Matrix\n0 1 0\n", "cut off after 3 of its 9"),
        (PAJEK + "*Edges\n" + PAJEK, "line 6: a second network"),
        ("*Vertices 2\n1 New York\n*Edges\n", "line 2: .*double quotes"),
        ("*Vertices 3 1\n*Edges\n2 3\n", "line 3: in a bipartite graph"),
        ("p edge 3 3\ne 1 2\n", "cut off after 1 of its 3"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "line 3: more edges"),
        ("p edge 3 1\ne 0 2\n", "line 2: .*from 1 to 3"),
        ("p cnf 3 1\n1 2 0\n", "expected a DIMACS graph"),
        ("p edge 99999999 0\n", "too large"),
        ("DL n=2\nformat = fullmatrix\ndata:\n0 1\n1 0\n", "UCINET.*Gephi"),
        ("nodedef>name VARCHAR\na\n", "GDF.*Gephi"),
    ],
    ids=lambda value: value[:24],
)
def test_bad_graph_files(read, text, message):
    with pytest.raises(InputError, match=rf"g\.txt.*{message}"):
        read(text)


def test_sif_is_refused_by_its_name(read):
    with pytest.raises(InputError, match=r"SIF.*Cytoscape"):
        read("1 pp 2\n", "g.sif")


@pytest.mark.parametrize("nodes", [("p", "c"), ("dl", "n"), ("graph", "node"), ("<a>", "<b>")])
def test_a_table_is_not_taken_for_a_graph_format_by_its_labels(read, nodes):
    matrix = read("{0} {1}\n{0} 0 1\n{1} 0 0\n".format(*nodes))
    assert edges(matrix) == {"".join(nodes)}
