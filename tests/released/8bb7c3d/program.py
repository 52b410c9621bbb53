"""A user's program, written against release 8bb7c3d. It must run unchanged on every later one."""

import json
import warnings
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

import mechsim

HERE = Path(__file__).parent
A, B = [[1, 0], [1, 1]], [[0, 1], [1, 0]]
PRODUCT = [[0, 1], [1, 1]]
PATH = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
OPTIONS: dict[str, Any] = {
    "machine": "ladder",
    "engine": "mujoco",
    "schedule": "parallel",
    "segments": "auto",
    "design": "default",
    "settings": None,
    "faults": (),
    "vary": None,
    "seed": 0,
}


def products() -> None:
    result = mechsim.multiply(A=A, B=np.array(B), jobs=1, scheduler=None, **OPTIONS)
    assert isinstance(result, mechsim.Result)
    assert result.correct
    assert result.product.dtype == bool
    assert result.product.tolist() == PRODUCT
    assert result.witnesses.tolist() == [[-1, 0], [1, 0]]
    assert (result.wrong_cells, result.explanations, result.causes, result.events) == ([], [], [], [])
    assert 2 * result.operations["total"] == sum(result.operations.values())
    assert min(result.parallel_steps, result.simulated_seconds, result.work_joules, result.peak_force_n) > 0
    assert result.columns[0]["rows"][1]["witness"] == 1
    report = json.loads(json.dumps(result.report))
    assert (report["product"], report["version"]) == (PRODUCT, mechsim.__version__)
    assert all(key.name in report for key in fields(result) if not key.name.startswith("_"))

    flat = mechsim.multiply(A, [0, 1], engine="mujoco", design=result.design, vary={"length": 1e-4}, seed=2)
    assert (flat.product.tolist(), flat.vary, flat.seed) == ([0, 1], {"length": 1e-4}, 2)
    labelled = mechsim.multiply(HERE / "inputs" / "graph.csv", [0, 0, 1], engine="mujoco", machine="light")
    assert (labelled.product.tolist(), labelled.row_labels) == ([1, 1, 0], ["a", "b", "c"])


def one_machine() -> None:
    with mechsim.Machine(A=A, **OPTIONS) as machine:
        assert machine.multiply(B=[0, 1]).product.tolist() == [0, 1]
        machine.load(A=[[0, 1], [0, 0]])
        assert machine.multiply([0, 1]).product.tolist() == [1, 0]
        machine.close()
        assert machine.multiply([1, 0]).product.tolist() == [0, 0]


def graphs() -> None:
    found = mechsim.reach(G=PATH, source=2, undirected=True, **OPTIONS)
    assert isinstance(found, mechsim.GraphResult)
    assert (found.answer, found.nodes, found.correct) == ({2: 0, 1: 1, 0: 2}, [0, 1, 2], True)
    assert found.report["problem"] == "reach"
    paths = mechsim.closure(G=[[0, 1], [0, 0]], reflexive=True, jobs=1, scheduler=None, **OPTIONS)
    assert paths.answer.tolist() == [[1, 1], [0, 1]]
    assert all(isinstance(product, mechsim.Result) for product in paths.products)
    cycle = np.roll(np.eye(3), 1, axis=1)
    assert mechsim.triangles(cycle, undirected=True, jobs=1, scheduler=None, **OPTIONS).answer == [(0, 1, 2)]


def failures() -> None:
    broken = mechsim.multiply([[1]], [1], engine="mujoco", faults="missing-segment:0,0")
    assert (broken.correct, broken.wrong_cells, broken.faults) == (False, [[0, 0]], ["missing-segment:0,0"])
    assert len(broken.explanations) == len(broken.causes) == 1
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        mechsim.multiply([[1]], [1], engine="mujoco", settings={"segment.length": 0.03})
        assert any(issubclass(warning.category, mechsim.MechsimWarning) for warning in caught)
        assert isinstance(_error_of([[1, 0]], [1, 0, 1]), mechsim.InputError)
        assert isinstance(_error_of([[1]], [1], machine="abacus"), ValueError)
        paper = (str(HERE / "scenarios" / f"paper-{name}.txt") for name in "AB")
        half_thrown = {"switch.hold_force": 1.6, "ladder.push_force": 0.3}
        assert isinstance(_error_of(*paper, settings=half_thrown, jobs=1), mechsim.SimulationError)


def _error_of(a: Any, b: Any, **options: Any) -> mechsim.MechsimError | None:
    try:
        mechsim.multiply(a, b, engine="mujoco", **options)
    except mechsim.MechsimError as error:
        return error
    return None


if __name__ == "__main__":
    products()
    one_machine()
    graphs()
    failures()
