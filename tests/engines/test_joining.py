"""A model that is compiled in portions is the one that MuJoCo would have compiled whole."""

import pytest
from helpers import random_pair

import mechsim
from mechsim.engines.mujoco import compiling, folded, joining
from mechsim.engines.mujoco.compiling import body_names, differences
from mechsim.model.bed import levelled
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.welding import welded
from mechsim.running.options import Options


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"machine": "light"},
        {"machine": "comb", "faults": ["stuck-axis:1"]},
        {"parts": "elastic", "settings": {"axis.stops": 2, "ladder.axles": 3}},
        {"parts": "elastic", "machine": "comb", "vary": {"length": 0.0002}},
    ],
    ids=str,
)
@pytest.mark.parametrize("latched", [False, True])
def test_every_array_is_the_compilers_own(options, latched):
    chosen, (a, _) = Options.of(**options), random_pair(0, 5, 4, 1)
    blueprint = chosen.blueprint(a.shape)
    model = blueprint.array.simulated(blueprint.build(a, latched=latched), bending=chosen.parts == "elastic")
    model = welded(levelled(model)[0] if model.bed else model)
    pairs = pairs_that_can_touch(model, model.allowance)
    whole, joined = compiling.whole(model, pairs), joining.joined(model, pairs, 3)
    assert body_names(joined) == body_names(whole) and joined.nnames != whole.nnames
    assert joined.opt == whole.opt and joined.stat.meaninertia == pytest.approx(whole.stat.meaninertia)
    assert differences(joined, whole) == []
    joined.body_mass[1] *= 1.001
    assert differences(joined, whole) == ["body_mass"]


def test_this_mujoco_passes_both_checks():
    assert compiling.joining_works() and folded.gaps_switch_pairs()


@pytest.mark.parametrize(
    "changed", [("_COUNTED_BY", {**joining._COUNTED_BY, "geom_group": "nq"}), ("_LENGTHS", {"gone": "nq"})]
)
def test_a_layout_that_joining_does_not_know_is_compiled_whole(monkeypatch, changed):
    monkeypatch.setattr(joining, *changed)
    monkeypatch.setattr(compiling, "PORTION", 3)
    monkeypatch.setattr(compiling, "joining_works", compiling.joining_works.__wrapped__)
    assert not compiling.joining_works()
    a, b = random_pair(0, 3, 3, 1)
    assert mechsim.multiply(a, b, engine="mujoco", jobs=1).correct
