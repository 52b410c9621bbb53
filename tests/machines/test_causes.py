"""A broken machine gives exactly the product that its break implies, and says why."""

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, multiply_quietly, needs_pybullet, random_pair

import mechsim
from mechsim.engines import ENGINES

A, B = random_pair(11, 5, 4, 4)
B = np.hstack([np.eye(4, dtype=bool), B])  # each axis alone first, so that no fault can hide
ONE, ZERO = (tuple(cells[len(cells) // 2].tolist()) for cells in (np.argwhere(A), np.argwhere(~A)))


def changed(matrix, where, value):
    matrix = matrix.copy()
    matrix[where] = value
    return matrix


def spec(kind, *at):
    return f"{kind}:{','.join(map(str, at))}"


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"schedule": "sequential"},
        pytest.param({"machine": "comb"}, marks=pytest.mark.slow),
        {"engine": "mujoco"},
    ],
    ids=str,
)
@pytest.mark.parametrize(
    ("fault", "product", "reason"),
    [
        (spec("stuck-axis", ONE[1]), changed(A, np.s_[:, ONE[1]], 0) @ B, f"axis {ONE[1]} had stalled at 0°"),
        (
            spec("missing-segment", *ONE),
            changed(A, ONE, 0) @ B,
            f"axis {ONE[1]} has no segment in row {ONE[0]}",
        ),
        (spec("loose-segment", *ZERO), changed(A, ZERO, 1) @ B, f"the drooping segment on axis {ZERO[1]}"),
        (spec("missing-rung", *ONE), changed(A, ONE, 0) @ B, f"no rung to meet the segment on axis {ONE[1]}"),
        (spec("jammed-ladder", 1), changed(A @ B, 1, 1), "ladder 1 stalled after 0 mm"),
        (spec("stuck-switch", 3), changed(A @ B, 3, 1), "ladder 3 reached switch 3, which did not move"),
    ],
    ids=lambda value: value if isinstance(value, str) and ":" in value else "",
)
def test_each_fault(fault, product, reason, options):
    result = mechsim.multiply(A, B, faults=[fault], **options)
    assert np.array_equal(result.product, product)
    assert not result.correct
    assert result.wrong_cells == np.argwhere(product != A @ B).tolist()
    for (i, k), explanation in zip(result.wrong_cells, result.explanations, strict=True):
        assert explanation.startswith(f"row {i}, column {k} read {product[i, k]:d}: ")
        assert reason in explanation


def test_faults_where_they_cannot_matter_change_nothing():
    faults = [spec("loose-segment", *ONE), spec("missing-segment", *ZERO), spec("missing-rung", *ZERO)]
    assert np.array_equal(mechsim.multiply(A, B, faults=faults).product, A @ B)


def test_faults_add_up():
    faults = ["missing-rung:3,0", "missing-rung:3,2", "loose-segment:2,1", "missing-segment:2,1"]
    assert np.array_equal(
        mechsim.multiply(PAPER_A, PAPER_B, faults=faults).product, changed(PAPER_A, np.s_[3, :3], 0) @ PAPER_B
    )


def test_free_hinges_give_false_ones():
    result = multiply_quietly(A, B, settings={"segment.hold_torque": 0})
    assert np.array_equal(result.product, np.ones_like(A) @ B)
    drooped = sorted(event["subject"] for event in result.events if event["kind"] == "droop")
    assert drooped == [f"segment_{i}_{j}" for i, j in np.argwhere(~A)]


def test_a_push_too_weak_to_move_a_ladder_gives_all_ones():
    result = multiply_quietly(A, B, settings={"ladder.push_force": 0.02})
    assert result.product.all()
    assert max(row["travel_m"] for column in result.columns for row in column["rows"]) < 0.001


def test_a_switch_caught_half_way_is_an_error_and_the_machine_can_be_used_again():
    with pytest.warns(mechsim.MechsimWarning, match="ladder-push"):
        machine = mechsim.Machine(PAPER_A[:1], settings={"switch.hold_force": 1.6, "ladder.push_force": 0.3})
    with pytest.raises(
        mechsim.SimulationError, match=r"column 1: switch 0 is caught between 1 and 0.*ladder-push"
    ):
        machine.multiply(PAPER_B)
    assert machine.multiply([1, 0, 0, 0]).product.tolist() == [True]


def test_a_hard_push_gets_the_solver_iterations_that_it_needs():
    result = mechsim.multiply(PAPER_A, PAPER_B[:, :2], settings={"ladder.push_force": 40})
    assert result.correct
    assert result.design["physics"]["solver_iterations"] > 300


@needs_pybullet
@pytest.mark.slow
def test_too_few_iterations_sink_pybullets_ladders_through_their_segments():
    settings = {"ladder.push_force": 40, "physics.solver_iterations": 3}
    sunk, held = (multiply_quietly([[1, 0, 0]] * 12, [1, 0, 0], settings=settings, engine=e) for e in ENGINES)
    assert not sunk.product.any()
    assert [event["subject"] for event in sunk.events] == ["solver-sinking"]
    assert held.correct  # the fault is the solver's, not the machine's
