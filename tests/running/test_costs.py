import re
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
from helpers import each_machine, needs_pybullet

import mechsim
from mechsim.matrices import Matrix
from mechsim.running.costs import cost_of, say_if_long
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.studies.limits import find_limits
from mechsim.workers import computer


def cost(shape=(4, 4), **given):
    options = Options.of(engine="mujoco", **given)
    return cost_of(options, options.blueprint(shape))


def test_a_plain_product_imports_neither_trimesh_nor_scipy():
    code = (
        "import sys, mechsim.machines\n"
        "for machine in mechsim.machines.MACHINES:\n"
        "    assert mechsim.multiply([[1]], [[1]], machine=machine).correct\n"
        "print({'trimesh', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_tiny_timesteps_and_slow_drives_count():
    usual = cost().column_seconds
    assert cost(settings={"physics.timestep": 0.00004}).column_seconds == pytest.approx(100 * usual)
    assert cost(settings={"ladder.speed": 0.004}).column_seconds > 30 * usual


@each_machine
def test_a_machines_own_time_for_a_column_is_foreseen(machine):
    took = mechsim.multiply(np.eye(3), np.eye(3), engine="mujoco", machine=machine, segments="latched")
    foreseen = Options.of(machine=machine).blueprint((3, 3)).column_seconds
    assert 0.6 < 3 * foreseen / took.simulated_seconds < 1.6


@pytest.mark.parametrize(
    ("limit", "named"),
    [("memory", "this computer has 0.5 GB"), ("address_space", "`ulimit -v` allows 0.5 GB")],
)
def test_a_machine_that_cannot_fit_is_refused_with_what_would(monkeypatch, limit, named):
    monkeypatch.setattr(computer, limit, lambda: 5e8)
    with pytest.raises(
        mechsim.InputError, match=r"up to \d+×\d+ or this one with latched segments"
    ) as caught:
        mechsim.multiply(np.eye(150), np.eye(150), segments="hinged")
    assert named in str(caught.value)


def test_more_jobs_than_fit_are_refused(monkeypatch):
    monkeypatch.setattr(computer, "memory", lambda: 2e8)
    with pytest.raises(mechsim.InputError, match=r"4 jobs .* 2 would"):
        mechsim.multiply(np.eye(4), np.eye(4), jobs=4)


@pytest.mark.parametrize(
    ("seconds", "said"),
    [(59, []), (93, ["about 93 seconds"]), (1000, ["about 17 minutes"]), (9e5, ["about 10 days"])],
)
def test_a_long_run_says_how_long(seconds, said):
    listener, heard = Listener(), []
    listener.hint = heard.append
    say_if_long(lambda _: seconds, Options.of(engine="mujoco"), listener)
    assert heard == [f"this will take {text}" for text in said]


def hints_before_work(work):
    """What is said before the first column begins, where the run is stopped."""

    class Stopping(Listener):
        def progress(self, *_):
            raise KeyboardInterrupt

    listener, heard = Stopping(), []
    listener.hint = heard.append
    with pytest.raises(KeyboardInterrupt):
        work(listener)
    return heard


@needs_pybullet
@pytest.mark.parametrize(("columns", "says"), [(40, False), (130, True)])
def test_a_pybullet_run_of_over_half_a_minute_says_how_long_mujoco_would_take(columns, says):
    a, b = (Matrix(np.zeros(shape, dtype=bool)) for shape in ((64, 64), (64, columns)))
    heard = hints_before_work(partial(run_product, Options.of(engine="pybullet"), a, b))
    assert len(heard) == says
    assert all(re.search(r"about [345]\d seconds; with --engine mujoco, about \d seconds", s) for s in heard)


def test_limits_says_how_long_all_its_sizes_will_take():
    (said,) = hints_before_work(partial(find_limits, Options.of(machine="comb"), simulate=True))
    assert re.fullmatch(r"this will take about \d+ minutes", said)
