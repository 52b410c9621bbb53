"""The machine that is worked by hand, in a browser. Most tests wind its clock on, and do not wait."""

import numpy as np
import pytest
from browser import (
    DESK,
    PHONE,
    cell,
    dragging,
    go,
    grid,
    pixel_of,
    press,
    says,
    settle,
    shows,
    text_of,
    until,
    visiting,
)
from helpers import BY_COLUMN, each_machine_by_column, random_pair

import mechsim
from mechsim.machines import MACHINES, Operation

pytestmark = pytest.mark.slow  # the saved page takes long to make

COLUMN = {  # the buttons to press for one column of B
    name: [
        "Next of B",
        *(m.button for step in list(Operation)[2:] for m in MACHINES[name].stages[step].moves if m.button),
    ]
    for name in BY_COLUMN
}


class User:
    def __init__(self, page, machine="ladder", a="10,01", b="10,01"):
        self.page = page
        go(page, f"machine={machine}&a={a}&b={b}&hand")

    def ask(self, expression):
        return self.page.evaluate(f"(({{ live, machine, frame }}) => {expression})(mechsim.app.mode)")

    def act(self, *action, seconds=3):
        script = "([action, s]) => { const { mode } = mechsim.app; mode.act(...action); mode.advance(s) }"
        self.page.evaluate(script, [action, seconds])

    def do(self, *things):
        """Press buttons and work parts, one after another."""
        for thing in things:
            if thing[0].isupper():
                self.page.get_by_role("button", name=thing, exact=True).dispatch_event("click")
                self.page.evaluate("mechsim.app.mode.advance(5)")
            else:
                self.act("work", thing)

    def at(self, name):
        return self.ask(f"live.setting(machine.named.{name})")

    @property
    def caption(self):
        return self.ask("frame.caption")

    @property
    def product(self):
        return self.ask("frame.product")


@pytest.fixture(scope="module")
def page(browser, saved):
    with visiting(browser, f"{saved.as_uri()}#machine=light") as page:
        yield page


@each_machine_by_column
def test_column_after_column_makes_the_product(page, machine):
    user = User(page, machine, "101,010,000", "10,01,00")
    for shown in ("100", "010"):
        assert "show A·v" not in user.caption
        user.do(*COLUMN[machine][:3])
        assert f"show A·v = {shown}" in user.caption
        user.do(*COLUMN[machine][3:])
    shows(page, Product="10,01,00")
    assert "made A·B" in user.caption


@each_machine_by_column
def test_an_eight_by_eight_machine_works(page, machine):
    a, b = random_pair(3, 8, 8, 1)
    User(page, machine, text_of(a), text_of(b)).do(*COLUMN[machine][:3])
    shows(page, Product=text_of(a @ b))


def test_each_turn_of_the_crank_makes_a_column_and_old_zeros_stay(page):
    user = User(page, "crank", "11,01", "10,01")
    user.do("Turn once")
    assert user.product == ["10"] and user.at("crank") == pytest.approx(1, abs=0.01)
    user.do("Turn once", "Turn once")
    assert (
        user.product == ["10", "11"] and "it is right" in user.caption and user.ask("frame.operations") == 2
    )
    user.do("Wind back")
    cell(page, "B", 1, 0).click()
    shows(page, B="10,11")
    user.act("press", "crank", "lower")
    user.do("Turn once", "Turn once")
    assert "wrong in 1 of 4" in user.caption
    user.do("Wind back", "Reset all", "Turn once", "Turn once")
    assert user.product == ["11", "11"]


def test_a_dragged_ladder_follows_then_jams_under_the_hands_force(page):
    user = User(page)
    user.do("axis_0")
    user.act("drag", "pusher_0", 0.3, seconds=0)
    assert abs(user.at("pusher_0")) < 0.01  # it is driven there, and not placed
    user.act("drag", "pusher_0", 0.3)
    assert user.at("pusher_0") == pytest.approx(0.3, abs=0.01)
    user.act("drag", "pusher_0", 5)
    assert user.at("pusher_0") == pytest.approx(0.57, abs=0.03) and user.at("switch_0") < 0.01
    assert f"against segment 0,0, under {user.ask('live.drives.pusher.effort'):.1f} N" in user.caption
    user.act("letGo", "pusher_0")
    user.act("drag", "pusher_1", 1)
    assert user.at("switch_1") > 0.95 and "show A·v = 10" in user.caption
    assert user.ask("frame.operations") == 3


def test_switches_that_were_never_tested_are_not_called_a_product(page):
    user = User(page, a="11,11")
    user.do("axis_0", "pusher_0")
    assert "show" not in user.caption
    user.do("pusher_1")
    assert "show A·v = 11" in user.caption


def test_with_no_reset_an_old_zero_stays(page):
    user = User(page)
    user.do("Next of B", "Match", "Push all", "Pull home", "Next of B", "Match", "Push all")
    assert "show 00, which is not A·v in row 1" in user.caption and "until it is reset" in user.caption
    assert len(user.product) == 1
    user.do("Pull home", "Sweep", "Push all")
    assert len(user.product) == 2


def test_an_axis_that_turns_late_knocks_a_loose_ladder_into_its_switch(page):
    user = User(page)
    user.act("drag", "pusher_0", 0.3)
    user.act("letGo", "pusher_0")
    user.do("axis_0")
    assert user.at("switch_0") > 0.95 and "An axis turned with ladder 0 out" in user.caption
    user.do("pusher_1")
    assert "not A·v in row 0" in user.caption


def test_a_forgotten_axis_is_named(page):
    user = User(page)
    user.do("Next of B", "Push all")
    assert "not A·v in row 0. Axis 0 does not stand as v says" in user.caption


def test_the_caption_leads_out_of_a_column_set_while_the_combs_bar_is_out(page):
    user = User(page, "comb")
    user.do(*COLUMN["comb"][:-1], "Next of B")
    assert "Work pegs 0 and 1 again before the bar goes home" in user.caption
    user.do("Move home")
    assert 0.2 < user.at("bar") < 0.8 and "The bar is stuck" in user.caption
    assert "Move the bar back the way it came, and take out peg 1" in user.caption
    user.do("Move out", "peg_1")
    assert "Work peg 0 again" in user.caption
    user.do("peg_0", "Move home")
    assert "Set the pegs to 01" in user.caption
    user.do(*COLUMN["comb"][:3])
    assert user.product == ["10", "01"]


def test_the_caption_leads_back_an_axis_that_was_left_turned(page):
    user = User(page, "comb")
    user.do("Next of B", "Move out", "All to 0", "Move home")
    assert user.at("axis_0") > 0.9 and "An axis was left turned" in user.caption
    user.do("Move out", "peg_0", "Move home")
    assert user.at("axis_0") < 0.05 and "left turned" not in user.caption


def test_a_broken_comb_is_not_taken_for_a_mistake(page):
    user = User(page)
    go(page, "scenario=comb-missing-peg&b=0,0,1,0&hand")
    user.do(*COLUMN["comb"][:3])
    assert "which is not A·v in rows 0 and 3. Axis 2 does not stand as v says" in user.caption


def test_a_lit_beam_follows_the_walls_and_shutters(page):
    user = User(page, "light")
    user.do("lamp_0")
    assert user.ask("frame.beams.map((beam) => [beam.row, beam.seen])") == [[0, True]]
    user.do("wall_0")
    assert user.ask("frame.blocks.map((block) => [block.row, block.column])") == [[0, 0]]
    cell(page, "A", 0, 0).click()
    settle(page)
    user.do("lamp_1")
    assert "show A·v = 00" in user.caption


def test_flips_of_a_and_b_keep_the_machine_and_can_be_undone_and_reloaded(page):
    user = User(page)
    user.do(*COLUMN["ladder"])
    cell(page, "A", 1, 0).click()
    cell(page, "B", 1, 1).click()
    shows(page, A="10,11", B="10,00", Product=",")
    says(page, "8 operations", "#status")
    assert page.url.endswith("a=10,11&b=10,00&hand")
    user.do("Push all")
    page.reload()
    says(page, "show A·v = 11")
    says(page, "10 operations", "#status")
    press(page, "Undo", "Undo")
    shows(page, A="10,01", B="10,01")


@each_machine_by_column
def test_shaking_a_column_to_and_fro_disturbs_no_entry(page, machine):
    user = User(page, machine)
    kind = MACHINES[machine].stages[Operation.ACTIVATE_COLUMNS].moves[0].kind
    name = user.ask(f"machine.ofKind('{kind}')[0].name")
    user.do("Next of B")
    for aim in np.random.default_rng(0).random(40).round():
        user.act("drag", name, aim, seconds=0.08)
    user.act("letGo", name)
    entries = user.ask("machine.ofKind(machine.roles.entry).map((part) => live.setting(part))")
    assert entries == pytest.approx([1, 0, 0, 1], abs=0.05)


@each_machine_by_column
def test_no_order_of_moves_sends_a_part_through_its_stops(page, machine):
    user, rng = User(page, machine), np.random.default_rng(1)
    driven = "Object.keys(live.drives).flatMap((kind) => machine.ofKind(kind))"
    for name in rng.choice(user.ask(f"{driven}.map((part) => part.name)"), 80).tolist():
        user.act(["work", "letGo", "drag"][rng.integers(3)], name, rng.random(), seconds=0.12)
        assert user.ask(f"{driven}.every((part) => Math.abs(live.setting(part) - 0.5) < 0.55)")
    assert "could not finish" not in user.caption


def test_the_commands_design_and_faults_reach_the_hand(browser, tmp_path):
    options = {"settings": {"ladder.hand_force": 20}, "faults": "stuck-axis:0"}
    mechsim.view(np.eye(2), np.eye(2), save=tmp_path / "own.html", **options)
    with visiting(browser, (tmp_path / "own.html").as_uri()) as page:
        user = User(page)
        user.do("Next of B", "Match", "Push all")
        assert "Axis 0 is stuck at 0°" in user.caption and "not A·v in row 0" in user.caption
        user = User(page)
        user.do("pusher_0", "Sweep")
        assert user.at("switch_0") > 0.9 and "The reset bar stuck" in user.caption
        assert user.at("reset_bar") < 0.01


@pytest.mark.parametrize("size", [DESK, PHONE], ids=["mouse", "touch"])
def test_a_pointer_near_a_part_drags_it_and_a_miss_flips_no_bit(browser, saved, size):
    with visiting(browser, f"{saved.as_uri()}#machine=light", size, drawn=True) as page:
        user = User(page, a="000,000,100", b="1,0,0")
        page.wait_for_selector(".tag")
        x, y = pixel_of(page, "axis_0", 0, (0, -0.1, 0))
        way = user.ask("machine.named.axis_0.axis[1]")  # in which its top turns
        with dragging(page, (x - 9, y)) as move:  # beside the shaft
            move(x + 30 * way, y)
            move(x + 90 * way, y)
        until(page, lambda: user.at("axis_0") > 0.99)

        with dragging(page, pixel_of(page, "pusher_2", 1)) as move:
            move(*pixel_of(page, "pusher_2", 1, (0.09, 0, 0)))
            says(page, "Ladder 2 is stuck at 34 mm against segment 2,0")
            says(page, "your hand", ".force")
        if size == PHONE:
            page.touchscreen.tap(*pixel_of(page, "segment_0_2"))
            says(page, "Segment 0,2 is one entry of A", ".note")
            assert grid(page, "A") == "000,000,100"
            press(page, "Flip it")
        else:
            page.mouse.click(*pixel_of(page, "segment_0_2"))
        shows(page, A="001,000,100")
