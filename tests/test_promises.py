"""What was written against a release, or stored with it, keeps working. See `released/README.md`."""

import json
import runpy
import shutil
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
from released import record

import mechsim
from mechsim.running.journals import journal_folder
from mechsim.running.options import Options
from mechsim.scenarios import load_scenario

pytestmark = pytest.mark.filterwarnings("ignore::mechsim.MechsimWarning")

RELEASED = Path(__file__).parent / "released"
SETUP = "machine", "engine", "schedule", "segments", "design", "faults", "vary", "seed"


RELEASES = "8bb7c3d", "a8ed73d", "7e0e7f6"
each_release = pytest.mark.parametrize("release", RELEASES)


def stored(release, name):
    return json.loads((RELEASED / release / f"{name}.json").read_text(encoding="utf-8"))


def each_in(listing, *path):
    """Runs a test on each key of a stored listing, or of a part of it, for each release."""
    keys = [(r, key) for r in RELEASES for key in reduce(getitem, path, stored(r, listing))]
    return pytest.mark.parametrize(("release", "name"), keys)


@pytest.fixture(scope="module")
def interface():
    return record.interface()


def located(release, arguments):
    """A stored command's arguments, with its input files found from any folder."""
    return [RELEASED / release / word if "/" in word else word for word in arguments]


def key_types(value, path=""):
    """Each path into a JSON value, with the type found there. The items of a list share a path."""
    found = {(path, type(value).__name__)}
    if isinstance(value, dict):
        return found.union(*(key_types(item, f"{path}.{key}") for key, item in value.items()))
    if isinstance(value, list):
        found = found.union(*(key_types(item, f"{path}[]") for item in value))
        return found - {(at, "int") for at, kind in found if kind == "float"}  # a 0 among floats is one
    return found


def assert_same_values(old, new):
    """A design may have gained keys, but none of its old ones has changed."""
    assert {part: {key: new[part][key] for key in values} for part, values in old.items()} == old


def assert_accepts_as_much(old, new, name):
    assert new["values"] == old["values"], name
    assert new["required"] <= old["required"], name
    assert new["repeatable"] >= old["repeatable"], name
    assert set(new["choices"]) >= set(old["choices"]), name
    assert old["choices"] or not new["choices"], name


@each_in("commands")
def test_a_command_keeps_its_arguments_flags_and_choices(release, name):
    old, new = stored(release, "commands")[name], record.commands()[name]
    for flag, option in old["options"].items():
        assert_accepts_as_much(option, new["options"][flag], flag)
    for place, argument in enumerate(old["arguments"]):
        assert_accepts_as_much(argument, new["arguments"][place], f"argument {place}")
    added = [option for flag, option in new["options"].items() if flag not in old["options"]]
    assert not any(parameter["required"] for parameter in added + new["arguments"][len(old["arguments"]) :])


@each_release
def test_the_public_names_remain_and_errors_keep_their_bases(interface, release):
    old = stored(release, "interface")
    assert set(old["names"]) <= set(interface["names"])
    for name, bases in old["bases"].items():
        assert set(bases) <= set(interface["bases"][name]), name


@each_in("interface", "signatures")
def test_a_function_keeps_its_arguments_and_defaults(interface, release, name):
    signatures = stored(release, "interface")["signatures"]
    old, new = signatures[name], interface["signatures"][name]
    named = {parameter["name"]: parameter for parameter in new}
    for place, parameter in enumerate(old):
        if parameter["kind"] == "VAR_KEYWORD":  # these were the options of `multiply`
            options = [p for p in signatures["multiply"] if p["name"] in (*SETUP, "settings")]
            assert parameter in new or all(option in new for option in options)
        elif parameter["kind"] == "KEYWORD_ONLY":
            assert named[parameter["name"]]["default"] == parameter["default"], parameter["name"]
        else:
            assert (new[place]["name"], new[place]["kind"]) == (parameter["name"], parameter["kind"])
            assert parameter["default"] in (None, new[place]["default"]), parameter["name"]
    required = {p["name"] for p in new if p["default"] is None and not p["kind"].startswith("VAR_")}
    assert required <= {parameter["name"] for parameter in old}


@each_in("interface", "attributes")
def test_an_object_keeps_its_attributes_and_their_types(interface, release, name):
    old = stored(release, "interface")["attributes"][name]
    assert old.items() - interface["attributes"][name].items() == set()


@each_release
def test_a_program_written_against_the_release_runs(release):
    runpy.run_path(str(RELEASED / release / "program.py"), run_name="__main__")


@each_in("runs", "reports")
def test_a_report_keeps_its_keys_and_their_types(invoke, release, name):
    made = stored(release, "runs")["reports"][name]
    run = invoke(*located(release, made["arguments"]), "--report", "report.json")
    assert run.exit_code == made["exit_code"], run.stderr
    new = json.loads(Path("report.json").read_text(encoding="utf-8"))
    assert key_types(stored(release, f"reports/{name}")) - key_types(new) == set()


@each_in("runs", "reports")
def test_a_reports_setup_repeats_its_run(tmp_path, release, name):
    made = stored(release, "runs")["reports"][name]
    old = stored(release, f"reports/{name}")
    setup, journal = {key: old[key] for key in (*SETUP, "parts") if key in old}, tmp_path / "journal.jsonl"
    files = [word for word in located(release, made["arguments"]) if isinstance(word, Path)]
    match name:
        case "reach":
            result, keys = mechsim.reach(*files, "a", **setup), ["answer"]
        case "closure":
            result, keys = mechsim.closure(*files, jobs=1, **setup), ["answer"]
        case "triangles":
            result, keys = mechsim.triangles(*files, undirected=True, jobs=1, **setup), ["answer"]
        case "check":
            result = mechsim.check(*files, machine=old["machine"], design=old["design"])
            assert [result.report[key] for key in ("holds", "shape")] == [old["holds"], old["shape"]]
            return
        case "limits":
            new, rule = mechsim.limits(machine=old["machine"], design=old["design"]).report, old["limited_by"]
            assert new["limited_by"] == rule
            # The twist now counts a segment's slant, which takes an eighth from this soft machine's margin.
            assert new["safety"][rule][0] == pytest.approx(old["safety"][rule][0], rel=0.15)
            return
        case "scaling":
            result, keys = mechsim.scaling(old["sizes"], jobs=1, **setup), ["sizes"]
        case "tolerance":
            # In 8bb7c3d's last build a segment reaches 0.3 mm past its rungs, within a contact's give.
            trials = old["trials"] - (release == "8bb7c3d")
            result = mechsim.tolerance(*files, trials=trials, journal=journal, jobs=1, **setup)
            assert result.report["failures"] == old["failures"]
            return
        case "sweep":
            (key,), (values,) = old["sweep"]["keys"], old["sweep"]["values"]
            over = {key: (values[0], values[-1], len(values))}
            result, keys = mechsim.sweep(*files, over, journal=journal, jobs=1, **setup), ["trials", "causes"]
        case _:
            result, keys = mechsim.multiply(*files, jobs=1, **setup), ["product", "wrong_cells"]
    new = json.loads(json.dumps(result.report))
    assert_same_values(old["design"], new["design"])
    for key in ["correct", *keys, *(key for key in setup if key != "design")]:
        assert new[key] == old[key], key


@each_in("designs")
def test_a_stored_design_loads_with_the_same_values(release, name):
    """Drives that it leaves to be sized now count the friction of bearings, which early releases had not."""
    path, old = RELEASED / release / "models" / f"{name}.toml", stored(release, "designs")[name]
    settings = {"physics.bearing_friction": old["physics"].get("bearing_friction", 0)}
    new = mechsim.multiply([[1]], [1], engine="mujoco", design=path, settings=settings)
    sized = Options.of(design=path).blueprint((1, 1)).sized
    for section, values in old.items():
        for key, value in values.items():
            expected = pytest.approx(value, rel=0.01) if f"{section}.{key}" in sized else value
            assert new.design[section][key] == expected, key


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*/scenarios/*.toml")), ids=lambda path: f"{path.parts[-3]}-{path.stem}"
)
def test_a_stored_scenario_ends_as_it_expects(path):
    assert mechsim.run(path, engine="mujoco", jobs=1).surprises == []


@each_in("rules")
@pytest.mark.slow
def test_a_machine_keeps_the_names_of_its_rules(release, name):
    old = stored(release, "rules")[name]
    assert set(old["check"]) <= {rule.name for rule in mechsim.check(machine=name).rules}
    assert set(old["limits"]) <= set(mechsim.limits(machine=name).report["safety"])


@pytest.mark.parametrize("machine", stored("a8ed73d", "rules"))
def test_a_rule_carries_the_first_format_whose_files_all_knew_it(machine):
    known = [{name for x in stored(r, "rules").values() for name in x["check"]} for r in RELEASES[:2]]
    for rule in mechsim.check(machine=machine).rules:
        assert rule.since == next((n for n, names in enumerate(known, 1) if rule.name in names), 3), rule.name


def test_a_stored_scenario_need_not_list_a_later_rule(tmp_path):
    lines = 'a = ["1", "1"]', 'b = ["1"]', "format = 2", "set.axis.saddles = 1"
    lines += "set.segment.length = 0.055", "set.ladder.width = 0.021"
    for listed in ("[]", '["post-clearance"]'):
        (path := tmp_path / "old.toml").write_text("\n".join([*lines, f"expect.broken_rules = {listed}"]))
        assert mechsim.run(path, engine="mujoco").surprises == []


@pytest.mark.parametrize("release", RELEASES[1:])
def test_a_scenario_that_the_viewer_saved_opens_whole(release):
    saved = load_scenario(RELEASED / release / "scenarios" / "saved.toml")
    options = saved.options
    assert (saved.problem, saved.source, saved.a.row_labels) == ("reach", 1, ("a", "b", "c"))
    assert (options.machine, options.vary, options.seed) == ("comb", (("length", 0.0001),), 4)
    assert options.design.ladder.material == "beech"


@pytest.mark.parametrize("release", RELEASES[1:])
def test_an_older_column_journal_is_left_alone_and_its_product_is_made_again(invoke, release):
    """Its physics was another, and its name follows from its version."""
    made, kept = stored(release, "runs")["column_journal"], RELEASED / release / "columns.jsonl"
    journal_folder().mkdir(parents=True)
    older = Path(shutil.copy(kept, journal_folder() / "columns-of-an-older-version.jsonl"))
    run = invoke(*located(release, made["arguments"]))
    assert run.exit_code == 0 and "resuming" not in run.stderr
    assert list(journal_folder().iterdir()) == [older] and older.read_bytes() == kept.read_bytes()


@each_release
def test_an_interrupted_study_completes_from_its_journal(invoke, release):
    shutil.copy(RELEASED / release / "journal.jsonl", "journal.jsonl")
    arguments = stored(release, "runs")["journal"]["arguments"]
    run = invoke(*located(release, arguments), "--journal", "journal.jsonl", "--report", "report.json")
    assert run.exit_code == 0, run.stderr
    report = json.loads(Path("report.json").read_text(encoding="utf-8"))
    assert not Path("journal.jsonl").exists()
    assert "resuming" not in run.stderr  # the physics has changed since
    assert "of another version of mechsim" in run.stderr
    assert report["trials"] == int(arguments[arguments.index("--trials") + 1])
