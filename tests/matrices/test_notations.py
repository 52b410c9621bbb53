"""Graphs as students and tools write them outside a table: each reads back as itself."""

import json

import numpy as np
import pytest
import scipy.sparse

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, ReadOptions
from mechsim.matrices.reading import parse


def read(text, form="auto", graph=True):
    return parse(text.encode(), "g", ReadOptions(form), A_LIMITS, graph=graph)


def edges(matrix):
    rows, columns = (
        labels or range(len(matrix.bits)) for labels in (matrix.row_labels, matrix.column_labels)
    )
    return {f"{rows[i]}>{columns[j]}" for i, j in np.argwhere(matrix.bits)}


def by_matlab(bits):
    return "A =\n\n" + "".join(f"   ({i + 1},{j + 1})        1\n" for j, i in np.argwhere(bits.T))


def by_octave(bits):
    head = f"Compressed Column Sparse (rows = {len(bits)}, cols = {len(bits)}, nnz = {bits.sum()})\n\n"
    return head + "".join(f"  ({i + 1}, {j + 1}) -> 1\n" for j, i in np.argwhere(bits.T))


@pytest.mark.parametrize("printed", [by_matlab, by_octave, lambda bits: str(scipy.sparse.csr_array(bits))])
def test_a_printed_sparse_matrix_reads_back_as_itself(printed):
    chance = np.random.default_rng(24)
    for size in chance.integers(2, 7, size=40):
        bits = (chance.random((size, size)) < 0.3).astype(int)
        bits[chance.integers(size), -1] = 1  # MATLAB prints no size
        assert read(printed(bits), graph=False).bits.tolist() == bits.tolist()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("F T F\nF F T\nF F F\n", "0>1 1>2"),
        ("3\n010\n001\n000\n", "0>1 1>2"),
        ("a -> b -> c\n", "a>b b>c"),
        ("Class survey,,\n,,\nsource,target,weight\na,b,4\nb,c,0\n", "a>b"),
        ("Survey,2024,v2\nfrom,to,weight\n1,2,4\n2,3,2\n", "1>2 2>3"),
        ("Edge list:\na b\nb c\n", "a>b b>c"),
        ("Class survey\nsource target\na b\n", "a>b"),
        ("Flights from Oslo to Rome\nOslo Bern\nBern Rome\n", "Oslo>Bern Bern>Rome"),
        ("source,target\nA: 1,B: 2\n", "A:_1>B:_2"),
        ("CS 1: Intro,CS 2: Data\nCS 2: Data,Art\n", "CS_1:_Intro>CS_2:_Data CS_2:_Data>Art"),
        ("CS 1: Intro,Art\nCS 2: Data,Law\n", "CS_1:_Intro>Art CS_2:_Data>Law"),
        ("{(0,1,0), (0,0,1), (1,0,0)}", "0>1 1>2 2>0"),
        ("{(0,2,0), (0,0,3), (4,0,0)}", "0>1 1>2 2>0"),
        ("{(1,2,5), (2,3,1)}", "1>2 2>3"),
        ("f() g()\ng() h(int)\n", "f()>g() g()>h(int)"),
        ("f() -> g()\n", "f()>g()"),
        ("Row 1: 0,1\nRow 2: 0,0\n", "Row_1>1"),
        ("Row 1: 01\nRow 2: 00\n", "Row_1>1"),
        ("Row 1: F T\nRow 2: F F\n", "Row_1>1"),
        ("Node 0: 1 2\nNode 1: 0 2\nNode 2: 0 1\n", "0>1 0>2 1>0 1>2 2>0 2>1"),
        ("Node\xa0a: b\xa0c\nNode\xa0b:\n", "a>b a>c"),
        ("Vertex A -> B, C\nVertex B -> C\n", "A>B A>C B>C"),
        ("Node 0: Node 1, Node 2\nNode 1:\n", "Node_0>Node_1 Node_0>Node_2"),
        ("Adjacency list:\na: b c\nb: c\n", "a>b a>c b>c"),
        ("0: 1 -> 2 -> NULL\n1: NULL\n", "0>1 0>2"),
        ("Graph[{1 -> 2, 2 <-> 3}]", "1>2 2>3 3>2"),
        ("V = {1,2,3}\nE = {{1,2},{2,3}}\n", "1>2 2>1 2>3 3>2"),
        ("  | 0 1\n--+----\n0 | 0 1\n1 | 1 1\n", "0>1 1>0 1>1"),
        ("+---+---+---+\n|   | a | b |\n+---+---+---+\n| a | 0 | 1 |\n| b | 0 | 0 |\n+---+---+---+\n", "a>b"),
        ("const m: number[][] = [[0,1],[0,0]];", "0>1"),
        ("boolean[][] a = new boolean[][]{{false,true},{false,false}};", "0>1"),
        ("A-B\nB - C\n", "A>B B>A B>C C>B"),
        ("FALSCH;WAHR\nFALSCH;FALSCH\n", "0>1"),
        ("[[1], [2, 3], [3], []]", "0>1 1>2 1>3 2>3"),
        ("A network\n\n*Vertices 2\n*Arcs\n1 2\n", "1>2"),
        ("a <-> b\nb -- c\n", "a>b b>a b>c c>b"),
        ("a f\nb f\n", "a>f b>f"),
        ("a b; b c; c a", "a>b b>c c>a"),
        ("a:b\nb:c\n", "a>b b>c"),
        ("at:1 at:2\nat:2 at:3\n", "at:1>at:2 at:2>at:3"),
        ("10:30 11:45\n11:45 12:00\n", "10:30>11:45 11:45>12:00"),
        (json.dumps([["ann", "Zoë"]]), "ann>Zoë"),
        ("{{a, b}, {b, c}}", "a>b b>a b>c c>b"),
        ("Who Calls Whom\nann bob\nbob cy\n", "ann>bob bob>cy"),
        ("node,next,minutes\n1,2,7\n2,3,5\n3,4,9\n", "1>2 2>3 3>4"),
        ('"a," b\nb c\n', "a,>b b>c"),
        ("```dot\ndigraph { a -> b }\n```\n", "a>b"),
        ('```json\n// calls\n{"a": ["b"], "b": []}\n```\n', "a>b"),
        ("graph { a -- b; c }", "a>b b>a"),
        ('digraph { a:n -> "b" [dir=back, label="x -> y"] }', "b>a"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a>b b>a"),
        (r"\begin{array}{c|cc} & 1 & 2 \\ \hline 1 & 0 & 1 \\ 2 & 0 & 0 \end{array}", "1>2"),
    ],
)
def test_a_file_is_read_as_what_it_plainly_is(text, expected):
    assert edges(read(text)) == {edge.replace("_", " ") for edge in expected.split()}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a, b\nb c,\nc d)\n", "line"),
        ("A = {1,2,3}\nR = {(1,2),(2,5)}\n", "'5', which is not in the set"),
        ("FAUX;VRAI;VRAI\nFAUX.;VRAI;FAUX\n", "line 1"),
        ("a: b 3, c 0\nb: c 1\n", "weights within a list"),
        ("a -> b (0)\nb -> c (2)\n", r"'\(0\)' does not look like"),
        ("row[0] = 0 1\nrow[1] = 1 1\n", "'=' is not a number; write 0 or 1$"),
        ('2 x 2 sparse Matrix of class "dgCMatrix"\n\n[1,] . 1\n[2,] . .\n', "Matrix::writeMM$"),
        ("  a b\na . 1\nb . .\n", r"'\.' is not a number; write 0 or 1$"),
        ("a [b\nb c\n", r"'\[b' does not look like the name of a node"),
        ("b c\na b:\n", "'b:' does not look like the name"),
        ('{"title": "x", "size": 3}', "is JSON or a dictionary, but not a graph"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "z"}]}', "lists 1 nodes"),
        ('{"nodes": [{"id": "a"}], "links": [', "damaged or cut off"),
        ("digraph { a -> ", "DOT file is damaged or cut off"),
        ("digraph { a } digraph { b }", "holds 2 graphs"),
        ("a -> b -> c\nb -> c -> d\n", "as a path, or .* as a node and its neighbours"),
        (str(scipy.sparse.eye_array(99).tocsr()), "abbreviated"),
    ],
    ids=lambda value: value[:24],
)
def test_what_no_form_accounts_for_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text, "edges" if "name" in message else "auto")


def test_the_options_of_a_table_are_never_passed_over():
    def told(text, **options):
        return edges(parse(text.encode(), "g", ReadOptions("edges", **options), A_LIMITS))

    assert told("[('a', 'knows', 'b'), ('b', 'knows', 'c')]", columns="1,3") == {"a>b", "b>c"}
    assert told("who -> whom\na -> b\n", header=True) == told("from -> to\na -> b\n") == {"a>b"}
    assert told("a -> b\nb -> c\n", columns="1,2") == {"a>b", "b>c"}
    with pytest.raises(InputError, match="'->' does not look like the name"):
        told("a -> b\nb -> c\n", columns="2,3")


def test_nodes_that_differ_only_in_case_get_a_note():
    assert "'Ann' and 'ann' differ only in case" in read("Ann bob\nbob ann\n").notes[0]


GRAPHML = (
    '<graphml><key id="k" for="{0}" attr.name="score" attr.type="double"><default>{1}</default></key>'
    '<graph edgedefault="directed"><node id="a"><data key="k">{1}</data></node><node id="b"/>'
    '<edge source="a" target="b"><data key="k">{1}</data></edge></graph></graphml>'
)
GEXF = (
    '<gexf><graph defaultedgetype="directed"><attributes class="{0}"><attribute id="0" title="score" '
    'type="integer"><default>{1}</default></attribute></attributes><nodes><node id="a">{node}</node>'
    '<node id="b"/></nodes><edges><edge source="a" target="b">{edge}</edge></edges></graph></gexf>'
)
GML = (
    'graph [ directed 1 node [ id 1 label "a" {node} ] node [ id 2 label "b" ] '
    "edge [ source 1 target 2 {edge} ] ]"
)


@pytest.mark.parametrize("owner", ["node", "edge"])
@pytest.mark.parametrize("value", ["-Inf", "NaN", "strong", ""])
def test_an_attribute_that_is_ignored_damages_nothing(owner, value):
    def on_owner(attribute):
        return {"node": "", "edge": "", owner: attribute}

    for text in (
        GRAPHML.format(owner, value),
        GEXF.format(owner, value, **on_owner(f'<attvalues><attvalue for="0" value="{value}"/></attvalues>')),
        GML.format(**on_owner(f'value "{value}" score {value or 0}')),
    ):
        assert edges(read(text)) == {"a>b"}, text


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("oui;non\nnon;non\n", "read 'oui' and 'non' as nodes"),
        ("a b(3)\nb c\n", "read 'b(3)' as the name of one node"),
        ("Node 0: 1\nNode 1:\n", "read 'Node 0' as the node 0"),
        ("[[1], [2], []]", "each list as the neighbours of one node"),
        ("Survey\nann bob\nbob cy\n", "skipped line 1 as a title: 'Survey'"),
        ("My matrix\n[[0, 1], [1, 0]]", "skipped line 1 as a title: 'My matrix'"),
        ("Old notes\n*Vertices 1\n*Arcs\n", "skipped 1 line above the Pajek network: 'Old notes'"),
    ],
)
def test_no_text_goes_unaccounted_for(text, note):
    assert note in " ".join(read(text).notes)


@pytest.mark.parametrize(
    "text",
    [
        "a-b\n",
        '{"nodes": ["a", "b"], "edges": [["a", "b"]]}',
        'graph [ node [ id 1 label "b" ] node [ id 2 label "a" ] edge [ source 2 target 1 ] ]',
        '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
        '<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></gexf>',
    ],
)
def test_directed_settles_what_a_file_does_not_say(text):
    unsaid, told = (parse(text.encode(), "g", ReadOptions(directed=x), A_LIMITS) for x in (False, True))
    assert (edges(unsaid), edges(told)) == ({"a>b", "b>a"}, {"a>b"})
    assert "add --directed" in " ".join(unsaid.notes)
    assert "--directed" not in " ".join(told.notes)


@pytest.mark.parametrize("text", ["a -- b\n", "graph { a -- b }"])
def test_directed_does_not_overrule_a_file_that_says(text):
    matrix = parse(text.encode(), "g", ReadOptions(directed=True), A_LIMITS)
    assert edges(matrix) == {"a>b", "b>a"}
    assert "--directed cannot apply" in matrix.notes[0]
