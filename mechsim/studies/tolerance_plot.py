"""Pictures of a tolerance study and of a sweep."""

import itertools
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, PercentFormatter

from mechsim.design import unit_of
from mechsim.studies.plotting import BLUE, GREY, VERMILION, figure
from mechsim.studies.sweep import Sweep
from mechsim.studies.tolerance import interval

_WORKS, _STRAINED, _FAILS = "#7fb8e0", "#c9e0f1", "#f4f4f4"
_RULE_LOOKS = list(
    itertools.product(["solid", "dashed", "dotted", "dashdot"], [VERMILION, "black", "#7b3294"])
)


def plot_tolerance(report: dict[str, Any], path: Path) -> None:
    cured = report["cured_without"]
    low, high = report["interval"]
    with figure(path, 10, 3.6) as drawing:
        outcomes, cures = drawing.subplots(1, 2)
        _bars(
            outcomes,
            {"right": report["correct"], **report["causes"]},
            [BLUE] + [VERMILION] * len(report["causes"]),
        )
        outcomes.set(title=f"Yield {report['yield']:.1%} ({low:.1%} to {high:.1%})", xlabel="builds")
        _bars(cures, cured, [GREY] * len(cured))
        cures.set(title="Cured by making one thing exact", xlabel=f"of {report['examined']} failing builds")
        cures.set_visible(bool(cured))


def plot_sweep(sweep: Sweep, path: Path) -> None:
    with figure(path, 8.5, 3.8 if len(sweep.ranges) == 1 else 5.2) as drawing:
        axes = drawing.subplots()
        grid, margins = sweep.margins
        looks = dict(zip(margins, itertools.cycle(_RULE_LOOKS)))
        if len(sweep.ranges) == 1:
            _line(axes, sweep)
            for name, edges in sweep.predicted_edges.items():
                axes.vlines(edges, -0.04, 1.04, looks[name][1], looks[name][0], linewidth=2)  # type: ignore[arg-type]
        else:
            colours = LinearSegmentedColormap.from_list("yield", [_FAILS, _STRAINED, _WORKS])
            x, y = (values for _, values in sweep.ranges)
            axes.pcolormesh(
                x,
                y,
                (sweep.yields + sweep.clean_yields).T / 2,
                cmap=colours,
                vmin=0,
                vmax=1,
                edgecolors="white",
                linewidth=0.5,
            )
            for name, margin in margins.items():
                axes.contour(
                    *grid, margin.T, [0], colors=looks[name][1], linestyles=looks[name][0], linewidths=2
                )
            axes.set_ylabel(_label(sweep.ranges[1].key))
        rows, columns, _ = sweep.shape
        axes.set(
            xlabel=_label(sweep.ranges[0].key),
            title=f"Where the {rows}×{columns} {sweep.options.machine} machine works",
        )
        lines = [
            Line2D([], [], color=colour, ls=dash, lw=2, label=f"rule {name}")
            for name, (dash, colour) in looks.items()
        ]
        drawing.legend(
            handles=[
                Patch(color=_WORKS, label="right in simulation"),
                Patch(color=_STRAINED, label="right, after a droop or stall"),
                *lines,
            ],
            loc="outside right center",
            frameon=False,
        )


def _line(axes: Axes, sweep: Sweep) -> None:
    values, each = sweep.ranges[0].values, len(sweep.points[0][1])
    for shares, colour in ((sweep.yields, _STRAINED), (sweep.clean_yields, _WORKS)):
        axes.fill_between(values, shares, step="mid", color=colour, linewidth=0)
    axes.plot(values, sweep.yields, "o", color=BLUE, markersize=4)
    if each > 1:
        lows, highs = np.transpose([interval(round(share * each), each) for share in sweep.yields])
        axes.vlines(values, lows, highs, BLUE)
    axes.set(ylabel="yield", ylim=(-0.04, 1.04))
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _bars(axes: Axes, counts: dict[str, int], colours: list[str]) -> None:
    axes.bar_label(axes.barh(list(counts), list(counts.values()), 0.6, color=colours), padding=3)
    axes.set_ylim(max(len(counts), 4) - 0.5, -0.5)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))


def _label(key: str) -> str:
    return f"{key} ({unit})" if (unit := unit_of(key)) else key
