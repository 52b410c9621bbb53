"""A machine worked one operation at a time, in order and out of it, as a guest in somebody's process."""

import copy
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import mujoco
import numpy as np
import pytest
from helpers import BY_COLUMN, PAPER_A, PAPER_B, ROOT, each_engine, needs_pybullet

import mechsim
from mechsim.machines import Operation


def matvec(machine, vector):
    machine.read_vector(vector)
    machine.activate_columns()
    machine.evaluate_rows()
    return machine.report_output()


@pytest.mark.parametrize("kind", BY_COLUMN)
def test_the_six_operations_give_the_product_and_its_counts(kind):
    options = {"machine": kind, "engine": "mujoco"}
    with mechsim.Machine(PAPER_A, **options) as machine:
        assert machine.operations["load_matrix"] == machine.operations["total"] == PAPER_A.sum()
        for column in PAPER_B.T:
            output = matvec(machine, column)
            assert output.dtype == bool and np.array_equal(output, PAPER_A @ column)
            machine.reset_output()
        assert machine.operations == mechsim.multiply(PAPER_A, PAPER_B, **options).operations
        assert machine.events == []


def test_the_counts_run_on_through_products_and_each_product_has_its_own():
    with mechsim.Machine(np.eye(2), engine="mujoco") as machine:
        machine.read_vector([1, 0])
        product = machine.multiply([1, 0])
        assert (product.operations["load_matrix"], product.operations["read_vector"]) == (0, 0)
        assert machine.operations["total"] == 2 + 1 + product.operations["total"]


@each_engine
def test_an_axis_turned_while_the_ladders_are_out_meets_a_rung(engine):
    with mechsim.Machine(
        [[1]], engine=engine, settings={"switch.throw": 0.002, "switch.hold_force": 0.5}
    ) as machine:
        machine.evaluate_rows()
        machine.read_vector([1])
        machine.activate_columns()
        ((subject, operation),) = [(event["subject"], event["operation"]) for event in machine.events]
        assert (subject, operation) == ("axis_0", "activate_columns")
        assert machine.report_output().tolist() == [False]


def test_without_a_reset_a_switch_stays_thrown_and_the_next_product_says_so():
    with mechsim.Machine([[1]], engine="mujoco") as machine:
        assert machine.report_output().tolist() == [True]  # as it was built
        machine.evaluate_rows()
        result = machine.multiply([1])
        assert result.explanations == ["row 0, column 0 read 0: switch 0 had not been reset to 1"]
        assert machine.multiply([1]).correct


def test_lamps_that_are_left_on_follow_the_walls():
    with mechsim.Machine([[1]], machine="light") as machine:
        assert matvec(machine, [0]).tolist() == [False]
        machine.read_vector([1])
        machine.activate_columns()
        assert machine.report_output().tolist() == [True]


def test_a_half_thrown_switch_is_an_error_that_leaves_the_machine_as_it_is():
    with pytest.warns(mechsim.MechsimWarning):
        machine = mechsim.Machine([[0] * 4], settings={"switch.hold_force": 1.6, "ladder.push_force": 0.3})
    machine.evaluate_rows()
    for _ in range(2):
        with pytest.raises(mechsim.SimulationError, match="caught between"):
            machine.report_output()


@pytest.mark.parametrize("vector", [[1], np.eye(2), "no such file", None])
def test_a_bad_vector_is_refused(vector):
    with mechsim.Machine(np.eye(2)) as machine, pytest.raises(mechsim.InputError):
        machine.read_vector(vector)


def test_any_sequence_has_a_replay(tmp_path):
    with mechsim.Machine([[1, 0]], engine="mujoco") as machine:
        machine.reset_output()
        assert matvec(machine, [1, 0]).tolist() == [True]
        machine.load([[0, 1]])
        machine.reset_output()
        assert machine.multiply([1, 0]).product.tolist() == [False]
        machine.evaluate_rows()
    timeline = machine.replay()._timeline
    frames = timeline.recording.frames
    assert (frames[0].matrix.tolist(), frames[-1].matrix.tolist()) == ([[True, False]], [[False, True]])
    assert (frames[-1].operation, frames[-1].shown) == (Operation.EVALUATE_ROWS, 2)
    assert timeline.product[:, :2].tolist() == [[True, False]]
    machine.save_replay(tmp_path / "r.html")
    assert (tmp_path / "r.html").stat().st_size > 1e5


@each_engine
def test_two_threads_take_turns(engine):
    with mechsim.Machine(PAPER_A, engine=engine) as machine, ThreadPoolExecutor(2) as pool:
        results = list(pool.map(machine.multiply, PAPER_B.T))
    assert np.array_equal(np.column_stack([result.product for result in results]), PAPER_A @ PAPER_B)


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, pickle.dumps])
def test_copying_a_machine_is_refused_and_copying_a_result_is_not(clone):
    with mechsim.Machine([[1]], engine="mujoco") as machine:
        with pytest.raises(TypeError, match="cannot be copied"):
            clone(machine)
        assert clone(machine.multiply([1]))


def test_mujocos_warning_handler_is_put_back():
    before = mujoco.get_mju_user_warning()
    mujoco.set_mju_user_warning(print)
    try:
        with mechsim.Machine([[1]], engine="mujoco") as machine:
            machine.multiply([1])
            assert mujoco.get_mju_user_warning() is print
    finally:
        mujoco.set_mju_user_warning(before)


@needs_pybullet
def test_bullets_contact_threshold_is_put_back():
    import pybullet as pb

    def contacts_across_a_gap():
        client = pb.connect(pb.DIRECT)
        ball = pb.createCollisionShape(pb.GEOM_BOX, halfExtents=[1, 1, 1], physicsClientId=client)
        small = pb.createCollisionShape(pb.GEOM_SPHERE, radius=1, physicsClientId=client)
        for shape, z in ((ball, 0), (small, 2.01)):
            pb.createMultiBody(1, shape, basePosition=(0, 0, z), physicsClientId=client)
        pb.performCollisionDetection(client)
        found = len(pb.getContactPoints(physicsClientId=client))
        pb.disconnect(client)
        return found

    with mechsim.Machine([[1]]) as machine:
        machine.multiply([1])
        assert contacts_across_a_gap() == 1


def test_another_threads_printing_is_not_swallowed():
    script = """
import os, threading, time, mechsim
done = threading.Event()
worker = threading.Thread(target=lambda: (mechsim.multiply([[1, 0]] * 4, [1, 0]), done.set()))
worker.start()
lines = 0
while not done.is_set():
    os.write(1, b"out\\n"), os.write(2, b"err\\n")
    lines += 1
    time.sleep(0.0005)
print(lines)
"""
    run = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", script], capture_output=True, text=True, check=True
    )
    *said, lines = run.stdout.splitlines()
    assert (said, run.stderr.splitlines()) == (["out"] * int(lines), ["err"] * int(lines))


def test_the_example_solves_a_new_problem_with_public_names_alone():
    path = ROOT / "examples" / "automaton.py"
    assert "from mechsim" not in path.read_text("utf-8")
    run = subprocess.run([sys.executable, path], capture_output=True, text=True, check=True, env=os.environ)
    assert run.stdout.splitlines() == ["babb: accepted, in 72 operations", "abba: rejected, in 80 operations"]


def test_counting_a_closed_machine_does_not_load_it_again():
    with mechsim.Machine([[1, 0], [1, 1]], engine="mujoco") as machine:
        machine.multiply([1, 0])
        counted = machine.operations
    assert machine.operations == counted
