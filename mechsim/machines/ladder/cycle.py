"""What the ladder machine does in each operation, and the words for it."""

from mechsim.machines.cycle import Move, Roles, Stage
from mechsim.machines.legend import Legend
from mechsim.machines.log import Operation

ROLES = Roles(entry="segment", input="input", column="axis", row="ladder", output="switch")

SWEEP = Move("reset_bar", "upper", "Sweep", "sweep the reset bar", resets=True), Move("reset_bar", "lower")
_PUSH = "push {}. One hanging segment is enough to jam a ladder"

STAGES = {
    Operation.LOAD_MATRIX: Stage(
        "Load A: a segment that stands out is a 1, and one folded along its axis is a 0.",
        (Move("axis", "lower", "Turn back"), Move("segment", "given")),
    ),
    Operation.READ_VECTOR: Stage("Set the inputs to the next column of B.", (Move("input", "given"),)),
    Operation.ACTIVATE_COLUMNS: Stage(
        "Each axis whose input is 1 turns, and its 1s hang down through the ladders.",
        (Move("axis", "inputs", "Match", "turn {} to match the inputs"),),
    ),
    Operation.EVALUATE_ROWS: Stage(
        "Push every ladder. A single hanging segment is enough to jam it.",
        (Move("pusher", "upper", "Push all", _PUSH, may_jam=True),),
    ),
    Operation.REPORT_OUTPUT: Stage(
        "A jammed ladder leaves its switch at 1. A free one has thrown its switch to 0."
    ),
    Operation.RESET_OUTPUT: Stage(
        "The ladders roll home, and the bar puts the switches back to 1.",
        (Move("pusher", "lower", "Pull home", "pull the ladders home"), *SWEEP),
    ),
}

LEGEND = Legend(
    opening="This machine computes A·B. Each axis holds a column of A, and each ladder tests a row.",
    tester="ladder",
    stopped="jammed",
    purposes={
        "segment": "is one entry of A. It hangs if it is 1 and its axis has turned: an AND",
        "axis": "holds a column of A, and turns when its input is 1",
        "ladder": "tests a row of A. Any one hanging segment jams it: an OR",
        "input": "holds one bit of the column of B",
        "switch": "shows one bit of the product: 1, unless its ladder throws it to 0",
        "reset_bar": "pushes every switch back to 1",
        "pusher": "moves its ladder along the track",
    },
    not_by_hand={"switch": "only its ladder throws it, and only the reset bar puts it back"},
    row_number=(-0.75, 0.0, 0.0),
)
