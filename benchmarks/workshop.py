"""For the manual: the kit's `yields`, `fits`, `endurance` and `picture`; the default design's `edges`."""

import json
import subprocess
from pathlib import Path

import numpy as np
from common import MECHSIM, ROOT, run_one_of

import mechsim
from mechsim.exporters.workshop.views import whole_picture
from mechsim.running.options import Options

PAPER = [ROOT / "scenarios" / f"paper-{name}.txt" for name in "AB"]
ENGINES = "mujoco", "pybullet"
KIT = "--design desktop --parts printed"
PRINTER = f"{KIT} --vary length=0.0001 --vary position=0.0003 --vary friction=25%"


def tolerance(files, options, *more):
    print(f"\n{options}", flush=True)
    run = subprocess.run(
        [*MECHSIM, "tolerance", *files, *options.split(), *more], capture_output=True, text=True, check=True
    )
    print(run.stderr if "--sweep" in options else run.stdout, end="", flush=True)


def yields(folder):
    tolerance(PAPER, PRINTER)
    tolerance(PAPER, f"{PRINTER} --set physics.timestep=0.002")
    for length in ("0.0002", "0.0015"):
        tolerance(PAPER, f"{PRINTER} --vary length={length}")


def fits(folder):
    plot = ROOT / "docs" / "pictures" / "fits.png"
    report = Path(folder, "fits.json")
    tolerance(
        PAPER,
        f"{PRINTER} --sweep frame.fit_clearance=0.0001:0.0007:7",
        "--trials",
        "100",
        "--plot",
        plot,
        "--report",
        report,
    )
    print(json.loads(report.read_text())["sweep"])


def endurance(folder):
    """Random vectors on one A, which is never set again."""
    b = np.random.default_rng(0).random((4, 300)) < 0.5
    result = mechsim.multiply(PAPER[0], b, design="desktop", parts="printed")
    print(result.events[:1], "wrong columns:", sorted({column for _, column in result.report["wrong_cells"]}))


def picture(folder):
    kit = Options.of(design="desktop", parts="printed").blueprint((4, 4)).holding(np.loadtxt(PAPER[0], bool))
    (ROOT / "docs" / "pictures" / "kit.png").write_bytes(whole_picture(kit))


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
    run_one_of(yields, fits, endurance, picture, edges)
