"""A, B and the growing product, drawn as grids, and the graph that they stand for."""

import io
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from mechsim.running.run import Run
from mechsim.viewers import palette
from mechsim.viewers.graph_picture import draw_graph
from mechsim.viewers.palette import Colour
from mechsim.viewers.recording.narration import Moment
from mechsim.viewers.recording.timeline import Timeline
from mechsim.viewers.recording.wording import rows_of

Cell = tuple[Colour, str]  # its fill and its digit

_MOST_COLUMNS = 16  # of B and of the product; beyond that they scroll
_SMALLEST_TEXT = 9  # px


@cache
def font(size: int) -> ImageFont.FreeTypeFont:
    """Matplotlib's font, since Pillow's own lacks × and most letters of other languages."""
    from matplotlib import get_data_path

    return ImageFont.truetype(f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf", max(size, 1))


def ink_on(fill: Colour) -> Colour:
    return palette.INK if sum(fill) > 400 else palette.PAPER


def draw_graph_panel(timeline: Timeline, moment: Moment, side: int) -> Image.Image:
    recording = timeline.recording
    assert recording.story
    read = rows_of(timeline.product.T[: moment.shown])
    asked, found, _, paths = recording.story.lit(
        recording.a.bits, recording.b.bits, read, moment.frame.column
    )
    return _graph(
        recording.story.nodes, tuple(recording.story.edges), tuple(paths), tuple(asked), tuple(found), side
    )


@lru_cache(2)
def _graph(nodes: Any, edges: Any, paths: Any, asked: Any, found: Any, side: int) -> Image.Image:
    picture = draw_graph(nodes, edges, "png", paths=paths, asked=asked, found=found, pixels=side)
    return Image.open(io.BytesIO(picture))


def draw_matrix_panel(timeline: Timeline, moment: Moment, width: int, height: int) -> Image.Image:
    """The three grids, stacked if the picture is taller than wide and side by side if not."""
    recording, column = timeline.recording, moment.frame.column
    a, b = moment.frame.matrix, recording.b.bits
    count = min(b.shape[1], max(_MOST_COLUMNS, a.shape[1]))
    first = max(0, (column or 0) + 1 - count)
    window = range(first, first + count)
    active = [tag.text == "1" for tag in moment.tags[: a.shape[1]]]

    def of_a(i: int, j: int) -> Cell:
        plain = palette.ZERO if not a[i, j] else palette.ACTIVE if active[j] else palette.ONE
        return palette.BLOCKER if (i, j) in moment.blockers else plain, f"{a[i, j]:d}"

    def of_b(j: int, k: int) -> Cell:
        return (palette.ACTIVE if k == column else palette.ONE, "1") if b[j, k] else (palette.ZERO, "0")

    def of_product(i: int, k: int) -> Cell:
        if k >= moment.shown:
            return palette.PAPER, ""
        return (palette.JAMMED, "1") if timeline.product[i, k] else (palette.ZERO, "0")

    wrong = list(recording.end.wrong) if isinstance(recording.end, Run) else []
    crossed = [(i, k - first) for i, k in wrong if k in window and k < moment.shown]
    marked = [] if column is None else [column - first]
    m, n = range(a.shape[0]), range(a.shape[1])
    grids = [
        ("A", [[of_a(i, j) for j in n] for i in m], [j for j in n if active[j]], []),
        ("B", [[of_b(j, k) for k in window] for j in n], marked, []),
        ("Product", [[of_product(i, k) for k in window] for i in m], marked, crossed),
    ]

    upright = height > width
    title = round(min(width, height) / 9)
    rows, columns = [len(cells) for _, cells, *_ in grids], [len(cells[0]) for _, cells, *_ in grids]
    if upright:
        side = min((width - title) / max(columns), (height - 5 * title) / sum(rows), 2 * title)
    else:
        side = min((width - 4 * title) / sum(columns), (height - 2 * title) / max(rows), 2 * title)
    side = int(side) if side >= 3 else side
    image = Image.new("RGB", (width, height), palette.PAPER)
    draw, x, y = ImageDraw.Draw(image), title / 2, title / 4
    for name, cells, outlined, crosses in grids:
        draw.text((x, y + title / 2), name, palette.INK, font(round(0.9 * title)), anchor="lm")
        _draw_grid(draw, (x, y + 1.2 * title), side, cells, outlined, crosses)
        if upright:
            y += 1.55 * title + side * len(cells)
        else:
            x += max(title + side * len(cells[0]), 2 * title)
    return image


def _draw_grid(
    draw: ImageDraw.ImageDraw,
    corner: tuple[float, float],
    side: float,
    cells: Sequence[Sequence[Cell]],
    outlined: Sequence[int],
    crossed: Sequence[tuple[int, int]],
) -> None:
    def box(i: int, j: int, rows: int = 1) -> tuple[float, float, float, float]:
        x, y = corner[0] + j * side, corner[1] + i * side
        return x, y, x + side, y + rows * side

    line = max(1, round(side / 14))
    for i, row in enumerate(cells):
        for j, (fill, digit) in enumerate(row):
            left, top, right, bottom = box(i, j)
            draw.rectangle(box(i, j), fill, palette.FAINT if side > 4 else None)
            if 0.7 * side >= _SMALLEST_TEXT:
                middle = (left + right) / 2, (top + bottom) / 2
                draw.text(middle, digit, ink_on(fill), font(round(0.7 * side)), anchor="mm")
    for j in outlined:
        draw.rectangle(box(0, j, len(cells)), outline=palette.ACTIVE, width=line)
    for i, j in crossed:
        left, top, right, bottom = box(i, j)
        for stroke in ((left, top, right, bottom), (left, bottom, right, top)):
            draw.line(stroke, palette.INK, line)
        draw.rectangle(box(i, j), outline=palette.WRONG, width=2 * line)
