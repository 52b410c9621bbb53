"""With elastic parts, a design that keeps the rules computes, and one that breaks them says how it failed."""

import numpy as np
import pytest
from designs import sound_case
from helpers import multiply_quietly
from soundness import mishap

import mechsim
from mechsim.running.options import Options

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.mark.slow
@pytest.mark.parametrize(("machine", "seed"), [("ladder", 1), ("ladder", 2), ("ladder", 3), ("comb", 1)])
def test_a_random_design_that_keeps_every_rule_computes(machine, seed):
    a, b, settings = sound_case(seed, machine, 2, [6], "elastic")
    assert mishap(a, b, machine=machine, settings=settings, parts="elastic") == ""


def failure_of_a_thin_ladder(columns, push, thickness):
    a = np.eye(columns)[[columns - 2, columns // 2]]
    settings = {"ladder.axles": 2, "ladder.push_force": push, "ladder.thickness": thickness}
    try:
        return multiply_quietly(a, np.ones(columns), parts="elastic", settings=settings).explanations
    except mechsim.SimulationError as error:
        return [str(error)]


def test_violent_buckling_ends_with_its_cause():
    """A ladder may also crumple short of its switch, and be right by chance."""
    cases = [(6, 100, 0.002), (14, 100, 0.004), (14, 2000, 0.002)]
    failures = [said[0] for case in cases if (said := failure_of_a_thin_ladder(*case))]
    assert len(failures) >= 2
    assert all("diverged" not in said and ("buckl" in said or "sagged" in said) for said in failures)


def test_a_ladder_that_sag_has_shortened_leaves_its_switch_half_way():
    settings = {"ladder.axles": 2, "switch.throw": 0.0005, "ladder.speed": 0.08}
    with pytest.raises(mechsim.SimulationError, match=r"caught between 1 and 0.*ladder-reach"):
        multiply_quietly(np.zeros((1, 18)), np.zeros(18), parts="elastic", settings=settings)


def test_sizing_adds_the_axles_that_a_ladders_grip_needs():
    def built(**settings):
        slippery = {"physics.friction": 0.02, "axis.material": "beech", "axis.stops": 1, "ladder.speed": 0.2}
        return Options.of(settings=slippery | settings).blueprint((4, 17))

    assert "segment-grip" in [rule.name for rule in built(**{"ladder.axles": 2}).broken_rules()]
    assert "segment-grip" not in [rule.name for rule in built().broken_rules()]
