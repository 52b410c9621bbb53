"""What the comb machine does in each operation, and the words for it. No axis and no ladder has a drive."""

from mechsim.machines.cycle import Move, Stage
from mechsim.machines.ladder import cycle as ladder
from mechsim.machines.log import Operation

ROLES = ladder.ROLES._replace(input="peg")

_TILT = "tilt the bed, so that every ladder rolls"

STAGES = ladder.STAGES | {
    # The bar is home between products, so the axes are as inactive as they can be made.
    Operation.LOAD_MATRIX: Stage(ladder.STAGES[Operation.LOAD_MATRIX].caption, (Move("segment", "given"),)),
    Operation.READ_VECTOR: Stage(
        "Push a peg through the bar for each 1 in the next column of B.", (Move("peg", "given"),)
    ),
    Operation.ACTIVATE_COLUMNS: Stage(
        "The bar moves once. Each peg turns its axis, whose 1s hang through the ladders.",
        (
            Move(
                "bar", "upper", "Move out", "move the bar, so that each peg turns its axis", followers="axis"
            ),
        ),
    ),
    Operation.EVALUATE_ROWS: Stage(
        "The bed tilts, and every ladder rolls. One hanging segment is enough to jam it.",
        (Move("bed", "upper", "Tilt", _TILT, followers="pusher", may_jam=True),),
    ),
    Operation.RESET_OUTPUT: Stage(
        "The bed tilts back, the switches return to 1, and the bar turns the axes back.",
        (
            Move("bed", "lower", "Tilt back", "tilt the bed back", followers="pusher"),
            *ladder.SWEEP,
            Move("bar", "lower", "Move home", "bring the bar home", followers="axis"),
        ),
    ),
}

LEGEND = ladder.LEGEND._replace(
    purposes={
        **{kind: text for kind, text in ladder.LEGEND.purposes.items() if kind not in ("input", "pusher")},
        "peg": "holds one bit of the column of B. Pushed in, it catches its axis's fork",
        "bar": "carries the pegs, and so turns all their axes in one move",
        "fork": "lets a peg turn its axis",
        "bed": "tilts, so that every ladder rolls at once",
    },
    not_by_hand={
        **ladder.LEGEND.not_by_hand,
        "axis": "only a peg in the bar turns it",
        "ladder": "it rolls when the bed tilts",
    },
    row_number=(-0.45, 0.0, 0.0),
)
