"""Each command is a public function with a typed result."""

import inspect
import json
from pathlib import Path

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B

import mechsim
from mechsim.cli import cli

EYE = np.eye(2)


@pytest.fixture(autouse=True)
def in_an_empty_folder(invoke):
    pass


def test_every_command_has_its_function():
    assert all(callable(getattr(mechsim, name)) for name in cli.commands)


@pytest.mark.parametrize("function", ["multiply", "Machine", "reach", "tolerance", "scaling", "run", "view"])
def test_help_spells_the_options_out(function):
    public = getattr(mechsim, function)
    assert inspect.signature(public).parameters["machine"].default == "ladder"
    assert "settings: Single changes" in (public.__init__ if function == "Machine" else public).__doc__


def test_an_unknown_option_gets_a_suggestion():
    with pytest.raises(mechsim.InputError, match="did you mean 'engine'"):
        mechsim.multiply([[1]], [1], engin="mujoco")


def test_a_result_saves_its_product_its_report_and_its_replay():
    result = mechsim.multiply(PAPER_A, PAPER_B[:, :1], engine="mujoco")
    result.save("c.txt"), result.save_report("r.json"), result.save_replay("r.html")
    assert Path("c.txt").read_text() == str(result) == "1\n1\n0\n1\n"
    assert json.loads(Path("r.json").read_text()) == result.report
    assert "mechsim replay" in Path("r.html").read_text()
    with pytest.raises(mechsim.InputError, match=r"must end in \.json"):
        result.save_report("r.txt")


def test_check():
    sound, broken = mechsim.check(PAPER_A), mechsim.check(settings={"segment.length": 0.06})
    assert (sound.holds, sound.shape, sound.broken) == (True, (4, 4), [])
    assert {rule.name: rule.follows for rule in broken.broken} == {
        "swing-clearance": "",
        "axis-sag": "swing-clearance",
    }
    assert json.loads(json.dumps(broken.report))["rules"][0]["holds"] is False


def test_export():
    done = mechsim.export(EYE, Path("out"), format="mjcf")
    assert done.folder == Path("out") and all(path.exists() for path in done.files)


def test_run():
    end = mechsim.run("stuck-axis", engine="mujoco")
    assert (end.as_expected, end.result.correct, end.error) == (True, False, None)
    assert "stuck-axis" in mechsim.list_scenarios()


def test_the_studies_have_reports_and_plots():
    options = {"engine": "mujoco", "jobs": 1}
    study = mechsim.tolerance(EYE, EYE, vary={"segment.length": 0.02}, trials=4, **options)
    sweep = mechsim.sweep(EYE, EYE, {"segment.length": (0.03, 0.05, 2)}, **options)
    scaling = mechsim.scaling([1, 2], **options)
    limits = mechsim.limits(machine="light")
    assert study.correct == study.report["correct"] == 4 - len(study.failures) < 4
    assert (sweep.yields.tolist(), sweep.simulated_edges) == ([0, 1], [0.04])
    assert scaling.correct and scaling.costs["operations"] == scaling.report["operations"]
    assert (limits.limited_by, limits.falls[0].size) == ("wall-stretch", limits.report["largest"] + 1)
    for result in (study, sweep, scaling, limits):
        assert result._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("function", "arguments", "options"),
    [
        ("tolerance", (EYE, EYE), {"trials": 0}),
        ("tolerance", (EYE, EYE), {"trials": 1.5}),
        ("sweep", (EYE, EYE, {"segment.length": 0.03}), {}),
        ("sweep", (EYE, EYE, {}), {}),
        ("sweep", (EYE, EYE, 3), {}),
        ("scaling", ("2,4",), {}),
        ("scaling", (4,), {}),
        ("export", (EYE, "out", "step"), {}),
        ("check", (), {"engine": "mujoco"}),
        ("view", (EYE,), {}),
        ("view", (), {"port": "80"}),
    ],
)
def test_bad_arguments_are_input_errors(function, arguments, options):
    with pytest.raises(mechsim.InputError):
        getattr(mechsim, function)(*arguments, **options)
