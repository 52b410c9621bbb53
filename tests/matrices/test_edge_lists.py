"""Edge lists, alone and fitted to another factor."""

import numpy as np
import pytest

from mechsim.errors import InputError
from mechsim.matrices import Matrix, as_matrix, conform, read_matrix


@pytest.fixture
def graph(tmp_path):
    def graph(text):
        (tmp_path / "g.txt").write_text(text)
        return read_matrix(tmp_path / "g.txt", input_format="edges")

    return graph


def edges(matrix):
    return {matrix.row_labels[i] + matrix.column_labels[j] for i, j in np.argwhere(matrix.bits)}


@pytest.mark.parametrize(
    ("text", "nodes", "expected"),
    [
        ("b a\na c\n", "bac", "ba ac"),
        ("# comment\n2\t0\n0\t1\n0\t1\n", "012", "20 01"),
        ("1 2 0.5\n2 3 0\n", "123", "12"),
        ("1.000e+00 2.000e+00 1.000e+00\n2.0 3.0 1.0\n", "123", "12 23"),
        ("source,target\na,b\n", "ab", "ab"),
        ("Roads of the north\nfrom,to\na,b\n", "ab", "ab"),
        (",target,source,weight\n0,a,b,1\n1,b,c,0\n", "bac", "ba"),
        ("Source;Target;Type;Id;Weight\na;b;Undirected;0;1,0\nb;c;Directed;1;1,0\n", "abc", "ab ba bc"),
        ("i j x\n1 2 1\n2 1 0\n", "12", "12"),
        ("caller,callee\n1,2\n", "12", "12"),
        ("x y\ny z\n", "xyz", "xy yz"),
        ("a b {}\nb c {'weight': 0, 'colour': 'red'}\n", "abc", "ab"),
        ("a -> b\nb -- c\n", "abc", "ab bc cb"),
        ("[(0, 1), (1, 2)]", "012", "01 12"),
        ("[('a', 'b'), ('b', 'c')]", "abc", "ab bc"),
    ],
)
def test_forms(graph, text, nodes, expected):
    matrix = graph(text)
    assert matrix.row_labels == matrix.column_labels == tuple(nodes)
    assert edges(matrix) == set(expected.split())


def test_numbered_nodes_sort_as_numbers(graph):
    matrix = graph("10 9\n1000000000 9\n")
    assert matrix.row_labels == ("9", "10", "1000000000")
    assert "9, 10, 1000000000" in matrix.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source,target\n", "no edges"),
        ("a b\nc\n", "line 2: expected a source"),
        ("a b 1\nb c NA\n", "line 2: 'NA'"),
        ("1 2\n2 NA\n", "line 2: 'NA'"),
        ("".join(f"0 {n}\n" for n in range(600)), "line 513: .*more than 512 nodes"),
    ],
    ids=lambda value: value[:16],
)
def test_refusals(graph, text, message):
    with pytest.raises(InputError, match=message):
        graph(text)


def test_two_lists_meet_over_all_their_nodes(graph):
    a, b = conform(graph("a b\nc b\n"), graph("d a\nb d\n"))
    assert a.column_labels == b.row_labels == tuple("abcd")
    assert edges(Matrix(a.bits @ b.bits, a.row_labels, b.column_labels)) == {"ad", "cd"}


@pytest.mark.parametrize(("text", "nodes"), [("0 2\n", "012"), ("1 3\n", "123")])
def test_the_other_factor_restores_isolated_nodes(graph, text, nodes):
    a, b = conform(graph(text), as_matrix([0, 0, 1], "B"))
    assert a.row_labels == tuple(nodes)
    assert (a.bits @ b.bits).tolist() == [[1], [0], [0]]


def test_a_labelled_factor_restores_named_nodes(graph):
    _, b = conform(Matrix(np.eye(3, dtype=bool), None, tuple("abc")), graph("c a\n"))
    assert (b.row_labels, edges(b)) == (tuple("abc"), {"ca"})


def test_numbering_that_could_start_at_0_or_1_is_not_guessed(graph):
    with pytest.raises(InputError, match="count from 0 or from 1"):
        conform(graph("1 2\n"), as_matrix([0, 0, 1], "B"))
