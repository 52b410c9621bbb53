"""An interrupted run goes on from its finished columns."""

import signal
import subprocess
import time

import networkx as nx
import numpy as np
import pytest
from helpers import COMMAND, PAPER_A, PAPER_B

import mechsim
from mechsim.running import columns
from mechsim.running.journals import journal_folder
from mechsim.running.simulation import Simulation

PATH = nx.path_graph(4, nx.DiGraph)
OPTIONS = {"engine": "mujoco", "jobs": 1}
CALLS = {
    "multiply": lambda: mechsim.multiply(PAPER_A, PAPER_B, **OPTIONS),
    "comb": lambda: mechsim.multiply(PAPER_A, PAPER_B, machine="comb", **OPTIONS),
    "elastic": lambda: mechsim.multiply(PAPER_A, PAPER_B, parts="elastic", **OPTIONS),
    "reach": lambda: mechsim.reach(PATH, 0, engine="mujoco"),
    "closure": lambda: mechsim.closure(PATH, machine="light", **OPTIONS),
    "scaling": lambda: mechsim.scaling([2, 3], **OPTIONS),
}


@pytest.fixture
def simulated(monkeypatch):
    """Counts the columns that are simulated, and interrupts once there are `stop`."""
    monkeypatch.setattr(columns, "WORTH_KEEPING", 0)
    count, readings = {"columns": 0, "stop": None}, Simulation.readings

    def counted(*arguments, **keywords):
        for reading in readings(*arguments, **keywords):
            if count["columns"] == count["stop"]:
                raise KeyboardInterrupt
            count["columns"] += 1
            yield reading

    monkeypatch.setattr(Simulation, "readings", counted)
    return count


@pytest.mark.parametrize("name", CALLS)
def test_a_run_goes_on_with_the_same_answer_and_counts(simulated, name):
    whole, total = CALLS[name]().report, simulated["columns"]
    assert not list(journal_folder().iterdir())
    simulated.update(columns=0, stop=total - 1)
    with pytest.raises(KeyboardInterrupt):
        CALLS[name]()
    for journal in journal_folder().iterdir():
        journal.write_text(journal.read_text() + '\n[3, {"torn')
    simulated.update(columns=0, stop=None)
    resumed = CALLS[name]().report
    assert simulated["columns"] == 1 and not list(journal_folder().iterdir())
    for key in ("product", "answer", "correct", "operations", "parallel_steps", "events"):
        assert resumed.get(key) == whole.get(key), key


def test_a_broken_machine_starts_again_and_says_so(simulated, invoke):
    arguments = "run", "loose-segment", "--engine", "mujoco"
    simulated["stop"] = 2
    assert invoke(*arguments).exit_code == 130
    simulated.update(columns=0, stop=None)
    run = invoke(*arguments)
    assert "starting again" in run.stderr and (run.exit_code, simulated["columns"]) == (0, 4)


def test_a_finished_product_keeps_its_explanations(simulated):
    def call():
        return mechsim.closure(PATH, faults=["stuck-axis:1", "loose-segment:0,0"], **OPTIONS)

    whole = call()
    simulated.update(columns=0, stop=5)
    with pytest.raises(KeyboardInterrupt):
        call()
    simulated.update(columns=0, stop=None)
    assert call().report == whole.report and whole.explanations


@pytest.mark.slow
def test_a_killed_run_with_two_copies_goes_on(invoke):
    b = np.random.default_rng(0).random((2, 900)) < 0.5  # enough to outlast a run that keeps no journal
    np.savetxt("a.txt", np.eye(2), "%d")
    np.savetxt("b.txt", b, "%d")
    arguments = ["multiply", "a.txt", "b.txt", "--engine", "mujoco", "--jobs", "2"]
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.DEVNULL) as process:
        while not any(path.stat().st_size for path in journal_folder().glob("*")):
            assert process.poll() is None
            time.sleep(0.02)
        time.sleep(0.1)
        process.send_signal(signal.SIGKILL)
    run = invoke(*arguments)
    assert "resuming" in run.stderr and np.array_equal(np.loadtxt(run.stdout.splitlines()), b)
