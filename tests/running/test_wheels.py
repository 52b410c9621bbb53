"""Ideal wheels give what simulated ones give, and `auto` takes them only where that is so."""

import numpy as np
import pytest
from helpers import each_engine, loaded, random_pair

import mechsim
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation
from mechsim.viewers.recording.recorder import record


@each_engine
@pytest.mark.parametrize(
    ("machine", "shape", "segments"),
    [
        ("ladder", (5, 20, 3), "latched"),
        ("ladder", (4, 6, 3), "hinged"),
        ("comb", (4, 6, 2), "latched"),
        ("crank", (3, 3, 2), "latched"),
    ],
    ids=str,
)
def test_ideal_and_simulated_wheels_agree(machine, shape, segments, engine):
    a, b = random_pair(5, *shape)
    options = {"machine": machine, "engine": engine, "segments": segments}
    real, ideal = (mechsim.multiply(a, b, wheels=wheels, **options) for wheels in ("simulated", "ideal"))
    assert (real.report["wheels"], ideal.report["wheels"]) == ("simulated", "ideal")
    assert ideal.correct and real.correct and ideal.events == [] and 0 < ideal.product.mean() < 1
    assert (ideal.operations, ideal.parallel_steps) == (real.operations, real.parallel_steps)
    assert ideal.work_joules == pytest.approx(real.work_joules, rel=0.05)
    assert ideal.simulated_seconds == pytest.approx(real.simulated_seconds, rel=0.05)


@each_engine
def test_the_spin_of_ideal_wheels_has_no_weight_on_a_slope(engine):
    """These wheels' spin is a third of the inertia."""
    settings = {"ladder.wheel_radius": 0.02, "ladder.wheel_material": "brass", "ladder.rolling_resistance": 0}
    travels = []
    for wheels in ("simulated", "ideal"):
        options = {"machine": "comb", "engine": engine, "wheels": wheels, "settings": settings}
        with loaded(np.zeros((1, 2)), **options) as (_, rig, _):
            rig.engine.drive("bed", 0.1, 100, 1.5)
            rig.wait(0.45)
            travels.append(rig.settings(["pusher_0"])[0])
    assert 0.1 < travels[0] < 0.7 and travels[1] == pytest.approx(travels[0], rel=0.04)


@pytest.mark.parametrize(
    ("shape", "options", "wheels"),
    [
        ((16, 16), {}, "simulated"),
        ((17, 17), {}, "ideal"),
        ((17, 17), {"machine": "comb"}, "ideal"),
        ((17, 17), {"segments": "hinged"}, "ideal"),
        ((17, 17), {"wheels": "simulated"}, "simulated"),
        ((17, 17), {"machine": "light"}, "simulated"),
        ((17, 17), {"parts": "elastic"}, "simulated"),
        ((17, 17), {"faults": ["stuck-axis:0"]}, "simulated"),
        ((17, 17), {"vary": {"length": 1e-5}}, "simulated"),
        ((17, 17), {"settings": {"segment.length": 0.06}}, "simulated"),
        ((17, 17), {"settings": {"physics.friction": 0.15}}, "simulated"),
    ],
    ids=str,
)
def test_auto_keeps_wheels_wherever_they_could_matter(shape, options, wheels):
    assert Simulation(Options.of(**options), Matrix(np.zeros(shape, dtype=bool))).options.wheels == wheels


@pytest.mark.parametrize(("friction", "slips"), [(0.3, False), (0.15, True)])
def test_wheels_slip_only_where_their_rule_says(friction, slips):
    options = {"engine": "mujoco", "settings": {"physics.friction": friction}}
    with loaded(np.zeros((1, 6)), **options) as (built, rig, _):
        rig.engine.drive("pusher_0", 1, *built.cycle.drives["pusher"][:2])
        rig.wait(0.03)
        travel, turn = rig.engine.gauge(["pusher_0", "front_wheels_0"])()[0]
    assert built.array.rolling_rules[0].holds != slips
    assert (turn * built.design.ladder.wheel_radius < 0.9 * travel) == slips


def test_ideal_wheels_that_hide_a_slip_say_so():
    with pytest.warns(mechsim.MechsimWarning, match="wheels slip on their rails"):
        assert mechsim.multiply([[1]], [1], wheels="ideal", settings={"physics.friction": 0.1}).correct


def test_a_recording_shows_ideal_wheels_turning_as_real_ones_do():
    turns = []
    for wheels in ("simulated", "ideal"):
        zeros = Matrix(np.zeros((1, 6), dtype=bool))
        recording = record(Options.of(engine="mujoco", wheels=wheels), zeros, Matrix(zeros.bits.T))
        front = list(recording.model.named).index("front_wheels_0")
        turns.append(max(frame.joints[front] for frame in recording.frames))
    assert turns[1] == pytest.approx(turns[0], rel=0.05) and turns[0] > np.pi


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"parts": "elastic"}, "sags between its wheels"),
        ({"vary": {"ladder.wheel_radius": 1e-4}}, "cannot show"),
    ],
)
def test_what_needs_real_wheels_is_refused(options, words):
    with pytest.raises(mechsim.InputError, match=words):
        mechsim.multiply([[1]], [1], wheels="ideal", **options)
