"""Graph problems from Python."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from mechsim.algorithms import graphs
from mechsim.api.common import Warner, setup_of
from mechsim.api.products import Result, public
from mechsim.crews import Sharing
from mechsim.matrices.graphs import Graph, as_graph


@dataclass(frozen=True, eq=False)
class GraphResult:
    """A graph problem's answer, and what all its products cost. A notebook shows one of them as a replay."""

    answer: Any
    correct: bool
    nodes: list[Hashable] = field(repr=False)
    explanations: list[str] = field(repr=False)
    operations: dict[str, int]
    parallel_steps: int
    simulated_seconds: float
    work_joules: float
    events: list[dict[str, Any]] = field(repr=False)
    products: list[Result] = field(repr=False)
    _solution: graphs.Solution = field(repr=False)

    @property
    def report(self) -> dict[str, Any]:
        """The same facts as plain values, as `--report` writes them."""
        return self._solution.report

    def _repr_html_(self) -> str | None:
        pairs = zip(self._solution.runs, self.products, strict=True)
        return next((product._repr_html_() for run, product in pairs if run is self._solution.telling), None)


def reach(G: Any, source: Hashable, *, undirected: bool = False, **options: Any) -> GraphResult:
    """Search G breadth first on one machine. The answer maps each node that is reached to its distance.

    G is a NetworkX graph or an adjacency matrix. The options are those of `Machine`.
    """
    return _public(graphs.reach(setup_of(**options), _graph(G, undirected), source, Warner()))


def closure(
    G: Any,
    *,
    reflexive: bool = False,
    undirected: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> GraphResult:
    """The answer is a Boolean array over `nodes`, true where a path of one edge or more leads from i to j.

    `reflexive` adds the diagonal. G is a NetworkX graph or an adjacency matrix. The options are `multiply`'s.
    """
    sharing = Sharing(jobs, scheduler)
    return _public(
        graphs.closure(
            setup_of(**options), _graph(G, undirected), Warner(), sharing, reflexive=bool(reflexive)
        )
    )


def triangles(
    G: Any, *, undirected: bool = False, jobs: int | None = None, scheduler: str | None = None, **options: Any
) -> GraphResult:
    """The answer lists each triangle of an undirected graph once, as a tuple of its nodes.

    G is a NetworkX graph or a symmetric adjacency matrix. The options are `multiply`'s.
    """
    return _public(
        graphs.triangles(setup_of(**options), _graph(G, undirected), Warner(), Sharing(jobs, scheduler))
    )


def _graph(G: Any, undirected: bool) -> Graph:
    graph = as_graph(G)
    for note in graph.matrix.notes:
        Warner().note(note)
    return graph.both_ways() if undirected else graph


def _public(solution: graphs.Solution) -> GraphResult:
    products = [public(result, solution.setup, a, b) for a, b, result in solution.runs]
    return GraphResult(
        solution.answer,
        nodes=list(solution.graph.nodes),
        products=products,
        _solution=solution,
        **solution.facts,
    )
