"""Every bearing and slide has a friction that follows from its load."""

import numpy as np
import pytest
from helpers import each_engine, loaded, multiply_quietly

from mechsim.machines import MACHINES
from mechsim.model import mass_of
from mechsim.running.options import Options

A = np.ones((3, 2), dtype=bool)


def frictions(machine, **options):
    model = Options.of(machine=machine, **options).blueprint(A.shape).build(A)
    return {part.name: part.joint.friction for part in model.parts if part.moves}


@pytest.mark.parametrize("machine", MACHINES)
def test_every_joint_has_friction_and_a_variation_reaches_each(machine):
    drawn, varied = frictions(machine), frictions(machine, vary={"friction": 0.1})
    assert [name for name, friction in drawn.items() if not 0 < friction != varied[name]] == []


@pytest.mark.parametrize(
    ("machine", "name"),
    [
        *(("ladder", name) for name in ("axis_0", "pusher_0", "pin_0", "ladder_0", "reset_bar")),
        *(("comb", name) for name in ("bar", "bed")),
        ("light", "wall_0"),
        *(("crank", name) for name in ("lay_shaft", "tray_shaft", "bar", "table", "tray", "switch_frame")),
    ],
)
def test_it_grows_with_the_design_key_and_with_the_weight(machine, name):
    drawn = frictions(machine)[name]
    for key, doubled in {"bearing_friction": 0.1, "mass_scale": 2, "friction_scale": 2}.items():
        assert frictions(machine, settings={f"physics.{key}": doubled})[name] == pytest.approx(
            2 * drawn, rel=0.02
        )


@each_engine
def test_an_axis_takes_the_work_of_its_weight_on_its_journals(engine):
    def work(coefficient):
        settings = {"physics.bearing_friction": coefficient, "axis.speed": 2, "axis.torque": 1}
        with loaded(np.zeros((3, 1)), engine=engine, settings=settings) as (_, rig, processor):
            for bit in (True, False):
                processor.read_vector(np.array([bit]))
                rig.next_log()
                processor.activate_columns()
        parts = rig.model.assemblies()["axis_0"]
        return rig.log.work_joules, sum(mass_of(part.shapes).kilograms for part in parts)

    (less, kilograms), (more, _) = work(0.5), work(1.5)
    assert more - less == pytest.approx(kilograms * 9.81 * 0.004 * np.pi / 2, rel=0.05)


@pytest.mark.parametrize("machine", ["ladder", "comb", "light"])
def test_sized_drives_overcome_it(machine):
    result = multiply_quietly(
        A, [1, 0], machine=machine, engine="mujoco", settings={"physics.bearing_friction": 0.5}
    )
    assert (result.correct, result.events) == (True, [])


@pytest.mark.parametrize(
    ("machine", "key", "rule"),
    [
        ("ladder", "axis.torque", "axis-drive"),
        ("ladder", "switch.reset_force", "switch-reset"),
        ("comb", "comb.bed_torque", "bed-drive"),
        ("light", "light.wall_force", "wall-lift"),
    ],
)
def test_the_rules_count_it(machine, key, rule):
    def needed(coefficient):
        rules = Options.of(machine=machine, settings={key: 1, "physics.bearing_friction": coefficient})
        return next(r.limit for r in rules.blueprint(A.shape).rules if r.name == rule)

    assert needed(0) < needed(0.05) < needed(1)
