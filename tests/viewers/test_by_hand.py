"""The machine that is worked by hand, without a browser."""

from contextlib import closing, contextmanager

import numpy as np
import pytest
from helpers import BY_COLUMN, each_engine, random_pair

from mechsim.errors import InputError
from mechsim.machines import MACHINES, Operation
from mechsim.model.kinematics import Pose, Skeleton
from mechsim.running.options import Options
from mechsim.viewers.by_hand import controls, words
from mechsim.viewers.by_hand.machine import LiveMachine, live_options
from mechsim.viewers.by_hand.pointer import Grip, stroke_of
from mechsim.viewers.by_hand.table import ProductTable
from mechsim.viewers.recording.wording import digits

EYE = np.eye(2, dtype=bool)
COLUMN = {  # the buttons to press for one column of B
    name: [
        "Next of B",
        *(m.button for step in list(Operation)[2:] for m in kind.stages[step].moves if m.button),
    ]
    for name, kind in MACHINES.items()
    if name in BY_COLUMN
}


class User:
    def __init__(self, machine, b):
        self.machine, self.table = machine, ProductTable(machine, b)
        groups = controls.steps(machine, self.table)
        self.buttons = {text: act for group in groups for text, act in group.actions.items()}

    def wait(self, seconds=0.8):
        for _ in range(round(seconds / 0.04)):
            self.machine.advance(0.04)
            self.table.update()
            if self.machine.still:
                break

    def do(self, *things):
        """Press buttons and click parts, one after another."""
        for thing in things:
            self.buttons[thing]() if thing in self.buttons else self.machine.toggle(thing)
            self.wait()

    def drag(self, name, aim):
        self.machine.drag(name, aim)
        self.wait()

    def at(self, name):
        return self.machine.settings([name])[0]

    @property
    def caption(self):
        return words.caption(self.machine, self.table)


@contextmanager
def user_of(a=EYE, b=EYE, engine="mujoco", **options):
    with closing(LiveMachine(Options.of(engine=engine, **options), a)) as machine:
        assert machine.options.engine == engine
        yield User(machine, b)


@each_engine
@pytest.mark.parametrize("machine", COLUMN)
def test_column_after_column_makes_the_product(machine, engine):
    a, b = np.array([[1, 0, 1], [0, 1, 0]], bool), np.array([[1, 0], [0, 1], [0, 0]], bool)
    with user_of(a, b, engine, machine=machine) as user:
        for _ in range(2):
            assert "show A·v" not in user.caption
            user.do(*COLUMN[machine][:3])
            assert f"show A·v = {digits(user.table.outputs)}" in user.caption
            user.do(*COLUMN[machine][3:])
        assert user.table.done == 2 and (user.table.product == a @ b).all()
        assert "made A·B" in user.caption


@pytest.mark.parametrize("machine", COLUMN)
def test_an_eight_by_eight_machine_works(machine):
    a, b = random_pair(3, 8, 8, 1)
    with user_of(a, b, machine=machine) as user:
        user.do(*COLUMN[machine][:3])
        assert user.table.shows_product and (user.table.product == a @ b).all()


@each_engine
def test_a_dragged_ladder_follows_then_jams_under_the_hands_force(engine):
    with user_of(engine=engine) as user:
        user.do("axis_0")
        user.machine.drag("pusher_0", 0.3)
        assert abs(user.at("pusher_0")) < 0.01  # it is driven there, and not placed
        user.wait()
        assert user.at("pusher_0") == pytest.approx(0.3, abs=0.01)
        user.drag("pusher_0", 5)
        assert user.at("pusher_0") == pytest.approx(0.57, abs=0.03) and user.at("switch_0") < 0.01
        most = user.machine.drives["pusher"].effort
        assert user.machine.hands["pusher_0"].force == pytest.approx(most, rel=0.1)
        assert "against segment 0,0" in user.caption
        user.machine.let_go("pusher_0")
        user.drag("pusher_1", 1)
        assert user.at("switch_1") > 0.95 and "show A·v = 10" in user.caption
        assert user.machine.operations == 3


def test_a_design_can_give_the_hand_more_force():
    with user_of(settings={"ladder.hand_force": 3}) as user:
        user.do("axis_0")
        user.drag("pusher_0", 1)
        assert "under 3.0 N" in user.caption


def test_switches_that_were_never_tested_are_not_called_a_product():
    with user_of(np.ones((2, 2), bool)) as user:
        user.do("axis_0", "pusher_0")
        assert not user.table.wrong_rows and "show" not in user.caption
        user.do("pusher_1")
        assert "show A·v = 11" in user.caption


def test_with_no_reset_an_old_zero_stays():
    with user_of() as user:
        user.do("Next of B", "Match", "Push all", "Pull home", "Next of B", "Match", "Push all")
        assert "show 00, which is not A·v in row 1" in user.caption and "reset bar" in user.caption
        assert user.table.done == 1
        user.do("Pull home", "Sweep", "Push all")
        assert user.table.done == 2


def test_an_axis_that_turns_late_knocks_a_loose_ladder_into_its_switch():
    with user_of() as user:
        user.drag("pusher_0", 0.3)
        user.machine.let_go("pusher_0")
        user.do("axis_0")
        assert user.at("switch_0") > 0.95 and "An axis turned with ladder 0 out" in user.caption
        user.do("pusher_1")
        assert "not A·v in row 0" in user.caption


def test_a_forgotten_axis_is_named():
    with user_of() as user:
        user.do("Next of B", "Push all")
        assert "not A·v in row 0. Axis 0 does not stand as v says" in user.caption


def test_a_ladder_that_is_held_out_keeps_its_switch_from_being_reset():
    with user_of(settings={"ladder.hand_force": 20}) as user:
        user.do("pusher_0", "Sweep")
        assert user.at("switch_0") > 0.9 and "The reset bar stuck" in user.caption
        assert user.at("reset_bar") < 0.01


def test_a_peg_that_goes_in_late_stops_the_bar():
    with user_of(machine="comb") as user:
        user.do("bar", "peg_0", "bar")
        assert 0.2 < user.at("bar") < 0.8 and abs(user.at("axis_0")) < 0.05
        assert "The bar is stuck" in user.caption
        user.do("bar", "peg_0", "bar")
        assert abs(user.at("bar")) < 0.01


def test_a_lit_beam_follows_the_walls_and_shutters():
    with user_of(machine="light") as user:
        user.do("lamp_0")
        assert [(beam.row, beam.seen) for beam in user.machine.beams] == [(0, True)]
        user.do("wall_0")
        assert [block[:2] for block in user.machine.blocks] == [(0, 0)]
        user.do("shutter_0_0", "lamp_1")
        assert "show A·v = 00" in user.caption


@pytest.mark.parametrize("machine", COLUMN)
def test_a_flipped_entry_changes_a_and_clears_the_product(machine):
    with user_of(machine=machine) as user:
        user.do(*COLUMN[machine])
        user.do(f"{user.machine.roles.entry}_1_0")
        assert user.table.a.tolist() == [[True, False], [True, True]] and user.table.done == 0
        user.do(*COLUMN[machine][:3])
        assert "show A·v = 11" in user.caption


def test_a_seized_part_takes_all_of_the_hands_force_and_spoils_the_reading():
    with user_of(faults=["stuck-axis:0"]) as user:
        user.do("Next of B", "Match", "Push all")
        assert "Axis 0 is stuck at 0°" in user.caption and "not A·v in row 0" in user.caption
        assert user.machine.hands["axis_0"].force == user.machine.drives["axis"].effort


@pytest.mark.parametrize("machine", COLUMN)
def test_shaking_a_column_to_and_fro_disturbs_no_entry(machine):
    with user_of(machine=machine) as user:
        name = user.machine.first(user.machine.cycle.moves(Operation.ACTIVATE_COLUMNS)[0].kind).name
        user.do("Next of B")
        for aim in np.random.default_rng(0).random(40).round():
            user.machine.drag(name, aim)
            user.wait(0.08)
        user.machine.let_go(name)
        user.wait()
        entries = user.machine.settings(user.machine.names(user.machine.roles.entry))
        assert entries == pytest.approx([1, 0, 0, 1], abs=0.05)


@pytest.mark.parametrize("machine", COLUMN)
def test_no_order_of_moves_sends_a_part_through_its_stops(machine):
    rng = np.random.default_rng(1)
    with user_of(machine=machine) as user:
        live = user.machine
        names = [name for kind in live.drives for name in live.names(kind)]
        for name in rng.choice(names, 80).tolist():
            [live.toggle, live.let_go, lambda name: live.drag(name, rng.random())][rng.integers(3)](name)
            user.wait(0.12)
            assert user.caption and np.abs(live.settings(names) - 0.5).max() < 0.55


def test_what_cannot_be_worked_is_refused():
    with user_of(machine="comb") as user:
        for name in ("axis_0", "pusher_0", "switch_0", "peg_7"):
            with pytest.raises(InputError, match="that a hand can work"):
                user.machine.toggle(name)
        with pytest.raises(InputError, match="cannot be dragged"):
            user.machine.drag("bar", float("nan"))
        assert user.machine.operations == 0
    with pytest.raises(InputError, match=r"30×30 machine is too much .* a smaller A"):
        live_options(Options.of(), (30, 30))


def test_a_large_machine_gets_the_quicker_engine_and_keeps_its_hinges():
    options = live_options(Options.of(segments="latched"), (16, 16))
    assert (options.engine, options.segments) == ("mujoco", "hinged")


@pytest.mark.parametrize("machine", COLUMN)
def test_a_pointer_that_goes_the_way_a_part_moves_sends_it_that_way(machine):
    with user_of(machine=machine) as user:
        live, skeleton = user.machine, Skeleton(user.machine.model)
        for name in (live.names(kind)[0] for kind in live.drives):
            part, index = live.model.named[name], skeleton.index[name]
            own = {"axis": (0, 0, 0.02), "bed": (0.1, 0, 0)}.get(part.kind, part.shapes[0].centre)
            poses = []
            for place in (part.joint.lower, part.joint.upper):
                joints = live.joints.copy()
                joints[index] = place
                poses.append(Pose(*(array[index] for array in skeleton.poses(joints))))
            start, end = (pose.position + pose.rotation @ own for pose in poses)
            eye = start + np.multiply(live.blueprint.legend.eye, 2)
            grip = Grip(stroke_of(part, poses[0], 0, start, 0.1), 0, start, eye, 0.1)
            assert grip.aim(start) == grip.aim(2 * start - end) == 0, name
            assert grip.aim(start + 6 * (end - start)) == 1, name


def test_a_machine_that_only_a_crank_works_is_refused():
    with pytest.raises(InputError, match="crank"):
        live_options(Options.of(machine="crank"), EYE.shape)
