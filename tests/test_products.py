"""A sound machine gives no wrong bit."""

import gc
import itertools
from pathlib import Path

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, loaded, random_pair

import mechsim
from mechsim.algorithms.product import times_columns


def test_the_papers_vector_gives_1101():
    assert mechsim.multiply(PAPER_A, [1, 0, 1, 0]).product.tolist() == [True, True, False, True]


def test_all_pairs_of_2x2_matrices_on_one_machine():
    matrices = [np.reshape(bits, (2, 2)) for bits in itertools.product([False, True], repeat=4)]
    with mechsim.Machine(matrices[0]) as machine:
        for a in matrices:
            machine.load(a)
            for b in matrices:
                assert np.array_equal(machine.multiply(b).product, a @ b)


@pytest.mark.parametrize(
    ("shape", "density"),
    [
        ((1, 1, 4), 0.99),
        ((1, 12, 6), 0.3),
        ((12, 1, 4), 0.7),
        ((3, 9, 7), 0.1),
        ((11, 4, 6), 0.5),
        ((7, 7, 7), 0.9),
        ((12, 12, 12), 0.08),
        ((12, 12, 12), 0.24),
        ((12, 12, 12), 0.7),
    ],
)
def test_random_shapes_at_all_densities(shape, density):
    a, b = random_pair(1, *shape, density)
    assert 0 < (a @ b).mean() < 1
    result = mechsim.multiply(a, b)
    assert np.array_equal(result.product, a @ b)
    assert result.events == []


@pytest.mark.parametrize(
    "options",
    [
        {"settings": {"physics.timestep": 0.002}},
        *(
            {"settings": {"physics.mass_scale": mass, "physics.friction_scale": friction}}
            for mass, friction in itertools.product([0.8, 1.2], repeat=2)
        ),
        {"schedule": "sequential"},
        {"design": "wooden"},
    ],
    ids=str,
)
def test_margins_hold(options):
    a, b = random_pair(2, 6, 6, 5)
    result = mechsim.multiply(a, b, **options)
    assert np.array_equal(result.product, a @ b)
    assert result.events == []


def test_an_axis_longer_than_one_pybullet_body():
    a = np.random.default_rng(3).random((130, 1)) < 0.5
    assert np.array_equal(mechsim.multiply(a, [[1, 0]]).product, a @ [[True, False]])


def test_two_runs_give_the_same_report():
    assert mechsim.multiply(PAPER_A, PAPER_B).report == mechsim.multiply(PAPER_A, PAPER_B).report


def test_200_columns_leave_no_drift():
    a, b = PAPER_A[:, :3], random_pair(4, 4, 3, 200)[1]
    with loaded(a) as (_, rig, processor):
        assert np.array_equal(np.column_stack(list(times_columns(processor, b))), a @ b)
        segments = [part.name for part in rig.model.of_kind("segment")]
        assert rig.settings(segments) == pytest.approx(a.T.ravel() * 1.0, abs=0.005)
        home = [part.name for kind in ("pusher", "switch", "reset_bar") for part in rig.model.of_kind(kind)]
        assert rig.settings(home) == pytest.approx(0, abs=0.03)


@pytest.mark.skipif(not Path("/proc/self/statm").exists(), reason="reads memory use from /proc")
def test_memory_levels_off_over_columns_and_over_machines():
    def megabytes_after(work, times):
        for _ in range(times):
            work()
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 2**20

    with mechsim.Machine(PAPER_A[:2, :2]) as machine:
        for work in (lambda: machine.multiply(np.eye(2)), lambda: mechsim.multiply([[1]], [1])):
            settled = megabytes_after(work, 20)
            assert megabytes_after(work, 60) - settled < 2
