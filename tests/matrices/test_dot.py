"""DOT, held to Graphviz itself."""

import json
import random
import shutil
import subprocess
import tracemalloc

import pytest
from browser import lacking
from writers import edges_of

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS
from mechsim.matrices.formats.dot import MAX_DEPTH
from mechsim.matrices.reading import parse

NAMES = [
    "a",
    "b",
    "c",
    "_d1",
    "-1",
    "2.5",
    "-.5",
    "Zoë",
    '"a"',
    '"x y"',
    '"node"',
    r'"q\"t"',
    '"u" + "v"',
    "<b>",
]
NAMES += ['"p -> {q}"', '"s\\\nt"', "<<i>h</i>>"]
SETTINGS = [
    "dir=back",
    "dir=both",
    "dir=none",
    'dir="forward"',
    "weight=0",
    "weight=2",
    "color=red",
    'label="];"',
]


def read(text):
    matrix = parse(text.encode(), "g", "auto", A_LIMITS)
    return matrix.row_labels, edges_of(matrix.bits, matrix.row_labels, matrix.column_labels)


def random_dot(chance):
    strict, directed = chance.random() < 0.5, chance.random() < 0.7

    def some(make, fewest, most, gaps):
        parts = [make() for _ in range(chance.randint(fewest, most))]
        return "".join(part + chance.choice(gaps) for part in parts[:-1]) + "".join(parts[-1:])

    def attributes(fewest=0):
        return some(lambda: f"[{some(lambda: chance.choice(SETTINGS), 0, 2, ' ,;')}]", fewest, 2, ["", " "])

    def node():
        return chance.choice(NAMES) + chance.choice(["", "", "", ":n", ':"p":sw'])

    def end(depth):
        if depth < 3 and chance.random() < 0.3:
            return chance.choice(["", "subgraph ", "subgraph s ", "SubGraph t "]) + body(depth + 1)
        return some(node, 1, 2, [", "])

    def statement(depth):
        chain = some(lambda: end(depth), 1, 3, [" -> " if directed else " -- "]) + attributes()
        others = [f"edge {attributes(1)}", "node [shape=box]", "rankdir=LR", "graph [label=x]"]
        return chain if chance.random() < 0.75 else chance.choice(others)

    def body(depth):
        gaps = [";", "\n", "; /* a -> c */", ";// b -> a\n", "\n# 1 -> 2\n"]
        return f"{{ {some(lambda: statement(depth), 0, 4 - depth, gaps)} }}"

    title = chance.choice(["", "G", '"a graph"', "7"])
    return f"{'strict ' * strict}{'di' * directed}graph {title} {{ a; {body(0)[1:]}\n"


def by_graphviz(texts):
    """The nodes and the edges that it finds in each graph, with each edge's `dir` and `weight`."""
    program = """
        BEG_G { printf("[%d", isDirect($G)); edge_t e; node_t n; }
        N { printf(",\\n[\\"%s\\"]", gsub($.name, "\\"", "\\\\\\"")); }
        E { printf(",\\n[\\"%s\\", \\"%s\\", \\"%s\\", \\"%s\\"]", gsub($.tail.name, "\\"", "\\\\\\""),
                   gsub($.head.name, "\\"", "\\\\\\""), aget($, "dir"), aget($, "weight")); }
        END_G { printf("],\\n"); }
    """
    run = subprocess.run(
        ["gvpr", "-q", program], input="".join(texts), capture_output=True, text=True, check=True
    )
    for directed, *parts in json.loads(f"[{run.stdout.rstrip(',' + chr(10))}]"):
        edges = set()
        for tail, head, way, weight in (part for part in parts if len(part) > 1):
            way = way or ("forward" if directed else "none")
            edges |= {f"{tail}>{head}"} if way != "back" and weight != "0" else set()
            edges |= {f"{head}>{tail}"} if way != "forward" and weight != "0" else set()
        yield tuple(part[0] for part in parts if len(part) == 1), edges


def test_random_files_mean_what_they_mean_to_graphviz():
    if not shutil.which("gvpr"):
        lacking("Graphviz")
    texts = [random_dot(random.Random(seed)) for seed in range(300)]
    subprocess.run(["dot", "-Tcanon"], input="".join(texts), capture_output=True, text=True, check=True)
    for text, expected in zip(texts, by_graphviz(texts), strict=True):
        assert read(text) == expected, text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { a -> b, c }", "a>b a>c"),
        ("digraph { a -> b [color=red; style=bold]; -1 -> a }", "a>b -1>a"),
        ("digraph { subgraph s { b; c } a -> subgraph s {} }", "a>b a>c"),
        ("strict digraph { a -> b; a -> b [dir=back] }", "b>a"),
        ("digraph { a -> b; a -> b [dir=back] }", "a>b b>a"),
        ("digraph { a -> b [key=k]; a -> b [key=k, dir=back] }", "b>a"),
        ("digraph { a -> b [weight=0]; b -> a }", "b>a"),
    ],
)
def test_statements(text, expected):
    assert read(text)[1] == set(expected.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph {\na -- b }", "line 2: the edges of a digraph are written ->"),
        ("digraph {\na -> b\nc ! d }", "line 3: DOT does not allow '! d }' here"),
        ("digraph { a -> b [weight=heavy] }", "a weight must be a number"),
        ("digraph { }", "empty"),
        ("digraph " + "{" * 9999 + "a" + "}" * 9999, f"nest more than {MAX_DEPTH} deep"),
    ],
    ids=lambda value: value[:24],
)
def test_a_refusal_names_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_subgraphs_nest_up_to_the_limit():
    assert read("digraph { a -> " + "{" * MAX_DEPTH + "b" + "}" * MAX_DEPTH + "}")[1] == {"a>b"}


@pytest.mark.parametrize(("count", "again", "message"), [(3000, 0, "512 nodes"), (500, 999, "300,000 edges")])
def test_a_small_file_of_very_many_edges_is_refused_before_they_are_made(count, again, message):
    names = " ".join(f"n{n}" for n in range(count))
    text = f"digraph {{ subgraph s {{{names}}} -> {{{names}}}{' -> subgraph s {}' * again} }}"
    tracemalloc.start()
    with pytest.raises(InputError, match=message):
        read(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200e6
