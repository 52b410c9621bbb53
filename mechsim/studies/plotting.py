"""The look that the studies' plots share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from mechsim.files import whole_file

# Told apart by colour-blind eyes too.
BLUE, VERMILION, GREEN, GREY = "#0072b2", "#d54a00", "#009e73", "#7d828c"


@contextmanager
def figure(path: Path, width: float, height: float) -> Iterator[Figure]:
    """A figure of that many inches, which is written to `path` once it is drawn."""
    with matplotlib.rc_context(
        {"axes.spines.top": False, "axes.spines.right": False, "svg.hashsalt": "mechsim"}
    ):
        drawing = Figure((width, height), layout="constrained")
        yield drawing
        with whole_file(path) as draft:
            drawing.savefig(draft, dpi=110, metadata={"Date": None} if path.suffix.lower() == ".svg" else {})
