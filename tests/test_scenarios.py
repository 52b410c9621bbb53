"""The bundled scenarios are the physics regression suite."""

import json
from pathlib import Path

import pytest
from helpers import assert_alike

from mechsim import bundle
from mechsim.engines import ENGINES
from mechsim.machines import MACHINES
from mechsim.running.options import Options, RunOptions, about
from mechsim.scenarios import load_scenario, parse_scenario

NAMES = bundle.names("scenarios")


@pytest.mark.parametrize("name", NAMES)
def test_scenario_ends_as_it_expects_and_the_engines_agree(invoke, name):
    for engine in list(ENGINES)[list(ENGINES).index(load_scenario(name).options.engine) :]:
        run = invoke("run", name, "--engine", engine, "--report", f"{engine}.json")
        assert run.exit_code == 0, run.stderr
        assert run.stderr.endswith("ended as it expects.\n")
    reports = [json.loads(path.read_text()) for path in Path().glob("*.json")]
    if len(reports) == 2:
        assert reports[0]["product"] == reports[1]["product"]
        if not any(event["kind"] == "rule" for event in reports[0]["events"]):
            assert_alike(*reports)


def test_every_fault_has_a_scenario():
    used = {fault.partition(":")[0] for name in NAMES for fault in load_scenario(name).options.faults}
    assert used == {kind for machine in MACHINES.values() for kind in machine.fault_kinds}


def test_list_names_and_describes_each(invoke):
    lines = invoke("run", "--list").stdout.splitlines()
    assert [line.split()[0] for line in lines] == NAMES
    assert all(len(line.split()) > 4 for line in lines)


@pytest.mark.parametrize(
    ("expectation", "complaint"),
    [
        ('outcome = "wrong"', "should be wrong, and was right"),
        ('product = ["0"]', "rows should be 0"),
        ('broken_rules = ["hinge-hold"]', "should be hinge-hold, and were none"),
        ('events = ["stall"]', "should be stall, and were none"),
        ('says = "droop"', "should say 'droop'"),
    ],
)
def test_an_unmet_expectation_exits_1(invoke, expectation, complaint):
    Path("mine.toml").write_text(f'a = [[1]]\nb = ["1"]\n[expect]\n{expectation}\n')
    run = invoke("run", "mine.toml")
    assert (run.exit_code, run.stdout) == (1, "1\n")
    assert complaint in run.stderr


def test_files_are_found_beside_the_scenario(invoke):
    Path("case").mkdir()
    Path("case/a.csv").write_text("1,0\n0,1\n")
    Path("case/short.toml").write_text("segment.length = 0.03\n")
    Path("case/s.toml").write_text(
        'a = "a.csv"\nb = "a.csv"\ndesign = "short.toml"\nexpect.outcome = "wrong"\n'
    )
    run = invoke("run", "case/s.toml")
    assert (run.exit_code, run.stdout) == (0, "0 0\n0 0\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('a = ["1"]', "'b' is missing"),
        ('a = ["1"]\nb = ["1x"]', "only 0 and 1"),
        ('a = ["1"]\nb = 3', "must be a string or an array"),
        ('a = ["1"]\nb = ["1"]\nfault = []', "did you mean 'faults'"),
        ('a = ["1"]\nb = ["1"]\nfaults = ["stuck-axis:4"]', "no column 4"),
        ('a = ["1"]\nb = ["1"]\nexpect.outcome = "fine"', "unknown outcome"),
        ('a = ["1"]\nb = ["1"]\nexpect = 1', "must be a table"),
        ("format = 9", "reads up to format 3"),
        ('format = "1"', "must be a whole number without quotes"),
        ("a = [", "not valid TOML"),
    ],
)
def test_a_bad_scenario_names_its_file_and_the_cause(invoke, text, cause):
    Path("bad.toml").write_text(text)
    run = invoke("run", "bad.toml")
    assert (run.exit_code, run.stdout) == (2, "")
    assert "bad.toml" in run.stderr
    assert cause in run.stderr


def test_a_scenario_can_store_every_option():
    stored = {
        "machine": "comb", "design": "wooden", "faults": ["stuck-axis:0"], "engine": "mujoco", "seed": 7,
        "schedule": "sequential", "segments": "latched", "wheels": "ideal", "parts": "rigid",
    }  # fmt: skip
    tables = {"settings": {"ladder.speed": 0.3}, "vary": {"length": 0.0001}}
    assert stored.keys() | tables.keys() == about(RunOptions).keys()
    lines = [f"{key} = {json.dumps(value)}" for key, value in ({"a": ["1"], "b": ["1"]} | stored).items()]
    text = "\n".join(["format = 3", *lines, "[set]", "ladder.speed = 0.3", "[vary]", "length = 0.0001"])
    assert parse_scenario(text.encode(), "all.toml").options == Options.of(**stored, **tables)
