"""Imperfect builds: their yield, their causes, and the edges of the region in which a design works."""

import json
import shlex
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from helpers import COMMAND, PAPER_A, PAPER_FILES, each_engine, multiply_quietly
from PIL import Image
from scipy.stats import binomtest

import mechsim
from mechsim.machines import MACHINES
from mechsim.running.options import Options
from mechsim.studies.tolerance import interval


@pytest.fixture
def study(invoke):
    """The report of a study of a 2×2 machine in which every segment matters."""
    Path("a.txt").write_text("1 0\n0 1\n")

    def run(*options, engine="mujoco"):
        run.last = invoke("tolerance", "a.txt", "a.txt", "--engine", engine, "--report", "r.json", *options)
        assert run.last.exit_code == 0, run.last.stderr
        return json.loads(Path("r.json").read_text())

    return run


@pytest.mark.parametrize("machine", MACHINES)
def test_no_variation_yields_1_and_yield_falls_as_it_grows(study, machine):
    yields = [
        study("--machine", machine, "--vary", f"position={s}", "--trials", n, "--jobs", 1)["yield"]
        for s, n in ((0, 2), (0.02, 6))
    ]
    assert yields[0] == 1 and yields[1] < 0.7


@pytest.mark.slow
def test_failures_are_told_by_cause_and_traced_to_the_tolerance_that_matters(study, invoke):
    options = "--vary", "friction=5%", "--trials", 16, "--seed", 3, "--jobs", 1
    mild, wild = (
        study("--vary", f"segment.length={sigma}", *options, "--plot", "p.png") for sigma in (0.004, 0.02)
    )
    assert 1 > mild["yield"] > wild["yield"] == wild["correct"] / wild["trials"]
    assert wild["interval"][0] < wild["yield"] < wild["interval"][1]
    assert {"an axis stalled", "a segment was too short"} <= set(wild["causes"])
    assert (wild["matters_most"], wild["cured_without"]["segment.length"]) == (
        "segment.length",
        wild["examined"],
    )
    with Image.open("p.png") as plot:
        assert np.ptp(plot) > 200

    _, _, *arguments = shlex.split(study.last.stderr.partition("failing build: ")[2])
    again = invoke("multiply", *arguments)
    assert again.exit_code == 1 and wild["failures"][0]["explanation"] in again.stderr


def test_the_same_seed_gives_the_same_for_any_number_of_jobs(study):
    alone, shared, other = (
        study("--vary", "segment.length=0.01", "--trials", 8, "--jobs", jobs, "--seed", seed)
        for jobs, seed in ((1, 1), (3, 1), (1, 2))
    )
    assert alone == shared and alone["failures"] and alone["failures"] != other["failures"]


@pytest.mark.parametrize("machine", MACHINES)
def test_each_variation_gives_each_part_its_own_error(machine):
    perfect = Options.of(machine=machine).blueprint((4, 4)).build(PAPER_A)
    for key in MACHINES[machine].variations:
        built = Options.of(machine=machine, vary={key: 0.001}).blueprint((4, 4)).build(PAPER_A)
        changed = [part for part, drawn in zip(built.parts, perfect.parts, strict=True) if part != drawn]
        assert len(changed) >= (1 if key in ("switch.reset_force", "crank.torque") else 4), key


def test_errors_have_the_standard_deviation_that_was_asked_for():
    model = (
        Options.of(vary={"segment.length": "2%"}).blueprint((30, 30)).build(np.zeros((30, 30), dtype=bool))
    )
    lengths = [part.shapes[0].centre[1] + part.shapes[0].size[1] / 2 for part in model.of_kind("segment")]
    assert (np.mean(lengths), np.std(lengths)) == pytest.approx((0.052, 0.00104), abs=0.0001)


def test_a_drive_that_comes_out_weak_is_weak():
    result = multiply_quietly(np.zeros((8, 1)), [0], vary={"ladder.push_force": 5})
    assert 0 < result.product.sum() < 8 and set(result.causes) == {"a ladder stalled"}


@each_engine
@pytest.mark.parametrize(
    ("key", "rule", "edge"),
    [
        ("segment.length", "blocking-depth", 0.035),
        ("segment.length", "swing-clearance", 0.05594),
        ("segment.hold_torque", "hinge-hold", 0.0067),
    ],
)
@pytest.mark.slow
def test_the_simulated_edges_lie_within_5_percent_of_the_rules(study, key, rule, edge, engine):
    if rule == "hinge-hold":  # a segment sags a little more each time that its axis turns
        Path("a.txt").write_text("1 0 1 0\n0 1 0 1\n1 0 1 0\n0 1 0 1\n")
    sweep = study("--sweep", f"{key}={0.951 * edge}:{1.049 * edge}:2", engine=engine)["sweep"]
    assert sorted(sweep["yields"]) == [0, 1]
    assert sweep["predicted_edges"][rule] == pytest.approx([edge], rel=0.001)


def test_a_hinge_just_too_weak_droops_before_it_gives_a_wrong_bit(study):
    sweep = study("--sweep", "segment.hold_torque=0.0064:0.009:2")["sweep"]
    assert (sweep["yields"], sweep["clean_yields"]) == ([1, 1], [0, 1])


def test_jolts_break_a_long_run_about_where_their_rule_says(invoke):
    np.savetxt("a.txt", np.eye(2), "%d")
    np.savetxt("b.txt", [[1, 0] * 30, [0, 0] * 30], "%d")
    limit = next(
        r.limit
        for r in Options.of(settings={"axis.speed": 20}).blueprint((2, 2)).rules
        if r.name == "hinge-jolt"
    )
    sweep = f"segment.hold_torque={limit / 1.5}:{1.12 * limit}:2"
    invoke(
        "tolerance",
        "a.txt",
        "b.txt",
        "--engine",
        "mujoco",
        "--set",
        "axis.speed=20",
        "--sweep",
        sweep,
        "--report",
        "r.json",
    )
    assert json.loads(Path("r.json").read_text())["sweep"]["yields"] == [0, 1]


def test_a_sweep_over_two_keys_is_drawn_with_its_rules(study):
    report = study(
        "--sweep", "segment.length=0.03:0.05:2", "--sweep", "segment.hold_torque=0:0.04:3", "--plot", "p.svg"
    )
    assert report["sweep"]["yields"] == [[0, 0, 0], [0, 1, 1]]
    assert "rule hinge-hold" in Path("p.svg").read_text()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.slow
def test_an_interrupted_study_resumes(study, how):
    options = ["--vary", "segment.length=0.005", "--trials", "24", "--jobs", "1", "--journal", "j.jsonl"]
    journal, deadline = Path("j.jsonl"), time.monotonic() + 60
    with subprocess.Popen(
        [*COMMAND, "tolerance", "a.txt", "a.txt", "--engine", "mujoco", *options],
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        while not journal.exists() or journal.read_text().count("\n") < 5:
            assert time.monotonic() < deadline
            time.sleep(0.005)
        process.send_signal(how)
    kept = journal.read_text().count("\n") - 1
    journal.write_text(journal.read_text() + '["torn')
    study(*options, "--trials", 1)  # a smaller study must not throw the rest away
    resumed = study(*options)
    assert f"resuming: {kept} of 24" in study.last.stderr and not journal.exists()
    assert resumed == study(*options)


@pytest.mark.slow
def test_the_desktop_preset_bears_a_printers_errors():
    vary = {"length": 0.0002, "position": 0.0002}
    assert all(
        mechsim.multiply(PAPER_A, np.eye(4), design="desktop", engine="mujoco", vary=vary, seed=seed).correct
        for seed in range(12)
    )


@pytest.mark.parametrize("correct", [0, 7, 300])
def test_the_interval_is_wilsons(correct):
    assert interval(correct, 300) == pytest.approx(
        binomtest(correct, 300).proportion_ci(method="wilson"), abs=1e-6
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--vary segment.lenght=0.001", "did you mean 'segment.length'"),
        ("--vary segment.length=-1", "must be from 0 to 1 m"),
        ("--vary length=nan", "must be from 0"),
        ("--vary length=2%", "must be from 0"),
        ("--vary length", "is not KEY=VALUE"),
        ("--vary light.window=0.001", "unknown variation of this machine"),
        ("--vary segment.hold_torque=0.01 --segments latched", "latched segments have none"),
        ("--trials 0", "--trials"),
        ("--sweep segment.length=0.03:0.06", "KEY=FROM:TO:STEPS"),
        ("--sweep segment.length=0.03:0.03:4", "two different"),
        ("--sweep segment.length=-1:0.06:4", "segment.length is -1"),
        ("--sweep axis.material=0:1:2", "axis.material"),
        ("--sweep axis.drop=1:2:2 --sweep axis.drop=1:2:2", "two different ones"),
        ("--journal notes.txt", "is not a journal"),
        ("--journal r.json --report r.json", "both the journal and an output"),
    ],
)
def test_bad_options_are_refused(invoke, options, cause):
    Path("notes.txt").write_text("mine")
    run = invoke("tolerance", *PAPER_FILES, *options.split())
    assert (run.exit_code, run.stdout, Path("notes.txt").read_text()) == (2, "", "mine")
    assert cause in run.stderr
