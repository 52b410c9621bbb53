"""`mechsim reach`, `closure` and `triangles`."""

import re
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NoReturn

import click

from mechsim.algorithms import graphs
from mechsim.algorithms.setup import Setup
from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, Console, counted, summarise
from mechsim.cli.outputs import Outputs
from mechsim.matrices import format_matrix, write_matrix
from mechsim.matrices.graphs import Graph, as_graph

_shared = options.together(
    click.argument("g"),
    click.option("--undirected", is_flag=True, help="Take each edge both ways."),
    options.design,
    options.faults,
    options.variations,
    options.simulation,
    options.input_format,
    options.report,
    options.pictures,
)


@click.command(short_help="Print each node that NODE reaches, with its distance.")
@click.option(
    "--from",
    "source",
    metavar="NODE",
    required=True,
    help="A node's label, or its index from 0 if G has none.",
)
@_shared
def reach(source: str, **given: Any) -> None:
    """Search G breadth first, by feeding the machine's output back as its next vector.

    Entry i,j of G is an edge from i to j. Each line has a node, a tab, and its distance.

    \b
    Examples:
      mechsim reach graph.mtx --from 0
      mechsim reach roads.csv --input-format edges --undirected --from Lund
    """
    _solve(
        given,
        lambda setup, graph, console: graphs.reach(setup, graph, source, console),
        lambda found: _lines(found.items()),
    )


@click.command(short_help="Print the transitive closure of a graph.")
@click.option("--reflexive", is_flag=True, help="Also count the path of no edges from each node to itself.")
@_shared
@options.crew
@options.output
def closure(reflexive: bool, **given: Any) -> None:
    """Print the matrix that has a 1 at i,j if a path of one edge or more leads from i to j in G.

    \b
    Examples:
      mechsim closure graph.mtx -o reachable.csv
      mechsim closure imports.txt --input-format edges --reflexive
    """
    sharing = options.sharing(given)
    _solve(given, partial(graphs.closure, sharing=sharing, reflexive=reflexive), format_matrix)


@click.command(short_help="Print the triangles of an undirected graph.")
@_shared
@options.crew
def triangles(**given: Any) -> None:
    """Print each triangle of G on a line, with tabs between its nodes.

    An edge list is taken both ways, and loops are ignored.

    \b
    Examples:
      mechsim triangles karate.mtx --engine mujoco
      mechsim triangles friends.csv --input-format edges --report run.json
    """
    sharing = options.sharing(given)
    _solve(given, partial(graphs.triangles, sharing=sharing), _lines)


def _solve(
    given: dict[str, Any],
    solve: Callable[[Setup, Graph, Console], graphs.Solution],
    text: Callable[[Any], str],
) -> NoReturn:
    outputs, setup = Outputs.take(given, [given["g"]]), options.setup(given)
    graph = as_graph(options.read_a(given["g"], given["input_format"]))
    with Console() as console:
        for note in graph.matrix.notes:
            console.note(note)
        solution = solve(setup, graph.both_ways() if given["undirected"] else graph, console)
    report = solution.report
    try:
        click.echo(text(solution.answer), nl=False)
    finally:  # a closed pipe must not cost the user their files
        if outputs.output:
            write_matrix(graph.like(solution.answer), outputs.output)
        outputs.write_report(report)
    vectors = counted(sum(run.b.bits.shape[1] for run in solution.runs), "vector")
    verdict = (
        "right"
        if solution.correct
        else "WRONG in a product, though not in its answer,"
        if solution.agrees
        else "WRONG"
    )
    summarise(report, f"{verdict} over {vectors}")
    if outputs.watched:
        if run := solution.telling:
            outputs.show_again(setup, run.a, run.b)
        else:
            Console().note("there was no product to show")
    sys.exit(RIGHT if solution.correct else WRONG)


def _lines(rows: Iterable[Iterable[object]]) -> str:
    """A label's own tabs and line ends would pass for ours, so they are escaped."""
    return "".join(
        "\t".join(re.sub(r"[\x00-\x1f]", lambda char: repr(char[0])[1:-1], str(cell)) for cell in row) + "\n"
        for row in rows
    )
