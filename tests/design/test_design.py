"""Designs, their rules, and the drives sized from them."""

import re

import pytest
from helpers import ROOT

from mechsim import InputError, bundle
from mechsim.design import as_table, load_design
from mechsim.machines import MACHINES
from mechsim.running.options import Options


def broken(settings, shape=(4, 4), **options):
    chosen = Options.of(settings=settings, **options)
    return [rule.name for rule in chosen.broken_rules(chosen.blueprint(shape))]


@pytest.mark.parametrize("preset", bundle.names("models"))
@pytest.mark.parametrize("shape", [(1, 1), (4, 4), (1, 64), (64, 1), (512, 512)])
@pytest.mark.parametrize("machine", MACHINES)
def test_presets_keep_every_rule_of_rigid_parts_at_any_size(preset, shape, machine):
    if preset == "desktop" and MACHINES[machine].bed:
        pytest.skip(
            "desktop is for the ladder machine: its ladders are too light for gravity to throw a switch"
        )
    assert broken({}, shape, design=preset, machine=machine) == []


@pytest.mark.parametrize(
    ("key", "keeps", "breaks", "rule"),
    [
        ("segment.length", 0.0559, 0.0560, "swing-clearance"),
        ("segment.length", 0.039, 0.038, "overlap-per-step"),
        ("segment.length", 0.039, 0.0349, "blocking-depth"),
        ("segment.hold_torque", 0.0079, 0.0078, "hinge-jolt"),
        ("ladder.width", 0.021, 0.019, "arm-clearance"),
        ("ladder.width", 0.075, 0.077, "lane-clearance"),
        ("ladder.push_force", 0.093, 0.091, "ladder-push"),
        ("axis.torque", 0.0321, 0.0318, "axis-drive"),
        ("axis.self_locking", True, False, "axis-lock"),
        ("switch.reset_force", 0.53, 0.5, "switch-reset"),
        ("switch.hold_force", 0.0004, 0.0003, "switch-hold"),
        ("physics.timestep", 0.015, 0.016, "travel-per-step"),
        ("physics.friction_scale", 2.45, 2.5, "loading-hand"),
        ("physics.solver_iterations", 6, 5, "solver-sinking"),
    ],
)
def test_each_rule_breaks_at_its_edge(key, keeps, breaks, rule):
    assert broken({key: keeps}) == []
    assert broken({key: breaks}) == [rule]


def test_a_hinge_that_cannot_bear_its_segment_breaks_both_its_rules():
    assert broken({"segment.hold_torque": 0.0068}) == ["hinge-jolt"]
    assert broken({"segment.hold_torque": 0.0066}) == ["hinge-hold", "hinge-jolt"]


def test_every_rule_is_derived_in_the_docs():
    docs = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    for machine in MACHINES:
        for rule in Options.of(machine=machine).blueprint((2, 2)).rules:
            assert f"| `{rule.name}` |" in docs


def test_drives_grow_with_the_matrix_unless_set():
    small, tall, wide = (Options.of().blueprint(shape).design for shape in [(4, 4), (40, 4), (4, 40)])
    assert tall.axis.torque > 5 * small.axis.torque
    assert tall.ladder.push_force == small.ladder.push_force < wide.ladder.push_force / 2
    assert Options.of(settings={"axis.torque": 2}).blueprint((40, 4)).design.axis.torque == 2


def test_settings_override_a_file_which_overrides_the_default(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("[segment]\nlength = 0.05\nwidth = 0.008\n", encoding="utf-16")
    design = load_design(path, {"segment.length": "0.049", "physics.timestep": "1/500"})
    assert (design.segment.length, design.segment.width, design.segment.thickness) == (0.049, 0.008, 0.006)
    assert design.physics.timestep == 0.002
    assert load_design(as_table(design)) == design


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("segment.length", -1, "segment.length is -1; it must be a number from 0.0005 to 2 m"),
        ("segment.length", "nan", "must be a number"),
        ("segment.length", "auto", "must be a number"),
        ("segment.length", True, "must be a number"),
        ("segment.length", [1], "must be a number"),
        ("segment.length", 10**400, "must be a number"),
        ("physics.timestep", "1/0", "must be a number"),
        ("physics.timestep", 0, "must be a number"),
        ("physics.solver_iterations", 2.5, "whole number"),
        ("axis.torque", "inf", "or auto"),
        ("segment.lenght", 1, "did you mean 'segment.length'"),
        ("axis.material", "cheese", "choose from steel"),
        ("ladder.thickness", 0.09, "cannot hang in a ladder's opening"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_impossible_value_is_refused(key, value, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        broken({key: value})


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("stuck-axis:3", "A has no column 3; its columns are 0 to 2"),
        ("jammed-ladder:-1", "A has no row -1"),
        ("loose-segment:1", "should read loose-segment:I,J"),
        ("stuck-axis:one", "should read stuck-axis:J"),
        ("stuck-axes:1", "did you mean 'stuck-axis'"),
    ],
)
def test_an_impossible_fault_is_refused(fault, cause):
    with pytest.raises(InputError, match=cause):
        Options.of(faults=[fault]).blueprint((2, 3))
