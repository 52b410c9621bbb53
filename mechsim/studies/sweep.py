"""Where a machine works as one or two values of its design change, and where its rules say that it should."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from mechsim.design import changed
from mechsim.errors import InputError
from mechsim.model import Floats
from mechsim.running.options import Options
from mechsim.studies.tolerance import MOST_TRIALS, builds_of, shared_report
from mechsim.studies.trials import Trial, Trials

_MOST_STEPS = 200
_FINE = {1: 200, 2: 25}  # points along each key at which the rules are worked out


class Range(NamedTuple):
    key: str
    values: list[float]


def ranges_of(over: Mapping[str, Sequence[float]] | Iterable[str] | str) -> list[Range]:
    """From texts such as "segment.length=0.03:0.06:7", or from keys that map to (from, to, steps)."""
    if isinstance(over, Mapping):
        over = [
            f"{key}={':'.join(map(str, np.ravel(np.array(ends, dtype=object))))}"
            for key, ends in over.items()
        ]
    ranges = [
        _parse(str(text))
        for text in (over if isinstance(over, Iterable) and not isinstance(over, str) else [over])
    ]
    if len(ranges) not in (1, 2) or len({key for key, _ in ranges}) < len(ranges):
        raise InputError("a sweep is over one key, or two different ones")
    return ranges


def _parse(text: str) -> Range:
    key, _, rest = text.partition("=")
    try:
        first, last, count = rest.split(":")
        (low, high), steps = sorted([float(first), float(last)]), int(count)
    except ValueError:
        raise InputError(
            f"sweep {text!r} is not KEY=FROM:TO:STEPS, as in segment.length=0.03:0.06:13"
        ) from None
    if not (low < high and math.isfinite(high - low) and 2 <= steps <= _MOST_STEPS):
        raise InputError(
            f"sweep {text!r} needs two different, finite ends, and from 2 to {_MOST_STEPS} steps"
        )
    return Range(key.strip(), [float(f"{value:.10g}") for value in np.linspace(low, high, steps)])


@dataclass(frozen=True)
class Sweep:
    options: Options
    shape: tuple[int, ...]  # of A, and then B's columns
    ranges: list[Range]
    trials: list[Trial]  # point after point, the last key changing fastest

    @cached_property
    def points(self) -> list[tuple[tuple[float, ...], list[Trial]]]:
        places = list(itertools.product(*(values for _, values in self.ranges)))
        each = len(self.trials) // len(places)
        return [(place, self.trials[at * each : (at + 1) * each]) for at, place in enumerate(places)]

    @cached_property
    def yields(self) -> Floats:
        """The share of builds that were right, with a dimension for each key."""
        return self._shares(lambda trial: not trial.cause)

    @cached_property
    def clean_yields(self) -> Floats:
        """The yields without the strained builds, which a longer run may well break."""
        return self._shares(lambda trial: not (trial.cause or trial.strained))

    def _shares(self, counts: Callable[[Trial], bool]) -> Floats:
        shares = [np.mean(list(map(counts, trials))) for _, trials in self.points]
        return np.reshape(shares, [len(values) for _, values in self.ranges])

    @cached_property
    def margins(self) -> tuple[list[Floats], dict[str, Floats]]:
        """A finer grid, and on it the margin of each rule that holds in one place and not in another."""
        grid = [np.linspace(v[0], v[-1], _FINE[len(self.ranges)]) for _, v in self.ranges]
        margins: dict[str, list[float]] = {}
        for place in itertools.product(*grid):
            design = changed(self.options.design, _settings(self.ranges, place))  # also between whole numbers
            for rule in replace(self.options, design=design).blueprint(self.shape).rules:
                margins.setdefault(rule.name, []).append(rule.margin)
        shape = [len(values) for values in grid]
        return grid, {name: np.reshape(m, shape) for name, m in margins.items() if min(m) <= 0 < max(m)}

    @property
    def simulated_edges(self) -> list[float]:
        """Where the yield of a sweep over one key crosses a half."""
        return _crossings(np.array(self.ranges[0].values), self.yields - 0.5)

    @property
    def clean_edges(self) -> list[float]:
        return _crossings(np.array(self.ranges[0].values), self.clean_yields - 0.5)

    @property
    def predicted_edges(self) -> dict[str, list[float]]:
        (values,), margins = self.margins
        return {name: _crossings(values, margin) for name, margin in margins.items()}

    @property
    def report(self) -> dict[str, Any]:
        sweep: dict[str, object] = {
            "keys": [key for key, _ in self.ranges],
            "values": [values for _, values in self.ranges],
            "yields": self.yields.tolist(),
            "clean_yields": self.clean_yields.tolist(),
        }
        if len(self.ranges) == 1:
            sweep |= {
                key: getattr(self, key) for key in ("simulated_edges", "clean_edges", "predicted_edges")
            }
        return shared_report(self.options, self.trials) | {"sweep": sweep}


def sweep_builds(options: Options, shape: tuple[int, ...], ranges: list[Range], count: int) -> list[Options]:
    """`count` builds at each point. An impossible point is refused before any is simulated."""
    if (total := count * math.prod(len(values) for _, values in ranges)) > MOST_TRIALS:
        raise InputError(f"this sweep has {total:,} trials, and the limit is {MOST_TRIALS:,}")
    builds = []
    for place in itertools.product(*(values for _, values in ranges)):
        point = options.overlaid(settings=_settings(ranges, place))
        point.blueprint(shape)
        builds += builds_of(point, count)
    return builds


def measure_sweep(
    options: Options, shape: tuple[int, ...], ranges: list[Range], count: int, trials: Trials
) -> Sweep:
    return Sweep(options, shape, ranges, trials.run(sweep_builds(options, shape, ranges, count)))


def _settings(ranges: list[Range], place: Iterable[float]) -> dict[str, float]:
    return {key: float(value) for (key, _), value in zip(ranges, place, strict=True)}


def _crossings(values: Floats, heights: Floats) -> list[float]:
    return [
        float(f"{values[i] + (values[i + 1] - values[i]) * heights[i] / (heights[i] - heights[i + 1]):.6g}")
        for i in np.flatnonzero(np.diff(heights > 0))
    ]
