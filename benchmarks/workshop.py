"""Measures the desktop preset's yield and the edges of docs/workshop.md, and draws that page's figure."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from common import MECHSIM, ROOT

PAPER = [ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB"]
PRINTER = "--design desktop --vary length=0.0002 --vary position=0.0002 --vary angle=0.01 --vary friction=10%"


def tolerance(files, options, *more):
    print(f"\n{options}", flush=True)
    run = subprocess.run(
        [*MECHSIM, "tolerance", *files, *options.split(), *more], capture_output=True, text=True, check=True
    )
    print(run.stderr if "--sweep" in options else run.stdout, end="", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        a, each, long = (Path(folder, f"{name}.txt") for name in ("a", "each", "long"))
        np.savetxt(a, np.eye(2), "%d")
        np.savetxt(each, np.c_[np.eye(4), np.ones(4)], "%d")  # each axis alone, so that no fault can hide
        np.savetxt(long, [[1, 0] * 30, [0, 0] * 30], "%d")
        for engine in ("mujoco", "pybullet"):
            tolerance([PAPER[0], each], f"--engine {engine} {PRINTER} --trials 400")
            tolerance(PAPER, f"--engine {engine} --sweep segment.length=0.034:0.038:9")
            tolerance(PAPER, f"--engine {engine} --sweep segment.length=0.055:0.059:9")
            tolerance(PAPER, f"--engine {engine} --sweep segment.hold_torque=0.006:0.007:11")
            tolerance(
                [a, long], f"--engine {engine} --set axis.speed=20 --sweep segment.hold_torque=0.009:0.011:9"
            )
        for sigma in (0.0004, 0.0006, 0.001):
            tolerance([PAPER[0], each], f"--engine mujoco {PRINTER.replace('0.0002', str(sigma))}")
    region = "--sweep segment.length=0.03:0.062:17 --sweep segment.hold_torque=0.001:0.013:13"
    tolerance(PAPER, f"--engine mujoco {region}", "--plot", ROOT / "docs" / "region.png")
