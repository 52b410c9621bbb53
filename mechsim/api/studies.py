"""Studies: many runs, or many sizes, summed up in a report and a plot."""

import importlib
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field
from numbers import Integral
from pathlib import Path
from typing import Any, Unpack

from mechsim.api.notes import listening
from mechsim.api.options import ParallelOptions, ProductOptions, parse_options, with_options
from mechsim.api.outputs import Reported, checked_path
from mechsim.api.products import factors
from mechsim.errors import InputError
from mechsim.files import StrPath, check_output
from mechsim.model import Floats
from mechsim.running.columns import resumable
from mechsim.running.journals import fingerprint, usual_journal
from mechsim.running.options import DesignOptions, Options, shape_of
from mechsim.studies.limits import SizeLimit, SizeTrial, find_limits
from mechsim.studies.scaling import COSTS, measure_scaling
from mechsim.studies.sweep import measure_sweep, ranges_of
from mechsim.studies.tolerance import MOST_TRIALS, measure_tolerance
from mechsim.studies.trials import Trials

USUAL_TRIALS = 100
USUAL_TRIALS_AT_A_POINT = 20


@dataclass(frozen=True, eq=False)
class _Study(Reported):
    _report: dict[str, Any] = field(repr=False)
    _plot: tuple[str, str, Any] = field(repr=False)  # a module, its function and what that draws

    @property
    def report(self) -> dict[str, Any]:
        """The same facts as plain values, as `--report` writes them."""
        return deepcopy(self._report)

    def save_plot(self, path: StrPath) -> None:
        """Draw the study as a .png or an .svg. A notebook shows that picture."""
        module, function, study = self._plot  # imported only now, since Matplotlib is slow to load
        draw = getattr(importlib.import_module(f"mechsim.studies.{module}"), function)
        draw(study, checked_path("plot", path))

    def _repr_png_(self) -> bytes:
        with tempfile.TemporaryDirectory(prefix="mechsim-") as folder:
            self.save_plot(path := Path(folder, "plot.png"))
            return path.read_bytes()


@dataclass(frozen=True, eq=False)
class ToleranceResult(_Study):
    """How many imperfect builds computed right, and why the others did not."""

    trials: int
    correct: int
    interval: tuple[float, float]  # 95%, of the share that is right
    causes: dict[str, int]
    matters_most: str | None
    failures: list[dict[str, Any]] = field(repr=False)  # each with its seed, cause and explanation
    examined: int = field(repr=False)
    cured_without: dict[str, int] = field(repr=False)


@dataclass(frozen=True, eq=False)
class SweepResult(_Study):
    """Where a machine works as one or two values of its design change. The edges are of one key alone."""

    keys: list[str]
    values: list[list[float]] = field(repr=False)
    yields: Floats = field(repr=False)  # with a dimension for each key
    commonest_failures: list[str] = field(repr=False)  # in the order of `yields.flat`
    simulated_edges: list[float]
    clean_edges: list[float] = field(repr=False)
    predicted_edges: dict[str, list[float]]


@dataclass(frozen=True, eq=False)
class ScalingResult(_Study):
    """What n×n products cost as n grows."""

    sizes: list[int]
    correct: bool
    exponents: dict[str, float | None]
    last_exponents: dict[str, float | None] = field(repr=False)  # between the two largest sizes
    costs: dict[str, list[float]] = field(repr=False)
    explanations: dict[int, str] = field(repr=False)  # of the first wrong cell, at each size that had one


@dataclass(frozen=True, eq=False)
class LimitsResult(_Study):
    """How large a design can be built."""

    largest: int
    limited_by: str | None
    falls: list[SizeLimit] = field(repr=False)  # each a size, and the rule that is first broken there
    simulated: list[SizeTrial] = field(repr=False)  # each a size, whether it was right, and if not why


@with_options("A", "B")
def tolerance(
    A: Any,
    B: Any,
    *,
    trials: int = USUAL_TRIALS,
    journal: StrPath | None = None,
    **options: Unpack[ProductOptions],
) -> ToleranceResult:
    """Build `trials` machines, each part with its own errors as `vary` says, and have each multiply A by B.

    An interrupted study goes on from its `journal` when it is asked for again.
    """
    count = _count(trials)
    with _trials(A, B, journal, options, sweeping=False) as (chosen, _, runner):
        report = measure_tolerance(chosen, count, runner)
    keys = "trials", "correct", "causes", "matters_most", "failures", "examined", "cured_without"
    facts = {key: report[key] for key in keys}
    return ToleranceResult(
        report, ("tolerance_plot", "plot_tolerance", report), interval=tuple(report["interval"]), **facts
    )


@with_options("A", "B")
def sweep(
    A: Any,
    B: Any,
    over: Mapping[str, Sequence[float]] | Iterable[str] | str,
    *,
    trials: int | None = None,
    journal: StrPath | None = None,
    **options: Unpack[ProductOptions],
) -> SweepResult:
    """Multiply A by B at each step of one or two values of the design.

    `over` maps each key to (from, to, steps), as in {"segment.length": (0.03, 0.06, 7)}, or is written
    "segment.length=0.03:0.06:7". There are `trials` builds at each point: 1, or 20 with `vary`.
    """
    ranges = ranges_of(over)
    count = _count((USUAL_TRIALS_AT_A_POINT if options.get("vary") else 1) if trials is None else trials)
    with _trials(A, B, journal, options, sweeping=True) as (chosen, shape, runner):
        study = measure_sweep(chosen, shape, ranges, count, runner)
    causes = [Counter(trial.cause for trial in trials if trial.cause) for _, trials in study.points]
    report = study.report
    edges = report["sweep"]
    return SweepResult(
        report,
        ("tolerance_plot", "plot_sweep", study),
        keys=edges["keys"],
        values=edges["values"],
        yields=study.yields,
        commonest_failures=[max(counts, key=counts.__getitem__, default="") for counts in causes],
        simulated_edges=edges.get("simulated_edges", []),
        clean_edges=edges.get("clean_edges", []),
        predicted_edges=edges.get("predicted_edges", {}),
    )


@with_options()
def scaling(sizes: Iterable[int] = (2, 4, 8), **options: Unpack[ParallelOptions]) -> ScalingResult:
    """Simulate an n×n product at each size, and fit an exponent to each of its costs."""
    listed = list(sizes) if isinstance(sizes, Iterable) else [sizes]
    if not all(isinstance(size, Integral) for size in listed):
        raise InputError(f"sizes is {sizes!r}; it must be whole numbers, as in [2, 4, 8]")
    with listening() as listener, resumable(listener):
        chosen, parallelism = parse_options(options, listener)
        study = measure_scaling(chosen, list(map(int, listed)), listener, parallelism)
    report, runs = study.report, zip(study.sizes, study.runs, strict=True)
    return ScalingResult(
        report,
        ("scaling_plot", "plot_scaling", study),
        **{key: report[key] for key in ("sizes", "correct", "exponents", "last_exponents")},
        costs={key: report[key] for key in COSTS},
        explanations={n: run.explanations[0] for n, run in runs if not run.correct},
    )


@with_options()
def limits(*, simulate: bool = False, **options: Unpack[DesignOptions]) -> LimitsResult:
    """Find the largest n×n machine that keeps every rule, the rule that ends it, and the next to break.

    `simulate` also runs the worst case with elastic parts at that size, and at two larger ones.
    """
    with listening() as listener:
        study = find_limits(parse_options(options)[0], listener, simulate=bool(simulate))
    plot = "limits_plot", "plot_limits", study
    return LimitsResult(study.report, plot, study.largest, study.limited_by, study.falls, study.trials)


def _count(trials: object) -> int:
    if isinstance(trials, bool) or not isinstance(trials, Integral) or not 1 <= int(trials) <= MOST_TRIALS:
        raise InputError(f"trials is {trials!r}; it must be a whole number from 1 to {MOST_TRIALS:,}")
    return int(trials)


@contextmanager
def _trials(
    A: Any, B: Any, journal: StrPath | None, given: Mapping[str, Any], *, sweeping: bool
) -> Iterator[tuple[Options, tuple[int, ...], Trials]]:
    with listening("trial") as listener:
        options, parallelism = parse_options(given, listener)
        options, (a, b) = options.without_shortcuts(), factors(A, B, listener)
        if not sweeping:
            for line in options.warnings(options.blueprint(shape_of(a, b))):
                listener.warn(line)
            if not options.vary:
                listener.note("nothing is varied, so every build is the same; see --vary and --sweep")
        if journal is not None:
            path: Path | None = check_output(journal)
        elif not (path := usual_journal(f"tolerance-{fingerprint(options, a.bits, b.bits)}.jsonl")):
            listener.note(
                "mechsim's folder cannot be written, so this study can resume only if you name a --journal"
            )
        with Trials(a, b, parallelism, listener, path) as trials:
            yield options, shape_of(a, b), trials
