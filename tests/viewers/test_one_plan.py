"""The rig, the exported script and the page step through one plan, and have no thresholds of their own."""

import subprocess
import sys

import numpy as np
import pytest
from browser import grid, says, text_of, to_the_end, visiting

import mechsim
from mechsim.errors import HalfWayError
from mechsim.machines import Blueprint, Operation

A, B = np.array([[1, 0], [0, 1], [0, 0]], dtype=bool), np.array([[1], [0]], dtype=bool)


def every_axis_turns(step):
    is_it = step.operation is Operation.ACTIVATE_COLUMNS
    return step._replace(move=step.move._replace(to="upper")) if is_it else step


def nothing_is_readable(step):
    return step._replace(thresholds=step.thresholds._replace(readable=-1))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "bits"),
    [(lambda step: step, "1,0,0"), (every_axis_turns, "1,1,0"), (nothing_is_readable, None)],
)
def test_a_change_to_the_plan_changes_all_three_alike(monkeypatch, browser, tmp_path, change, bits):
    stated = Blueprint.plan

    def plan(blueprint, model):
        plan = stated(blueprint, model)
        return plan._replace(batch=tuple(map(change, plan.batch)))

    monkeypatch.setattr(Blueprint, "plan", plan)
    mechsim.export(A, tmp_path, "mjcf")
    script = subprocess.run(
        [sys.executable, tmp_path / "multiply_mjcf.py", "10"], capture_output=True, text=True, check=False
    )
    mechsim.view(A, B, save=tmp_path / "page.html")
    with visiting(browser, (tmp_path / "page.html").as_uri()) as page:
        to_the_end(page)
        if bits:
            result = mechsim.multiply(A, B, engine="mujoco", jobs=1)
            assert text_of(result.product) == ",".join(script.stdout.split()) == grid(page, "Product") == bits
            assert page.evaluate("mechsim.app.mode.frame.operations") == result.operations["total"]
        else:
            with pytest.raises(HalfWayError, match="switch 0 is caught between"):
                mechsim.multiply(A, B, engine="mujoco", jobs=1)
            assert script.returncode == 3 and "switch_0 is caught between" in script.stderr
            says(page, "switch 0 is caught between")
