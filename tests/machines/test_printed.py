"""The kit's own pieces, loose, under one finger."""

import itertools
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B, PAPER_FILES, PAPER_TEXT, ROOT, loaded, multiply_quietly

import mechsim
from mechsim.design import as_table, load_design
from mechsim.engines.mujoco.loose import Loose
from mechsim.machines.ladder.printed import blueprint as printed
from mechsim.machines.ladder.printed.kit import kit_of
from mechsim.matrices import Matrix
from mechsim.model import mass_of
from mechsim.model.convex import bounds_of
from mechsim.model.kinematics import Skeleton
from mechsim.running.options import Options
from mechsim.viewers.page.fields import job_of
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.recording.recorder import record

KIT = {"design": "desktop", "parts": "printed"}
PRINTER = {"length": 0.0001, "position": 0.0003, "friction": 0.25}
VECTORS = np.array(list(itertools.product((0, 1), repeat=4)), dtype=bool).T
ONE, ZERO = np.ones((1, 1), bool), np.zeros((1, 1), bool)


def blueprint_of(shape=(4, 4), **options):
    return Options.of(**KIT, **options).blueprint(shape)


def redrawn(monkeypatch, name, change):
    """From now on, the copy of this name has the parts that `change` makes of its own."""

    def drawn(sizes):
        kit = kit_of(sizes)
        piece = kit.named[name].piece
        copy = kit.named[name]._replace(piece=replace(piece, parts=tuple(change(sizes, piece.parts))))
        return replace(kit, copies=tuple((kit.named | {name: copy}).values()))

    monkeypatch.setattr(printed, "kit_of", drawn)


@pytest.mark.parametrize("timestep", [0.004, pytest.param(0.002, marks=pytest.mark.slow)])
def test_it_multiplies_the_papers_example(invoke, timestep):
    options = "--design", "desktop", "--parts", "printed", "--set", f"physics.timestep={timestep}"
    run = invoke("multiply", *PAPER_FILES, *options)
    assert (run.exit_code, run.stdout) == (0, PAPER_TEXT) and "event" not in run.stderr


@pytest.mark.slow
@pytest.mark.parametrize("timestep", [0.004, 0.002])
@pytest.mark.parametrize(
    "a", [np.ones((4, 4), bool), np.eye(4, dtype=bool)[::-1], ~PAPER_A], ids=["full", "crossed", "inverse"]
)
def test_it_is_right_for_every_vector(a, timestep):
    result = mechsim.multiply(a, VECTORS, **KIT, settings={"physics.timestep": timestep})
    assert np.array_equal(result.product, a @ VECTORS) and not result.report["events"]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5))
def test_it_bears_a_printers_errors(seed):
    assert mechsim.multiply(PAPER_A, PAPER_B, **KIT, vary=PRINTER, seed=seed).correct


@pytest.mark.slow
def test_a_machine_that_is_glued_from_sections_works():
    a = np.random.default_rng(0).random((6, 5)) < 0.4
    assert mechsim.multiply(a, np.eye(5), **KIT, vary=PRINTER).correct


@pytest.mark.slow
def test_sleep_changes_no_travel(monkeypatch):
    def travels():
        report = mechsim.multiply(PAPER_A, PAPER_B[:, :2], **KIT, vary=PRINTER).report
        return [row["travel_m"] for column in report["columns"] for row in column["rows"]]

    asleep = travels()
    monkeypatch.setattr(Loose, "let_sleep", lambda _: None)
    assert asleep == pytest.approx(travels(), abs=5e-4)


def test_a_jam_stops_a_ladder_at_the_segment_with_the_fingers_force():
    result = mechsim.multiply([[1], [0]], ONE, **KIT)
    (jammed, free), s = result.report["columns"][0]["rows"], blueprint_of().sizes
    assert s.blocked_travel < 1000 * jammed["travel_m"] < s.free_travel and jammed["blocked_by"] == [0]
    assert 1000 * free["travel_m"] == pytest.approx(s.stroke + s.fit, abs=0.1)
    assert jammed["force_n"] == pytest.approx(3, rel=0.15) and result.report["peak_force_n"] <= 3


@pytest.mark.slow
def test_the_finger_folds_what_a_new_matrix_lacks():
    with mechsim.Machine([[1, 0]], **KIT) as machine:
        assert machine.multiply([[1], [0]]).product.tolist() == [[True]]
        machine.load([[0, 1]])
        assert machine.multiply([[1, 0], [0, 1]]).product.tolist() == [[False, True]]


def test_a_leaf_presses_as_a_cantilever_of_its_dimensions_does():
    with loaded(ZERO, **KIT) as (blueprint, rig, _):
        s, touches = blueprint.sizes, rig.engine.pieces.touches("spring_detent_0")
    newtons = 3100 * s.leaf_width * s.leaf_thickness**3 / (4 * s.leaf_length**3) * s.preload
    assert sum(touch.force[2] for touch in touches) == pytest.approx(newtons, rel=0.15)
    assert blueprint_of(settings={"segment.hold_torque": 0.008}).sizes.leaf_thickness > s.leaf_thickness


@pytest.mark.parametrize(
    ("a", "fault", "cause"),
    [
        (ONE, "missing-spring:0", "slipped"),
        (ONE, "missing-cap", "axis 0 (came out|tipped)"),
        (ONE, "missing-segment:0,0", "segment 0,0 is missing"),
        (ZERO, "loose-segment:0,0", "segment 0,0 slipped from 0° to"),
    ],
)
def test_without_a_spring_or_a_guide_it_fails_and_says_which_piece(a, fault, cause):
    result = mechsim.multiply(a, ONE, **KIT, faults=[fault])
    assert not result.correct and re.search(cause, result.explanations[0])


def test_a_switch_that_nothing_holds_down_tips(monkeypatch):
    def without_cover(s, parts):
        return [part for part in parts if part.bounds[1, 0] < s.front[0] or part.bounds[1, 2] > s.deck_z[1]]

    redrawn(monkeypatch, "deck", without_cover)
    with loaded(ZERO, **KIT, settings={"physics.friction": 1.5}) as (_, rig, processor):
        processor.evaluate_rows()
        processor.reset_output()
    assert rig.stalls["switch_0"].message.startswith("switch 0 tipped by")


def test_a_piece_that_is_too_stiff_for_the_finger_binds():
    result = multiply_quietly(ONE, ONE, **KIT, settings={"kit.finger_force": 0.2})
    assert "axis 0 bound against" in result.explanations[0]


def test_a_bad_print_cannot_be_put_together():
    with pytest.raises(
        mechsim.SimulationError, match=r"\w+ \d is bound before it moves: it does not fit against"
    ):
        mechsim.multiply(PAPER_A, PAPER_B, **KIT, vary={"length": 0.0015})


@pytest.mark.slow
def test_each_face_has_one_error_of_the_size_that_was_asked_for():
    drawn = blueprint_of((1, 1)).kit.named["ladder_0"].piece.parts
    builds = [blueprint_of((1, 1), vary={"length": 0.0001}, seed=seed).kit for seed in range(25)]
    ladders = [kit.named["ladder_0"].piece.parts for kit in builds]
    assert np.std([bounds_of(parts) - bounds_of(drawn) for parts in ladders]) == pytest.approx(0.1, rel=0.2)
    for parts in ladders:  # its arms and its rungs lie on one foot
        assert np.ptp([part.bounds[0, 2] for part in parts[:5]]) < 1e-5
    assert all(
        kit.named["hinge_screw_0_0"].piece.solid.volume()
        == builds[0].named["hinge_screw_0_0"].piece.solid.volume()
        for kit in builds
    )


def test_position_moves_what_is_screwed_down_and_friction_changes_each_piece():
    drawn, built = blueprint_of().kit, blueprint_of(vary={"position": 0.0003, "friction": 0.25}).kit
    moved = {copy.kind for copy in built.copies if copy.at != drawn.named[copy.name].at}
    assert moved == {"deck", "head_cap", "detent_cap", "segment"}
    frictions = [copy.friction for copy in built.copies if not copy.piece.standard]
    assert len(set(frictions)) == 32 and np.std(frictions) == pytest.approx(0.25, rel=0.3)


def test_viewers_show_a_piece_where_the_engine_has_it():
    with loaded(ONE, **KIT, faults=["missing-cap"]) as (_, rig, processor):
        processor.read_vector(np.array([True]))
        model, skeleton = rig.model, Skeleton(rig.model)
        joints, moving = skeleton.starts.copy(), np.array([part.moves for part in model.parts])
        joints[moving] = rig.engine.gauge([part.name for part in model.parts if part.moves])()[0]
        (position,), (rotation,) = rig.engine.pieces.poses(["segment_0_0"])
    shown, index = skeleton.poses(joints), skeleton.index["segment_0_0"]
    assert rig.stalls["axis_0"].kind in ("came out", "tipped")
    assert np.allclose(shown.position[index], position, atol=2e-4)
    assert np.allclose(shown.rotation[index], rotation, atol=0.02)


@pytest.mark.slow
def test_a_recording_shows_the_jam():
    recording = record(Options.of(**KIT), Matrix(ONE), Matrix(ONE))
    forces = [block.force[0] for frame in recording.frames for block in frame.blocks]
    assert recording.end.correct and min(forces) < -2 and forces[-1] == 0  # the finger has let go


@pytest.mark.parametrize("shape", [(4, 4), (3, 7)], ids=str)
def test_the_jointed_desktop_weighs_what_its_pieces_do(shape):
    jointed = Options.of(design="desktop").blueprint(shape).build(np.zeros(shape, bool))
    kit = blueprint_of(shape).kit
    for name in ("ladder_0", "switch_1", "axis_2", "segment_1_1"):
        assert mass_of(jointed.named[name].shapes).kilograms == pytest.approx(
            kit.named[name].piece.mass.kilograms
        )


@pytest.mark.slow
def test_a_scenario_and_a_study_name_what_a_piece_did(invoke):
    lines = "format = 3", 'design = "desktop"', 'parts = "printed"', "a = [[1]]", "b = [[1]]"
    expected = 'faults = ["missing-spring:0"]', "[expect]", 'outcome = "wrong"', 'events = ["slipped"]'
    Path("case.toml").write_text("\n".join((*lines, *expected)))
    assert "ended as it expects" in invoke("run", "case.toml").stderr
    study = mechsim.tolerance(ONE, ONE, **KIT, vary={"length": 0.0015}, trials=3)
    assert study.report["causes"] == {"a piece bound, being too big": 2, "a ladder tipped": 1}


def test_the_page_puts_another_machine_on_joints():
    start = Job(Options.of(**KIT), Matrix(ONE), Matrix(ONE))
    job, notes = job_of({"machine": "light"}, start)
    assert job.options.parts == "rigid" and "has no printed pieces" in notes[0]
    assert job_of({"faults": "missing-cap:"}, start)[0].blueprint.kit.named.keys().isdisjoint(["head_cap"])


def test_a_report_repeats_its_run():
    result = mechsim.multiply(ONE, ONE, **KIT)
    report = result.report
    assert (report["engine"], report["schedule"], report["parts"]) == ("mujoco", "sequential", "printed")
    assert as_table(load_design(report["design"]))["kit"]["finger_force"] == 3


def test_the_manual_derives_each_rule_and_they_hold():
    manual, rules = (ROOT / "docs" / "kit.md").read_text("utf-8"), blueprint_of().rules
    assert [rule.name for rule in rules if not rule.holds or f"| `{rule.name}` |" not in manual] == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"machine": "comb"}, "the comb machine has no printed pieces"),
        ({"engine": "pybullet"}, "pybullet cannot simulate printed pieces"),
        ({"schedule": "parallel"}, "one finger works printed pieces"),
        ({"segments": "latched"}, "cannot be latched"),
        ({"wheels": "ideal"}, "has no wheels"),
        ({"vary": {"angle": 0.01}}, "choose from length, position, friction"),
        ({"faults": ["stuck-axis:0"]}, "choose from missing-spring"),
        ({"faults": ["missing-cap:1"]}, "should read missing-cap, with no numbers"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_cannot_apply_is_refused(options, cause):
    with pytest.raises(mechsim.InputError, match=cause):
        mechsim.multiply(ONE, ONE, **KIT, **options)
