"""What the light machine does in each operation, and the words for it."""

from mechsim.machines.cycle import Move, Roles, Stage
from mechsim.machines.legend import Legend
from mechsim.machines.log import Operation

ROLES = Roles(entry="shutter", input="input", column="wall", row="lamp", output="detector")

STAGES = {
    Operation.LOAD_MATRIX: Stage(
        "Load A: a closed shutter is a 1, and an open one is a 0.",
        (Move("wall", "lower", "Lift all"), Move("shutter", "given")),
    ),
    Operation.READ_VECTOR: Stage("Set the inputs to the next column of B.", (Move("input", "given"),)),
    Operation.ACTIVATE_COLUMNS: Stage(
        "Each wall whose input is 1 drops, and brings its shutters in line with the lamps.",
        (Move("wall", "inputs", "Match", "drop or lift {} to match the inputs"),),
    ),
    Operation.EVALUATE_ROWS: Stage(
        "The lamps shine. A single closed shutter is enough to stop a beam.",
        (Move("lamp", "upper", "Light all", "light {}. One closed shutter is enough to stop a beam"),),
    ),
    Operation.REPORT_OUTPUT: Stage("A dark detector shows 1. One that sees its beam shows 0."),
    Operation.RESET_OUTPUT: Stage(
        "The lamps go out.", (Move("lamp", "lower", "Put out", "put the lamps out"),)
    ),
}

LEGEND = Legend(
    opening="This machine computes A·B. Each wall holds a column of A, and each beam tests a row.",
    tester="beam",
    stopped="stopped",
    purposes={
        "shutter": "is one entry of A. It stops light if it is closed and its wall has dropped: an AND",
        "wall": "holds a column of A, and drops when its input is 1",
        "lamp": "tests a row of A. Any one closed shutter stops its beam: an OR",
        "input": "holds one bit of the column of B",
        "detector": "shows one bit of the product: 1 in the dark, and 0 in the light",
    },
    not_by_hand={"detector": "it shows 0 while it sees its lamp"},
    across=2,
    eye=(-0.52, -0.83, 0.20),
    tall_eye=(-0.52, -0.83, 0.20),
    cameras={"Front": (-0.12, -1.0, 0.05), "Shutters": (-0.80, -0.58, 0.12), "Side": (-0.52, -0.83, 0.20)},
    output_tag=(0.7, -0.5, 0.0),
    row_number=(-0.62, 0.0, 0.0),
    column_number=(0.0, -0.55, -0.75),
)
