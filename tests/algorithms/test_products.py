"""A sound machine gives no wrong bit."""

import gc
import itertools
from pathlib import Path

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, each_engine, each_machine, each_machine_by_column, loaded, random_pair

import mechsim
from mechsim.algorithms.product import algorithm_1


@each_machine
def test_the_papers_vector_gives_1101(machine):
    assert mechsim.multiply(PAPER_A, [1, 0, 1, 0], machine=machine).product.tolist() == [
        True,
        True,
        False,
        True,
    ]


@each_machine
@pytest.mark.slow
def test_all_pairs_of_2x2_matrices_on_one_machine(machine):
    # Columns of B are multiplied one by one, so this B stands for all: each vector follows each other.
    vectors = np.array([[0, 0], [0, 1], [1, 0], [1, 1]], dtype=bool)
    b = vectors[[0, 0, 1, 0, 2, 0, 3, 1, 1, 2, 1, 3, 2, 2, 3, 3, 0]].T
    with mechsim.Machine(np.eye(2), machine=machine, engine="mujoco") as built:
        for bits in itertools.product([False, True], repeat=4):
            built.load(a := np.reshape(bits, (2, 2)))
            assert np.array_equal(built.multiply(b).product, a @ b)


@each_engine
@each_machine
@pytest.mark.parametrize(
    ("shape", "density"),
    [
        ((1, 1, 4), 0.99),
        ((1, 12, 6), 0.3),
        ((12, 1, 4), 0.7),
        ((3, 9, 7), 0.1),
        ((11, 4, 6), 0.5),
        ((7, 7, 7), 0.9),
        ((12, 12, 4), 0.08),
        ((12, 12, 4), 0.7),
    ],
)
def test_random_shapes_at_all_densities(shape, density, machine, engine):
    a, b = random_pair(1, *shape, density)
    assert 0 < (a @ b).mean() < 1
    if (machine, engine) == ("comb", "pybullet"):  # slow; benchmarks/correctness.py runs them whole
        b = b[:, :2]
    result = mechsim.multiply(a, b, machine=machine, engine=engine)
    assert np.array_equal(result.product, a @ b)
    assert result.events == []


@each_engine
@each_machine
@pytest.mark.parametrize(
    "options",
    [
        {"settings": {"physics.timestep": 0.002}},
        {"settings": {"physics.mass_scale": 1.2, "physics.friction_scale": 0.8}},
        {"settings": {"physics.mass_scale": 0.8, "physics.friction_scale": 1.2}},
        {"schedule": "sequential"},
        {"design": "wooden"},
    ],
    ids=str,
)
def test_margins_hold(options, machine, engine):
    a, b = random_pair(2, 5, 5, 2 if machine == "comb" else 4)
    result = mechsim.multiply(a, b, machine=machine, engine=engine, **options)
    assert np.array_equal(result.product, a @ b)
    assert result.events == []


@pytest.mark.slow
def test_an_axis_longer_than_one_pybullet_body():
    a = np.random.default_rng(3).random((130, 1)) < 0.5
    assert np.array_equal(mechsim.multiply(a, [[1, 0]]).product, a @ [[True, False]])


@each_engine
@each_machine
def test_two_runs_give_the_same_report(machine, engine):
    first, second = (
        mechsim.multiply(PAPER_A, PAPER_B, machine=machine, engine=engine).report for _ in range(2)
    )
    assert first == second


@each_engine
@each_machine_by_column
@pytest.mark.slow
def test_200_columns_leave_no_drift(machine, engine):
    columns = (
        30 if (machine, engine) == ("comb", "pybullet") else 200
    )  # benchmarks/correctness.py runs all 200
    a, b = PAPER_A[:2, :2], random_pair(4, 2, 2, columns)[1]
    with loaded(a, machine=machine, engine=engine) as (_, rig, processor):
        assert np.array_equal(np.column_stack(list(algorithm_1(processor, None, b))), a @ b)
        entries = [part.name for part in rig.model.of_kind(processor.roles.entry)]
        assert rig.settings(entries) == pytest.approx(a.T.ravel() * 1.0, abs=0.005)
        home = [
            part.name for part in rig.model.parts if part.kind in ("pusher", "switch", "reset_bar", "bar")
        ]
        assert rig.settings(home) == pytest.approx(0, abs=0.03)
        assert rig.log.events == []


@pytest.mark.skipif(not Path("/proc/self/statm").exists(), reason="reads memory use from /proc")
@each_engine
@pytest.mark.slow
def test_memory_levels_off_over_columns_and_over_machines(engine):
    def megabytes_after(work, times):
        for _ in range(times):
            work()
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 2**20

    with mechsim.Machine(PAPER_A[:2, :2], engine=engine) as machine:
        for work in (
            lambda: machine.multiply(np.eye(2)),
            lambda: mechsim.multiply([[1]], [1], engine=engine),
        ):
            settled = megabytes_after(work, 10)
            assert megabytes_after(work, 30) - settled < 1.5
