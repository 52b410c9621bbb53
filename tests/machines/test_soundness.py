"""What passes every rule computes. `benchmarks/soundness.py` tries this at length."""

from argparse import Namespace
from pathlib import Path

import numpy as np
import pytest
from designs import sound_case
from helpers import PAPER_A, PAPER_B, each_engine, loaded, multiply_quietly, needs_pybullet
from soundness import EDGES, mishap, try_edge

import mechsim
from mechsim.machines import MACHINES
from mechsim.running.options import Options

HARD = Path(__file__).parent / "hard"
CROSSED = np.array([[0, 1], [1, 0]])


def turning(columns):
    return np.tile(np.eye(2), columns // 2)


def broken(machine, settings):
    return [
        rule.name for rule in Options.of(machine=machine, settings=settings).blueprint((2, 2)).broken_rules()
    ]


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize(
    ("engine", "seed"),
    [*(("mujoco", seed) for seed in range(1, 5)), pytest.param("pybullet", 3, marks=needs_pybullet)],
)
def test_a_random_design_that_keeps_every_rule_computes(machine, engine, seed):
    a, b, settings = sound_case(seed, machine, 3)
    assert mishap(a, b, machine=machine, engine=engine, settings=settings) == ""


@each_engine
@pytest.mark.parametrize(
    ("machine", "settings", "columns"),
    [
        ("light", {"physics.timestep": 0.002}, 40),
        ("light", {"light.wall_speed": 1.5}, 30),
        ("light", {"light.wall_speed": 0.005}, 2),
        ("ladder", {"segment.hold_torque": 0.009}, 12),
        ("ladder", {"ladder.speed": 0.005, "physics.timestep": 0.012}, 2),
    ],
    ids=str,
)
def test_designs_at_the_ends_of_their_ranges_compute(machine, settings, columns, engine):
    assert broken(machine, settings) == []
    assert mishap(CROSSED, turning(columns), machine=machine, engine=engine, settings=settings) == ""


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(HARD.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.filterwarnings("error::RuntimeWarning", "ignore::mechsim.MechsimWarning")
def test_a_hard_design_ends_as_it_expects(path):
    assert mechsim.run(path, engine="mujoco", jobs=1).surprises == []


@pytest.mark.parametrize("friction", [0.2, 0.4, 1.0])
def test_skidding_wheels_hop_about_as_high_as_their_rule_says(friction):
    settings = {"physics.friction": friction, "ladder.speed": 0.8, "physics.timestep": 0.001}
    with loaded(np.zeros((1, 2)), engine="mujoco", settings=settings) as (built, rig, processor):
        pin, heights = rig.engine.gauge(["pin_0"]), []
        rig.watcher.stepped = lambda: heights.append(pin()[0][0])
        processor.evaluate_rows()
        processor.reset_output()
    allowed_for = next(rule.value for rule in built.rules if rule.name == "wheel-hop")
    assert allowed_for / 4 < max(heights) < allowed_for


@each_engine
def test_a_light_segment_is_not_driven_through_its_stop(engine):
    settings = {
        "frame.pitch": 0.33,
        "axis.thickness": 0.0038,
        "segment": {"width": 0.0029, "hold_torque": 0.16, "material": "pla"},
        "ladder": {"thickness": 0.032, "wheel_radius": 0.0051},
        "switch.throw": 0.022,
        "physics.friction": 1.3,
    }
    assert mishap(PAPER_A, PAPER_B[:, :2], engine=engine, settings=settings) == ""


@pytest.mark.parametrize(
    ("machine", "settings", "rules"),
    [
        ("light", {"light.wall_speed": 3}, ["shutter-jolt"]),
        ("light", {"physics.friction_scale": 3}, ["loading-hand", "input-drive"]),
        ("ladder", {"physics.friction_scale": 3}, ["loading-hand", "input-drive"]),
    ],
    ids=str,
)
def test_designs_that_fail_break_a_rule(machine, settings, rules):
    assert broken(machine, settings) == rules
    assert mishap(CROSSED, turning(10), machine=machine, engine="mujoco", settings=settings)


@pytest.mark.parametrize(
    ("engine", "settings", "rule"),
    [
        ("mujoco", {"physics.friction": 2}, "peg-skid"),
        pytest.param("pybullet", {"physics.solver_iterations": 3}, "solver-lag", marks=needs_pybullet),
    ],
)
def test_a_fork_that_an_engine_lets_slip_breaks_a_rule(engine, settings, rule):
    assert rule in broken("comb", settings)
    assert "stalled" in mishap(np.ones((4, 2)), turning(6), machine="comb", engine=engine, settings=settings)


def test_a_bar_too_weak_to_turn_slipped_forks_back_breaks_a_rule():
    loose = {"axis.self_locking": False, "comb.fork_clutch": 0.25}
    assert broken("comb", loose) == []
    assert broken("comb", loose | {"comb.bar_force": 8}) == ["bar-drive"]
    assert broken("comb", {"comb.fork_clutch": 0.25, "comb.bar_force": 8}) == []


@pytest.mark.parametrize(
    ("machine", "rule"),
    [("ladder", "hinge-jolt"), ("ladder", "ladder-push"), ("comb", "bed-drive"), ("light", "shutter-jolt")],
)
def test_a_machine_works_at_a_rules_edge_and_fails_soon_after(machine, rule):
    case = next(case for case in EDGES[machine] if case[0] == rule)
    assert 1 < try_edge(Namespace(engine="mujoco", columns=4), machine, case)[0] < 1.5


@each_engine
def test_a_droop_converges_as_the_timestep_shrinks(engine):
    def droop(timestep):
        settings = {"light.hold_torque": 0.0016, "physics.timestep": timestep}
        result = multiply_quietly([[0]], [1], machine="light", engine=engine, settings=settings)
        return int(result.events[-1]["message"].split()[-1].rstrip("°"))

    coarse, fine, finest = map(droop, (0.002, 0.001, 0.0005))
    assert finest > 5 and abs(fine - finest) <= 1 and abs(coarse - finest) <= 2


@pytest.mark.parametrize(
    "settings", [{"light.wall_speed": 3, "light.hold_torque": 0.003}, {"physics.friction_scale": 3}], ids=str
)
def test_neither_copies_nor_latching_change_an_unsound_machines_product(settings):
    a, b = np.eye(17)[::-1], np.tile(np.eye(17)[:, :2], 6)
    hinged, *others = (
        multiply_quietly(a, b, machine="light", engine="mujoco", settings=settings, **options)
        for options in ({"segments": "hinged", "jobs": 1}, {"jobs": 1}, {"jobs": 3})
    )
    assert not hinged.correct
    assert all(np.array_equal(other.product, hinged.product) for other in others)
