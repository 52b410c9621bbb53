"""Copies of a machine, in real processes and on a real Dask scheduler."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import psutil
import pytest
from helpers import (
    COMMAND,
    PAPER_A,
    PAPER_B,
    PAPER_FILES,
    assert_alike,
    multiply_quietly,
    needs_pybullet,
    random_pair,
)

import mechsim
from mechsim.workers import cluster

A, B = random_pair(3, 5, 5, 7)


def wait_for(find):
    deadline = time.monotonic() + 60
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def multiplying(folder, shape, *options):
    """A running command, and the product that it should print."""
    a, b = random_pair(0, *shape)
    np.save(folder / "a.npy", a)
    np.save(folder / "b.npy", b)
    (folder / "tmp").mkdir()
    process = psutil.Popen(
        [*COMMAND, "multiply", folder / "a.npy", folder / "b.npy", *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(folder / "tmp")},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    try:
        yield process, "".join(" ".join(map(str, row)) + "\n" for row in (a @ b).astype(int))
    finally:
        if process.poll() is None:
            process.kill()
        process.communicate()


def busy_helper(process):
    (helper,) = wait_for(process.children)
    wait_for(lambda: helper.cpu_times().user > 1.5)
    return helper


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"machine": "comb"},
        {"machine": "light", "segments": "latched"},
        {"faults": ["stuck-axis:1", "loose-segment:0,0"]},
    ],
    ids=str,
)
def test_the_product_and_the_counts_do_not_depend_on_the_sharing(options):
    alone, shared = (mechsim.multiply(A, B, engine="mujoco", jobs=jobs, **options) for jobs in (1, 3))
    assert_alike(alone.report, shared.report)
    assert (alone.parallel_steps, alone.explanations) == (shared.parallel_steps, shared.explanations)
    assert shared.work_joules == pytest.approx(alone.work_joules, rel=0.02)


def test_a_machine_that_wears_is_not_copied():
    reports = [
        multiply_quietly(
            A, B[:, :4], engine="mujoco", settings={"switch.reset_force": 0.05}, jobs=jobs
        ).report
        for jobs in (1, 2)
    ]
    assert reports[0] == reports[1]


def test_a_script_needs_no_guard(tmp_path):
    (tmp_path / "s.py").write_text(
        "import mechsim\nprint(mechsim.multiply([[1]], [[1, 0]], jobs=2).product)\n"
    )
    assert subprocess.check_output([sys.executable, tmp_path / "s.py"], text=True) == "[[ True False]]\n"


@pytest.mark.slow
def test_a_killed_workers_columns_are_run_again(tmp_path):
    with multiplying(tmp_path, (6, 6, 200), "--jobs", "2", "--engine", "mujoco") as (process, product):
        busy_helper(process).kill()
        out, err = process.communicate(timeout=120)
    assert (process.returncode, out) == (0, product)
    assert "worker was lost" in err


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.slow
def test_no_process_outlives_the_command(tmp_path, how):
    with multiplying(tmp_path, (8, 8, 4000), "--jobs", "2") as (process, _):
        helper = busy_helper(process)
        process.send_signal(how)
        out, err = process.communicate(timeout=60)
    wait_for(lambda: gone(helper))
    if how == signal.SIGINT:
        assert (process.returncode, out, err.splitlines()[-1]) == (130, "", "interrupted")
        assert not list((tmp_path / "tmp").iterdir())


@needs_pybullet
def test_a_long_pybullet_run_points_to_mujoco(tmp_path):
    with multiplying(tmp_path, (60, 60, 200), "--jobs", "1") as (process, _):
        assert any("this will take about" in line and "--engine mujoco" in line for line in process.stderr)


@pytest.mark.parametrize(
    "options", [{"jobs": 0}, {"jobs": 1.5}, {"jobs": True}, {"jobs": 9999}, {"scheduler": " "}]
)
def test_bad_sharing_is_refused(options):
    with pytest.raises(mechsim.InputError, match=next(iter(options))):
        mechsim.multiply(PAPER_A, PAPER_B, **options)


@contextmanager
def dask(folder, workers):
    """A scheduler's address, and its workers."""
    command, card = [sys.executable, "-m", "dask"], folder / "scheduler.json"
    common = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        card,
    ]
    worker = ["worker", *common, "--no-nanny", "--nthreads", "1", "--local-directory", folder]
    processes = [
        psutil.Popen([*command, *arguments], stderr=subprocess.DEVNULL)
        for arguments in [["scheduler", *common, "--port", "0"], *[worker] * workers]
    ]
    try:
        address = json.loads(wait_for(lambda: card.exists() and card.read_text()))["address"]
        with cluster.distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=60)
        yield address, processes[1:]
    finally:
        for process in processes:
            if process.poll() is None:
                process.kill()
            process.wait()


@pytest.mark.slow
def test_a_cluster_gives_the_same_and_survives_a_lost_worker_but_not_all(tmp_path, invoke, monkeypatch):
    with dask(tmp_path, 2) as (address, workers):
        assert_alike(mechsim.multiply(A, B, scheduler=address).report, mechsim.multiply(A, B).report)

        run = invoke("run", "half-thrown-switch", "--scheduler", address)
        assert run.exit_code == 0 and "caught between" in run.stderr

        idle = workers[0].cpu_times().user
        with multiplying(tmp_path, (6, 6, 200), "--scheduler", address, "--engine", "mujoco") as (
            process,
            product,
        ):
            wait_for(lambda: workers[0].cpu_times().user > idle + 0.8)
            workers[0].kill()
            assert process.communicate(timeout=120)[0] == product

        monkeypatch.setattr(cluster, "PATIENCE", 2)
        with cluster.DaskPool(address, None, print) as pool:
            workers[1].kill()
            with pytest.raises(mechsim.SimulationError, match="lost all its workers"):
                list(pool.run(range, [1]))
        run = invoke("multiply", *PAPER_FILES, "--scheduler", address)
        assert (run.exit_code, run.stdout) == (3, "") and "has no worker" in run.stderr


def test_a_scheduler_that_is_not_there_is_named(invoke, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.5)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        run = invoke("multiply", *PAPER_FILES, "--scheduler", address, "-o", "p.txt")
    assert run.exit_code == 2 and f"no Dask scheduler answers at {address}" in run.stderr
    assert not Path("p.txt").exists()
