"""Counts wrong bits over many random shapes and densities, and over real matrices.

python benchmarks/correctness.py random [--largest 12] [--cases 60]
python benchmarks/correctness.py real
"""

import argparse
import sys
import time

import numpy as np
from common import SHARED, random_pair

import mechsim
from mechsim.matrices import read_matrix

VARIATIONS = {
    "as designed": {},
    "half the timestep": {"physics.timestep": 0.002},
    "heavy and slippery": {"physics.mass_scale": 1.2, "physics.friction_scale": 0.8},
    "light and sticky": {"physics.mass_scale": 0.8, "physics.friction_scale": 1.2},
}


def wrong_bits(name, pairs, **options):
    start = time.perf_counter()
    results = [mechsim.multiply(a, b, **options) for a, b in pairs]
    bits = np.concatenate([result.product.ravel() for result in results])
    wrong, events = (sum(len(getattr(r, key)) for r in results) for key in ("wrong_cells", "events"))
    print(
        f"{name}: {wrong} wrong of {bits.size} bits ({bits.mean():.0%} ones), {events} events, "
        f"{time.perf_counter() - start:.0f} s",
        flush=True,
    )
    return wrong


def random_cases(args):
    rng = np.random.default_rng(0)
    shapes = rng.integers(1, args.largest + 1, (args.cases, 3))
    pairs = [random_pair(seed, *shape, rng.uniform(0.05, 0.95)) for seed, shape in enumerate(shapes)]
    return sum(wrong_bits(name, pairs, settings=settings) for name, settings in VARIATIONS.items())


def real_cases(_args):
    if not SHARED.is_dir():
        print(f"skipped: the real matrices are not in {SHARED}")
        return 0
    wrong = 0
    for name in ("karate.mtx", "lp_afiro_structure.mtx"):
        a = read_matrix(SHARED / "matrices" / name).bits
        wrong += wrong_bits(name, [(a, a if a.shape[0] == a.shape[1] else a.T)])
    return wrong


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("suite", choices=["random", "real"])
    parser.add_argument("--largest", type=int, default=12)
    parser.add_argument("--cases", type=int, default=60)
    args = parser.parse_args()
    sys.exit(1 if {"random": random_cases, "real": real_cases}[args.suite](args) else 0)
