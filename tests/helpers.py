"""What several test files share."""

import os
import subprocess
import sys
import warnings
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import mechsim
from mechsim.design import as_table
from mechsim.engines import default_engine
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation
from mechsim.scenarios import load_scenario

ROOT = Path(__file__).parent.parent
PAPER_FILES = [str(ROOT / "scenarios" / f"paper-{name}.txt") for name in "AB"]
PAPER_A, PAPER_B = (np.loadtxt(path).astype(bool) for path in PAPER_FILES)
PAPER_TEXT = "1 0 0 1\n1 1 1 1\n0 0 0 0\n1 0 1 1\n"
COMMAND = [sys.executable, "-m", "mechsim"]

needs_pybullet = pytest.mark.skipif(default_engine() != "pybullet", reason="needs PyBullet")
each_machine = pytest.mark.parametrize("machine", MACHINES)
BY_COLUMN = [name for name, machine in MACHINES.items() if not machine.tray_key]
"""The machines whose operations can be asked for one by one."""
each_machine_by_column = pytest.mark.parametrize("machine", BY_COLUMN)
each_engine = pytest.mark.parametrize("engine", [pytest.param("pybullet", marks=needs_pybullet), "mujoco"])


def random_pair(seed, m, k, p, density=None):
    """Matrices whose product is about half ones; with `density` for A, B's is chosen to keep it so."""
    rng = np.random.default_rng(seed)
    both = 1 - 0.5 ** (1 / k)
    density = density or both**0.5
    return rng.random((m, k)) < density, rng.random((k, p)) < both / density


def multiply_quietly(a, b, **options):
    """For designs that break a rule on purpose."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mechsim.MechsimWarning)
        return mechsim.multiply(a, b, **options)


def arguments_of(name):
    """A, B and the options with which `multiply` makes a bundled scenario's product."""
    scenario = load_scenario(name)
    options = {
        key: getattr(scenario.options, key) for key in ("machine", "schedule", "segments", "faults", "parts")
    }
    return scenario.a.bits, scenario.b.bits, options | {"design": as_table(scenario.options.design)}


@cache
def scenario_end(name):
    """A bundled scenario's result in MuJoCo, or its error. Several tests look at the one run."""
    a, b, options = arguments_of(name)
    try:
        return multiply_quietly(a, b, engine="mujoco", jobs=1, **options)
    except mechsim.SimulationError as error:
        return error


@contextmanager
def loaded(a, **options):
    """A machine with `a` loaded, to be worked one operation at a time."""
    with Simulation(Options.of(**options), Matrix(np.array(a, dtype=bool))) as simulation:
        processor = simulation.holding_a()
        with processor.rig.engine.working():
            yield simulation.blueprint, processor.rig, processor


def assert_alike(one, other, *, forces=True):
    """Two reports of one run agree within the bounds that docs/validation.md states."""
    assert (one["product"], one["operations"]) == (other["product"], other["operations"])
    travel, force = (
        np.array([[row[key] for column in r["columns"] for row in column["rows"]] for r in (one, other)])
        for key in ("travel_m", "force_n")
    )
    assert travel[0] == pytest.approx(travel[1], abs=0.0015)
    stopped = np.array(
        one["product"], dtype=bool
    ).T.ravel()  # a free ladder shares its push with its own stop
    # A standing ladder's wheels may hold it either way. Beside gravity's gentle push, that counts.
    wheels = 2 * 0.054 if MACHINES[one["machine"]].bed else 0
    assert (np.abs(force[0] - force[1]) <= 0.1 * force[1] + wheels)[stopped].all() or not forces


def after_each_step(engine, look):
    """Watch the real engine: it steps as before, and `look` is called after each step."""
    step = engine.step

    def watched():
        step()
        look()

    engine.step = watched


def run_command(*arguments, env=None, **options):
    """`mechsim` as a process of its own, so that what native code prints is seen too."""
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | (env or {}),
        timeout=200,
        **options,
    )
