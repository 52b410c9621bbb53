"""The share of imperfect builds that still compute right, why the others fail, and what matters most."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from statistics import NormalDist
from typing import Any

from mechsim.running.options import Options
from mechsim.running.reports import heading
from mechsim.studies.trials import Trial, Trials

CONFIDENCE = 0.95
MOST_TRIALS = 100_000
MOST_EXAMINED = 30  # failing builds that are run again with each variation left out


def interval(correct: int, trials: int) -> list[float]:
    """Wilson's score interval, which stays sound at a yield of 0 or 1."""
    z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
    middle = correct + z * z / 2
    half = z * math.sqrt(correct * (trials - correct) / trials + z * z / 4)
    return [round((middle + side * half) / (trials + z * z), 6) + 0.0 for side in (-1, 1)]


def builds_of(options: Options, count: int) -> list[Options]:
    """The builds of a study. Two studies with different seeds share none."""
    return [replace(options, seed=options.seed * MOST_TRIALS + number) for number in range(count)]


def shared_report(options: Options, trials: Sequence[Trial]) -> dict[str, Any]:
    correct = sum(not trial.cause for trial in trials)
    return {
        **heading(options),
        "trials": len(trials),
        "correct": correct,
        "yield": correct / len(trials),
        "interval": interval(correct, len(trials)),
        "strained": sum(trial.strained for trial in trials),
        "causes": dict(Counter(trial.cause for trial in trials if trial.cause).most_common()),
    }


def measure_tolerance(options: Options, count: int, trials: Trials) -> dict[str, Any]:
    builds = builds_of(options, count)
    outcomes = trials.run(builds)
    failures = [(build, trial) for build, trial in zip(builds, outcomes, strict=True) if trial.cause]
    again = [
        (key, replace(build, vary=tuple(other for other in build.vary if other[0] != key)))
        for build, _ in failures[:MOST_EXAMINED]
        for key, sigma in options.vary
        if sigma
    ]
    cured = Counter({key: 0 for key, _ in again})
    # With no variation left, every seed gives the same machine.
    retried = trials.run([build if build.vary else replace(build, seed=0) for _, build in again])
    cured.update(key for (key, _), trial in zip(again, retried, strict=True) if not trial.cause)
    without = dict(cured.most_common())  # of the examined failures, how many work without each variation
    return shared_report(options, outcomes) | {
        "failures": [
            {"seed": build.seed, "cause": trial.cause, "explanation": trial.explanation}
            for build, trial in failures
        ],
        "examined": min(len(failures), MOST_EXAMINED),
        "cured_without": without,
        "matters_most": next((key for key, count in without.items() if count), None),
    }
