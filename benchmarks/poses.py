"""The poses through which a faultless machine passes in a product, worked out with no engine."""

import numpy as np

from mechsim.machines.crank.layout import SHORT
from mechsim.machines.crank.loads import TURN, swing_of
from mechsim.model import QUARTER_TURN

STEPS = 16  # of each move


def poses(blueprint, model, a, b):
    """Positions for `model.parts`, which is built empty. A move that only undoes another is left out."""
    joints = np.array([part.joint.start for part in model.parts])

    def place(kind, position):
        for n, part in enumerate(model.parts):
            if part.kind == kind:
                joints[n] = position(part)

    def move(kind, goal):
        for share in np.linspace(0, 1, STEPS + 1):
            place(kind, lambda part, share=share: share * goal(part) * part.joint.upper)
            yield share

    for _ in MOVES[blueprint.name](blueprint, a, b, place, move):
        yield joints.copy()


def light(_, a, b, place, move):
    yield from move("shutter", lambda part: a[part.row, part.column])
    for vector in b.T:
        yield from move("input", lambda part, vector=vector: vector[part.column])
        yield from move("wall", lambda part, vector=vector: vector[part.column])


def roll(lay, place, travels):
    place("pusher", lambda part: travels[part.row])
    for kind in ("rear_wheels", "middle_wheels", "front_wheels"):
        place(kind, lambda part: travels[part.row] / lay.design.ladder.wheel_radius)


def ladder(blueprint, a, b, place, move):
    lay = blueprint.layout
    yield from move("segment", lambda part: a[part.row, part.column])
    for vector in b.T:
        yield from move(blueprint.roles.input, lambda part, vector=vector: vector[part.column])
        if blueprint.name == "comb":
            for share in move("bar", lambda _: 1):
                angles = vector * (QUARTER_TURN / 2 + np.arctan(2 * share - 1))
                yield place("axis", lambda part, angles=angles: angles[part.column])
            yield from move("bed", lambda _: 1)
        else:
            yield from move("axis", lambda part, vector=vector: vector[part.column])
        for travel in np.linspace(0, lay.stroke, 2 * STEPS):
            travels = np.minimum(travel, np.where(a @ vector, lay.blocked_travel, lay.stroke))
            thrown = (travels - lay.free_travel).clip(0)
            roll(lay, place, travels)
            yield place("switch", lambda part, thrown=thrown: thrown[part.row])
        roll(lay, place, 0 * travels)
        for share in move("reset_bar", lambda _: 1):
            left = thrown.clip(max=(1 - share) * lay.reset_travel)
            yield place("switch", lambda part, left=left: left[part.row])
        for kind in ("reset_bar", "bar", "axis"):
            place(kind, lambda _: 0)


def crank(blueprint, a, b, place, move):
    lay, product = blueprint.layout, a @ b
    yield from move("segment", lambda part: a[part.row, part.column])
    yield from move("peg", lambda part: b[part.column, part.slot])
    # A peg leaves its axis short of the stop. It is the jammed ladder that presses it there.
    blocked = lay.blocked_travel - lay.design.segment.length * SHORT * QUARTER_TURN
    thrown = np.zeros(product.shape)
    for turns in np.linspace(0, lay.tray, 4 * STEPS * lay.tray, endpoint=False):
        k, turn, angle = int(turns), turns % 1, 2 * np.pi * turns
        table, bar = (cam.lift(np.array(turn)).travel for cam in lay.cams)
        swung = b[:, k] * np.interp(turn, TURN, swing_of(lay).angle)
        face = lay.free_travel + (turn - 0.5) * lay.switch_step[0]
        travels = np.minimum(bar, np.where(product[:, k], blocked, face + lay.design.switch.throw))
        thrown[:, k] = np.maximum(thrown[:, k], travels - face)
        roll(lay, place, travels)
        for kind, position in {"crank": angle, "table": table, "bar": bar}.items():
            place(kind, lambda _, position=position: position)
        for kind in ("lay_shaft", "tray_shaft", "tray", "switch_frame"):
            place(kind, lambda part, angle=angle: angle * part.joint.gear[1])
        place("axis", lambda part, swung=swung: swung[part.column])
        yield place("switch", lambda part: thrown[part.row, part.slot])


MOVES = {"ladder": ladder, "comb": ladder, "light": light, "crank": crank}
