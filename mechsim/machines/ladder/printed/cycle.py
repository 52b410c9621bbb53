"""What a finger does to the kit in each operation, and the words for it. The guide gives these orders."""

from mechsim.machines.cycle import Move, Roles, Stage
from mechsim.machines.ladder.cycle import LEGEND as JOINTED
from mechsim.machines.log import Operation

ROLES = Roles(entry="segment", input="axis", column="axis", row="ladder", output="switch")

STAGES = {
    Operation.LOAD_MATRIX: Stage(
        "Load A: a segment that stands out is a 1, and one folded along its axis is a 0.",
        (
            Move("axis", "lower", order="lower every lever"),
            Move(
                "segment", "given", order="swing each 1's segment out square, and fold each 0's onto its axis"
            ),
        ),
    ),
    Operation.READ_VECTOR: Stage(
        "A lever goes up for each 1 of B's next column. That turns its axis, whose 1s hang down.",
        (
            Move(
                "axis",
                "given",
                order="raise the lever of each 1 in the vector, and lower the lever of each 0",
            ),
        ),
    ),
    Operation.ACTIVATE_COLUMNS: Stage("A lever is part of its axis, so there is nothing more to turn."),
    Operation.EVALUATE_ROWS: Stage(
        "Push each ladder. A single hanging segment is enough to jam it.",
        (Move("ladder", "upper", order="push each ladder's knob gently, as far as it goes", may_jam=True),),
    ),
    Operation.REPORT_OUTPUT: Stage(
        "A jammed ladder leaves its switch at 1. A free one has thrown its switch to 0."
    ),
    Operation.RESET_OUTPUT: Stage(
        "Each ladder is drawn home, and each switch is put back to 1.",
        (
            Move("ladder", "lower", order="draw each ladder's knob back, as far as it goes"),
            Move("switch", "lower", order="push each switch that shows 0 back to 1", resets=True),
        ),
    ),
}

LEGEND = JOINTED._replace(
    opening="These printed pieces compute A·B. They lie loose, and one fingertip works them.",
    purposes={
        **JOINTED.purposes,
        "axis": "holds a column of A. Its lever is up for an input of 1",
        "base": "has a track for each ladder and its switch",
        "deck": "holds the ladders and the switches down, and carries the axes",
        "head_cap": "keeps the axes in their bearings",
        "detent_cap": "keeps the axes in their bearings, and carries their springs",
        "spring_detent": "presses on a flat of its axis, and so holds it at 0 or at 1",
        "finger": "presses on one point at a time, with a limited force",
    },
    not_by_hand={},
    frame="base",
    pace=4.0,
    eye=(-0.28, -0.50, 0.82),
    output_tag=(0.0, 0.0, 0.8),
    row_number=(-0.5, 0.0, 0.0),
    column_number=(0.0, -2.4, 0.0),
)
