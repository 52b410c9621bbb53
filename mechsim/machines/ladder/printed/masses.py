"""What the kit's moving pieces weigh, for a jointed machine that is to weigh the same."""

from functools import lru_cache

from mechsim.design import Design
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.printed import moving
from mechsim.machines.ladder.printed.sizes import Sizes

_DRAWN = {"ladder": moving.ladder, "switch": moving.switch, "axis": moving.axis, "segment": moving.segment}


def kilograms(lay: Layout, kind: str) -> float:
    """Each row adds the same to an axis, and each column to a ladder, so a long one need not be drawn."""
    one, two = (_of_square(lay.design, size, kind) for size in (1, 2))
    return one + (two - one) * ((lay.rows if kind == "axis" else lay.columns) - 1)


@lru_cache(maxsize=64)
def _of_square(design: Design, size: int, kind: str) -> float:
    return _DRAWN[kind](Sizes(Layout(design, size, size))).mass.kilograms
