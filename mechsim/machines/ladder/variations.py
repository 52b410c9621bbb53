"""How the ladder machine's parts can differ from their drawing."""

from mechsim.machines.ladder import wheels
from mechsim.machines.variations import (
    Variation,
    in_general,
    off_effort,
    off_friction,
    off_position,
    off_stroke,
    resized,
)

PASSIVE = in_general("segment", "axis") | {
    "segment.length": Variation("m", ["segment"], resized(1, outwards=True)),
    "segment.width": Variation("m", ["segment"], resized(0)),
    "segment.thickness": Variation("m", ["segment"], resized(2, outwards=True)),
    "segment.hold_torque": Variation("N m", ["segment"], off_friction, needs_hinges=True),
    "axis.thickness": Variation("m", ["axis"], resized(0, 2)),
    "axis.drop": Variation("m", ["axis"], off_position(2)),
    "frame.pitch": Variation("m", ["axis"], off_position(0)),
    "ladder.thickness": Variation("m", ["ladder"], resized(0, 2)),
    "ladder.wheel_radius": Variation("m", wheels.KINDS, resized(0, 1, 2, times=2), needs_wheels=True),
    "switch.throw": Variation("m", ["switch"], off_stroke),
    "switch.hold_force": Variation("N", ["switch"], off_friction),
    "switch.reset_force": Variation("N", ["reset_bar"], off_effort),
}
"""All but those of the motors that the comb machine does without."""

DRIVEN = PASSIVE | {
    "axis.torque": Variation("N m", ["axis"], off_effort),
    "ladder.push_force": Variation("N", ["pusher"], off_effort),
}
