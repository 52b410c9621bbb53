"""A graph with its nodes' names, drawn for a video or a worksheet."""

import io
from collections.abc import Collection, Sequence

import networkx as nx
from matplotlib import rc_context
from matplotlib.figure import Figure

from mechsim.viewers import palette

_INCHES = 2.6
_RING = 1.3  # the names stand this much farther out than the nodes
_MOST_NAMED = 24


def draw_graph(
    nodes: Sequence[str],
    edges: Sequence[str],
    form: str,
    *,
    paths: Sequence[str] = (),
    asked: Collection[int] = (),
    found: Collection[int] = (),
    pixels: int = 400,
) -> bytes:
    """A "png" or an "svg". Digit j of row i is 1 if an edge leads from i to j. `paths` add edges in green."""
    given, known = (
        {(i, j) for i, row in enumerate(rows) for j, digit in enumerate(row) if digit == "1"}
        for rows in (edges, paths)
    )
    graph = nx.empty_graph(len(nodes), nx.DiGraph)
    places = {node: (y, x) for node, (x, y) in nx.circular_layout(graph).items()}  # clockwise from the top
    ink, green, blue, paper = (
        "#{:02x}{:02x}{:02x}".format(*colour)
        for colour in (palette.INK, palette.JAMMED, palette.ACTIVE, palette.PAPER)
    )
    size = min(150, 6000 / len(nodes) ** 1.5)
    figure = Figure((_INCHES, _INCHES), pixels / _INCHES)
    axes = figure.add_axes((0, 0, 1, 1))
    is_directed = any((j, i) not in given for i, j in given)
    for some, colour in ((known - given, green), (given, ink)):
        style = "-|>" if is_directed else "-"
        nx.draw_networkx_edges(
            graph, places, sorted(some), edge_color=colour, ax=axes, node_size=size, arrowstyle=style
        )
    fills, rims = (
        [green if n in found else paper for n in graph],
        [blue if n in asked else ink for n in graph],
    )
    widths = [3.0 if n in asked else 1.0 for n in graph]
    nx.draw_networkx_nodes(graph, places, None, size, fills, edgecolors=rims, linewidths=widths, ax=axes)
    for node, (x, y) in places.items() if len(nodes) <= _MOST_NAMED else ():
        below = -1 if y < -0.01 else 1
        axes.text(
            x * 1.12, y * 1.04 + below * (_RING - 1), nodes[node], size=min(11, 80 / len(nodes)),
            ha="center", va="center", parse_math=False, bbox={"fc": paper, "ec": "none", "pad": 0.5},
        )  # fmt: skip
    axes.set(xlim=(-1.6, 1.6), ylim=(-1.6, 1.6))
    axes.set_axis_off()
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(picture := io.BytesIO(), format=form, dpi="figure")
    return picture.getvalue()
