"""Seeded files in every form, as programs and people write them, each with what its author meant."""

import io
import json
import random
from itertools import groupby, pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse


class Sample(NamedTuple):
    content: bytes
    edges: frozenset | None = None  # of a graph, as "a>b"
    bits: list | None = None  # of a matrix

    def is_read_by(self, bits, rows, columns):
        if self.edges is None:
            return np.asarray(bits).astype(int).tolist() == self.bits
        nodes = {node for edge in self.edges for node in edge.split(">")}
        return edges_of(bits, rows, columns) == self.edges and nodes.issuperset(rows or ())


def edges_of(bits, rows, columns):
    rows, columns = rows or range(len(bits)), columns or range(len(bits[0]))
    return {f"{rows[i]}>{columns[j]}" for i, j in np.argwhere(bits)}


PLAIN_NODES = [range(7), range(1, 8), list("abcdefg"), ["ann", "bob", "cy", "di", "ed", "flo", "Zoë"]]
ODD_NODES = [
    range(10, 80, 10),
    ["ann", "#cats", "cy", "%x", "#dogs", "flo", "C#"],
    ["New York", "Reno", "Ely", "Los Angeles", "Lund", "Rome", "Oslo"],
    ["Doe, J", "a;b", "cy", "di", "ed", "flo", "O'Neil"],
    [(i, j) for i in range(3) for j in range(3)],
    ["main()", "parse()", "a[0]", "std::list", "f(x)", "C++", "http://a.example/b"],
    ["CS 101: Intro", "CS 102: Data", "MA 1: Sets", "Logic", "PH 2: Waves", "Art (old)", "A-level"],
]


def random_graph(chance, names, weighted=False):
    nodes = chance.sample(list(names), chance.randint(4, 7))
    pairs = chance.sample([(a, b) for a in nodes for b in nodes], chance.randint(4, 12))
    weights = [None, lambda: chance.randint(1, 9), chance.random, lambda: np.float64(2.5)]
    weight = chance.choice(weights) if weighted else None
    return nx.DiGraph((a, b, {"weight": weight()} if weight else {}) for a, b in pairs)


def chain(chance):
    """A weighted path, cycle or tree, listed in the order of its numbered nodes."""
    start = chance.randint(0, 1)
    nodes = range(start, start + chance.randint(4, 8))
    shapes = [
        list(pairwise(nodes)),
        list(pairwise([*nodes, start])),
        [(node, chance.randint(node + 1, nodes[-1])) for node in nodes[:-1]],
    ]
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_weighted_edges_from((a, b, chance.randint(1, 9)) for a, b in chance.choice(shapes))
    return graph


def streamed(write, **options):
    def written(value):
        write(value, stream := io.BytesIO(), **options)
        return stream.getvalue()

    return written


def by_pandas(frame, method, **options):
    if method == "to_excel":
        return lambda graph: streamed(pd.DataFrame.to_excel, **options)(frame(graph))
    return lambda graph: getattr(frame(graph), method)(**options)


def renamed(source, target):
    return lambda graph: nx.to_pandas_edgelist(graph, source=source, target=target)


def titled(title, write):
    return lambda value: title + write(value)


def pairs(pair, gap, whole="{}"):
    return lambda graph: whole.format(gap.join(pair.format(*edge) for edge in graph.edges(data="weight")))


def lists(mark, gap, around="{}", head=""):
    return lambda graph: "\n".join(
        f"{head}{a}{mark}{around.format(gap.join(map(str, graph[a])))}" for a in graph
    )


def markdown(graph):
    rows = [["", *graph], ["---"] * (len(graph) + 1)]
    rows += [[f"**{a}**", *(int(b in graph[a]) for b in graph)] for a in graph]
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in rows)


def ruled(graph):
    rows = [f"{a!s:3} | {' '.join(str(int(b in graph[a])) for b in graph)}" for a in graph]
    return "\n".join([f"    | {' '.join(map(str, graph))}", "----+------", *rows])


def letters(graph):
    rows = [["", *graph], *([a, *("FT"[b in graph[a]] for b in graph)] for a in graph)]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def adjlist(graph):
    *_, lists = streamed(nx.write_adjlist)(graph).split(b"\n", 3)  # below the command line and the time
    return b"#draw.py\n# GMT Thu Jan  1 00:00:00 1970\n# \n" + lists


def grouped_dot(graph):
    targets = groupby(graph.edges, lambda edge: edge[0])
    return "digraph G {" + "".join(f"{a} -> {{{' '.join(str(b) for _, b in x)}}};" for a, x in targets) + "}"


def set_and_relation(graph):
    return f"A = {{{', '.join(map(str, graph))}}}\n" + pairs("({}, {})", ", ", "R = {{{}}}")(graph)


EDGE_CSV = by_pandas(nx.to_pandas_edgelist, "to_csv", index=False)
TABLES = {  # of weighted graphs with any names
    "edgelist": streamed(nx.write_edgelist),
    "edgelist bare": streamed(nx.write_edgelist, data=False),
    "edgelist commas": streamed(nx.write_edgelist, data=False, delimiter=","),
    "edgelist commas and data": streamed(nx.write_edgelist, delimiter=","),
    "edgelist tabs": streamed(nx.write_edgelist, delimiter="\t"),
    "weighted": streamed(nx.write_weighted_edgelist),
    "adjlist": adjlist,
    "csv": by_pandas(nx.to_pandas_edgelist, "to_csv"),
    "csv without index": EDGE_CSV,
    "csv below a title": titled("Class survey,,\n,,\n", EDGE_CSV),
    "csv without header": by_pandas(nx.to_pandas_edgelist, "to_csv", header=False),
    "tsv with neither": by_pandas(nx.to_pandas_edgelist, "to_csv", header=False, index=False, sep="\t"),
    "csv with spaces": by_pandas(nx.to_pandas_edgelist, "to_csv", index=False, sep=" "),
    "csv renamed": by_pandas(renamed("caller", "callee"), "to_csv", sep=";"),
    "csv renamed freely": by_pandas(renamed("who", "whom"), "to_csv"),
    "printed": by_pandas(nx.to_pandas_edgelist, "to_string"),
    "xlsx": by_pandas(nx.to_pandas_edgelist, "to_excel"),
    "grid": by_pandas(nx.to_pandas_adjacency, "to_csv"),
    "grid tabs": by_pandas(nx.to_pandas_adjacency, "to_csv", sep="\t"),
    "grid spaces": by_pandas(nx.to_pandas_adjacency, "to_csv", sep=" "),
    "grid printed": by_pandas(nx.to_pandas_adjacency, "to_string"),
    "grid xlsx": by_pandas(nx.to_pandas_adjacency, "to_excel"),
}
NOTATIONS = {  # of graphs with plain names
    "set": pairs("({},{})", ",", "{{{}}}"),
    "named set": pairs("({}, {})", ", ", "R = {{{}}}"),
    "set and relation": set_and_relation,
    "set in LaTeX": pairs("({}, {})", ", ", r"$R = \{{{}\}}$"),
    "set over lines": pairs("⟨{}, {}⟩", ",\n", "{{\n{}\n}}"),
    "printed list": lambda graph: str(list(graph.edges)),
    "printed set": pairs("({!r}, {!r})", ", ", "{{{}}}"),
    "printed view": lambda graph: repr(graph.edges),
    "arrows": pairs("{} -> {}", "\n"),
    "arrows below a title": pairs("{} -> {}", "\n", "Who calls whom:\n{}"),
    "long arrows": pairs("{}-->{}", "\n"),
    "arrows in a line": pairs("{} → {}", ", "),
    "arrows with semicolons": pairs("{}->{}", "; "),
    "arrows in braces": pairs("{} -> {}", ", ", "{{{}}}"),
    "colon and commas": lists(": ", ", "),
    "colon and blanks": lists(": ", " "),
    "colon and brackets": lists(": ", ", ", "[{}]"),
    "colon after a noun": lists(": ", " ", head="Node "),
    "arrow and commas": lists(" -> ", ", "),
    "dictionary": lambda graph: f"graph = {nx.to_dict_of_lists(graph)}",
    "JSON lists": lambda graph: json.dumps(nx.to_dict_of_lists(graph), indent=1),
    "JSON dictionaries": lambda graph: json.dumps(nx.to_dict_of_dicts(graph)),
    "JSON edges": by_pandas(nx.to_pandas_edgelist, "to_json", orient="records"),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "node-link with links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "DOT": lambda graph: nx.nx_pydot.to_pydot(graph).to_string(),
    "DOT with groups": grouped_dot,
    "Markdown grid": markdown,
    "Markdown edges": pairs("| {} | {} |", "\n", "| who | whom |\n|:--|--:|\n{}\n"),
    "ruled grid": ruled,
    "T and F": letters,
}
CHAINS = {
    "chain": pairs("{} {} {}", "\n"),
    "chain with commas": pairs("{},{},{}", "\n"),
    "chain below a header": pairs("{},{},{}", "\n", "stop,next,minutes\n{}"),
}


def rows(row, gap, between="\n", whole="{}", cell=str):
    return lambda bits: whole.format(
        between.join(row.format(gap.join(map(cell, cells)), n=n) for n, cells in enumerate(bits.tolist(), 1))
    )


def entries(head, entry):
    return lambda bits: (
        head.format(*bits.shape) + "".join(entry.format(i + 1, j + 1) for j, i in np.argwhere(bits.T))
    )


MATRICES = {
    "plain": rows("{}", " "),
    "commas": rows("{}", ","),
    "packed": rows("{}", ""),
    "below a title": rows("{}", " ", whole="Adjacency matrix of G\n\n{}"),
    "between bars": rows("| {} |", " "),
    "rows after colons": rows("Row {n}: {}", " "),
    "lists after colons": rows("row {n}: [{}]", ", "),
    "French": rows("{}", ";", cell=["FAUX", "VRAI"].__getitem__),
    "tuples in a list": rows("({})", ", ", ", ", "[{}]"),
    "tuples in braces": rows("({})", ",", ", ", "{{{}}}"),
    "Java": rows("{{{}}}", ",", ",\n", "int[][] a = {{{}}};"),
    "MATLAB": rows("{}", " ", "; ", "A = [{}];"),
    "NumPy": str,
    "NumPy's repr": repr,
    "savetxt": streamed(lambda bits, stream: np.savetxt(stream, bits)),
    "pandas": by_pandas(pd.DataFrame, "to_csv"),
    "pandas printed": by_pandas(pd.DataFrame, "to_string"),
    "JSON": lambda bits: json.dumps(bits.tolist()),
    "sparse by Octave": entries("Compressed Column Sparse (rows = {}, cols = {})\n\n", "  ({}, {}) -> 1\n"),
    "sparse by SciPy": lambda bits: str(scipy.sparse.csr_array(bits)),
}
WRITERS = TABLES | NOTATIONS | CHAINS | MATRICES


def sample(writer, seed):
    chance = random.Random(seed)
    if writer in MATRICES:
        bits = np.random.default_rng(seed).integers(2, size=(chance.randint(2, 6), chance.randint(3, 6)))
        bits[0, :2] = 0, 1  # neither all zeros nor all ones
        return Sample(_encoded(WRITERS[writer](bits)), bits=bits.tolist())
    names = PLAIN_NODES + ODD_NODES if writer in TABLES else PLAIN_NODES
    graph = (
        chain(chance)
        if writer in CHAINS
        else random_graph(chance, names[seed % len(names)], writer in TABLES)
    )
    return Sample(_encoded(WRITERS[writer](graph)), frozenset(f"{a}>{b}" for a, b in graph.edges))


def _encoded(content):
    return content.encode() if isinstance(content, str) else content
