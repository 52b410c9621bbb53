"""Costs against n, on logarithmic axes."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.ticker import FuncFormatter, NullLocator

from mechsim.studies.plotting import BLUE, GREEN, GREY, VERMILION, figure
from mechsim.studies.scaling import COSTS, Scaling

_STYLES = (BLUE, "o"), (VERMILION, "s"), (GREEN, "^")


def plot_scaling(studies: Sequence[Scaling], path: Path) -> None:
    sizes = np.array(studies[0].sizes)
    with figure(path, 11, 6.4) as drawing:
        *panels, note = drawing.subplots(2, 3).flat
        for panel, (key, title) in zip(panels, COSTS.items(), strict=True):
            for study, (colour, marker) in zip(studies, _STYLES, strict=False):
                if (exponent := study.exponent(key)) is not None:
                    label = f"{study.setup.machine}: $n^{{{exponent:.2f}}}$"
                    panel.plot(study.sizes, study.costs(key), marker=marker, color=colour, label=label)
            if key == "operations":
                panel.plot(sizes, sizes**3, "--", color=GREY, label="the definition: $n^3$")
            else:
                start = studies[0].costs(key)[0] or 1
                panel.plot(sizes, start * (sizes / sizes[0]) ** 3, "--", color=GREY, label="slope of $n^3$")
            panel.set(title=title[0].upper() + title[1:], xlabel="n", xscale="log", yscale="log")
            panel.set_xticks(sizes, map(str, sizes))
            panel.xaxis.set_minor_locator(NullLocator())
            panel.yaxis.set_minor_locator(NullLocator())
            panel.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
            panel.grid(alpha=0.25)
            panel.legend(frameon=False)
        setup = studies[0].setup
        note.axis("off")
        note.text(
            0.05,
            0.5,
            f"Each point is one simulated n×n product,\n"
            f"in {setup.engine}, on the {setup.schedule} schedule.\n\n"
            "Exponents are least-squares fits over all sizes.\nAt small n, the parts that every machine\n"
            "has once pull them below their limits.",
            va="center",
        )
