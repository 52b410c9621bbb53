"""What the benchmarks share."""

import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
MECHSIM = [sys.executable, "-m", "mechsim"]


def random_pair(seed, m, k, p, density=None):
    """Matrices whose product is about half ones; with `density` for A, B's is chosen to keep it so."""
    rng = np.random.default_rng(seed)
    both = 1 - 0.5 ** (1 / k)
    density = max(density or both**0.5, both)
    return rng.random((m, k)) < density, rng.random((k, p)) < both / density


def one_axis_jam(n):
    """An A and one column of B with which every ladder strikes the middle axis."""
    middle = np.arange(n) == n // 2
    return np.tile(middle, (n, 1)), middle[:, None]


def run_one_of(*parts):
    """Call the function that the command line names, with a folder for its files."""
    named = {part.__name__: part for part in parts}
    if len(sys.argv) != 2 or sys.argv[1] not in named:
        sys.exit(f"usage: python {sys.argv[0]} {'|'.join(named)}")
    with tempfile.TemporaryDirectory() as folder:
        named[sys.argv[1]](folder)
