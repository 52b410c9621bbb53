"""Costs, against hand derivations and against n."""

import json
from pathlib import Path

import numpy as np
import pytest
from helpers import loaded
from PIL import Image

from mechsim.machines import MACHINES
from mechsim.studies.scaling import workload


def test_the_work_of_pushing_a_free_ladder_is_its_motion_its_rolling_and_its_switch():
    with loaded([[0, 0, 0]]) as (blueprint, rig, processor):
        rig.next_log()
        processor.evaluate_rows()
    loads = blueprint.loads
    by_hand = loads.ladder_inertia * 0.4**2 / 2 + loads.rolling_force * 0.060 + 0.1 * 0.016
    assert rig.log.work_joules == pytest.approx(by_hand, rel=0.1)
    assert rig.log.peak_force_n == pytest.approx(blueprint.design.ladder.push_force)


def test_the_work_of_lifting_a_wall_is_its_weight_times_a_section():
    with loaded(np.zeros((4, 1)), machine="light", settings={"light.wall_speed": 0.1}) as (
        blueprint,
        rig,
        processor,
    ):
        for bit in (True, False):
            processor.read_vector(np.array([bit]))
            rig.next_log()
            processor.activate_columns()
    assert rig.log.work_joules == pytest.approx(blueprint.wall_mass * 9.81 * 0.05, rel=0.02)


def test_the_bed_bears_the_weight_of_ladders_that_rolled_down_it():
    def holding_torque(blocked):
        with loaded(np.full((6, 1), blocked), machine="comb", settings={"comb.tilt_speed": 0.2}) as (
            plan,
            rig,
            mvp,
        ):
            mvp.read_vector(np.array([True]))
            mvp.activate_columns()
            mvp.evaluate_rows()
            gauge = rig.engine.gauge(["bed"])
            rig.engine.drive("bed", 0.169, 100, 0.2)  # just off its stop, so that the drive bears it all
            for _ in range(50):
                rig.engine.step()
            return plan, gauge()[1][0]

    (blueprint, near), (_, far) = holding_torque(True), holding_torque(False)
    ladders, switches = blueprint.loads.ladder_mass * 0.026, blueprint.loads.switch_mass * 0.016
    assert near - far == pytest.approx(6 * 9.81 * (ladders + switches) * np.cos(0.17), rel=0.1)


@pytest.mark.parametrize("n", [4, 16, 64])
def test_the_workload_gives_a_product_of_about_half_ones(n):
    a, b = workload(n, 0)
    assert (a.bits.sum(), b.bits.sum()) == (n * n / 4, n * n / 2)
    assert 0.3 < (a.bits @ b.bits).mean() <= 0.5


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.slow
def test_operations_grow_as_n_squared_and_steps_as_n(invoke, machine):
    run = invoke("scaling", "--machine", machine, "--sizes", "4,8", "--report", "r.json", "--plot", "p.png")
    report = json.loads(Path("r.json").read_text())
    assert (run.exit_code, report["sizes"], report["correct"]) == (0, [4, 8], True)
    assert report["exponents"]["operations"] == pytest.approx(2, abs=0.2)
    assert report["exponents"]["parallel_steps"] == pytest.approx(1, abs=0.25)
    assert report["exponents"]["work_joules"] > 2.1
    assert run.stdout.splitlines()[2].split()[:3] == ["8", "512", str(report["operations"][1])]
    with Image.open("p.png") as plot:
        assert np.ptp(plot) > 200


def test_sequential_steps_grow_as_operations_do(invoke):
    invoke("scaling", "--schedule", "sequential", "--sizes", "2,4", "--report", "r.json", "--plot", "p.svg")
    report = json.loads(Path("r.json").read_text())
    assert report["parallel_steps"] == report["operations"]
    assert "<svg" in Path("p.svg").read_text()


@pytest.mark.parametrize("sizes", ["4", "4,4", "0,2", "2,513", "2,x", ""])
def test_bad_sizes_are_refused(invoke, sizes):
    run = invoke("scaling", "--sizes", sizes)
    assert (run.exit_code, run.stdout) == (2, "")
