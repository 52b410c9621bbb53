"""A rule's value and limit are the quantities that the manual names, however far a design is from working."""

import math
from contextlib import suppress

import numpy as np
import pytest
from designs import LENGTHS, VALUES, any_design, near
from helpers import each_machine

import mechsim
from mechsim.running.options import Options


def rules_of(machine="ladder", shape=(3, 4), **options):
    return {rule.name: rule for rule in Options.of(machine=machine, **options).blueprint(shape).rules}


def far_designs(machine, count):
    """Their lengths are not sifted, so most break several rules."""
    rng, found = np.random.default_rng(31), 0
    while found < count:
        with suppress(mechsim.InputError):
            settings = any_design(rng, machine, (3, 4), {key: near(rng, key, VALUES[key]) for key in LENGTHS})
            blueprint = Options.of(machine=machine, settings=settings).blueprint((3, 4))
            found += 1
            yield blueprint, {rule.name: rule for rule in blueprint.rules}


def test_a_segment_that_is_5_mm_short():
    rules = rules_of(settings={"segment.length": 0.03})
    for name in ("segment-grip", "overlap-per-step"):
        rule = rules[name]
        assert (rule.limit, rule.follows) == (pytest.approx(-0.005), "blocking-depth")
        assert rule.margin == rule.limit - rule.value < -0.005
    assert [name for name, rule in rules.items() if rule.is_cause] == ["blocking-depth"]


@pytest.mark.parametrize("machine", ["ladder", "comb", "crank"])
def test_the_limits_are_those_of_the_manuals_formulas(machine):
    for blueprint, rules in far_designs(machine, 40):
        design = blueprint.design
        p, r, length = design.frame.pitch, design.ladder.thickness, design.segment.length
        h, t, throw = design.axis.drop - r / 2, design.segment.thickness, design.switch.throw
        head, swing = rules["head-clearance"].value, rules["swing-clearance"].value
        hold, sinking = (
            design.segment.hold_torque * design.physics.friction_scale,
            rules["solver-sinking"].value,
        )
        limits = {
            "segment-grip": length - h,
            "overlap-per-step": length - h,
            "wheel-hop": head,
            "axis-sag": min(head, swing),
            "axis-whip": hold,
            "ladder-reach": throw / 5,
            "nose-rise": r / 2 + p / 50,
            "solver-sinking": min(t, r) / 4,
        }
        assert {name: rules[name].limit for name in limits} == pytest.approx(limits)
        assert rules["blocking-depth"].value == pytest.approx(length - h)
        assert rules["wheel-clearance"].value == design.ladder.wheel_radius
        assert rules["ladder-sag"].limit <= 0.85 * (length - h) + 1e-12
        assert rules["segment-grip"].value >= rules["ladder-sag"].value > 0
        assert min(rules[name].value for name in ("ladder-reach", "wheel-hop")) > 0
        assert rules["axis-whip"].value >= rules["hinge-hold"].limit
        if machine == "ladder":
            step = design.ladder.speed * design.physics.timestep
            assert rules["overlap-per-step"].value == pytest.approx(2 * (step + sinking))
            assert rules["travel-per-step"].value == pytest.approx(1.25 * step + sinking)


def test_the_light_machines_limits_are_those_of_the_manuals_formulas():
    for blueprint, rules in far_designs("light", 60):
        light = blueprint.design.light
        passing = rules["window-share"].value - light.threshold
        assert rules["shutter-clearance"].limit == pytest.approx(passing, abs=1e-8)
        assert rules["beam-spread"].limit == pytest.approx(light.window / light.threshold**0.5 - light.beam)
        assert rules["wall-stretch"].limit < light.window


@each_machine
def test_a_rule_is_broken_just_where_its_margin_is_gone_and_has_a_cause(machine):
    for blueprint, rules in far_designs(machine, 40):
        for rule in rules.values():
            assert math.isfinite(rule.margin) and rule.holds == (rule.margin > 0), rule
            assert not rule.follows or not (rule.holds or rules[rule.follows].holds), rule
        assert bool(blueprint.broken_rules()) == any(not rule.holds for rule in rules.values())


@pytest.mark.parametrize(
    ("machine", "key", "ends"),
    [
        ("ladder", "segment.length", (0.03, 0.04)),
        ("ladder", "axis.drop", (0.012, 0.022)),
        ("crank", "segment.length", (0.052, 0.062)),
        ("light", "light.beam", (0.01, 0.08)),
    ],
)
def test_no_length_in_a_rule_jumps_where_a_clearance_runs_out(machine, key, ends):
    supports = {"ladder.axles": 2, "axis.stops": 1, "axis.saddles": 0} if machine != "light" else {}
    steps = [rules_of(machine, settings=supports | {key: x}) for x in np.linspace(*ends, 41).tolist()]
    assert any(len({step[name].holds for step in steps}) == 2 for name in steps[0])
    for name in (name for name, rule in steps[0].items() if rule.unit == "m"):
        margins = [step[name].margin for step in steps]
        assert np.abs(np.diff(margins)).max() < 0.005, name


def test_check_judges_the_tray_for_b_or_else_the_longest(invoke):
    options = {"machine": "crank", "settings": {"crank.torque": 0.18}}
    assert mechsim.check([[1]], [[1]], **options).holds
    for b in (np.ones((1, 32)), None):
        assert [rule.name for rule in mechsim.check([[1]], b, **options).broken] == ["crank-torque"]
