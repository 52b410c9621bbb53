"""The comb machine: contact turns its axes, and gravity moves its ladders."""

import math

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, after_each_step, each_engine, loaded, multiply_quietly, random_pair

import mechsim
from mechsim.algorithms.product import algorithm_1


@pytest.mark.slow
def test_no_axis_and_no_ladder_is_ever_driven():
    with loaded(PAPER_A, machine="comb") as (_, rig, processor):
        driven, drive = set(), rig.engine.drive
        rig.engine.drive = lambda part, *how: (driven.add(rig.model.named[part].kind), drive(part, *how))
        assert np.array_equal(np.column_stack(list(algorithm_1(processor, None, PAPER_B))), PAPER_A @ PAPER_B)
    assert driven == {"peg", "bar", "bed", "reset_bar"}


def test_pegs_turn_their_axes_by_contact_and_turn_them_back():
    axes = ["axis_0", "axis_1", "axis_2"]
    with loaded(np.ones((2, 3)), machine="comb") as (_, rig, processor):
        struck = set()
        after_each_step(
            rig.engine,
            lambda: struck.update(c.other.name for j in range(3) for c in rig.engine.contacts(f"peg_{j}")),
        )
        processor.read_vector(np.array([True, False, True]))
        assert not struck
        processor.activate_columns()
        assert struck == {"fork_0", "fork_2"}
        assert rig.settings(axes) == pytest.approx([1, 0, 1], abs=0.02)
        processor.reset_output()
        assert rig.settings(axes) == pytest.approx([0, 0, 0], abs=0.02)


@each_engine
@pytest.mark.parametrize("seized", [False, True])
def test_every_fork_has_its_clutch_and_only_a_seized_axis_makes_one_slip(engine, seized):
    with loaded(np.ones((2, 2)), machine="comb", engine=engine, faults=["stuck-axis:1"] * seized) as (
        built,
        rig,
        mvp,
    ):
        clutch = built.design.comb.fork_clutch
        assert [(fork.moves, fork.joint.friction) for fork in rig.model.of_kind("fork")] == [
            (True, clutch)
        ] * 2
        mvp.read_vector(np.array([True, True]))
        mvp.activate_columns()
        assert rig.settings(["fork_0", "fork_1"]) == pytest.approx([0, int(seized)], abs=0.02)
        mvp.reset_output()
        assert rig.settings(["fork_0", "fork_1"]) == pytest.approx([0, 0], abs=0.001)


def test_a_clutch_that_is_weaker_than_the_brake_breaks_its_rule_and_leaves_the_axis_behind():
    result = multiply_quietly([[1]], [1], machine="comb", settings={"comb.fork_clutch": 0.005})
    assert not result.correct and "rule fork-clutch is broken" in result.events[0]["message"]


def test_a_missing_peg_leaves_its_axis_still():
    with loaded(np.ones((2, 2)), machine="comb", faults=["missing-peg:1"]) as (_, rig, processor):
        processor.read_vector(np.array([True, True]))
        processor.activate_columns()
        assert rig.settings(["axis_0"]) > 0.98
        assert rig.settings(["axis_1"]) == pytest.approx(0, abs=0.001)


@pytest.mark.parametrize("tilt", [0.12, 0.25])
def test_a_blocked_ladder_leans_on_its_segment_with_its_weight_along_the_slope(tilt):
    with loaded([[1]], machine="comb", settings={"comb.tilt": tilt}) as (blueprint, rig, processor):
        processor.read_vector(np.array([True]))
        processor.activate_columns()
        processor.evaluate_rows()
    loads, (row,) = blueprint.loads, rig.log.observed.rows
    # Its wheels' friction may take a share either way.
    assert row.force_n == pytest.approx(
        loads.ladder_mass * 9.81 * math.sin(tilt), abs=1.2 * loads.rolling_force
    )
    assert row.travel_m == pytest.approx(0.034, abs=0.0008)


@pytest.mark.parametrize("tilt", [0, 0.02])
@pytest.mark.slow
def test_too_little_tilt_leaves_every_switch_at_1(tilt):
    assert multiply_quietly(
        PAPER_A, PAPER_B[:, :2], machine="comb", settings={"comb.tilt": tilt}
    ).product.all()


@pytest.mark.slow
def test_a_product_with_a_vector_takes_the_same_steps_at_any_size():
    steps = set()
    for n in (2, 5, 9):
        with mechsim.Machine(random_pair(0, n, n, 1)[0], machine="comb") as machine:
            machine.multiply(np.zeros(n))
            steps.add(machine.multiply(np.ones(n)).parallel_steps)
    assert steps == {8}
