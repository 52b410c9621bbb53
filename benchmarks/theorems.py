"""Measures the three machines' costs against n, and draws the figure of docs/theorems.md."""

from common import ROOT

from mechsim.algorithms.listeners import Listener
from mechsim.algorithms.setup import Setup
from mechsim.crews import Sharing
from mechsim.machines import MACHINES
from mechsim.studies.scaling import COSTS, measure_scaling
from mechsim.studies.scaling_plot import plot_scaling

if __name__ == "__main__":
    studies = [
        measure_scaling(Setup.of(machine=name, engine="mujoco"), [4, 8, 16, 32, 64], Listener(), Sharing())
        for name in MACHINES
    ]
    plot_scaling(studies, ROOT / "docs" / "scaling.png")
    for study in studies:
        print(study.setup.machine, "right" if study.report["correct"] else "WRONG")
        for key, title in COSTS.items():
            print(f"  {title}: {study.costs(key)}, fit {study.exponent(key)}, last {study.exponent(key, 2)}")
        print("  by kind at the largest size:", study.results[-1].operations)
