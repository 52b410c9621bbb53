"""Graphs as students and tools write them outside a table: each reads back as itself."""

import json
import random
from itertools import groupby

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, ReadOptions
from mechsim.matrices.reading import parse

NODES = [range(7), range(1, 8), list("abcdefg"), ["ann", "bob", "cy", "di", "ed", "flo", "Zoë"]]


def read(text, form="auto", graph=True):
    return parse(text.encode(), "g", ReadOptions(form), A_LIMITS, graph=graph)


def edges(matrix):
    rows, columns = (
        labels or range(len(matrix.bits)) for labels in (matrix.row_labels, matrix.column_labels)
    )
    return {f"{rows[i]}>{columns[j]}" for i, j in np.argwhere(matrix.bits)}


def random_graph(seed):
    chance = random.Random(seed)
    nodes = chance.sample(list(NODES[seed % len(NODES)]), chance.randint(3, 7))
    return nx.DiGraph(chance.sample([(a, b) for a in nodes for b in nodes], chance.randint(3, 9)))


def pairs(pair, gap, whole="{}"):
    return lambda graph: whole.format(gap.join(pair.format(*edge) for edge in graph.edges))


def lists(mark, gap, around="{}"):
    return lambda graph: "\n".join(f"{a}{mark}{around.format(gap.join(map(str, graph[a])))}" for a in graph)


def markdown(graph):
    rows = [["", *graph], ["---"] * (len(graph) + 1)]
    rows += [[f"**{a}**", *(int(b in graph[a]) for b in graph)] for a in graph]
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in rows)


def letters(graph):
    rows = [["", *graph], *([a, *("FT"[b in graph[a]] for b in graph)] for a in graph)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def grouped_dot(graph):
    targets = groupby(graph.edges, lambda edge: edge[0])
    return "digraph G {" + "".join(f"{a} -> {{{' '.join(str(b) for _, b in x)}}};" for a, x in targets) + "}"


WRITERS = {
    "set": pairs("({},{})", ",", "{{{}}}"),
    "named set": pairs("({}, {})", ", ", "R = {{{}}}"),
    "set in LaTeX": pairs("({}, {})", ", ", r"$R = \{{{}\}}$"),
    "set over lines": pairs("⟨{}, {}⟩", ",\n", "{{\n{}\n}}"),
    "printed list": lambda graph: str(list(graph.edges)),
    "printed set": lambda graph: str(set(graph.edges)),
    "printed view": lambda graph: repr(graph.edges),
    "arrows": pairs("{} -> {}", "\n"),
    "long arrows": pairs("{}-->{}", "\n"),
    "arrows in a line": pairs("{} → {}", ", "),
    "arrows with semicolons": pairs("{}->{}", "; "),
    "colon and commas": lists(": ", ", "),
    "colon and blanks": lists(": ", " "),
    "colon and brackets": lists(": ", ", ", "[{}]"),
    "arrow and commas": lists(" -> ", ", "),
    "dictionary": lambda graph: f"graph = {nx.to_dict_of_lists(graph)}",
    "JSON lists": lambda graph: json.dumps(nx.to_dict_of_lists(graph), indent=1),
    "JSON edges": lambda graph: nx.to_pandas_edgelist(graph).to_json(orient="records"),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "node-link with links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links"), indent=2),
    "DOT": lambda graph: nx.nx_pydot.to_pydot(graph).to_string(),
    "DOT with groups": grouped_dot,
    "Markdown grid": markdown,
    "Markdown edges": pairs("| {} | {} |", "\n", "| who | whom |\n|:--|--:|\n{}\n"),
    "T and F": letters,
}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("writer", WRITERS)
def test_a_random_graph_reads_back_as_itself(writer):
    for seed in range(12 if "DOT" in writer else 60):
        graph = random_graph(seed)
        text = WRITERS[writer](graph)
        assert edges(read(text)) == {f"{a}>{b}" for a, b in graph.edges}, text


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
    assert edges(read(text)) == set(expected.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a, b\nb c,\nc d)\n", "line"),
        ("a [b\nb c\n", r"'\[b' does not look like the name of a node"),
        ("a b:\nb c\n", "'b:' does not look like the name"),
        ('{"title": "x", "size": 3}', "is JSON or a dictionary, but not a graph"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "z"}]}', "lists 1 nodes"),
        ('{"nodes": [{"id": "a"}], "links": [', "damaged or cut off"),
        ("digraph { a -> ", "DOT file is damaged or cut off"),
        ("digraph { a } digraph { b }", "holds 2 graphs"),
        ("a -> b -> c\nb -> c -> d\n", "may be a path, or a node and its neighbours"),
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
    with pytest.raises(InputError, match="'->' does not look like the name"):
        told("a -> b\nb -> c\n", columns="1,2")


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
