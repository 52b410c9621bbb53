"""What the crank machine does in each operation, and the words for it."""

from mechsim.machines.crank.cams import Cam
from mechsim.machines.cycle import Move, Stage
from mechsim.machines.ladder import cycle as ladder
from mechsim.machines.log import Operation

ROLES = ladder.ROLES._replace(input="peg")

STAGES = {
    Operation.LOAD_MATRIX: Stage(ladder.STAGES[Operation.LOAD_MATRIX].caption, (Move("segment", "given"),)),
    Operation.READ_VECTOR: Stage(
        "Push a peg down through the tray for each 1 of B. After that, only the crank is touched.",
        (Move("peg", "given"),),
    ),
    Operation.ACTIVATE_COLUMNS: Stage(
        "One cam pushes the tray aside. Each peg turns its axis, whose 1s hang through the ladders.",
        (Move("table", "upper", followers="axis"),),
    ),
    Operation.EVALUATE_ROWS: Stage(
        "The other cam lets the ladders roll downhill. One hanging segment is enough to jam one.",
        (Move("bar", "upper", followers="pusher", may_jam=True),),
    ),
    Operation.REPORT_OUTPUT: ladder.STAGES[Operation.REPORT_OUTPUT],
    Operation.RESET_OUTPUT: Stage(
        "The bar hauls the ladders home, weights turn the axes back, and fresh switches climb into place.",
        (Move("bar", "lower", followers="pusher"), Move("table", "lower", followers="axis")),
    ),
}

SHOWN = 0.54  # of a turn
CLEARING = (
    Move("peg", "lower"),
    Move("crank", "lower", "Wind back"),
    Move("switch", "lower", "Reset all", pressed=0.1),  # one that rebounded would slide away
)

LEGEND = ladder.LEGEND._replace(
    opening="One crank computes A·B. The axes hold A, the pegs hold B, and the switches show the product.",
    purposes={
        **{kind: ladder.LEGEND.purposes[kind] for kind in ("segment", "ladder", "switch")},
        "axis": "holds a column of A. A peg turns it, and its weight turns it back",
        "peg": "is one entry of B. Pushed down, it meets its axis's lever",
        "tray": "holds B, and moves on by one column in each turn",
        "bar": "holds the ladders back until its cam lets them roll",
        "crank": "drives everything, and turns once for each column of B",
        "table_cam": "pushes the tray's pegs against the levers",
        "bar_cam": "lets the bar out, and hauls it home",
        "switch_frame": "brings fresh switches to the ladders in each turn, and keeps the product on show",
    },
    pace=2.5,
    eye=(0.0, -0.38, 0.92),
    cameras={
        **ladder.LEGEND.cameras,
        "Handle": (0.06, -0.66, 0.75),
        "Cams": (0.55, 0.62, 0.56),
        "Tray": (0.5, 0.0, 0.87),
    },
    output_tag=(0.45, 0.0, 0.25),
    row_number=(-1.45, 0.0, 0.0),
)


def timed(cams: tuple[Cam, Cam]) -> dict[Operation, Stage]:
    """The stages, with the part of a turn in which a cam makes each move."""
    by_kind = dict(zip(("table", "bar"), cams, strict=True))

    def during(move: Move) -> Move:
        cam = by_kind.get(move.kind)
        return move._replace(during=cam.out if move.to == "upper" else cam.home) if cam else move

    return {
        operation: Stage(caption, tuple(map(during, moves))) for operation, (caption, moves) in STAGES.items()
    }
