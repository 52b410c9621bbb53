"""Draws by how much each rule holds, against the machine's size."""

from pathlib import Path

from matplotlib.ticker import FuncFormatter, NullFormatter

from mechsim.studies.limits import Limits
from mechsim.studies.plotting import BLUE, GREEN, GREY, VERMILION, figure

_COLOURS = VERMILION, BLUE, GREEN, "#b0529a", "#8a6a00"
_LOWEST, _HIGHEST = 0.2, 100


def plot_limits(limits: Limits, path: Path) -> None:
    falling = {fall.rule.name: fall.size for fall in limits.falls}
    changing = {name for name, factors in limits.safety.items() if max(factors) > 1.05 * min(factors)}
    with figure(path, 8, 4.8) as drawing:
        axes = drawing.subplots()
        axes.axhspan(_LOWEST, 1, color=VERMILION, alpha=0.07, linewidth=0)
        axes.axhline(1, color="black", linewidth=0.8)
        for (name, size), colour in zip(falling.items(), _COLOURS, strict=False):
            if name in changing:
                axes.plot(
                    limits.sizes,
                    limits.safety[name],
                    color=colour,
                    linewidth=2,
                    label=f"{name}, broken from {size:,}",
                )
                axes.plot(size, 1, "o", color=colour)
        label = "other rules"
        for name in sorted(changing - falling.keys()):
            axes.plot(
                limits.sizes,
                limits.safety[name],
                color=GREY,
                linewidth=0.8,
                alpha=0.45,
                zorder=1,
                label=label,
            )
            label = ""
        for trial in limits.trials:
            axes.plot(trial.size, 1.25 * _LOWEST, "o" if trial.correct else "X", color="black")
        for marker, correct, text in (("o", True, "simulated: right"), ("X", False, "simulated: wrong")):
            if any(trial.correct == correct for trial in limits.trials):
                axes.plot([], [], marker, color="black", label=text)
        axes.set(xscale="log", yscale="log", ylim=(_LOWEST, _HIGHEST), xlim=(1, max(limits.sizes[-1], 2)))
        axes.set(xlabel="n, for an n×n matrix", ylabel="factor by which a rule holds")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
            axis.set_minor_formatter(NullFormatter())
        n = f"{limits.largest:,}"
        axes.set_title(f"The {limits.options.machine} machine stands up to {n}×{n}", loc="left")
        drawing.legend(loc="outside right upper", frameon=False)
