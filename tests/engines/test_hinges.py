"""A hinge has friction and detents, and nothing else acts on it."""

import math

import numpy as np
import pytest
from helpers import BY_COLUMN, after_each_step, each_engine, loaded

from mechsim.algorithms.product import algorithm_1
from mechsim.machines import MACHINES

CROSSED = [[0, 1], [1, 0]]
ENTRIES = {name: machine.roles.entry for name, machine in MACHINES.items()}


def knock(rig, part, degrees):
    """Pivot a part by hand, gently, and let it go."""
    rig.engine.drive(part, math.radians(degrees), 1.0, 1.0)
    for _ in range(60):
        rig.engine.step()
    rig.engine.release(part)


def angle(rig, part):
    return 90 * rig.settings([part])[0]


@each_engine
@pytest.mark.parametrize(
    ("machine", "settings", "degrees"),
    [*((name, {}, 3) for name in BY_COLUMN), ("ladder", {"segment.detent": 0}, 0.5)],
    ids=str,
)
def test_an_entry_knocked_out_of_its_detent_stays_there(engine, machine, settings, degrees):
    part = f"{ENTRIES[machine]}_0_0"
    with loaded(CROSSED, engine=engine, machine=machine, settings=settings) as (_, rig, processor):
        knock(rig, part, degrees)
        list(algorithm_1(processor, None, np.tile(np.eye(2, dtype=bool), 3)))
        assert angle(rig, part) == pytest.approx(degrees, abs=0.1)


@each_engine
@pytest.mark.parametrize(("start", "degrees"), [(0, 1.5), (1, 88.5)])
def test_a_detent_seats_what_is_within_it(engine, start, degrees):
    with loaded([[start]], engine=engine) as (_, rig, _):
        knock(rig, "segment_0_0", degrees)
        assert angle(rig, "segment_0_0") == pytest.approx(degrees, abs=0.05)
        for _ in range(30):
            rig.engine.step()
        assert angle(rig, "segment_0_0") == pytest.approx(90 * start, abs=0.02)


@each_engine
@pytest.mark.parametrize("detent", [0, 0.03])
@pytest.mark.parametrize(("share", "moves"), [(0.97, False), (1.03, True)])
def test_a_segment_starts_to_move_at_its_hold_torque(engine, detent, share, moves):
    with loaded([[0]], engine=engine, settings={"segment.detent": detent}) as (_, rig, _):
        rig.engine.drive("axis_0", 0, 1.0, 1.0)  # which also wakes it
        for _ in range(50):
            rig.engine.pull((0, 0, -9.81), "segment_0_0", share * 0.04)
            rig.engine.step()
        assert (angle(rig, "segment_0_0") > 5) == moves
        assert moves or angle(rig, "segment_0_0") < 0.01


@each_engine
def test_slips_add_up_where_there_is_no_detent(engine):
    settings = {"segment.detent": 0, "segment.hold_torque": 0.008}
    with loaded(CROSSED, engine=engine, settings=settings) as (_, rig, processor):
        angles = [
            angle(rig, "segment_0_0") for _ in algorithm_1(processor, None, np.tile(np.eye(2, dtype=bool), 4))
        ]
    slips = np.diff(angles[1::2])
    assert slips.min() > 0.1 and slips == pytest.approx(slips.mean(), rel=0.1)


@each_engine
def test_two_segments_of_one_axis_meet(engine):
    # Folded, they just clear each other. As one turns, its corner comes round to the other's tip.
    tight, parts = {"frame.pitch": 0.05, "segment.length": 0.0445}, ("segment_0_0", "segment_1_0")
    with loaded([[0], [0]], engine=engine, settings=tight) as (_, rig, processor):
        touched = set()
        after_each_step(
            rig.engine,
            lambda: touched.update(c.other.name for part in parts for c in rig.engine.contacts(part)),
        )
        processor.load_matrix(np.array([[True], [False]]))
    assert touched and touched <= set(parts)


@each_engine
def test_an_axis_is_eased_at_its_stated_rate_at_any_timestep(engine):
    for timestep in (0.004, 0.001):
        with loaded([[1], [0]], engine=engine, settings={"physics.timestep": timestep}) as (
            _,
            rig,
            processor,
        ):
            processor.read_vector(np.array([True]))
            gauge, angles = rig.engine.gauge(["axis_0"]), [0, 0]
            after_each_step(rig.engine, lambda gauge=gauge, angles=angles: angles.extend(gauge()[0]))
            processor.activate_columns()
        assert np.abs(np.diff(angles, 2)).max() / timestep**2 == pytest.approx(10 / 0.03, rel=0.05)
