"""How large a design can be built: the size at which each rule falls, and what a run there shows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from mechsim.design import Rule
from mechsim.errors import SimulationError
from mechsim.matrices import Matrix
from mechsim.running.costs import cost_of, say_if_long
from mechsim.running.listeners import CombinedListener, Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.running.reports import heading

LARGEST_TRIED = 8192
LARGEST_SIMULATED = 128  # which takes some minutes
NEXT_RULES = 4  # that are listed after the first

_FARTHER = 5  # times the first size that fails: how far the search for the next rules goes
_STEP = 2**0.25  # between the sizes at which the rules are first worked out
_PAST = 1.5  # times the largest size: a rule may err on the safe side by this much


class SizeLimit(NamedTuple):
    """The first size at which a rule is broken."""

    size: int
    rule: Rule


class SizeTrial(NamedTuple):
    """An elastic run on the worst case of one size."""

    size: int
    correct: bool
    explanation: str  # of its first wrong cell


@dataclass(frozen=True)
class Limits:
    options: Options
    falls: list[SizeLimit]  # the first, and the next few
    safety: dict[str, list[float]]  # for each rule: by what factor it holds, at `sizes`
    sizes: list[int]
    trials: list[SizeTrial]

    @property
    def largest(self) -> int:
        return self.falls[0].size - 1 if self.falls else LARGEST_TRIED

    @property
    def limited_by(self) -> str | None:
        return self.falls[0].rule.name if self.falls else None

    @property
    def report(self) -> dict[str, Any]:
        return {
            **heading(self.options),
            "largest": self.largest,
            "limited_by": self.limited_by,
            "falls": [
                {"rule": rule.name, "size": size, "message": rule.warning()} for size, rule in self.falls
            ],
            "sizes": self.sizes,
            "safety": self.safety,
            "simulated": [trial._asdict() for trial in self.trials],
        }


def find_limits(options: Options, listener: Listener, *, simulate: bool = False) -> Limits:
    """The size at which each rule first breaks.

    The simulation's rules are left out, as they limit no machine.
    """
    if simulate:
        options = options.overlaid(parts="elastic")

    @cache
    def rules_at(n: int) -> dict[str, Rule]:
        return {rule.name: rule for rule in options.blueprint((n, n)).rules if rule.group != "simulation"}

    sizes: list[int] = []
    falls: dict[str, SizeLimit] = {}
    for n in _sizes():
        for name in [name for name, rule in rules_at(n).items() if rule.is_cause and name not in falls]:
            holds, broken = sizes[-1] if sizes else 0, n
            while broken - holds > 1:
                middle = (holds + broken) // 2
                holds, broken = (holds, middle) if rules_at(middle)[name].is_cause else (middle, broken)
            falls[name] = SizeLimit(broken, rules_at(broken)[name])
        sizes.append(n)
        if len(falls) > NEXT_RULES or any(n >= _FARTHER * max(fall.size, 4) for fall in falls.values()):
            break

    safety = {name: [_safety(rules_at(n)[name]) for n in sizes] for name in rules_at(1)}
    # Of rules that fall together, the one that is broken by most comes first.
    order = sorted(falls.values(), key=lambda fall: (fall.size, _safety(fall.rule)))
    limits = Limits(options, order[: 1 + NEXT_RULES], safety, sizes, [])
    return replace(limits, trials=_simulate(limits, listener)) if simulate else limits


def worst_case(options: Options, n: int) -> tuple[Matrix, Matrix]:
    """Columns full of 1s: where the ladders sag most, at their far end, and at their near end.

    Each in turn holds every ladder, and is then lifted. For the last vector every ladder must pass.
    """
    columns = list(dict.fromkeys([options.blueprint((n, n)).array.weakest_column, n - 1, 0]))
    a = np.zeros((n, n), dtype=bool)
    a[:, columns] = True
    b = np.column_stack([np.eye(n, dtype=bool)[:, columns], np.zeros(n, dtype=bool)])
    return Matrix(a, name="A"), Matrix(b, name="B")


def _sizes() -> Iterator[int]:
    steps = round(math.log(LARGEST_TRIED, _STEP))
    yield from dict.fromkeys(round(_STEP**step) for step in range(steps + 1))


def _safety(rule: Rule) -> float:
    """Over 1 where a rule holds. It is bounded, since some rules ask only for more than nothing."""
    more, less = (rule.value, rule.limit) if rule.relation == ">" else (rule.limit, rule.value)
    return float(
        f"{min(max(more / less if less > 0 else math.inf * (1 if more > 0 else -1), 1e-6), 1e6):.4g}"
    )


def _simulate(limits: Limits, listener: Listener) -> list[SizeTrial]:
    largest = limits.largest
    wanted = [n for n in dict.fromkeys([largest, largest + 1, math.ceil(_PAST * largest)]) if n >= 1]
    sizes = [n for n in wanted if n <= LARGEST_SIMULATED]
    if len(sizes) < len(wanted):
        listener.note(
            f"an elastic machine above {LARGEST_SIMULATED}×{LARGEST_SIMULATED} takes too long to simulate"
        )
    options = limits.options
    cases = [worst_case(options, n) for n in sizes]
    say_if_long(lambda run: sum(_seconds(run, b) for _, b in cases), options, listener)
    series, trials = _Unwarned(listener, sum(b.bits.shape[1] for _, b in cases)), []
    for n, (a, b) in zip(sizes, cases, strict=True):
        try:
            run = run_product(options, a, b, series)
            trials.append(SizeTrial(n, run.correct, next(iter(run.explanations), "")))
        except SimulationError as error:
            trials.append(SizeTrial(n, False, str(error)))
    return trials


def _seconds(options: Options, b: Matrix) -> float:
    size, columns = b.bits.shape
    blueprint = options.blueprint((size, size))
    return cost_of(options.with_shortcuts_chosen(blueprint), blueprint).seconds(columns)


class _Unwarned(CombinedListener):
    def hint(self, text: str) -> None:
        """Say nothing: the time for all the sizes together has been told already."""

    def warn(self, text: str) -> None:
        """Say nothing: these sizes break their rules on purpose."""
