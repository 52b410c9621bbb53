"""The caption and the matrices as HTML, which stays in place and sharp wherever the camera goes."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from html import escape
from importlib.resources import files

from mechsim.running.run import Run
from mechsim.viewers import palette
from mechsim.viewers.browser.graph_picture import graph_svg
from mechsim.viewers.recording.narration import Moment
from mechsim.viewers.recording.recorder import Recording
from mechsim.viewers.recording.timeline import Timeline

_MOST_COLUMNS = 16  # of B and of the product; beyond that they scroll


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def style() -> str:
    colours = (f"--{name.lower()}: rgb{value};" for name, value in vars(palette).items() if name.isupper())
    return f"<style>:root {{ {' '.join(colours)} }}\n{asset('overlay.css')}</style>"


def caption_html(moment: Moment) -> str:
    return f'<div id="caption">{escape(moment.caption)}</div>'


def status_html(moment: Moment) -> str:
    return f'<div id="status">{escape(moment.status)}</div>'


def key_html(recording: Recording) -> str:
    """What each colour means, on this machine."""
    roles, legend = recording.roles, recording.blueprint.legend
    meanings = {
        "one": "1",
        "zero": "0",
        "active": f"active {roles.column}",
        "blocker": f"deciding {roles.entry}",
        "jammed": f"{legend.stopped}: a 1",
        "driving": "hand, motor",
    }
    if recording.blueprint.faults:
        meanings["broken"] = "broken"
    if isinstance(recording.end, Run) and not recording.end.correct:
        meanings["wrong"] = "wrong"
    items = (
        f'<span><i style="background: var(--{name})"></i>{text}</span>' for name, text in meanings.items()
    )
    return f'<div id="key">{"".join(items)}</div>'


def matrices_html(timeline: Timeline, moment: Moment) -> str:
    """A, B and as much of the product as has been read, after the graph if there is one."""
    recording, column = timeline.recording, moment.frame.column
    a, b = replace(recording.a, bits=moment.frame.matrix), recording.b
    (m, n), p = a.bits.shape, b.bits.shape[1]
    count = min(p, max(_MOST_COLUMNS, n))
    chosen = moment.chosen
    first = max(0, min(chosen.column if chosen else column or 0, p - 1) + 1 - count)
    window = range(first, first + count)
    active = {j for j, tag in enumerate(moment.tags[:n]) if tag.text == "1"}
    wrong = set(recording.end.wrong) if isinstance(recording.end, Run) else set()

    def of_a(i: int, j: int) -> tuple[str, str]:
        plain = "zero" if not a.bits[i, j] else "active" if j in active else "one"
        look = "blocker" if (i, j) in moment.blockers else plain
        return _lit(look, chosen is not None and i == chosen.row), f"{a.bits[i, j]:d}"

    def of_b(j: int, k: int) -> tuple[str, str]:
        look = "zero" if not b.bits[j, k] else "active" if k == column else "one"
        return _lit(look, chosen is not None and k == chosen.column), f"{b.bits[j, k]:d}"

    def of_product(i: int, k: int) -> tuple[str, str]:
        lit = chosen is not None and (i, k) == chosen[:2]
        if k >= moment.shown:
            return _lit("unread", lit), ""
        look, digit = ("jammed", "1") if timeline.product[i, k] else ("zero", "0")
        return _lit(f"{look} wrong" if (i, k) in wrong else look, lit), digit

    grids = (
        _grid("A", of_a, m, range(n), active, a.row_labels, a.column_labels),
        _grid("B", of_b, n, window, {column}, b.row_labels, b.column_labels),
        _grid("Product", of_product, m, window, {column}, a.row_labels, b.column_labels),
    )
    labelled = " labelled" if a.row_labels or b.row_labels else ""
    # B and the product lie side by side if both fit under A, or if a graph takes some of the height.
    abreast = " abreast" if recording.story or (2 * count + 4 <= n and not labelled) else ""
    high, wide = (m + max(m, n) + 2, 2 * count) if abreast else (2 * m + n + 3, count)
    sizes = f"--rows: {high}; --columns: {max(n, wide)}"
    headed = " headed" if a.column_labels or b.column_labels else ""
    sizes += f"; --tallest: {max(m, n) + 1}; --across: {n + 2 * count}"  # for a row of grids, on a phone
    graph, story = "", recording.story
    if story:
        read = timeline.product[:, : moment.shown]
        graph = graph_svg(story, story.lit(b.bits, read, column))
    looks = f"{labelled}{headed}{abreast}{' graphed' if story else ''}"
    return f'<div id="board" class="{looks}" style="{sizes}">{graph}{"".join(grids)}</div>'


def _lit(look: str, chosen: bool) -> str:
    return f"{look} chosen" if chosen else look


def _grid(
    name: str,
    cell: Callable[[int, int], tuple[str, str]],
    rows: int,
    columns: range,
    marked: Collection[int | None],
    row_labels: Sequence[str] | None,
    column_labels: Sequence[str] | None,
) -> str:
    def heading(labels: Sequence[str] | None, index: int, look: str = "") -> str:
        if not labels:
            return f'<th class="{look}"><span>{index}</span></th>'
        text = escape(labels[index])
        return f'<th class="{look} label" title="{text}"><span>{text}</span></th>'

    def line(i: int) -> str:
        cells = (f'<td class="{look}">{digit}</td>' for look, digit in (cell(i, j) for j in columns))
        return f"<tr>{heading(row_labels, i)}{''.join(cells)}</tr>"

    marks = "".join('<col class="marked">' if j in marked else "<col>" for j in columns)
    head = "".join(heading(column_labels, j, "marked" if j in marked else "") for j in columns)
    return (
        f'<table id="grid-{name}" data-name="{name}" data-first="{columns.start}"><caption>{name}</caption>'
        f"<colgroup><col>{marks}</colgroup><thead><tr><th></th>{head}</tr></thead>"
        f"<tbody>{''.join(map(line, range(rows)))}</tbody></table>"
    )
