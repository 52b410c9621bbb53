"""Graphs that a program hands over."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import mechsim

CALLS = pd.DataFrame({"caller": [7, 8, 9], "day": [1, 2, 3], "who": [8, 9, 7], "minutes": [1.0, 1.0, 0.0]})
WEIGHTED = nx.DiGraph([("a", "b", {"weight": 2}), ("b", "c", {}), ("c", "a", {"weight": 0})])


@pytest.mark.filterwarnings("ignore:G. .*ignored")
@pytest.mark.parametrize(
    ("graph", "options", "nodes"),
    [
        (WEIGHTED, {}, "abc"),
        ([("a", "b"), ("b", "c")], {}, "abc"),
        ([("a", "b", 1), ("b", "c", 1), ("c", "a", 0)], {}, "abc"),
        ([((0, 0), (0, 1)), ((0, 1), (1, 1))], {}, [(0, 0), (0, 1), (1, 1)]),
        ([(1, 2), (2, 3), (1, 2)], {}, [1, 2, 3]),
        ([(1, 2), (2, 3)], {"input_format": "edges"}, [1, 2, 3]),
        (nx.DiGraph(["ab", "bc"]).edges, {}, "abc"),
        (pd.DataFrame({"target": ["b", "c"], "source": ["a", "b"]}), {}, "abc"),
        (pd.DataFrame([["a", "b"], ["b", "c"]]), {"columns": (0, 1)}, "abc"),
        (CALLS, {"columns": ("caller", "who", "minutes")}, [7, 8, 9]),
        (np.eye(3, k=1), {}, [0, 1, 2]),
    ],
)
def test_each_kind_of_value_is_the_same_path(graph, options, nodes):
    result = mechsim.reach(graph, nodes[0], engine="mujoco", **options)
    assert result.nodes == list(nodes)
    assert result.answer == {node: distance for distance, node in enumerate(nodes)}


def test_an_edge_of_weight_0_does_not_close_a_cycle():
    assert not mechsim.closure(WEIGHTED, engine="mujoco").answer.diagonal().any()


def test_a_square_of_numbers_stays_a_matrix():
    assert mechsim.closure([(0, 1), (0, 0)], engine="mujoco").answer.tolist() == [[0, 1], [0, 0]]


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (CALLS, {"columns": "caller,whom"}, "no column 'whom'; its headings are 'caller'"),
        (pd.DataFrame({"from": ["a", "b"], "to": ["b", None]}), {}, "row 1: expected a source"),
        ([("a", "b"), ("b", "c", "d")], {}, "row 1: expected a source"),
        ([("a", "b")], {"sheet": "x"}, "sheet is for a file"),
        (WEIGHTED, {"columns": "1,2"}, "columns is for a file"),
    ],
)
def test_refusals(graph, options, message):
    with pytest.raises(mechsim.InputError, match=message):
        mechsim.closure(graph, **options)
