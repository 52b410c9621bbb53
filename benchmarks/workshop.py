"""For docs/workshop.md: the desktop preset's `yields`, and the default design's `edges`."""

import subprocess
from pathlib import Path

import numpy as np
from common import MECHSIM, ROOT, run_one_of

PAPER = [ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB"]
ENGINES = "mujoco", "pybullet"
PRINTER = "--design desktop --vary length=0.0002 --vary position=0.0002 --vary angle=0.01 --vary friction=10%"


def tolerance(files, options, *more):
    print(f"\n{options}", flush=True)
    run = subprocess.run(
        [*MECHSIM, "tolerance", *files, *options.split(), *more], capture_output=True, text=True, check=True
    )
    print(run.stderr if "--sweep" in options else run.stdout, end="", flush=True)


def yields(folder):
    each = Path(folder, "each.txt")
    np.savetxt(each, np.c_[np.eye(4), np.ones(4)], "%d")  # each axis alone, so that no fault can hide
    for engine in ENGINES:
        tolerance([PAPER[0], each], f"--engine {engine} {PRINTER} --trials 300")
    for sigma in (0.0004, 0.0006, 0.001):
        tolerance([PAPER[0], each], f"--engine mujoco {PRINTER.replace('0.0002', str(sigma))}")


def edges(folder):
    long = Path(folder, "a.txt"), Path(folder, "b.txt")
    np.savetxt(long[0], np.eye(2), "%d")
    np.savetxt(long[1], [[1, 0] * 30, [0, 0] * 30], "%d")
    for engine in ENGINES:
        tolerance(PAPER, f"--engine {engine} --sweep segment.length=0.034:0.038:9")
        tolerance(PAPER, f"--engine {engine} --sweep segment.length=0.055:0.059:9")
        tolerance(PAPER, f"--engine {engine} --sweep segment.hold_torque=0.006:0.007:11")
        tolerance(long, f"--engine {engine} --set axis.speed=20 --sweep segment.hold_torque=0.009:0.011:9")
    region = "--sweep segment.length=0.03:0.062:17 --sweep segment.hold_torque=0.001:0.013:13"
    tolerance(PAPER, f"--engine mujoco {region}", "--plot", ROOT / "docs" / "pictures" / "region.png")


if __name__ == "__main__":
    run_one_of(yields, edges)
