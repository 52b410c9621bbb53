"""Costs against n, on logarithmic axes."""

from pathlib import Path

import numpy as np
from matplotlib.ticker import FuncFormatter, NullLocator

from mechsim.studies.plotting import BLUE, GREEN, GREY, VERMILION, figure
from mechsim.studies.scaling import COSTS, Scaling

_STYLES = (BLUE, "o"), (VERMILION, "s"), (GREEN, "^")


def plot_scaling(study: Scaling, path: Path, *others: Scaling) -> None:
    studies = study, *others
    sizes = np.array(studies[0].sizes)
    with figure(path, 11, 6.4) as drawing:
        *panels, note = drawing.subplots(2, 3).flat
        for panel, (key, title) in zip(panels, COSTS.items(), strict=True):
            for one, (colour, marker) in zip(studies, _STYLES, strict=False):
                if (exponent := one.exponent(key)) is not None:
                    label = f"{one.options.machine}: $n^{{{exponent:.2f}}}$"
                    panel.plot(one.sizes, one.costs(key), marker=marker, color=colour, label=label)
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
        options = studies[0].options
        note.axis("off")
        note.text(
            0.05,
            0.5,
            f"Each point is one simulated n×n product,\n"
            f"in {options.engine}, on the {options.schedule} schedule.\n\n"
            "Exponents are least-squares fits over all sizes.\nAt small n, the parts that every machine\n"
            "has once pull them below their limits.",
            va="center",
        )
