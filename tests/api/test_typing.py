"""What an editor and a type checker see of the options."""

import inspect
import re
from typing import Unpack, get_origin

import pytest
from helpers import ROOT

import mechsim

PROGRAM = """
import mechsim
mechsim.multiply([[1]], [1], engine="mujoco", seed=1, jobs=1, faults=["stuck-axis:0"], directed=True)
mechsim.multiply([[1]], [1], engnie="mujoco")
mechsim.multiply([[1]], [1], seed="x")
mechsim.check(engine="mujoco")
mechsim.Machine([[1]], jobs=2)
"""


@pytest.mark.slow
def test_mypy_refuses_a_misspelt_option_and_a_value_of_the_wrong_type(tmp_path, monkeypatch):
    api = pytest.importorskip("mypy.api")
    monkeypatch.chdir(ROOT)
    (path := tmp_path / "program.py").write_text(PROGRAM)
    said = api.run([str(path)])[0]
    assert re.findall(r"program.py:(\d+): error", said) == ["4", "5", "6", "7"], said


def test_no_public_function_leaves_its_options_untyped():
    public = [getattr(mechsim, name) for name in mechsim.__all__]
    for function in [*filter(inspect.isfunction, public), mechsim.Machine.__init__]:
        hint = function.__annotations__.get("options")
        assert hint is None or get_origin(hint) is Unpack, function
