"""Times whole `mechsim multiply` processes beside the untuned yardstick script, on the same files.

python benchmarks/speed.py table    the table of docs/speed.md
python benchmarks/speed.py growth   time per column and memory from 32×32 to 256×256, on MuJoCo

Run nothing else meanwhile.
"""

import json
import resource
import sys
from functools import cache
from pathlib import Path

import numpy as np
from common import MECHSIM, SHARED, random_pair, run_one_of, timed

CASES = [
    (4, "pybullet", []),
    (16, "pybullet", []),
    (32, "pybullet", []),
    (32, "pybullet", ["--segments", "hinged"]),
    (64, "mujoco", []),
    (64, "mujoco", ["--segments", "hinged"]),
]
YARDSTICK = SHARED / "yardstick.py"
YARDSTICK_COLUMNS = 8  # it takes the same steps for each, and scales its time up to all of B


def files(folder, n):
    paths = Path(folder, f"a{n}.txt"), Path(folder, f"b{n}.txt")
    for path, matrix in zip(paths, random_pair(0, n, n, n), strict=True):
        np.savetxt(path, matrix, "%d")
    return paths


@cache
def yardstick(engine, paths):
    command = [sys.executable, YARDSTICK, engine, *paths, "--columns", YARDSTICK_COLUMNS]
    return json.loads(timed(command)[1])["seconds"]


def table(folder):
    for n, engine, options in CASES:
        paths = files(folder, n)
        seconds, _ = timed([*MECHSIM, "multiply", *paths, "--engine", engine, *options])  # a wrong bit fails
        line = f"{n}×{n} {engine} {' '.join(options)}: {seconds:.1f} s"
        if YARDSTICK.exists():
            untuned = yardstick(engine, paths)
            line += f", yardstick {untuned:.1f} s, {untuned / seconds:.1f} times"
        print(line, flush=True)


def growth(folder):
    sizes, per_column = [32, 64, 128, 256], []
    for n in sizes:
        seconds, _ = timed([*MECHSIM, "multiply", *files(folder, n), "--engine", "mujoco"])
        per_column.append(seconds / n)
        most = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"{n}×{n}: {seconds:.1f} s, {seconds / n:.3f} s a column, {most:.0f} MB a process", flush=True)
    print(f"exponents between sizes: {np.round(np.diff(np.log(per_column)) / np.diff(np.log(sizes)), 2)}")


if __name__ == "__main__":
    run_one_of(table, growth)
