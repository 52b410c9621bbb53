"""A user's program, written against what release a8ed73d added. It must run unchanged on every later one."""

import pickle
import tempfile
from pathlib import Path
from typing import Any

import mechsim

INPUTS = Path(__file__).parent / "inputs"
A, B = [[1, 0], [1, 1]], [[0, 1], [1, 0]]
QUICK: dict[str, Any] = {"engine": "mujoco", "jobs": 1}


def operations() -> None:
    with mechsim.Machine(A, engine="mujoco", parts="rigid") as machine:
        machine.read_vector(v=[0, 1])
        machine.activate_columns()
        machine.evaluate_rows()
        assert machine.report_output().tolist() == [False, True]
        machine.reset_output()
    assert (machine.operations["load_matrix"], machine.operations["total"], machine.events) == (3, 13, [])
    assert isinstance(machine.replay(), mechsim.Replay)


def results(folder: Path) -> None:
    result = mechsim.multiply(A, B, parts="elastic", gui=False, **QUICK)
    assert (str(result), result.parts, result.stands) == ("0 1\n1 1\n", "elastic", True)
    assert pickle.loads(pickle.dumps(result)).report == result.report
    result.save(folder / "product.csv")
    result.save_witnesses(folder / "witnesses.txt")
    result.save_report(folder / "report.json")
    assert mechsim.show(folder / "product.csv", header=False).matrix.tolist() == result.product.tolist()
    paths = mechsim.closure(INPUTS / "graph.csv", input_format="grid", machine="light", **QUICK)
    paths.save(folder / "closure.mtx")
    assert paths.answer_correct and paths.operations["total"] > 0


def designs(folder: Path) -> None:
    checked = mechsim.check(A, machine="comb", settings={"segment.length": 0.06})
    assert not checked.holds and checked.shape == (2, 2) and "comb.bar_force" in checked.sized
    assert all(isinstance(rule, mechsim.Rule) and rule.margin <= 0 for rule in checked.broken)
    exported = mechsim.export(A, output=folder / "machine", format="mjcf", faults="stuck-axis:0")
    assert exported.files[0] == exported.folder / "machine.xml"
    found = mechsim.limits(simulate=False, settings={"physics.stiffness_scale": 0.001})
    size, rule = found.falls[0]
    assert (found.falls[0].size, found.falls[0].rule.name) == (size, rule.name)
    assert (size, rule.name) == (found.largest + 1, found.limited_by)


def studies(folder: Path) -> None:
    assert "stuck-axis" in mechsim.list_scenarios()
    end = mechsim.run(scenario="stuck-axis", **QUICK)
    assert end.as_expected and end.error is None and end.result and not end.result.correct
    study = mechsim.tolerance(A, B, trials=2, vary={"length": 1e-5}, journal=folder / "trials", **QUICK)
    assert (study.trials, study.correct, study.failures) == (2, 2, [])
    sweep = mechsim.sweep(A, B, over={"segment.length": (0.03, 0.045, 2)}, **QUICK)
    assert sweep.yields.tolist() == [0, 1] and len(sweep.simulated_edges) == 1
    growth = mechsim.scaling(sizes=[1, 2], **QUICK)
    growth.save_plot(folder / "growth.svg")
    assert growth.correct and len(growth.costs["operations"]) == 2


if __name__ == "__main__":
    operations()
    with tempfile.TemporaryDirectory() as name:
        for part in (results, designs, studies):
            part(Path(name))
