"""Every drawn part is real: none passes through another. `benchmarks/soundness.py overlaps` tries more."""

from argparse import Namespace

import numpy as np
import pytest
from solids import Solids
from soundness import overlaps_of, try_overlaps

from mechsim.machines import MACHINES
from mechsim.running.options import Options

SUPPORTS = {"ladder.axles": 3, "axis.saddles": 2, "axis.stops": 2}
A = np.array([[0, 0, 0], [1, 0, 1], [1, 1, 1]], dtype=bool)
B = np.array([[1, 0], [0, 1], [1, 0]], dtype=bool)


def blueprint(settings, **options):
    return Options.of(settings=settings, **options).blueprint((3, 3, 2))


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 6))])
@pytest.mark.slow
def test_no_part_of_a_random_design_that_keeps_the_rules_passes_through_another(machine, seed):
    assert not try_overlaps(Namespace(size=(2, 4)), machine, seed)


@pytest.mark.slow
@pytest.mark.parametrize("machine", MACHINES)
def test_nor_at_a_size_that_needs_supports(machine):
    assert not try_overlaps(Namespace(size=(10, 12)), machine, 0)


@pytest.mark.parametrize(
    ("design", "machine"),
    [("wooden", "ladder"), ("desktop", "ladder"), ("desktop", "light"), ("default", "comb")],
)
def test_nor_in_a_preset_with_supports(design, machine):
    assert overlaps_of(blueprint(SUPPORTS, design=design, machine=machine), A, B) == set()


@pytest.mark.parametrize(
    ("settings", "rule", "kinds"),
    [
        ({"ladder.width": 0.075}, "lane-clearance", ("bearings", "middle_wheels")),
        ({"ladder.width": 0.024, "segment.length": 0.055}, "post-clearance", ("bearings", "segment")),
        ({"ladder.wheel_radius": 0.044}, "wheel-clearance", ("axis", "middle_wheels")),
    ],
    ids=str,
)
def test_parts_that_overlap_break_a_rule(settings, rule, kinds):
    built = blueprint(SUPPORTS | settings)
    assert kinds in overlaps_of(built, A, B)
    assert [broken.name for broken in built.broken_rules()] == [rule]


@pytest.mark.parametrize("machine", ["ladder", "comb", "light"])
def test_the_frame_carries_every_part(machine):
    model = blueprint(SUPPORTS, machine=machine).build(A)
    assert Solids(model, 0.00015).loose_parts() == []
