"""Latched segments give what hinged ones give, and `auto` latches only where that is so."""

import numpy as np
import pytest
from helpers import BY_COLUMN, PAPER_A, PAPER_B, assert_alike, each_engine, multiply_quietly, random_pair

import mechsim
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation


@each_engine
@pytest.mark.parametrize("machine", MACHINES)
def test_latched_and_hinged_agree(machine, engine):
    a, b = random_pair(5, 7, 6, 4)
    hinged, latched = (
        mechsim.multiply(a, b, machine=machine, engine=engine, segments=s) for s in ("hinged", "latched")
    )
    assert (hinged.segments, latched.segments, latched.correct, latched.events) == (
        "hinged",
        "latched",
        True,
        [],
    )
    # A crank waits for nothing, so a ladder may still be rebounding from its hinge when it is measured.
    assert_alike(hinged.report, latched.report, forces=machine in BY_COLUMN)
    assert latched.parallel_steps == hinged.parallel_steps
    assert latched.simulated_seconds < hinged.simulated_seconds  # loading took no time


@pytest.mark.parametrize(
    ("size", "options", "latches"),
    [
        (16, {}, False),
        (17, {}, True),
        (17, {"machine": "light"}, True),
        (17, {"segments": "hinged"}, False),
        (17, {"faults": ["stuck-axis:0"]}, False),
        (17, {"settings": {"segment.length": 0.06}}, False),
        (17, {"settings": {"segment.hold_torque": 0.01}}, False),
    ],
    ids=str,
)
def test_auto_keeps_hinges_wherever_they_could_matter(size, options, latches):
    simulation = Simulation(Options.of(**options), Matrix(np.eye(size, dtype=bool)))
    assert simulation.options.segments == ("latched" if latches else "hinged")


@each_engine
def test_a_large_machine_is_latched_and_right(engine):
    result = mechsim.multiply(*random_pair(0, 32, 32, 3), engine=engine, jobs=1)
    assert (result.segments, result.correct, result.events) == ("latched", True, [])


def test_latched_parts_still_collide():
    result = multiply_quietly(PAPER_A, PAPER_B, segments="latched", settings={"segment.length": 0.03})
    assert not result.product.any()


def test_a_latched_machine_is_built_anew_for_a_new_matrix():
    with mechsim.Machine(np.eye(2), segments="latched") as machine:
        assert machine.multiply([1, 0]).product.tolist() == [True, False]
        machine.load(1 - np.eye(2))
        assert machine.multiply([1, 0]).product.tolist() == [False, True]


def test_a_loose_hinge_cannot_be_latched():
    with pytest.raises(mechsim.InputError, match="latched segments have none"):
        mechsim.multiply(PAPER_A, PAPER_B, segments="latched", faults="loose-segment:2,3")
