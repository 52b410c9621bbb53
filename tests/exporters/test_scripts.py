"""Exported models compute in the stock engines, worked by scripts that cannot import mechsim."""

import json
import runpy
import subprocess
import sys
from pathlib import Path

import mujoco
import numpy as np
import pytest
from helpers import (
    BY_COLUMN,
    PAPER_A,
    after_each_step,
    each_machine,
    each_machine_by_column,
    loaded,
    needs_pybullet,
)

import mechsim
from mechsim.engines import base
from mechsim.machines import MACHINES, Operation, rig
from mechsim.machines.drives import Drive
from mechsim.running.options import Options

WITHOUT_MECHSIM = (
    "import runpy, sys; sys.modules['mechsim'] = None; del sys.argv[0]; "
    "runpy.run_path(sys.argv[0], run_name='__main__')"
)
each_format = pytest.mark.parametrize("form", ["mjcf", "urdf"])


def run_script(folder, form, *words):
    if form == "urdf":
        pytest.importorskip("pybullet")
    command = [sys.executable, "-c", WITHOUT_MECHSIM, folder / f"multiply_{form}.py", *words]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def products(folder, form, vectors):
    run = run_script(folder, form, *("".join(map(str, vector)) for vector in vectors))
    assert run.returncode == 0 and "warning" not in run.stderr, run.stderr
    return [[int(bit) for bit in line.split()] for line in run.stdout.splitlines()]


@each_machine_by_column
@each_format
def test_a_script_multiplies_one_vector_after_another(tmp_path, form, machine):
    mechsim.export([[1, 0, 0], [0, 1, 1], [0, 0, 0], [1, 0, 1]], tmp_path, form, machine=machine)
    assert products(tmp_path, form, [(1, 0, 0), (0, 1, 0)]) == [[1, 0, 0, 1], [0, 1, 0, 0]]
    assert f"python multiply_{form}.py 101\n" in (tmp_path / f"README-{form}.md").read_text("utf-8")


def test_a_cranks_script_turns_it_and_prints_the_product(tmp_path):
    mechsim.export([[1, 0], [1, 1], [0, 0]], tmp_path, "urdf", B=[[0, 1], [1, 0]], machine="crank")
    assert products(tmp_path, "urdf", []) == [[0, 1], [1, 1], [0, 0]]


# A comb of this size is too slow in PyBullet. Its axes are cut into lengths as the ladder machine's are.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "machine"), [(f, m) for f in ("mjcf", "urdf") for m in BY_COLUMN if (f, m) != ("urdf", "comb")]
)
def test_a_script_multiplies_at_130_rows(tmp_path, form, machine):
    columns = 2 if form == "mjcf" else 1  # PyBullet is the slower
    a = np.random.default_rng(16).integers(2, size=(130, columns))
    mechsim.export(a, tmp_path, form, machine=machine)
    assert products(tmp_path, form, [(1, 0)[:columns]]) == [a[:, 0].tolist()]
    assert all(path.read_text().count("<joint ") <= 127 for path in tmp_path.glob("assemblies/*.urdf"))


@pytest.mark.slow
def test_a_long_comb_computes_and_resets_in_mujoco(tmp_path):
    mechsim.export([[0] * 130, [0] * 129 + [1]], tmp_path, "mjcf", machine="comb")
    assert products(tmp_path, "mjcf", [(0, 1) * 65, (1, 0) * 65]) == [[0, 1], [0, 0]]


@each_format
@pytest.mark.parametrize(
    ("machine", "faults"),
    [
        ("ladder", ["missing-rung:0,0", "stuck-switch:1"]),
        ("light", ["missing-shutter:0,0", "covered-lamp:1"]),
    ],
)
def test_a_script_shows_what_a_broken_machine_does(tmp_path, form, machine, faults):
    mechsim.export([[1], [0], [1]], tmp_path, form, machine=machine, faults=faults)
    assert products(tmp_path, form, [(1,)]) == [[0, 1, 1]]


@pytest.fixture
def bullet_script(tmp_path):
    """The names in an exported script, which is not started."""
    mechsim.export([[1]], tmp_path, "urdf")
    return runpy.run_path(str(tmp_path / "multiply_urdf.py"))


@needs_pybullet
def test_a_script_repeats_the_drive_law_and_its_constants(bullet_script):
    rng = np.random.default_rng(0)
    for speed, ramp, timestep, stroke in rng.uniform((0.1, 0.001, 0.001, 0.01), (20, 0.3, 0.01, 2), (20, 4)):
        drive, left, step = Drive(1.0, speed, ramp), stroke, 0
        while left > 1e-12:
            asked = bullet_script["eased"](drive._asdict(), step, timestep, left)
            assert asked == drive.eased(step, timestep, np.array(left))
            left, step = left - asked * timestep, step + 1
        assert left == pytest.approx(0, abs=1e-12)
    originals = {"GAIN": base.SERVO_GAIN, "SLIPPING": base.SLIPPING, "SEATING_SPEED": base.SEATING_SPEED}
    originals |= {"PRESSED": rig._PRESSED}
    assert {name: bullet_script[name] for name in originals} == originals


@needs_pybullet
def test_a_script_turns_an_axis_step_by_step_as_mechsim_does(bullet_script, tmp_path):
    own, copied = [], []
    with loaded([[1]], engine="pybullet") as (_, machine, mvp):
        after_each_step(machine.engine, lambda: own.append(machine.settings(["axis_0"])[0] * np.pi / 2))
        machine.operate(*mvp.plan.of(Operation.ACTIVATE_COLUMNS), {"axis_0": True})
    world = bullet_script["Bullet"](json.loads((tmp_path / "plan-urdf.json").read_text()))
    world.drive("axis_0", True)
    for _ in own:
        world.run(world.timestep)
        copied.append(world.position("axis_0"))
    bullet_script["pb"].disconnect()
    assert len(own) > 20 and copied == pytest.approx(own, abs=2e-3)
    assert max(copied) == pytest.approx(np.pi / 2, abs=5e-5)  # it lands on its stop, and does not overshoot


@needs_pybullet
@pytest.mark.slow
def test_the_lengths_of_a_scripts_long_axis_do_not_give_way(tmp_path):
    a = np.random.default_rng(16).integers(2, size=(130, 1))
    mechsim.export(a, tmp_path, "urdf")
    script = runpy.run_path(str(tmp_path / "multiply_urdf.py"))
    plan = json.loads((tmp_path / "plan-urdf.json").read_text())
    world = script["Bullet"](plan)
    next(script["Machine"](world, plan).multiply([True]))
    jammed = [world.position(f"pusher_{i}") for i in np.flatnonzero(a)]
    script["pb"].disconnect()
    assert jammed == pytest.approx([0.034] * a.sum(), abs=0.0003)


def test_a_script_refuses_what_it_cannot_use(tmp_path):
    mechsim.export(PAPER_A, tmp_path, "mjcf")
    for vector in ("101", "1021"):
        run = run_script(tmp_path, "mjcf", vector)
        assert (run.returncode, run.stdout) == (2, "") and "give 4 digits" in run.stderr
    (tmp_path / "machine.xml").unlink()
    run = run_script(tmp_path, "mjcf", "1010")
    assert run.returncode == 2 and "machine.xml must lie beside" in run.stderr


@each_machine
def test_mjcf_stays_at_rest_with_every_control_at_0(tmp_path, machine):
    mechsim.export(PAPER_A, tmp_path, "mjcf", B=None if machine in BY_COLUMN else PAPER_A, machine=machine)
    model = mujoco.MjModel.from_xml_path(str(tmp_path / "machine.xml"))
    data = mujoco.MjData(model)
    mujoco.mj_resetDataKeyframe(model, data, model.key("rest").id)
    assert not data.ctrl.any()
    mujoco.mj_step(model, data, round(10 / model.opt.timestep))
    stopped = model.jnt_limited.astype(bool)
    assert (np.abs(data.qpos - model.qpos0)[stopped] < 0.01 * np.ptp(model.jnt_range[stopped], axis=1)).all()

    drives, output = (
        Options.of(machine=machine).blueprint((4, 4)).cycle.drives,
        MACHINES[machine].roles.output,
    )
    slots = [""] if machine in BY_COLUMN else [f"_{k}" for k in range(4)]
    sensors = [f"{output}_{i}{slot}" for slot in slots for i in range(4)]
    assert [model.sensor(i).name for i in range(model.nsensor)] == sensors
    for actuator in map(model.actuator, range(model.nu)):
        assert model.joint(actuator.trnid[0]).name == actuator.name
        assert actuator.forcerange[1] == pytest.approx(drives[actuator.name.rstrip("_0123")].effort)


def test_the_sensors_show_the_product_when_the_controls_are_set_by_name(tmp_path):
    mechsim.export([[1, 0], [0, 1]], tmp_path, "mjcf")
    model = mujoco.MjModel.from_xml_path(str(tmp_path / "machine.xml"))
    data = mujoco.MjData(model)
    for names in (["input_0", "axis_0"], ["pusher_0", "pusher_1"]):
        for name in names:
            data.actuator(name).ctrl = model.joint(name).range[1]
        mujoco.mj_step(model, data, round(1 / model.opt.timestep))
    assert data.sensordata / model.joint("switch_0").range[1] == pytest.approx([0, 1], abs=0.05)


def test_exports_share_a_folder_and_leave_its_readme_alone(tmp_path):
    Path(tmp_path, "README.md").write_text("mine")
    mjcf, urdf = (set(mechsim.export(PAPER_A, tmp_path, form).files) for form in ("mjcf", "urdf"))
    assert not mjcf & urdf
    assert Path(tmp_path, "README.md").read_text() == "mine"
