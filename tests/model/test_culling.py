"""Leaving out the pairs of shapes that cannot touch changes nothing."""

from dataclasses import replace

import numpy as np
import pytest
from designs import VALUES, near
from helpers import PAPER_A, PAPER_B, arguments_of, loaded, multiply_quietly, scenario_end

import mechsim
from mechsim import bundle
from mechsim.engines.mujoco import engine
from mechsim.engines.mujoco.allowance import Allowance
from mechsim.machines import Blueprint
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.welding import welded
from mechsim.running.options import Options
from mechsim.scenarios import load_scenario


def outcome(a, b, **options):
    try:
        return outcome_of(multiply_quietly(a, b, engine="mujoco", jobs=1, **options))
    except mechsim.SimulationError as error:
        return outcome_of(error)


def outcome_of(result):
    if isinstance(result, Exception):
        return type(result)
    return result.product.tolist(), [
        (event["kind"], event["subject"], event["column"]) for event in result.events
    ]


def assert_culling_changes_nothing(monkeypatch, a, b, culled=None, **options):
    culled = culled or outcome(a, b, **options)
    with monkeypatch.context() as patch:
        patch.setattr(Blueprint, "contact_margin", 100.0)  # metres, within which every pair lies
        assert outcome(a, b, **options) == culled, options


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [n for n in bundle.names("scenarios") if load_scenario(n).options.machine != "light"],
)
def test_each_scenario_ends_alike_with_every_pair(monkeypatch, name):
    a, b, options = arguments_of(name)
    assert_culling_changes_nothing(monkeypatch, a, b, outcome_of(scenario_end(name)), **options)


@pytest.mark.parametrize(("machine", "designs"), [("ladder", 4), ("comb", 1)])  # a jammed comb is slow
@pytest.mark.slow
def test_random_broken_designs_end_alike_with_every_pair(monkeypatch, machine, designs):
    rng, tried = np.random.default_rng(1), 0
    keys = [
        key
        for key in VALUES
        if key.startswith(("segment.", "ladder.", "axis.d", "frame.")) and VALUES[key] != "auto"
    ]
    while tried < designs:
        settings = {key: near(rng, key, VALUES[key]) for key in rng.choice(keys, 3)}
        try:
            if Options.of(machine=machine, settings=settings).blueprint((3, 2)).broken_rules():
                a, b = PAPER_A[1:, :2], PAPER_B[:2, :2]
                assert_culling_changes_nothing(
                    monkeypatch, a, b, machine=machine, settings=settings, vary={"position": 0.001}
                )
                tried += 1
        except mechsim.InputError:
            continue


def test_a_ladder_that_sags_beyond_its_room_comes_to_lie_on_the_board():
    settings = {"ladder.axles": 2, "ladder.wheel_radius": 0.035}
    with loaded(np.zeros((1, 28)), parts="elastic", settings=settings) as (built, rig, processor):
        processor.matvec()
    above_board = built.layout.ladder_z - 0.005
    assert built.array.bending.ladder_sag.depth > 1.5 * above_board > 1.5 * rig.model.allowance
    assert rig.log.observed.strains.sag_most.max() == pytest.approx(above_board, abs=0.001)


@pytest.mark.parametrize("name", ["buckling-ladder", "twisting-axis", "paper-example"])
def test_a_scenario_ends_alike_however_little_room_its_parts_are_first_given(monkeypatch, name):
    (a, b, options), usual = arguments_of(name), outcome_of(scenario_end(name))
    monkeypatch.setattr(
        engine, "Allowance", lambda model, compiled: Allowance(replace(model, allowance=1e-6), compiled)
    )
    compile_for = engine.MuJoCo._compiled
    allowances = []

    def compiled(self, allowance):
        allowances.append(allowance if allowances else 1e-6)
        return compile_for(self, allowances[-1])

    monkeypatch.setattr(engine.MuJoCo, "_compiled", compiled)
    assert outcome(a, b, **options) == usual
    assert (len(allowances) > 1) == (name != "paper-example")  # whose rigid parts never stray


def test_a_latched_machine_has_a_pair_for_each_1_and_a_few_for_each_row():
    a = np.random.default_rng(0).random((30, 30)) < 0.1
    built = Options.of().blueprint(a.shape)
    model = welded(built.array.simulated(built.build(a, latched=True), bending=False))
    # Two axles on a rail, the nose on the switch, and the switch on the bar.
    assert a.sum() + 4 * 30 <= len(pairs_that_can_touch(model, model.allowance).parts) <= 2 * a.sum() + 6 * 30
