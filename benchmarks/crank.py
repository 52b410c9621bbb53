"""Measures the crank machine, for docs/theorems.md and docs/validation.md.

python benchmarks/crank.py pairs|speed|costs|person

pairs   all 256 pairs of 2×2 matrices, each on a machine of its own, in both engines
speed   how far past its top speed it first goes wrong
costs   its torque, its work for a turn and its top speed against n
person  the largest wooden machine that one person could crank, and its product with no more than their torque
"""

import itertools
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from common import ROOT, random_pair, run_one_of

import mechsim
from mechsim.studies.scaling import workload

HANDLE = 0.15  # m
HAND = 100.0  # N: assumed to be the most that a person keeps putting on a handle, once in each turn
DESIGNS, ENGINES = ("default", "wooden"), ("mujoco", "pybullet")
SPEED_RULES = "cam-follower", "axis-follower", "crank-speed"


def is_right(a, b, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mechsim.MechsimWarning)
        try:
            return mechsim.multiply(a, b, machine="crank", jobs=1, **options).correct
        except mechsim.SimulationError:
            return False


def rules_of(n, **options):
    return {rule.name: rule for rule in mechsim.check(np.ones((n, n)), machine="crank", **options).rules}


def shortest_period(n, **options):
    rules = rules_of(n, **options)
    return max(rules[name].limit for name in SPEED_RULES)


def pairs(_folder):
    matrices = [np.reshape(bits, (2, 2)) for bits in itertools.product([False, True], repeat=4)]
    a, b = zip(*itertools.product(matrices, repeat=2), strict=True)
    with ProcessPoolExecutor() as pool:
        for engine in ENGINES:
            right = sum(pool.map(partial(is_right, engine=engine), a, b))
            print(f"{engine}: {right} of 256 right", flush=True)


def speed(_folder):
    paper = [ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB"]
    cases = [(4, paper, design, engine) for design in DESIGNS for engine in ENGINES]
    for n, (a, b), design, engine in [*cases, (16, random_pair(0, 16, 16, 4), "default", "mujoco")]:
        top = shortest_period(n, design=design)
        factor = next(
            factor
            for factor in np.arange(1, 3, 0.04)
            if not is_right(a, b, design=design, engine=engine, settings={"crank.period": top / factor})
        )
        print(f"{n}×{n} {design} {engine}: allowed {top:.2f} s, fails at {factor:.2f} times that speed")


def costs(_folder):
    for design, n in itertools.product(DESIGNS, (4, 8, 16, 32)):
        result = mechsim.multiply(
            *(m.bits for m in workload(n, 0)), machine="crank", engine="mujoco", design=design
        )
        print(
            f"{design} {n}×{n}: {'right' if result.correct else 'WRONG'}, "
            f"{result.peak_force_n * HANDLE:.3g} N m "
            f"(rule {rules_of(n, design=design)['crank-torque'].limit:.3g}), {result.work_joules / n:.3g} J, "
            f"{60 / shortest_period(n, design=design):.1f} turns a minute at most",
            flush=True,
        )


def person(_folder):
    options = {"design": "wooden", "settings": {"crank.torque": HAND * HANDLE}}
    n = next(n for n in itertools.count(1) if not all(r.holds for r in rules_of(n + 1, **options).values()))
    print("ended by", [name for name, rule in rules_of(n + 1, **options).items() if not rule.holds])
    for name, (a, b) in (("random", random_pair(0, n, n, n)), ("worst", (np.zeros((n, n)), np.ones((n, n))))):
        result = mechsim.multiply(a, b, machine="crank", engine="mujoco", **options)
        turning = n * result.design["crank"]["period"]
        print(
            f"{name} {n}×{n}: {'right' if result.correct else 'WRONG'}, {len(result.events)} events, "
            f"{turning:.0f} s of turning, {result.work_joules:.0f} J, {result.peak_force_n:.0f} N, "
            f"{a.sum() + b.sum():.0f} segments and pegs to set"
        )


if __name__ == "__main__":
    run_one_of(pairs, speed, costs, person)
