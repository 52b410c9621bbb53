"""Holds the estimates of time and memory against real runs. Run nothing else meanwhile."""

import tempfile
from pathlib import Path

import numpy as np
from common import ROOT, random_pair
from speed import measure

from mechsim.matrices import Matrix
from mechsim.running.costs import cost_of
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation

# The size of A, the columns of B, and the options.
CASES = [
    (128, 16, {"engine": "mujoco"}),
    (48, 8, {"engine": "mujoco", "segments": "hinged"}),
    (24, 6, {"engine": "mujoco", "parts": "elastic"}),
    (64, 2, {"engine": "mujoco", "parts": "elastic"}),
    (16, 2, {"engine": "mujoco", "parts": "elastic", "machine": "comb"}),
    (64, 32, {"engine": "mujoco", "wheels": "simulated"}),
    (16, 6, {"engine": "mujoco", "schedule": "sequential"}),
    (4, 2, {"engine": "mujoco", "settings": {"physics.timestep": 0.0001}}),
    (4, 4, {"engine": "mujoco", "settings": {"ladder.speed": 0.005}}),
    (64, 6, {"engine": "mujoco", "machine": "comb"}),
    (128, 96, {"engine": "mujoco", "machine": "light"}),
    (16, 16, {"engine": "mujoco", "machine": "crank"}),
    (32, 6, {"engine": "pybullet"}),
    (16, 8, {"engine": "pybullet", "segments": "hinged"}),
    (24, 2, {"engine": "pybullet", "machine": "comb"}),
    (64, 64, {"engine": "pybullet", "machine": "light"}),
    (8, 4, {"engine": "pybullet", "machine": "crank"}),
]


def flags(options):
    for key, value in options.items():
        if key == "settings":
            yield from (word for name in value for word in ("--set", f"{name}={value[name]}"))
        else:
            yield from (f"--{key}", value)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    importing, _ = measure(ROOT, ["--version"], folder)
    for n, columns, options in CASES:
        for file, matrix in zip(("a.txt", "b.txt"), random_pair(0, n, n, columns), strict=True):
            np.savetxt(folder / file, matrix, "%d")
        seconds, megabytes = measure(
            ROOT, ["multiply", "a.txt", "b.txt", "--jobs", "1", *flags(options)], folder
        )
        chosen = Options.of(**options)
        simulation = Simulation(chosen, Matrix(np.eye(n, dtype=bool)))
        cost = cost_of(simulation.options, simulation.blueprint)
        time, memory = cost.seconds(columns) / (seconds - importing), cost.size / 1e6 / megabytes
        print(f"{n}×{n} {' '.join(flags(options))}: {time:.2f} of the time, {memory:.2f} of the memory")
