"""`mechsim reach`, `closure` and `triangles`."""

import re
import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NoReturn

import click

from mechsim.api import graphs
from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, Console, summarise
from mechsim.cli.delivery import Delivery
from mechsim.errors import counted
from mechsim.matrices import format_matrix

_shared = options.together(
    click.argument("g"),
    click.option("--undirected", is_flag=True, help="Take each edge both ways."),
    options.design,
    options.faults,
    options.variations,
    options.simulation,
    options.files,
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
      mechsim reach roads.csv --undirected --from Lund
    """
    _solve(given, partial(graphs.reach, source=source), lambda found: _lines(found.items()))


@click.command(short_help="Print the transitive closure of a graph.")
@click.option("--reflexive", is_flag=True, help="Also count the path of no edges from each node to itself.")
@_shared
@options.workers
@options.output
def closure(reflexive: bool, **given: Any) -> None:
    """Print the matrix that has a 1 at i,j if a path of one edge or more leads from i to j in G.

    \b
    Examples:
      mechsim closure graph.mtx -o reachable.csv
      mechsim closure imports.txt --input-format edges --reflexive
    """
    _solve(given, partial(graphs.closure, reflexive=reflexive), format_matrix)


@click.command(short_help="Print the triangles of an undirected graph.")
@_shared
@options.workers
def triangles(**given: Any) -> None:
    """Print each triangle of G on a line, with tabs between its nodes.

    An edge list is taken both ways, and loops are ignored.

    \b
    Examples:
      mechsim triangles karate.mtx --engine mujoco
      mechsim triangles friends.csv --report run.json
    """
    _solve(given, graphs.triangles, _lines)


def _solve(
    given: dict[str, Any], solve: Callable[..., graphs.GraphResult], text: Callable[[Any], str]
) -> NoReturn:
    path = given.pop("g")
    delivery = Delivery(given, [path])
    result = solve(path, **options.chosen(given))
    with delivery.open():
        delivery.deliver(result, text(result.answer))
        vectors = counted(sum(len(product.columns) for product in result.products), "vector")
        wrong = "WRONG in a product, though not in its answer," if result.answer_correct else "WRONG"
        summarise(result.report, f"{'right' if result.correct else wrong} over {vectors}")
        if delivery.watch and result.products:
            graphs.show_again(result, delivery.watch)
        elif delivery.watch:
            Console().note("there was no product to show")
    sys.exit(RIGHT if result.correct else WRONG)


def _lines(rows: Iterable[Iterable[object]]) -> str:
    """The rows as lines of tab-separated labels. Tabs and line ends within a label are escaped."""
    return "".join(
        "\t".join(re.sub(r"[\x00-\x1f]", lambda char: repr(char[0])[1:-1], str(cell)) for cell in row) + "\n"
        for row in rows
    )
