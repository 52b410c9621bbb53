"""The ladder machine's parts do what its geometry says, measured in the engine."""

import math

import numpy as np
import pytest
from helpers import PAPER_A, after_each_step, each_engine, loaded, needs_pybullet

from mechsim.algorithms.product import algorithm_1
from mechsim.model import mass_of


@each_engine
def test_a_turning_axis_touches_no_ladder(engine):
    with loaded(np.ones((3, 3)), engine=engine) as (_, rig, processor):
        touches = []
        after_each_step(
            rig.engine, lambda: touches.append([rig.engine.contacts(f"ladder_{i}") for i in range(3)])
        )
        for bit in (True, False):
            processor.read_vector(np.full(3, bit))
            processor.activate_columns()
            assert rig.settings(["axis_0", "axis_1", "axis_2"]) == pytest.approx(float(bit), abs=0.01)
        assert len(touches) > 50
        assert not any(any(step) for step in touches)


@each_engine
@pytest.mark.parametrize(("pitch", "push"), [(0.1, 1.0), (0.1, 6.0), (0.12, 2.0)])
def test_a_blocked_ladder_stops_at_the_segment_and_presses_with_its_push(engine, pitch, push):
    with loaded(
        [[0, 1], [0, 0]], settings={"frame.pitch": pitch, "ladder.push_force": push}, engine=engine
    ) as (
        _,
        rig,
        processor,
    ):
        processor.read_vector(np.array([True, True]))
        processor.matvec()
        blocked, free = rig.log.observed.rows
    # Half a pitch, less half a rung, half a shaft and the segment that lies on it.
    assert blocked.travel_m == pytest.approx(pitch / 2 - 0.005 - 0.005 - 0.006, abs=0.0003)
    assert blocked.force_n == pytest.approx(push, rel=0.1)
    assert blocked.blocked_by == (1,)
    assert free.blocked_by == ()
    assert blocked.travel_m + 0.02 < free.travel_m < pitch - 0.01  # at most one opening, as the paper has it


@each_engine
@pytest.mark.parametrize("radius", [0.015, 0.01])
def test_wheels_turn_by_distance_over_radius(engine, radius):
    gentle = {"ladder.wheel_radius": radius, "ladder.speed": 0.1, "ladder.push_force": 0.5}
    with loaded([[0, 0, 0]], settings=gentle, engine=engine) as (_, rig, processor):
        processor.evaluate_rows()
        travel, rear, front = rig.engine.gauge(["pusher_0", "rear_wheels_0", "front_wheels_0"])()[0]
    assert travel > 0.05
    assert [rear, front] == pytest.approx([travel / radius] * 2, rel=0.03)


@each_engine
def test_the_rails_carry_the_ladder(engine):
    with loaded([[0, 0, 0]], engine=engine) as (_, rig, _):
        for _ in range(100):
            rig.engine.step()
        wheels = ["rear_wheels_0", "front_wheels_0"]
        lift = [sum(contact.force[2] for contact in rig.engine.contacts(name)) for name in wheels]
        mass = sum(mass_of(rig.model.named[name].shapes).kilograms for name in ["pin_0", "ladder_0", *wheels])
    assert sum(lift) == pytest.approx(9.81 * mass, rel=0.02)
    assert min(lift) > 0.4 * sum(lift)


@needs_pybullet
@pytest.mark.parametrize("length", [0.045, 0.052, 0.055])
def test_measured_clearance_equals_designed_clearance(length):
    import pybullet

    with loaded([[1]], settings={"segment.length": length, "axis.speed": 0.5}) as (blueprint, rig, processor):
        engine, gaps = rig.engine, []
        (axis, segment), (pusher, ladder) = (
            engine.inner._links["segment_0_0"][0],
            engine.inner._links["ladder_0"][0],
        )

        def measure():
            near = pybullet.getClosestPoints(
                axis, pusher, 0.02, segment, ladder, physicsClientId=engine.inner._client
            )
            gaps.extend(point[8] for point in near if abs(point[7][1]) < 0.5)  # not sideways, to an arm

        after_each_step(engine, measure)
        processor.read_vector(np.array([True]))
        processor.activate_columns()
    designed = {rule.name: rule.margin for rule in blueprint.rules}["swing-clearance"]
    assert designed == pytest.approx(math.hypot(0.045, 0.035) - math.hypot(length, 0.011))
    # Bullet's distance query rounds each box's edges by 1 mm, which adds up to 0.83 mm between two.
    assert designed <= min(gaps) <= designed + 0.00085


@each_engine
@pytest.mark.parametrize(("margin", "touches"), [(0.0002, False), (-0.0002, True)])
def test_a_segment_touches_the_rung_exactly_when_its_clearance_is_gone(engine, margin, touches):
    length = math.sqrt((math.hypot(0.045, 0.035) - margin) ** 2 - 0.011**2)
    with loaded([[1]], settings={"segment.length": length, "axis.speed": 0.5}, engine=engine) as (
        _,
        rig,
        processor,
    ):
        contacts = []
        after_each_step(rig.engine, lambda: contacts.extend(rig.engine.contacts("ladder_0")))
        processor.read_vector(np.array([True]))
        processor.activate_columns()
    assert bool(contacts) == touches


@each_engine
def test_an_axis_stays_inactive_under_the_weight_of_its_ones(engine):
    with loaded(np.ones((6, 2)), engine=engine) as (_, rig, _):
        for _ in range(200):
            rig.engine.step()
        assert rig.settings(["axis_0", "axis_1"]) == pytest.approx(0, abs=0.001)


@each_engine
def test_loading_pivots_the_segments_through_the_angles_between(engine):
    with loaded([[0]], engine=engine) as (_, rig, processor):
        angles = []
        after_each_step(rig.engine, lambda: angles.extend(rig.settings(["segment_0_0"])))
        processor.load_matrix(np.array([[True]]))
    assert angles[-1] == pytest.approx(1, abs=0.01)
    assert np.diff([0, *angles]).max() < 0.1


@each_engine
def test_the_reset_bar_puts_the_switches_back_by_contact(engine):
    with loaded(PAPER_A, engine=engine) as (_, rig, processor):
        assert not processor.matvec().any()
        pressed = set()
        after_each_step(
            rig.engine, lambda: pressed.update(c.other.name for c in rig.engine.contacts("reset_bar"))
        )
        processor.reset_output()
        assert pressed == {f"switch_{i}" for i in range(4)}
        assert processor.report_output().all()


@needs_pybullet
def test_the_lengths_of_a_long_axis_stay_together_under_uneven_jams():
    import pybullet

    a = np.zeros((34, 1))
    a[[0, 1, 3, 7, 8, 9, 13, 27, 28, 32]] = 1
    with loaded(a) as (_, rig, processor):
        links = rig.engine.inner._links["axis_0"]
        assert np.sum(list(algorithm_1(processor, None, np.array([[1, 1, 0, 1]])))) == 30
        assert np.ptp([pybullet.getJointState(*link, rig.engine.inner._client)[0] for link in links]) < 0.001
        assert len(links) > 1
        # Lengths that give way keep every bit right, and show only in how far the jammed ladders get.
        stopped = [row.travel_m for row in rig.log.observed.rows if row.blocked_by]
        assert stopped == pytest.approx([0.034] * 10, abs=0.0003)
