"""An interrupted run goes on from its finished columns."""

import json
import signal
import subprocess
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from helpers import COMMAND, PAPER_A, PAPER_B, PAPER_FILES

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
    assert (whole["resumed_columns"], resumed["resumed_columns"]) == (0, total - 1)
    for key in ("product", "answer", "correct", "operations", "parallel_steps", "events"):
        assert resumed.get(key) == whole.get(key), key


def interrupted(simulated, invoke, *arguments):
    """The journals that the command leaves after two columns, and what it says."""
    simulated["stop"] = 2
    run = invoke(*arguments, "--engine", "mujoco")
    assert run.exit_code == 130
    simulated.update(columns=0, stop=None)
    return list(journal_folder().glob("*")), run.stderr


@pytest.mark.parametrize("scenario", ["loose-segment", "crank-example"])
def test_columns_that_a_rerun_could_not_use_are_neither_kept_nor_promised(simulated, invoke, scenario):
    journals, said = interrupted(simulated, invoke, "run", scenario)
    assert not journals and "kept" not in said


@pytest.mark.parametrize(
    ("damage", "resumed"),
    [
        (lambda text: text, 2),
        (lambda text: text.replace("\n", "\r\n") + "\n", 2),
        (lambda text: text.replace('"bits": [true', '"bits": [false', 1), 1),
        (lambda text: text.replace(" [1, ", " [3, "), 1),
        (lambda text: text[:-40], 1),
        (lambda text: f"{text}\n[7, null]\n\0\xff", 2),
        (lambda text: text[9:], 2),
        (lambda _: "nonsense", 0),
    ],
)
def test_what_fails_its_check_is_simulated_again(simulated, invoke, damage, resumed):
    (journal,), said = interrupted(simulated, invoke, "multiply", *PAPER_FILES)
    assert "finished columns are kept" in said
    journal.write_bytes(damage(journal.read_text()).encode("latin-1"))
    run = invoke("multiply", *PAPER_FILES, "--engine", "mujoco", "--report", "r.json")
    assert run.exit_code == 0 and not journal.exists() and simulated["columns"] == 4 - resumed
    assert json.loads(Path("r.json").read_text())["resumed_columns"] == resumed
    assert "damaged line" in run.stderr or resumed == 2


def test_a_search_simulates_a_damaged_step_again(simulated):
    whole = CALLS["reach"]().report
    simulated.update(columns=0, stop=2)
    with pytest.raises(KeyboardInterrupt):
        CALLS["reach"]()
    (journal,) = journal_folder().iterdir()
    journal.write_text(journal.read_text().replace(" [0, ", " [0,"))
    simulated["stop"] = None
    resumed = CALLS["reach"]().report
    assert resumed["resumed_columns"] == 1 and resumed["operations"] == whole["operations"]


def test_a_run_that_ends_in_an_error_leaves_no_journal(simulated):
    """The second column leaves a switch half way."""
    with pytest.warns(mechsim.MechsimWarning), pytest.raises(mechsim.SimulationError, match="column 1"):
        mechsim.multiply(
            [[1]], [[1, 0]], settings={"switch.hold_force": 2, "ladder.push_force": 0.5}, **OPTIONS
        )
    assert simulated["columns"] == 1 and not list(journal_folder().glob("*"))


def test_a_finished_product_keeps_its_explanations(simulated):
    def call():
        return mechsim.closure(PATH, faults=["stuck-axis:1", "loose-segment:0,0"], **OPTIONS)

    whole = call()
    simulated.update(columns=0, stop=5)
    with pytest.raises(KeyboardInterrupt):
        call()
    simulated.update(columns=0, stop=None)
    resumed = call()
    assert [product.resumed_columns for product in resumed.products] == [4, 0]
    assert resumed.explanations == whole.explanations != [] and resumed.events == whole.events
    assert [one.columns for one in resumed.products] == [one.columns for one in whole.products]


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
