"""Graph problems on the machines, against NetworkX."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, PAPER_FILES, each_engine, random_pair

import mechsim
from mechsim.machines import MACHINES


def seeded(seed, directed, size=7, density=0.25):
    """With two self-loops and an isolated node."""
    graph = nx.gnp_random_graph(size, density, seed, directed)
    graph.add_edges_from([(0, 0), (3, 3)])
    graph.add_node("alone")
    return graph


def triangles_of(graph):
    return {frozenset(clique) for clique in nx.enumerate_all_cliques(graph) if len(clique) == 3}


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_reach_and_closure(seed, directed):
    graph = seeded(seed, directed)
    for source in (0, "alone"):
        result = mechsim.reach(graph, source, engine="mujoco")
        assert result.correct and result.answer == nx.single_source_shortest_path_length(graph, source)
    result = mechsim.closure(graph, reflexive=seed == 0, engine="mujoco")
    closed = nx.transitive_closure(graph.to_directed(), reflexive=seed == 0)
    assert result.correct and np.array_equal(result.answer, nx.to_numpy_array(closed, result.nodes))


@pytest.mark.parametrize("seed", range(3))
def test_triangles(seed):
    graph = seeded(seed, False, density=0.6)
    result = mechsim.triangles(graph, engine="mujoco")
    assert result.correct and set(map(frozenset, result.answer)) == triangles_of(graph)
    assert len(result.answer) == len(triangles_of(graph)) > 0


@pytest.mark.slow
def test_the_karate_club_has_45_triangles():
    assert len(mechsim.triangles(nx.karate_club_graph(), engine="mujoco", jobs=1).answer) == 45


@each_engine
@pytest.mark.parametrize("machine", MACHINES)
def test_on_every_machine_and_engine(machine, engine):
    options, path = {"machine": machine, "engine": engine}, nx.path_graph(3, nx.DiGraph)
    assert mechsim.reach(path, 0, **options).answer == {0: 0, 1: 1, 2: 2}
    assert mechsim.closure(path, **options).answer.tolist() == [[0, 1, 1], [0, 0, 1], [0, 0, 0]]
    assert mechsim.triangles(nx.complete_graph("abc"), **options).answer == [("a", "b", "c")]


def test_a_cycle_through_every_node_closes_its_diagonal():
    assert mechsim.closure(nx.cycle_graph(5, nx.DiGraph), engine="mujoco").answer.all()


def test_a_broken_machine_gives_the_broken_answer():
    path = nx.path_graph(4)
    cut = mechsim.reach(path, 0, faults="stuck-axis:1")
    assert (cut.answer, cut.correct) == ({0: 0, 1: 1}, False) and "axis 1" in cut.explanations[0]
    assert not mechsim.closure(path, faults="stuck-axis:1", engine="mujoco").correct
    made_up = mechsim.triangles(path, faults="missing-segment:2,0")
    assert (made_up.answer, made_up.correct) == ([(0, 1, 2)], False)


def test_costs_keep_within_their_derived_bounds():
    graph = nx.wheel_graph(6)
    n, m, per_vector = 6, graph.number_of_edges(), 5 * 6 + 2
    options = {"engine": "mujoco"}
    assert mechsim.reach(graph, 1, **options).operations["total"] <= n * n + 3 * per_vector
    assert mechsim.closure(graph, **options).operations["total"] <= 3 * (n * n + n * per_vector)
    assert m * 3 * n < mechsim.triangles(graph, **options).operations["total"] <= n * n + m * per_vector


def test_the_commands_keep_labels(invoke):
    Path("g.csv").write_text("from,to\nLund,Malmö\nMalmö,Ystad\nYstad,Lund\nYstad,Simris\n", "utf-8")
    graph = "g.csv", "--input-format", "edges", "--engine", "mujoco"
    run = invoke("reach", *graph, "--from", "Malmö", "--report", "r.json", "--replay", "r.html")
    assert (run.exit_code, run.stdout.splitlines()[:2]) == (0, ["Malmö\t0", "Ystad\t1"])
    report = json.loads(Path("r.json").read_text())
    assert dict(report["answer"]) == {"Malmö": 0, "Ystad": 1, "Lund": 2, "Simris": 2}
    assert report["operations"] == report["products"][0]["operations"] and Path("r.html").stat().st_size > 1e5
    assert invoke("reach", *graph, "--from", "Simris").stdout == "Simris\t0\n"
    assert len(invoke("reach", *graph, "--from", "Simris", "--undirected").stdout.splitlines()) == 4
    assert invoke("triangles", *graph).stdout == "Lund\tMalmö\tYstad\n"
    assert invoke("closure", *graph, "-o", "c.csv").stdout.count("1") == 12
    assert '"Simris",0,0,0,0' in Path("c.csv").read_text("utf-8-sig")
    assert invoke("closure", *graph, "--fault", "stuck-axis:0").exit_code == 1


def test_rows_in_another_order_than_columns_are_matched_by_label(invoke):
    run = invoke("reach", "-", "--from", "a", input=',a,"b\tc"\n"b\tc",0,0\na,0,1\n')
    assert run.stdout == "a\t0\nb c\t1\n"


def test_a_graph_without_edges_has_no_triangles_and_costs_nothing(invoke):
    run = invoke("triangles", "-", "--report", "r.json", input="1 0\n0 0\n")
    assert (run.exit_code, run.stdout, json.loads(Path("r.json").read_text())["operations"]["total"]) == (
        0,
        "",
        0,
    )


@pytest.mark.parametrize(
    ("arguments", "text", "cause"),
    [
        ("reach - --from 2", "0 1\n0 0\n", "its nodes are 0 to 1"),
        ("reach - --from lund", ",Lund,b\nLund,0,1\nb,0,0\n", "did you mean 'Lund'"),
        ("closure -", "0 1 0\n0 0 1\n", "is square"),
        ("closure -", ",a,a\na,0,1\na,0,0\n", "2 nodes are called 'a'"),
        ("triangles -", "0 1\n0 0\n", "from 0 to 1 and none back"),
        ("triangles - --fault stuck-axis:5", "0 0\n0 0\n", "no column 5"),
    ],
)
def test_bad_graphs_are_refused(invoke, arguments, text, cause):
    run = invoke(*arguments.split(), input=text)
    assert (run.exit_code, run.stdout) == (2, "") and cause in run.stderr


@each_engine
@pytest.mark.parametrize("machine", MACHINES)
def test_each_1_has_a_true_witness(machine, engine):
    a, b = random_pair(7, 5, 6, 3, density=0.5)
    b[:, 0] = True  # so that there are several to choose from
    result = mechsim.multiply(a, b, machine=machine, engine=engine)
    assert np.array_equal(result.witnesses >= 0, a @ b)
    assert all(a[i, k] and b[k, j] for (i, j), k in np.ndenumerate(result.witnesses) if k >= 0)


def test_witnesses_are_what_the_engine_saw(invoke):
    faults = "--fault", "loose-segment:2,3", "--fault", "jammed-ladder:0"
    run = invoke("multiply", *PAPER_FILES, *faults, "--witnesses", "w.csv")
    witnesses = np.loadtxt("w.csv", dtype=int, delimiter=",")
    assert witnesses[2].tolist() == np.where(PAPER_B[3], 3, -1).tolist() and not PAPER_A[2].any()
    assert witnesses[0].tolist() == [-1] * 4 and "4 cells at 1" in run.stderr
