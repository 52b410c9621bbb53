"""Exported models compute in the stock engines, worked by scripts that cannot import mechsim."""

import subprocess
import sys
from pathlib import Path

import mujoco
import numpy as np
import pytest
from helpers import PAPER_A

import mechsim
from mechsim.machines import MACHINES
from mechsim.running.options import Options

WITHOUT_MECHSIM = (
    "import runpy, sys; sys.modules['mechsim'] = None; del sys.argv[0]; "
    "runpy.run_path(sys.argv[0], run_name='__main__')"
)
each_machine = pytest.mark.parametrize("machine", ["ladder", "comb", "light"])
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


@each_machine
@each_format
def test_a_script_multiplies_one_vector_after_another(tmp_path, form, machine):
    mechsim.export([[1, 0, 0], [0, 1, 1], [0, 0, 0], [1, 0, 1]], tmp_path, form, machine=machine)
    assert products(tmp_path, form, [(1, 0, 0), (0, 1, 0)]) == [[1, 0, 0, 1], [0, 1, 0, 0]]
    assert f"python multiply_{form}.py 101\n" in (tmp_path / f"README-{form}.md").read_text("utf-8")


# A comb of this size is too slow in PyBullet. Its axes are cut into lengths as the ladder machine's are.
@pytest.mark.parametrize(
    ("form", "machine"),
    [("mjcf", "ladder"), ("mjcf", "comb"), ("mjcf", "light"), ("urdf", "ladder"), ("urdf", "light")],
)
def test_a_script_multiplies_at_130_rows(tmp_path, form, machine):
    columns = 2 if form == "mjcf" else 1  # PyBullet is the slower
    a = np.random.default_rng(16).integers(2, size=(130, columns))
    mechsim.export(a, tmp_path, form, machine=machine)
    assert products(tmp_path, form, [(1, 0)[:columns]]) == [a[:, 0].tolist()]
    assert all(path.read_text().count("<joint ") <= 127 for path in tmp_path.glob("assemblies/*.urdf"))


@each_format
def test_a_script_shows_what_a_broken_machine_does(tmp_path, form):
    mechsim.export([[1], [0], [1]], tmp_path, form, faults=["missing-rung:0,0", "stuck-switch:1"])
    assert products(tmp_path, form, [(1,)]) == [[0, 1, 1]]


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
    mechsim.export(PAPER_A, tmp_path, "mjcf", machine=machine)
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
    assert [model.sensor(i).name for i in range(model.nsensor)] == [f"{output}_{i}" for i in range(4)]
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
