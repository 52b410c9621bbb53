"""The assembly guide: one HTML file, with its pictures inside."""

import base64
import itertools
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from string import Template

import numpy as np

from mechsim.algorithms.judge import true_product
from mechsim.exporters.workshop import gauge, views
from mechsim.exporters.workshop.printing import SETTINGS, Print
from mechsim.machines import Operation
from mechsim.machines.ladder.printed.blueprint import PrintedBlueprint
from mechsim.matrices import Bits

_MOST_PICTURED = 10  # rows or columns: a larger machine's pieces would be specks
_MOST_TESTED = 16  # axes that get a test vector of their own


def guide(
    blueprint: PrintedBlueprint, matrix: Bits, tests: Sequence[Print], prints: Sequence[Print], suffix: str
) -> str:
    s, corner = blueprint.sizes, matrix[:_MOST_PICTURED, :_MOST_PICTURED]
    is_whole = corner.shape == matrix.shape
    pictured = blueprint if is_whole else PrintedBlueprint(blueprint.design, corner.shape)
    loaded, threads = pictured.holding(corner), dict.fromkeys((s.hinge_thread, s.frame_thread))
    notes = [*blueprint.cautions(), *(rule.warning() for rule in blueprint.broken_rules())]
    glued = list(_gluing(prints))
    steps = zip(blueprint.kit.fittings, views.step_pictures(pictured.kit, s.pitch), strict=True)
    return Template(files(__package__).joinpath("guide.html").read_text(encoding="utf-8")).substitute(
        shape=_shape(matrix),
        pictured="" if is_whole else f"The pictures show a {_shape(corner)}; yours has more of the same.",
        warnings="".join(f'<p class="warning">Warning: {escape(note)}.</p>' for note in notes),
        whole=_image(views.whole_picture(loaded), "The finished machine, with its pieces named"),
        gauge=_image(
            views.prints_picture(tests, np.array([(0, 0, 0), (66, -3, 0)])), "The gauge and its key"
        ),
        suffix=suffix,
        margin=f"{gauge.MARGIN:g}",
        fit=f"{s.fit:g}",
        looser=f"{(s.fit + 0.1) / 1000:g}",
        bed=f"{blueprint.design.kit.bed * 1000:g}",
        nozzle=SETTINGS["nozzle-diameter"],
        layer=SETTINGS["layer-height"],
        walls=SETTINGS["perimeters"],
        prints=_rows((one.name, one.copies, f"{one.grams:.1f}", f"{one.hours * 60:.0f}") for one in prints),
        grams=f"{sum(one.copies * one.grams for one in prints):,.0f}",
        hours=f"{sum(one.copies * one.hours for one in prints):,.0f}",
        bought=_rows(
            (p.name, count, p.standard) for p, count in blueprint.kit.counts().items() if p.standard
        ),
        keys=" and ".join(f"{thread.key:g}&nbsp;mm" for thread in threads),
        spanners=" and ".join(f"{thread.spanner:g}&nbsp;mm" for thread in threads),
        glue=", and cyanoacrylate glue" if glued else "",
        steps="".join([*glued, *(_step(fitting.text, image) for fitting, image in steps)]),
        loading=_orders(blueprint, [Operation.LOAD_MATRIX]),
        multiplying=_orders(blueprint, list(Operation)[1:]),
        matrix="\n".join(map(_digits, matrix)),
        plan=_image(views.plan_picture(loaded), "The machine from above, with A loaded"),
        vectors=_rows((_digits(v), _digits(true_product(matrix, v))) for v in _test_vectors(matrix.shape[1])),
    )


def _gluing(prints: Sequence[Print]) -> Iterator[str]:
    how = " Lay them flat as they were printed, press each dovetail home, and scrape the seam smooth."
    for piece, group in itertools.groupby(prints, lambda one: one.piece):
        if len(sections := list(group)) > 1:
            which = "each" if sections[0].copies > 1 else "the"
            order = " They are numbered from the far left, row by row." * (len(sections) > views.MOST_LABELS)
            text = f"Glue {which} {piece.name} together from its {len(sections)} sections.{order}{how}"
            yield _step(text, views.sections_picture(sections))
            how = ""


def _orders(blueprint: PrintedBlueprint, operations: Iterable[Operation]) -> str:
    """The cycle's own moves, as the simulated finger makes them."""
    items = []
    for operation in operations:
        stage = blueprint.stages[operation]
        items += [f"{move.order[0].upper()}{move.order[1:]}." for move in stage.moves]
        if operation is Operation.REPORT_OUTPUT:
            items.append(f"Read the digit beside each switch's knob, from row 0. {stage.caption}")
    return "".join(f"<li>{escape(item, quote=False)}</li>\n" for item in items)


def _test_vectors(columns: int) -> Bits:
    """No axis, each axis alone, and then all of them. An axis alone shows its own column of A."""
    singles = np.eye(columns, dtype=bool)[: _MOST_TESTED * (columns > 1)]
    return np.vstack([np.zeros(columns, bool), singles, np.ones(columns, bool)])


def _step(text: str, png: bytes) -> str:
    return f"<li><p>{escape(text, quote=False)}</p>{_image(png, 'The pieces of this step')}</li>\n"


def _image(png: bytes, alt: str) -> str:
    return f'<img alt="{alt}" src="data:image/png;base64,{base64.b64encode(png).decode()}">'


def _rows(rows: Iterable[Iterable[object]]) -> str:
    return "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>\n" for row in rows)


def _digits(bits: Bits) -> str:
    return " ".join(map(str, bits.astype(int)))


def _shape(matrix: Bits) -> str:
    return "×".join(map(str, matrix.shape))
