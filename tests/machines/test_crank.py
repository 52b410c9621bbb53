"""One crank makes the whole product, on a machine that could be built."""

import math
import re

import mujoco
import numpy as np
import pytest
from helpers import (
    PAPER_A,
    PAPER_B,
    PAPER_FILES,
    after_each_step,
    each_engine,
    loaded,
    multiply_quietly,
    random_pair,
)
from solids import Solids

import mechsim
from mechsim.engines.tilting import Tilting
from mechsim.errors import HalfWayError, UnworkedError
from mechsim.machines.crank.cams import Cam
from mechsim.running.options import Options

CRANK = {"machine": "crank", "engine": "mujoco"}
SUPPORTS = {"ladder.axles": 3, "axis.saddles": 2, "axis.stops": 3}


def blueprint_of(shape=(4, 4), **options):
    return Options.of(machine="crank", **options).blueprint(shape)


def limit_of(rule, a=PAPER_A, **options):
    return next(
        found.limit for found in mechsim.check(a, machine="crank", **options).rules if found.name == rule
    )


def is_right(a, b, **options):
    """A divergence is the simulation's failure and not the machine's, so it is not caught."""
    try:
        return multiply_quietly(a, b, machine="crank", **options).correct
    except (HalfWayError, UnworkedError):
        return False


@each_engine
def test_only_the_crank_is_commanded_while_it_turns_and_its_speed_is_steady(engine):
    with loaded(PAPER_A[:2, :2], machine="crank", engine=engine) as (blueprint, rig, processor):
        angles, commands, drive = [0.0], [], rig.engine.drive
        gauge = rig.engine.gauge(["crank"])
        after_each_step(rig.engine, lambda: angles.append(gauge()[0][0] / math.tau))
        rig.engine.drive = lambda part, *rest: (commands.append((part, angles[-1])), drive(part, *rest))
        columns = list(processor.multiply(np.eye(2, dtype=bool), more=False))
    assert np.array_equal(np.column_stack(columns), PAPER_A[:2, :2])
    assert {part for part, angle in commands if angle > 1e-3} == {"crank"}
    assert not [angle for _, angle in commands if 0.1 < angle < 1.9]  # it is only eased up, and down again
    speeds = (
        np.diff(angles)[(np.array(angles[1:]) > 0.07) & (np.array(angles[1:]) < 1.93)] / rig.model.timestep
    )
    assert np.quantile(speeds, [0.02, 0.98]) == pytest.approx(1 / blueprint.design.crank.period, rel=0.01)
    assert angles[-1] == pytest.approx(2, abs=1e-3)


def test_the_instruments_make_no_bit(monkeypatch):
    monkeypatch.setattr("mechsim.machines.crank.instruments.Instruments._look", lambda _: None)
    assert np.array_equal(mechsim.multiply(PAPER_A, PAPER_B, **CRANK).product, PAPER_A @ PAPER_B)


def test_setting_a_and_b_is_counted():
    result = mechsim.multiply(PAPER_A, PAPER_B, **CRANK)
    ones, (rows, turns) = PAPER_B.sum(), result.product.shape
    assert result.operations == {
        "load_matrix": PAPER_A.sum(),
        "read_vector": ones,
        "activate_columns": turns + ones,
        "evaluate_rows": turns * (1 + rows),
        "report_output": turns * rows,
        "reset_output": turns * (2 + rows) + ones,
        "total": PAPER_A.sum() + 3 * ones + turns * (4 + 3 * rows),
    }


def test_a_long_b_comes_in_trays_however_they_are_shared():
    a, b = random_pair(3, 2, 2, 5)
    one, two = (mechsim.multiply(a, b, settings={"crank.tray_columns": 2}, jobs=n, **CRANK) for n in (1, 2))
    assert one.correct and two.correct and not one.events and one.operations == two.operations
    whole = mechsim.multiply(a, b, **CRANK)
    # Twice the pegs are raised, two turns are wound back, and four switches are pushed to 1.
    assert one.operations["total"] - whole.operations["total"] == b[:, :4].sum() + 2 * (2 * 8 + 4)


def test_a_machine_is_wound_back_for_its_next_product_and_refuses_single_operations():
    with mechsim.Machine(np.eye(2), **CRANK) as machine:
        assert machine.multiply([1, 0]).product.tolist() == [True, False]
        machine.load(1 - np.eye(2))
        assert machine.multiply([1, 0]).product.tolist() == [False, True]
        with pytest.raises(mechsim.InputError, match="cannot be asked for or replayed one by one"):
            machine.activate_columns()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"parts": "elastic"}, "cannot be simulated with elastic parts"),
        ({"settings": {"axis.self_locking": False}}, "needs axis.self_locking"),
        ({"faults": "missing-peg:0,4"}, "a tray of B has no column 4"),
        ({"faults": "missing-peg:0"}, "should read missing-peg:J,K"),
        ({"faults": "shifted-cam:2"}, "the angle must be from -1 to 1 turns"),
    ],
)
def test_what_cannot_apply_is_refused(options, words):
    with pytest.raises(mechsim.InputError, match=words):
        mechsim.multiply(PAPER_A, PAPER_B, **CRANK, **options)


@each_engine
@pytest.mark.parametrize("design", ["default", "wooden"])
def test_a_hands_wandering_speed_changes_no_bit(monkeypatch, design, engine):
    drive, speeds = Tilting.__init__, []

    def with_a_hand(self, *arguments):
        drive(self, *arguments)
        steady, asked, step = self.drive, [], self.step

        def command(part, *rest):
            asked[:] = rest if part == "crank" else asked
            steady(part, *rest)

        def wander():
            speeds.append(1 + math.sin(len(speeds) * self.model.timestep * 4) / 3)
            steady("crank", *asked[:2], asked[2] * speeds[-1])
            step()

        self.drive, self.step = command, wander

    monkeypatch.setattr(Tilting, "__init__", with_a_hand)
    result = mechsim.multiply(PAPER_A, PAPER_B, machine="crank", engine=engine, design=design)
    assert result.correct and np.ptp(speeds) == pytest.approx(2 / 3, abs=0.01)


@each_engine
def test_it_fails_within_one_and_a_half_times_its_top_speed(engine):
    top = max(map(limit_of, ("crank-speed", "cam-follower", "axis-follower")))
    at_its_limit = mechsim.multiply(
        PAPER_A, PAPER_B, machine="crank", engine=engine, settings={"crank.period": 1.01 * top}
    )
    assert at_its_limit.correct and not at_its_limit.events
    assert not is_right(PAPER_A, PAPER_B, engine=engine, settings={"crank.period": top / 1.5})


def test_a_half_thrown_switch_is_traced_to_the_speed():
    with pytest.raises(HalfWayError, match=r"caught between .* because the bar left its cam"):
        multiply_quietly(PAPER_A, PAPER_B, settings={"crank.period": 1.02}, **CRANK)


def test_the_torque_and_the_work_are_those_of_the_loads():
    """Turned slowly, with a peg at every axis, the work is that of lifting the weights and the rest."""
    a, b, slow = np.zeros((4, 4)), np.ones((4, 1)), {"crank.period": 12}
    result, blueprint = mechsim.multiply(a, b, settings=slow, **CRANK), blueprint_of((4, 4, 1), settings=slow)
    assert result.peak_force_n * blueprint.layout.handle == pytest.approx(
        blueprint._as_built.torque(), rel=0.2
    )
    lifted = 4 * blueprint.design.crank.return_weight * 9.81 * 0.032 * math.sqrt(2)
    assert 0.7 * lifted < result.work_joules < 1.3 * lifted


@pytest.mark.parametrize(
    ("fault", "changed", "reason"),
    [
        ("jammed-ladder:2", np.s_[2], "ladder 2 stalled after 0 mm"),
        ("stuck-switch:2,1", np.s_[2, 1], "ladder 2 reached switch 2, which did not move"),
        ("loose-segment:2,0", np.s_[2, 0], "the drooping segment on axis 0"),
    ],
)
def test_each_fault_gives_the_product_that_it_implies(fault, changed, reason):
    result, implied = mechsim.multiply(PAPER_A, PAPER_B, faults=fault, **CRANK), PAPER_A @ PAPER_B
    implied[changed] = True
    assert np.array_equal(result.product, implied) and all(reason in text for text in result.explanations)


@pytest.mark.slow
def test_a_seized_axis_stalls_the_crank_at_its_first_peg():
    with pytest.raises(UnworkedError, match=r"column 1: the machine never worked it.* with axis 1 seized"):
        mechsim.multiply(PAPER_A, PAPER_B, faults="stuck-axis:1", **CRANK)


def test_a_cams_speed_and_acceleration_are_those_of_its_travel():
    turns = np.linspace(0, 1, 20_001)
    for cam in (Cam(0.1, 0.2, 0.04, uphill=True), Cam(0.25, 0.25, 0.07, uphill=False)):
        travel, speed, acceleration = cam.lift(turns)
        assert np.gradient(travel, turns) == pytest.approx(speed, abs=1e-3)
        assert np.cumsum(acceleration) * turns[1] == pytest.approx(speed, abs=2e-3)
        assert (travel.max(), speed.max()) == pytest.approx((cam.stroke, cam.top_speed), rel=1e-3)
        downhill = acceleration * (-1 if cam.uphill else 1)
        assert downhill.max() == pytest.approx(cam.gentle_acceleration)


def overlaps(solids, joints):
    return {(solids.part(one).kind, solids.part(other).kind) for one, other in solids.overlaps([joints])}


@pytest.mark.parametrize(
    ("shape", "options"),
    [
        ((1, 2, 1), {}),
        pytest.param((3, 3, 5), {}, marks=pytest.mark.slow),
        pytest.param((4, 3, 2), {"design": "wooden", "settings": SUPPORTS}, marks=pytest.mark.slow),
    ],
    ids=str,
)
def test_every_part_is_carried_and_none_passes_through_another(shape, options):
    recording = mechsim.multiply(*random_pair(1, *shape, 0.7), **CRANK, **options)._replay._timeline.recording
    assert Solids(recording.model, 0.00015).loose_parts() == []
    solids = Solids(recording.model, -0.0002)  # an engine lets parts that touch sink in a little
    # It sees a blow only after the step in which it falls, so the striking part is that much deeper.
    rules = Options.of(**CRANK, **options).blueprint(shape[:2]).rules
    struck = Solids(recording.model, -next(r.value for r in rules if r.name == "travel-per-step") / 2)
    for frame in recording.frames[::3]:
        if found := overlaps(solids, frame.joints):
            assert found <= {("ladder", "switch"), ("segment", "ladder")}, frame.seconds
            assert overlaps(struck, frame.joints) == set(), frame.seconds


@pytest.mark.parametrize(
    ("part", "meshes"),
    [
        ("lay_shaft", {("crank", "lay_shaft"), ("lay_shaft", "tray_shaft"), ("lay_shaft", "switch_frame")}),
        ("tray_shaft", {("lay_shaft", "tray_shaft"), ("tray_shaft", "tray")}),
    ],
)
def test_the_teeth_mesh_so_that_no_wheel_could_turn_alone(part, meshes):
    solids = Solids(blueprint_of((1, 1)).build(np.zeros((1, 1), dtype=bool)), 0)
    struck = set()
    for teeth in (12, 48):
        joints = solids.skeleton.starts.copy()
        joints[solids.skeleton.index[part]] = math.pi / teeth
        struck |= {pair for pair in overlaps(solids, joints) if part in pair}
    assert struck == meshes


@pytest.mark.parametrize("design", ["default", "wooden"])
def test_its_mjcf_has_one_actuator_and_needs_no_script(invoke, design):
    assert (
        invoke(
            "export", *PAPER_FILES, "-o", "out", "--format", "mjcf", "--machine", "crank", "--design", design
        ).exit_code
        == 0
    )
    model = mujoco.MjModel.from_xml_path("out/machine.xml")
    data = mujoco.MjData(model)
    assert (model.nu, model.actuator(0).name, model.joint(model.actuator(0).trnid[0]).name) == (
        1,
        "crank",
        "crank",
    )
    data.actuator("crank").ctrl = 2.5
    mujoco.mj_step(model, data, round(15 / model.opt.timestep))  # well past the last turn, at which it stops
    assert data.joint("crank").qpos[0] / math.tau == pytest.approx(4, abs=0.05)
    shown = [[data.sensor(f"switch_{i}_{k}").data[0] < 0.008 for k in range(4)] for i in range(4)]
    assert np.array_equal(shown, PAPER_A @ PAPER_B)


def test_the_exports_readme_prints_the_product(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = mechsim.export([[1, 0], [1, 1], [0, 0]], ".", "mjcf", B=[[0, 1], [1, 0]], machine="crank").files
    assert [path.name for path in files] == ["machine.xml", "README-mjcf.md"]
    exec(re.search(r"```python\n(.*?)```", files[1].read_text("utf-8"), re.S)[1], {})
    assert capsys.readouterr().out == "0 1\n1 1\n0 0\n"


def test_an_export_holds_one_tray_and_only_on_this_machine(tmp_path):
    with pytest.raises(mechsim.InputError, match=r"one tray of 32; set crank.tray_columns to 40"):
        mechsim.export([[1]], tmp_path, B=np.ones((1, 40)), machine="crank")
    with pytest.raises(mechsim.InputError, match="its export holds no B"):
        mechsim.export([[1]], tmp_path, B=[[1]])
    assert not list(tmp_path.iterdir())


@each_engine
def test_a_column_that_was_never_worked_is_not_read(invoke, engine):
    """Its switches still show 1, which is what the product would be."""
    np.savetxt("b.txt", np.ones((1, 32)), "%d")
    options = "--machine", "crank", "--engine", engine, "--set", "crank.torque=0.05"
    run = invoke("multiply", "-", "b.txt", *options, input="1")
    assert (run.exit_code, run.stdout) == (3, "")
    assert "column 0: the machine never worked it, because the crank stalled" in run.stderr
