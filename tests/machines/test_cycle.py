"""A machine's cycle is data, and all that works the machine follows it."""

import json
import math
import re

import numpy as np
import pytest
from helpers import ROOT, each_engine, each_machine

import mechsim
from mechsim.design.materials import STEEL
from mechsim.engines import start_engine
from mechsim.machines import MACHINES, Operation, Rig, Roles
from mechsim.machines.cycle import Move
from mechsim.machines.drives import Drive
from mechsim.machines.plan import Step
from mechsim.machines.thresholds import thresholds_of
from mechsim.model import Joint, Model, Part, Y, rod
from mechsim.running.options import Options
from mechsim.viewers.page.description import buttons_of

EYE = np.eye(2, dtype=bool)


@each_machine
def test_a_cycle_is_json_and_names_only_parts_that_exist(machine):
    blueprint = Options.of(machine=machine).blueprint((2, 2))
    stated, model = json.loads(json.dumps(blueprint.cycle.as_json())), blueprint.build(EYE)
    assert list(stated["operations"]) == list(Operation)
    for operation in stated["operations"].values():
        assert operation["caption"].endswith(".")
        for move in operation["moves"]:
            assert model.names(move["kind"]) and bool(model.names(move["followers"])) == bool(
                move["followers"]
            )
            driven = model.named[model.names(move["kind"])[0]].moves and not move["during"]
            assert bool(move["drive"]) == driven


def test_a_change_to_the_cycle_reaches_the_controller_the_export_and_the_hand(monkeypatch, tmp_path):
    ladder = MACHINES["ladder"]
    reset = ladder.stages[Operation.RESET_OUTPUT]
    no_sweep = reset._replace(caption="Only the ladders go home.", moves=reset.moves[:1])
    monkeypatch.setattr(ladder, "stages", ladder.stages | {Operation.RESET_OUTPUT: no_sweep})

    result = mechsim.multiply(EYE, EYE, engine="mujoco", jobs=1)
    assert result.explanations == ["row 1, column 1 read 0: switch 1 had not been reset to 1"]
    timeline = result._replay._timeline
    assert no_sweep.caption in {timeline.moment(tick).caption for tick in timeline.stops}
    mechsim.export(EYE, tmp_path, "mjcf")
    exported = json.loads((tmp_path / "plan-mjcf.json").read_text())["steps"]
    assert [step["kind"] for step in exported if step["operation"] == "reset_output"] == ["pusher"]
    blueprint = Options.of().blueprint((2, 2))
    assert [group["label"] for group in buttons_of(blueprint, blueprint.build(EYE))] == [
        "Inputs",
        "Axes",
        "Ladders",
    ]


def test_no_code_outside_machines_compares_with_a_kind_of_part_or_a_machine():
    kinds = {
        part.kind for name in MACHINES for part in Options.of(machine=name).blueprint((2, 2)).build(EYE).parts
    }
    word = f"[\"'](?:{'|'.join({*kinds, *MACHINES} - {*Roles._fields})})[\"']"
    naming = re.compile(
        rf"(?:[=!]= |\bin [(\[{{]|name_of\(|names\(|of_kind\(|ofKind\(|index[\[(]){word}|{word} (?:not )?in "
    )
    for path in (ROOT / "mechsim").rglob("*"):
        if path.suffix in (".py", ".ts", ".tsx") and not {"machines", "workshop", "lesson"} & set(path.parts):
            assert not naming.findall(path.read_text("utf-8")), path


def test_no_code_outside_machines_asks_for_a_tray_or_a_shaft():
    for path in (ROOT / "mechsim").rglob("*"):
        if path.suffix in (".py", ".ts", ".tsx") and not {"machines", "workshop"} & set(path.parts):
            asking = r"(?:blueprint|cycle|spec)\.(?:tray|shaft)|\[.(?:tray|shaft).\]"
            assert not re.findall(asking, path.read_text("utf-8")), path


def turning(drive):
    move, thresholds = Move("shaft", "columns"), thresholds_of(drive, math.tau)
    return Step(Operation.EVALUATE_ROWS, "drive", move, ("shaft",), drive=drive, thresholds=thresholds)


@each_engine
def test_a_shaft_that_keeps_turning_is_an_ordinary_drive(engine):
    shaft = Part("shaft", None, None, (rod("y", (0, 0, 0), 0.1, 0.1, STEEL),), joint=Joint("continuous", Y))
    rig = Rig(start_engine(engine, Model((shaft,), (), 9.81, 0.5, 1.0, 0.004, 30)), "parallel")
    with rig.engine.working():
        rig.operate(turning(Drive(5.0, math.tau * 4, 0.1)), {"shaft": 12})
        assert rig.settings(["shaft"]) == pytest.approx(12, abs=1e-3) and not rig.log.events
        assert rig.log.seconds == pytest.approx(3.1, abs=0.05)
        rig.operate(turning(Drive(0.0, 1.0)), {"shaft": 13})
        assert [event.kind for event in rig.log.events] == ["stall"]
    rig.engine.close()
