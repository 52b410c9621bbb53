"""A model that is compiled in portions is the one that MuJoCo would have compiled whole."""

import re

import mujoco as mj
import numpy as np
import pytest
from helpers import random_pair

from mechsim.engines.mujoco.joining import body_names, compiled
from mechsim.model.bed import levelled
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.welding import welded
from mechsim.running.options import Options

MAY_DIFFER = re.compile("name|path|nbuffer|^_|^signature")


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
    model = blueprint.simulated(blueprint.build(a, latched=latched), bending=chosen.parts == "elastic")
    model = welded(levelled(model)[0] if model.bed else model)
    pairs = pairs_that_can_touch(model, model.room)
    whole, joined = compiled(model, pairs, 10**9), compiled(model, pairs, 3)
    assert body_names(joined) == body_names(whole) and joined.nnames != whole.nnames
    assert joined.opt == whole.opt and joined.stat.meaninertia == pytest.approx(whole.stat.meaninertia)
    for name in dir(mj.MjModel):
        if isinstance(value := getattr(whole, name), np.ndarray | int) and not MAY_DIFFER.search(name):
            np.testing.assert_allclose(getattr(joined, name), value, rtol=1e-9, err_msg=name)
