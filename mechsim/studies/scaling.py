"""What n×n products cost a machine as n grows, by simulating each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices import A_LIMITS, Matrix
from mechsim.running.listeners import CombinedListener, Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.running.reports import heading
from mechsim.running.run import Run
from mechsim.workers import Parallelism

COSTS = {
    "operations": "operations",
    "parallel_steps": "parallel steps",
    "simulated_seconds": "simulated time (s)",
    "peak_force_n": "peak force (N)",
    "work_joules": "work (J)",
}


@dataclass(frozen=True)
class Scaling:
    options: Options
    sizes: list[int]
    runs: list[Run]

    def costs(self, key: str) -> list[float]:
        return [run.operations["total"] if key == "operations" else run.costs[key] for run in self.runs]

    def exponent(self, key: str, last: int = 0) -> float | None:
        """The least-squares slope of log cost against log n, over all sizes or the last few."""
        sizes, costs = self.sizes[-last:], self.costs(key)[-last:]
        return (
            round(float(np.polyfit(np.log(sizes), np.log(costs), 1)[0]), 3) + 0.0 if min(costs) > 0 else None
        )

    @property
    def report(self) -> dict[str, Any]:
        return {
            **heading(self.options),
            "sizes": self.sizes,
            "correct": all(run.correct for run in self.runs),
            "resumed_columns": sum(run.resumed for run in self.runs),
            "exponents": {key: self.exponent(key) for key in COSTS},
            "last_exponents": {key: self.exponent(key, last=2) for key in COSTS},
            **{key: self.costs(key) for key in COSTS},
        }


def measure_scaling(
    options: Options, sizes: Sequence[int], listener: Listener, parallelism: Parallelism
) -> Scaling:
    sizes = sorted(set(sizes))
    if len(sizes) < 2 or not 1 <= sizes[0] <= sizes[-1] <= A_LIMITS.rows:
        raise InputError(f"an exponent needs two or more different sizes, each from 1 to {A_LIMITS.rows}")
    options = options.without_shortcuts()
    series = CombinedListener(listener, sum(sizes))
    runs = [run_product(options, *workload(n, options.seed), series, parallelism) for n in sizes]
    return Scaling(options, sizes, runs)


def workload(n: int, seed: int) -> tuple[Matrix, Matrix]:
    """Half of each column of B is 1, as is half of every other row of A.

    So the parts that move grow as n² and the product is still about half ones, at every size.
    """
    rng = np.random.default_rng([seed, n])
    a, b = (rng.permuted(np.tile(np.arange(n) % 2 == 0, (n, 1)), axis=1) for _ in range(2))
    a[1::2] = False
    return Matrix(a, name="A"), Matrix(b.T, name="B")
