"""Parts that bend: the formulas against a frame solver, and the simulation against both."""

import json
from pathlib import Path

import numpy as np
import pytest
from bending import crossing, sag_edge
from helpers import PAPER_A, PAPER_B, PAPER_FILES, assert_alike, loaded, multiply_quietly, random_pair
from PIL import Image
from Pynite import FEModel3D

import mechsim
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.model import mass_of
from mechsim.model.kinematics import Skeleton
from mechsim.running.options import Options
from mechsim.viewers import palette
from mechsim.viewers.recording.recorder import record
from mechsim.viewers.recording.timeline import Timeline


def blueprint(shape, **settings):
    return Options.of(settings={key.replace("__", "."): value for key, value in settings.items()}).blueprint(
        shape
    )


def frame(bar, places):
    """A bar along x, with a node at each place."""
    model = FEModel3D()
    model.add_material("it", bar.material.young, bar.material.shear, 0.3, 0)
    model.add_section("it", bar.side**2, bar.side**4 / 12, bar.side**4 / 12, 0.1406 * bar.side**4)
    for n, x in enumerate(places):
        model.add_node(str(n), x, 0, 0)
    for n in range(len(places) - 1):
        model.add_member(f"m{n}", str(n), str(n + 1), "it", "it")
    return model


def solved_sag(bar, supports, load):
    model = frame(bar, supports)
    for n, node in enumerate(model.nodes):
        model.def_support(node, n == 0, True, True, n == 0)
    for member in model.members:
        model.add_member_dist_load(member, "FY", -load, -load)
    model.analyze_linear()
    return max(-member.min_deflection("dy") for member in model.members.values())


@pytest.mark.parametrize(("columns", "axles"), [(15, 2), (30, 3), (50, 6)])
def test_a_ladders_sag_is_the_frame_solvers(columns, axles):
    built = blueprint((1, columns), ladder__axles=axles)
    weight = 720 * 9.81 * (0.01 * 0.01 + 0.01 * 0.01 * 0.06 / 0.1)  # its arms and its rungs
    solved = solved_sag(built.array.bending.ladder, built.layout.axles, weight)
    assert built.array.bending.ladder_sag.depth == pytest.approx(solved, rel=0.005)


@pytest.mark.parametrize("saddles", [0, 3])
def test_an_axiss_sag_is_the_frame_solvers(saddles):
    built = blueprint((14, 1), axis__saddles=saddles)
    weight = built.loads.axis_mass * 9.81 / built.layout.axis_length
    solved = solved_sag(built.array.bending.shaft, built.layout.bearings, weight)
    assert built.array.bending.axis_sag == pytest.approx(solved, rel=0.005)


def test_an_axiss_bend_and_twist_at_rest_are_the_frame_solvers():
    built = blueprint((12, 1), axis__saddles=0, axis__stops=1, ladder__push_force=5)
    lay, bending = built.layout, built.array.bending
    model = frame(
        bending.shaft, [-lay.head_y, *(-lay.y(i) - lay.hinge_offset for i in range(12)), -lay.foot_y]
    )
    model.def_support("0", True, True, True, True)
    model.def_support("13", False, True, True)
    for node in range(1, 13):
        model.add_node_load(str(node), "FY", 5)
        model.add_node_load(str(node), "MX", 5 * lay.rung_depth)
    model.analyze_linear()
    twist, bend = (
        max(getattr(node, way)["Combo 1"] for node in model.nodes.values()) for way in ("RX", "DY")
    )
    assert bending.axis_twist.at_rest == pytest.approx(twist * lay.rung_depth, rel=0.02)
    assert bending.axis_bend.at_rest == pytest.approx(bend, rel=0.02)


def test_at_half_its_buckling_load_the_frame_solver_doubles_a_ladders_sag():
    built = blueprint((1, 12), ladder__axles=2)
    sags = []
    for share in (1e-6, 0.5):
        model = frame(built.array.bending.ladder, np.linspace(*built.layout.axles, 9))
        model.def_support("0", True, True, True, True)
        model.def_support("8", False, True, True)
        model.add_node_load("8", "FX", -share * built.array.bending.buckling_load)
        for member in model.members:
            model.add_member_dist_load(member, "FY", -1, -1)
        model.analyze_PDelta()
        sags.append(model.nodes["4"].DY["Combo 1"])
    assert sags[1] / sags[0] == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize(("columns", "axles"), [(9, 2), (16, 2), (30, 3)])
def test_a_simulated_ladder_sags_as_a_beam_does(columns, axles):
    with loaded(np.zeros((1, columns)), parts="elastic", settings={"ladder.axles": axles}) as (
        built,
        rig,
        mvp,
    ):
        mvp.matvec()
    assert rig.log.observed.strains.sag_before.max() == pytest.approx(
        built.array.bending.ladder_sag.depth, rel=0.05
    )


def test_a_simulated_axis_twists_as_a_shaft_does():
    settings = {"axis.stops": 1, "ladder.push_force": 10, "ladder.speed": 0.05}
    with loaded(np.ones((16, 1)), parts="elastic", settings=settings) as (built, rig, mvp):
        foot = [part.name for part in rig.model.parts if part.piece.startswith("twist")][-1:]
        mvp.read_vector(np.array([True]))
        mvp.matvec()
        rig.wait(0.2)
        (twist,), _ = rig.engine.gauge(foot)()
    assert twist * built.layout.rung_depth == pytest.approx(built.array.bending.axis_twist.at_rest, rel=0.05)


def test_a_simulated_axis_hangs_under_its_ones_as_a_shaft_does():
    with loaded(np.ones((60, 1)), parts="elastic", segments="latched") as (built, rig, mvp):
        mvp.matvec()
    assert rig.log.observed.strains.twist_before.max() == pytest.approx(
        built.array.bending.lifting_twist, rel=0.05
    )


def test_a_push_crosses_a_ladder_at_its_speed_of_sound():
    seconds, built = crossing((1, 48), "pusher_0", "slide", 1e-5)
    sound = np.sqrt(14e9 * 0.01**2 * built.layout.ladder_length / built.loads.ladder_mass)
    assert built.layout.ladder_length / seconds == pytest.approx(sound, rel=0.15)


@pytest.mark.parametrize("material", ["beech", "steel", "pla"])
def test_on_two_axles_the_first_wrong_size_is_within_a_column_of_the_rules(material):
    broken, wrong = sag_edge(material)
    assert 0 <= wrong - broken <= 1


@pytest.mark.parametrize("machine", [name for name, machine in MACHINES.items() if machine.can_bend])
def test_very_stiff_parts_agree_with_rigid_ones(machine):
    stiff, rigid = (
        multiply_quietly(PAPER_A, PAPER_B, machine=machine, engine="mujoco", **options).report
        for options in ({"parts": "elastic", "settings": {"physics.stiffness_scale": 1000}}, {})
    )
    assert (stiff["parts"], rigid["parts"]) == ("elastic", "rigid")
    assert_alike(stiff, rigid)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"settings": {"physics.pieces": 14}},
        {"settings": {"physics.timestep": 0.002}},
        {"segments": "latched", "schedule": "sequential"},
        {"machine": "comb"},
        {"vary": {"length": 0.0002}},
    ],
    ids=str,
)
@pytest.mark.slow
def test_sized_supports_keep_an_elastic_machine_right(options):
    a, b = random_pair(3, 9, 20, 2)
    result = mechsim.multiply(a, b, parts="elastic", **options)
    assert (result.correct, result.events, result.engine) == (True, [], "mujoco")
    assert result.design["ladder"]["axles"] > 2 and result.design["axis"]["saddles"] > 0


@pytest.mark.parametrize(
    "fault", ["stuck-axis:1", "jammed-ladder:2", "missing-rung:1,1", "loose-segment:2,3"]
)
def test_a_fault_does_the_same_to_elastic_parts(fault):
    options = {"faults": [fault], "engine": "mujoco", "settings": {"axis.stops": 2}}
    elastic, rigid = (
        mechsim.multiply(PAPER_A, PAPER_B, parts=parts, **options) for parts in ("elastic", "rigid")
    )
    assert elastic.explanations == rigid.explanations != []


def test_the_pieces_are_the_same_model():
    built = blueprint((9, 20), axis__stops=3)
    whole = built.build(random_pair(0, 9, 20, 1)[0])

    def mass_and_moment(model):
        skeleton = Skeleton(model)
        masses = [mass_of(part.shapes) for part in model.parts]
        places = [
            p + r @ mass.centre for p, r, mass in zip(*skeleton.poses(skeleton.starts), masses, strict=True)
        ]
        return np.array([mass.kilograms for mass in masses]) @ np.c_[np.ones(len(places)), places]

    assert mass_and_moment(built.array.simulated(whole, bending=True)) == pytest.approx(
        mass_and_moment(whole)
    )


def test_middle_axles_are_weighed_and_resist_rolling_but_are_not_simulated_when_rigid():
    two, five = (blueprint((1, 8), ladder__axles=axles) for axles in (2, 5))
    drawn = five.build(np.zeros((1, 8), dtype=bool))
    wheels = mass_of(drawn.named["middle_wheels_0_2"].shapes).kilograms
    assert five.loads.ladder_mass - two.loads.ladder_mass == pytest.approx(3 * wheels)
    assert five.loads.rolling_force - two.loads.rolling_force == pytest.approx(0.03 * 9.81 * 3 * wheels)
    with loaded(np.zeros((1, 8)), engine="mujoco", settings={"ladder.axles": 5}) as (_, rig, processor):
        assert not any(part.moves for part in rig.model.of_kind("middle_wheels"))
        rig.next_log()
        processor.evaluate_rows()
    by_hand = five.loads.ladder_inertia * 0.4**2 / 2 + five.loads.rolling_force * 0.060 + 0.1 * 0.016
    assert rig.log.work_joules == pytest.approx(by_hand, rel=0.1)


def test_a_small_machine_has_no_more_supports_and_a_large_one_stands():
    assert blueprint((4, 4)).sized.items() >= {"ladder.axles": 2, "axis.saddles": 0, "axis.stops": 1}.items()
    assert blueprint((256, 256)).broken_rules() == []


@pytest.mark.parametrize("settings", [{}, {"ladder.push_force": 20}])
def test_the_desktop_design_bears_a_hands_push(settings):
    built = Options.of(design="desktop", settings=settings).blueprint((4, 4))
    assert built.array.bending.push == 20 and built.broken_rules() == []


def test_a_rigid_run_of_a_machine_that_could_not_stand_says_so_once_and_stays_latched():
    with pytest.warns(mechsim.MechsimWarning) as caught:
        result = mechsim.multiply(*random_pair(0, 8, 50, 1), engine="mujoco", settings={"ladder.axles": 2})
    (warning,) = caught
    assert "could not stand (it breaks ladder-sag, ladder-buckling)" in str(warning.message)
    assert (result.correct, result.segments, result.report["stands"]) == (True, "latched", False)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--engine pybullet", "pybullet cannot simulate elastic parts"),
        ("--machine light", "light machine cannot"),
    ],
)
def test_what_cannot_bend_is_refused(invoke, options, cause):
    run = invoke("multiply", *PAPER_FILES, "--parts", "elastic", *options.split())
    assert run.exit_code == 2 and (cause in run.stderr or "needs the package pybullet" in run.stderr)


def test_viewers_get_the_bent_pieces_in_their_wholes_colour():
    a = Matrix(np.eye(1, 16, 8, dtype=bool))
    timeline = Timeline(
        record(Options.of(parts="elastic", settings={"ladder.axles": 2}), a, Matrix(a.bits.T))
    )
    moment, index = timeline.moment(timeline.stops[-2]), timeline.narrator.skeleton.index
    heights = moment.poses.position[[index["ladder_0"], index["ladder_0_bend3"]], 2]
    assert heights[0] - heights[1] == pytest.approx(0.009, abs=0.002)
    assert moment.colours["ladder_0_bend3"] == palette.JAMMED


def test_limits_names_the_largest_size_and_simulates_either_side(invoke):
    options = "--set", "ladder.axles=2", "--set", "ladder.material=pla"
    run = invoke("limits", *options, "--simulate", "--report", "r.json", "--plot", "p.png")
    report = json.loads(Path("r.json").read_text())
    assert (run.exit_code, report["largest"], report["limited_by"]) == (0, 10, "ladder-sag")
    assert run.stdout.startswith("largest: 10×10, limited by ladder-sag\n")
    assert [(trial["size"], trial["correct"]) for trial in report["simulated"]] == [
        (10, True),
        (11, False),
        (15, False),
    ]
    with Image.open("p.png") as plot:
        assert np.ptp(plot) > 200


def test_limits_of_a_design_that_fails_at_any_size(invoke):
    assert invoke("limits", "--set", "segment.length=0.03").stdout.startswith(
        "largest: none, limited by blocking-depth"
    )


@pytest.mark.parametrize("length", [0.0553, 0.0558])
def test_a_tip_that_just_clears_a_rung_does_not_touch_it_in_long_steps(length):
    settings = {
        "segment.length": length, "physics.friction": 1.4, "physics.timestep": 0.011, "ladder.speed": 0.2,
        "axis.speed": 4.0,
    }  # fmt: skip
    with loaded([[1]], parts="elastic", settings=settings) as (built, rig, mvp):
        assert rig.model.guarded and not built.broken_rules()
        pressed = []
        rig.each_step = lambda: pressed.extend(rig.engine.contacts("segment_0_0"))
        mvp.read_vector(np.array([True]))
        mvp.activate_columns()
        assert not pressed and rig.settings(["axis_0"]) == pytest.approx(1, abs=0.01)


def test_an_axis_that_a_ladder_wakes_is_still_held_up_by_its_springs():
    with loaded([[1], [0]], parts="elastic", settings={"ladder.speed": 0.1}) as (_, rig, mvp):
        mvp.read_vector(np.array([True]))
        mvp.activate_columns()
        height, heights = rig.engine.gauge(["axis_0_across0"]), []  # across is up, once it has turned
        rig.watcher.stepped = lambda: heights.append(height()[0][0])
        mvp.evaluate_rows()
    assert np.abs(np.diff(heights)).max() < 0.2 * rig.model.gravity * rig.model.timestep**2
