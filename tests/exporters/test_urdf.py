"""The model's masses, and its URDF as an independent reader sees it."""

import math
from pathlib import Path

import numpy as np
import pytest
import trimesh
import yourdfpy
from helpers import PAPER_A, PAPER_FILES, ROOT

from mechsim.machines import MACHINES
from mechsim.model import mass_of
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import from_rpy
from mechsim.model.shapes import mesh_of
from mechsim.running.options import Options


def test_an_export_shows_its_matrix(invoke):
    a = np.array([[1, 0, 0], [0, 1, 1]])
    np.savetxt("a.txt", a, "%d")
    assert invoke("export", "a.txt", "-o", "new/out", "--format", "urdf").exit_code == 0
    robot = yourdfpy.URDF.load("new/out/machine.urdf")
    assert robot.validate()
    for (i, j), bit in np.ndenumerate(a):
        pointing = robot.get_transform(f"segment_{i}_{j}")[:3, 1]
        assert pointing == pytest.approx([-1, 0, 0] if bit else [0, 1, 0], abs=1e-6)
    robot.update_cfg({"axis_1_joint": np.pi / 2})
    assert robot.get_transform("segment_1_1")[:3, 1] == pytest.approx([0, 0, -1], abs=1e-6)

    skeleton = Skeleton(Options.of().blueprint(a.shape).build(a))
    joints = skeleton.starts.copy()
    joints[skeleton.index["axis_1"]] = np.pi / 2
    for name, position, rotation in zip(skeleton.index, *skeleton.poses(joints), strict=True):
        assert robot.get_transform(name)[:3] == pytest.approx(np.c_[rotation, position], abs=1e-6)
    assemblies = [yourdfpy.URDF.load(path) for path in Path("new/out/assemblies").iterdir()]
    assert {link for assembly in assemblies for link in assembly.link_map} == set(robot.link_map)


def test_the_example_in_models_is_what_the_generator_makes(invoke):
    invoke("export", PAPER_FILES[0], "-o", "out")
    assert Path("out/machine.urdf").read_text() == (ROOT / "models" / "paper-example.urdf").read_text()


def test_an_export_keeps_other_files_and_mentions_stale_ones(invoke):
    invoke("export", PAPER_FILES[0], "-o", "out")
    Path("out/notes.txt").write_text("mine")
    run = invoke("export", "-", "-o", "out", input="1 0\n0 1\n")
    assert Path("out/notes.txt").read_text() == "mine"
    assert "do not belong to this machine's export" in run.stderr


def test_an_export_that_cannot_be_whole_writes_nothing(invoke):
    Path("out").mkdir()
    Path("out/assemblies").write_text("in the way")
    assert invoke("export", PAPER_FILES[0], "-o", "out").exit_code == 2
    assert [path.name for path in Path("out").iterdir()] == ["assemblies"]


def test_a_segment_weighs_what_its_brass_and_its_pin_head_weigh():
    segment = Options.of().blueprint((1, 1)).build(PAPER_A).named["segment_0_0"]
    by_hand = 8500 * 0.057 * 0.010 * 0.006 + 7850 * np.pi * 0.003**2 * 0.001
    assert mass_of(segment.shapes).kilograms == pytest.approx(by_hand, rel=1e-5)


@pytest.mark.parametrize("name", ["axis_0", "ladder_0", "front_wheels_0", "switch_0"])
def test_inertia_is_that_of_the_parts_meshes(name):
    shapes = Options.of().blueprint((4, 4)).build(PAPER_A).named[name].shapes
    meshes = []
    for shape in (shape for shape in shapes if shape.solid):
        placement = np.eye(4)
        placement[:3, :3], placement[:3, 3] = from_rpy(shape.rpy), shape.centre
        # A cylinder's mesh is a prism, so it is widened to the circle's area.
        side = 2 * np.pi / 1024
        wider = np.sqrt(side / np.sin(side)) if shape.form == "cylinder" else 1
        size = tuple(np.multiply(shape.size, (wider, wider, 1)))
        meshes.append(mesh_of(shape.form, size, 1024).apply_transform(placement))
        meshes[-1].density = shape.material.density
    mass = mass_of(shapes)
    frame = trimesh.transformations.translation_matrix(mass.centre)
    assert mass.kilograms == pytest.approx(sum(mesh.mass for mesh in meshes))
    assert mass.inertia == pytest.approx(sum(mesh.moment_inertia_frame(frame) for mesh in meshes), abs=1e-12)


@pytest.mark.parametrize("machine", list(MACHINES)[1:])
def test_the_other_machines_export_too(invoke, machine):
    assert invoke("export", PAPER_FILES[0], "-o", "out", "--machine", machine).exit_code == 0
    robot = yourdfpy.URDF.load("out/machine.urdf")
    assert robot.validate()
    skeleton = Skeleton(Options.of(machine=machine).blueprint((4, 4)).build(PAPER_A))
    for name, position, rotation in zip(skeleton.index, *skeleton.poses(skeleton.starts), strict=True):
        assert robot.get_transform(name)[:3] == pytest.approx(np.c_[rotation, position], abs=1e-6)
    assert all(mesh.is_volume for mesh in robot.scene.geometry.values())


def test_the_cranks_racks_mimic_a_joint_with_limits_as_pinocchio_demands(invoke):
    assert invoke("export", *PAPER_FILES, "-o", "out", "--machine", "crank").exit_code == 0
    joints = yourdfpy.URDF.load("out/machine.urdf").joint_map
    followers = [joint for joint in joints.values() if joint.mimic]
    assert {(joint.type, joints[joint.mimic.joint].type) for joint in followers} == {
        ("revolute", "revolute"),
        ("prismatic", "revolute"),
    }
    limit = joints["crank_joint"].limit
    assert limit.lower == 0 and 4 * math.tau < limit.upper < 5 * math.tau
    for joint in followers:
        assert joint.limit.lower <= 0 < joint.mimic.multiplier * limit.upper <= joint.limit.upper + 1e-6
