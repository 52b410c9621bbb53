"""Measures the costs against n of the three machines that have a controller, for docs/theorems.md."""

from common import ROOT

from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.studies.scaling import COSTS, measure_scaling
from mechsim.studies.scaling_plot import plot_scaling
from mechsim.workers import Parallelism

if __name__ == "__main__":
    studies = [
        measure_scaling(
            Options.of(machine=name, engine="mujoco"), [4, 8, 16, 32, 64], Listener(), Parallelism()
        )
        for name in ("ladder", "comb", "light")
    ]
    plot_scaling(studies[0], ROOT / "docs" / "pictures" / "scaling.png", *studies[1:])
    for study in studies:
        print(study.options.machine, "right" if study.report["correct"] else "WRONG")
        for key, title in COSTS.items():
            print(f"  {title}: {study.costs(key)}, fit {study.exponent(key)}, last {study.exponent(key, 2)}")
        print("  by kind at the largest size:", study.runs[-1].operations)
