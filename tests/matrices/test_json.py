"""JSON as NetworkX and pandas write it, and as people do."""

import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from writers import ODD_NODES, PLAIN_NODES, edges_of

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, ReadOptions
from mechsim.matrices.reading import parse

BY_NETWORKX = {
    "node_link_data": lambda graph: nx.node_link_data(graph, edges="edges"),
    "node_link_data with links": lambda graph: nx.node_link_data(graph, edges="links"),
    "adjacency_data": nx.adjacency_data,
    "cytoscape_data": nx.cytoscape_data,
    "to_dict_of_dicts": nx.to_dict_of_dicts,
}
ORIENTS = "split", "records", "index", "columns", "values", "table"


def read(text, graph=True, **options):
    return parse(text.encode(), "g", ReadOptions(**options), A_LIMITS, graph=graph)


def edges(matrix):
    return edges_of(matrix.bits, matrix.row_labels, matrix.column_labels)


def random_graph(seed, names, kinds=(nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)):
    chance = random.Random(seed)
    graph, nodes = chance.choice(kinds)(), chance.sample(list(names), chance.randint(1, 6))
    graph.add_nodes_from(nodes)
    for _ in range(chance.randint(0, 9)):
        data = chance.choice([{}, {"weight": chance.choice([0, 0.0, 1, -1, 2.5])}, {"colour": "red"}])
        graph.add_edge(chance.choice(nodes), chance.choice(nodes), **data)
    return graph


def linked(graph):
    pairs = {(a, b) for a, b, weight in graph.edges(data="weight", default=1) if weight}
    return {f"{a}>{b}" for a, b in pairs | (set() if graph.is_directed() else {(b, a) for a, b in pairs})}


@pytest.mark.parametrize("writer", BY_NETWORKX)
def test_what_networkx_writes(writer):
    names = [x for x in PLAIN_NODES + ODD_NODES if writer != "to_dict_of_dicts" or type(x[0]) is not tuple]
    for seed in range(150):
        graph = random_graph(seed, names[seed % len(names)])
        matrix = read(text := json.dumps(BY_NETWORKX[writer](graph)))
        assert (edges(matrix), set(matrix.row_labels)) == (linked(graph), set(map(str, graph))), text
        assert "--" not in " ".join(matrix.notes)


@pytest.mark.parametrize("orient", ORIENTS)
@pytest.mark.parametrize("dtype", [int, float, bool])
def test_a_matrix_from_pandas(orient, dtype):
    for seed in range(30):
        chance = np.random.default_rng(seed)
        bits = chance.integers(2, size=chance.integers(1, 5, size=2) if seed % 3 else (3, 3))
        labels = [list("abcd")[:size] for size in bits.shape] if seed % 2 else [None, None]
        text = pd.DataFrame(bits.astype(dtype), *labels).to_json(orient=orient)
        matrix = read(text, graph=False, input_format="columns" if orient == "columns" else "auto")
        assert matrix.bits.tolist() == bits.tolist(), text
        if seed % 2 and orient not in ("values", "records"):
            assert [list(matrix.row_labels), list(matrix.column_labels)] == labels
        if orient == "columns" and not np.array_equal(bits, bits.T):  # written just as "index" is
            assert "add --input-format columns" in read(text, graph=False).notes[-1]


@pytest.mark.parametrize("orient", ORIENTS)
def test_edges_from_pandas(orient):
    for seed in range(60):
        graph = random_graph(seed, PLAIN_NODES[seed % 4], [nx.DiGraph])
        graph.add_edge(*[next(iter(graph))] * 2, weight=3)
        frame = nx.to_pandas_edgelist(graph)[["source", "target", "weight"]].fillna(1)
        options = {"input_format": "edges"} if orient == "values" else {}
        assert edges(read(text := frame.to_json(orient=orient), **options)) == linked(graph), text
        if orient != "values":
            text = frame.set_axis(["p", "q", "r"], axis=1).to_json(orient=orient)
            assert edges(read(text, columns="p,q,r")) == linked(graph), text


NODES = '"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"a": {"a": 0, "b": 1}, "b": {"a": 0, "b": 0}}', "a>b"),
        ('{"a": {"b": 2, "c": 0}, "b": {"c": true}}', "a>b b>c"),
        ('{"a": {"b": {"weight": 2}}}', "a>b"),
        ("{'a': {'b'}, 'b': {'a', 'c'},}", "a>b b>a b>c"),
        ('{"a": [0, 1], "b": [0, 0]}', "a>1"),
        ('{"0": [0, 1, 0], "1": [0, 0, 1], "2": [0, 0, 0]}', "0>1 1>2"),
        ('{"0": [1], "1": [0]}', "0>1 1>0"),
        ('{"source": ["a", "b"], "target": ["b", "c"]}', "a>b b>c"),
        ('{"source": ["a"], "a": ["target"], "target": ["a"]}', "source>a a>target target>a"),
        ('{"graph": {"a": ["b"], "b": []}}', "a>b"),
        ('{"graph": {"a": {"b": 1}, "b": {"a": 0}}}', "a>b"),
        ('{"edges": [{"from": "a", "to": "b"}]}', "a>b"),
        (f'{{"directed": true, {NODES}, "links": [{{"source": 0, "target": 1}}]}}', "a>b"),
        (f'{{"directed": true, {NODES}, "edges": [["a", "b", 0], ["b", "c", 2]]}}', "b>c"),
        (f'{{{NODES}, "edges": [{{"from": "a", "to": "b", "arrows": "from"}}]}}', "b>a"),
        (
            f'{{{NODES}, "edges": [{{"from": "a", "to": "b", "arrows": {{"to": {{"enabled": true}}}}}}]}}',
            "a>b",
        ),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 0}]}', ""),
        ('[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "a"}}]', "a>a"),
    ],
)
def test_what_people_write(text, expected):
    assert edges(read(text)) == set(expected.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": {"a": 0, "b": null}, "b": {"a": 1, "b": 0}}', "'None' is a missing"),
        ('{"a": ["b"], "b": [], "a": ["c"]}', "the key 'a' comes twice"),
        (f'{{{NODES}, "edges": [{{"source": "a"}}]}}', "edge 1: expected a source and a target"),
        (f'{{"directed": "no", {NODES}, "edges": []}}', "directed is 'no'"),
        ('{"nodes": ["a", "a"], "edges": []}', "2 nodes have the id 'a'"),
        ('{"name": "x", "graph": {"a": ["b"], "b": []}}', "not a graph or a table"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
