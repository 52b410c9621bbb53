"""An explanation names the first part that went wrong, and agrees with its own report."""

import re
from dataclasses import replace

import numpy as np
import pytest
from designs import VALUES, near, values_for
from helpers import PAPER_A, PAPER_B, arguments_of, multiply_quietly, scenario_end

import mechsim
from mechsim import bundle
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.scenarios import load_scenario


def assert_agrees(result, a, b):
    """Each claim of each explanation is held against the travel, the contacts and the events."""
    rows = [row for column in result.columns for row in column["rows"]]
    stroke = max(row["travel_m"] for row in rows)
    for (i, k), text in zip(result.wrong_cells, result.explanations, strict=True):
        row = result.columns[k]["rows"][i]
        events = [event for event in result.events if event["kind"] != "rule" and event["column"] <= k]
        stalled = {event["subject"] for event in events if event["kind"] == "stall"}
        drooped = {event["subject"] for event in events if event["kind"] == "droop"}
        named = {int(j) for j in re.findall(r"(?:axis|wall) (\d+)", re.sub(r", because [^;]*", "", text))}

        if f"ladder {i} got through" in text:
            assert not row["blocked_by"] and row["travel_m"] > 0.9 * stroke, text
        if "got through" in text or "struck its switch" in text:
            assert named == set(np.flatnonzero(a[i] & b[:, k])), text
        if "was stopped by" in text:
            assert named == set(row["blocked_by"]), text
        if "was cut to" in text:
            assert named <= set(row["blocked_by"]), text
        if "was held at" in text:
            assert row["blocked_by"], text
        if "nothing in its way" in text:
            assert not row["blocked_by"] and f"pusher_{i}" in stalled, text
        for mm in re.findall(r"(?:stalled after|was held at|stood at) (\d+) mm", text):
            assert int(mm) == pytest.approx(1000 * row["travel_m"], abs=0.51), text
        for mm in re.findall(r"as far as (\d+) mm", text):
            assert int(mm) == pytest.approx(1000 * row["farthest_m"], abs=0.51), text
        for percent in re.findall(r"(?:cut to |read 0: )(\d+)%", text):
            assert int(percent) == pytest.approx(100 * row["light_share"], abs=0.51), text
        for kind, j in re.findall(r"(axis|wall|input) (\d+) had stalled", text):
            assert {f"{kind}_{j}", f"peg_{j}" if kind == "input" else ""} & stalled, text
        for kind, j in re.findall(r"(?:drooping|fallen) (segment|shutter) on \w+ (\d+)", text):
            assert f"{kind}_{i}_{j}" in drooped, text
        for message in re.findall(r"because ((?:the|ladder) .*? stalled at .*? to -?\d+(?: mm|°))", text):
            assert message in [event["message"] for event in events], text
        if "loading had" in text:
            assert any(re.fullmatch(rf"(segment|shutter)_{i}_\d+", subject) for subject in stalled), text


@pytest.mark.parametrize(
    "name", [n for n in bundle.names("scenarios") if load_scenario(n).outcome == "wrong"]
)
def test_each_scenarios_explanations_agree_with_its_report(name):
    (a, b, _), result = arguments_of(name), scenario_end(name)
    assert result.explanations
    assert_agrees(result, a, b)


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.slow
def test_explanations_of_random_unsound_designs_agree_with_their_reports(machine):
    rng, wrong = np.random.default_rng(0), 0
    a, b = PAPER_A[:3, :2] | np.eye(3, 2, -1, dtype=bool), np.array([[1, 0, 1], [0, 1, 0]], dtype=bool)
    keys = [
        key for key, value in values_for(machine).items() if value != "auto" and key != "physics.timestep"
    ]
    while wrong < 5:
        settings = {key: near(rng, key, VALUES[key]) for key in rng.choice(keys, 12)}
        try:
            result = multiply_quietly(a, b, machine=machine, engine="mujoco", settings=settings)
        except mechsim.MechsimError:
            continue
        wrong += not result.correct
        assert_agrees(result, a, b)


@pytest.mark.parametrize(
    ("machine", "settings", "cause", "says"),
    [
        (
            "comb",
            {"switch.hold_force": 0.004},
            "a switch slid",
            "slid to 0 by itself, while ladder 0 was held at 34 mm",
        ),
        (
            "ladder",
            {"physics.friction_scale": 3, "segment.hold_torque": 0.01},
            "an input stalled",
            "input 0 had stalled",
        ),
        ("light", {"physics.friction_scale": 3}, "an input stalled", "input 0 had stalled"),
        (
            "ladder",
            {"physics.friction_scale": 2.5, "segment.hold_torque": 0.2},
            "loading stalled",
            "loading had left",
        ),
        ("comb", {"comb.bar_force": 1}, "the bar stalled", "because the bar stalled"),
        ("comb", {"comb.bed_torque": 0.01}, "the bed stalled", "because the bed stalled"),
        ("ladder", {"switch.reset_force": 0.02}, "the reset bar stalled", "because the reset bar stalled"),
        ("ladder", {"physics.timestep": 0.04}, "no single cause found", "did not hold it"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_wrong_bit_is_traced_to_the_first_part_that_went_wrong(machine, settings, cause, says):
    b = PAPER_B[:, :3]
    result = multiply_quietly(PAPER_A, b, machine=machine, engine="mujoco", settings=settings)
    assert result.causes[0] == cause and says in result.explanations[0], result.explanations[0]
    assert_agrees(result, PAPER_A, b)


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"faults": "missing-segment:0,0"}, "axis 0 has no segment in row 0"),
        ({"faults": "missing-rung:0,0"}, "no rung to meet the segment on axis 0"),
        ({"faults": "missing-rung:0,0", "parts": "elastic"}, "no rung to meet the segment on axis 0"),
        ({"faults": "stuck-axis:0"}, "axis 0 had stalled"),
        ({"faults": "missing-peg:0", "machine": "comb"}, "no peg to turn axis 0"),
        ({"faults": "missing-peg:0,0", "machine": "crank"}, "no peg 0,0 to turn axis 0"),
        ({"faults": "missing-shutter:0,0", "machine": "light"}, "wall 0 has no shutter in row 0"),
        ({"faults": "shifted-wall:0,0.5", "machine": "light"}, "wall 0 stands to the side"),
    ],
    ids=str,
)
def test_a_diagnosis_that_is_told_no_fault_still_names_the_part(options, says):
    a, b = Matrix(np.eye(2, dtype=bool)), Matrix(np.ones((2, 1), dtype=bool))
    run = run_product(Options.of(engine="mujoco", **options), a, b, Listener())
    sound = replace(run.options, faults=()).blueprint((2, 2, 1))
    assert says in replace(run, blueprint=sound).explanations[0]
