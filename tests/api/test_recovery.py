"""A `Machine` that was closed or muddled, and values that Python itself could not take."""

import os
import tempfile

import numpy as np
import psutil
import pytest
from helpers import needs_pybullet

import mechsim
from mechsim.files import plain_temporary_folder
from mechsim.viewers.recording.timeline import Timeline
from mechsim.workers import computer

EYE = np.eye(2, dtype=bool)


def replayed(machine):
    """The outputs that the machine's replay shows, column by column."""
    return Timeline(machine.replay()._records[0]()).product.T.tolist()


@pytest.mark.parametrize("segments", ["hinged", "latched"])
def test_the_replay_of_a_machine_that_was_built_anew_shows_its_own_outputs(segments):
    with mechsim.Machine(EYE, engine="mujoco", segments=segments) as machine:
        machine.read_vector([0, 0])
        machine.evaluate_rows()  # both switches are thrown, and never reset
        if segments == "latched":
            machine.load(EYE)
    assert machine.multiply([1, 0]).product.tolist() == [True, False]
    assert replayed(machine) == [[True, False]]


def test_a_replay_keeps_whole_products_from_before_a_rebuilding():
    with mechsim.Machine(EYE, engine="mujoco", segments="latched") as machine:
        machine.multiply([1, 0])
        machine.load(~EYE)
        machine.multiply([1, 0])
    assert replayed(machine) == [[True, False], [False, True]]


def test_restart_brings_back_a_comb_whose_axis_was_left_turned():
    with mechsim.Machine(EYE, engine="mujoco", machine="comb") as machine:
        machine.read_vector([1, 0])
        machine.activate_columns()
        machine.read_vector([0, 0])
        machine.reset_output()
        for _ in range(2):
            assert not machine.multiply([0, 1]).correct
        machine.restart()
        assert machine.multiply(EYE).correct and machine.events == []


@pytest.mark.parametrize("function", [mechsim.Machine, mechsim.check])
def test_an_unknown_keyword_is_a_type_error_and_bad_input(function):
    with pytest.raises(TypeError, match="did you mean 'machine'") as caught:
        function(EYE, machin="comb")
    assert isinstance(caught.value, mechsim.InputError)


@pytest.mark.parametrize("path", [3, None, b"x.txt", ["x.txt"]], ids=repr)
def test_a_path_of_the_wrong_type_is_bad_input(path):
    result = mechsim.multiply([[1]], [1], engine="mujoco")
    for use in (result.save, result.save_report, mechsim.run, lambda path: mechsim.export(EYE, path)):
        with pytest.raises(mechsim.InputError, match="is a string or a Path"):
            use(path)


@pytest.mark.parametrize("text", ["a" + ".a" * 5000 + " = 1", "a = " + "[" * 400 + "]" * 400], ids=len)
@pytest.mark.parametrize("command", [["run"], ["check", "--design"]])
def test_toml_that_nests_very_deep_is_bad_input(invoke, tmp_path, command, text):
    (tmp_path / "deep.toml").write_text(text)
    run = invoke(*command, "deep.toml")
    assert run.exit_code == 2 and "deep.toml" in run.stderr


def test_memory_is_known_on_a_system_with_no_sysconf(monkeypatch):
    monkeypatch.delattr(os, "sysconf", raising=False)
    assert 1e8 < computer.memory() <= psutil.virtual_memory().total


@needs_pybullet
def test_pybullet_is_given_an_ascii_path_where_there_is_one(monkeypatch, tmp_path):
    for name in ("José", "Public"):
        (tmp_path / name).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "José"))
    monkeypatch.setenv("PUBLIC", str(tmp_path / "Public"))
    assert plain_temporary_folder() == str(tmp_path / "Public")
    assert mechsim.multiply([[1]], [1], engine="pybullet").correct
