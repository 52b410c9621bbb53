"""Tells the engine when the comb machine's heavy parts press its light ones."""

from mechsim.machines.cycle import Move
from mechsim.machines.ladder.controller import LadderProcessor
from mechsim.model import Floats


class CombProcessor(LadderProcessor):
    def _presses(self, move: Move, positions: Floats) -> bool:
        if (move.kind, move.to) == ("bed", "lower"):  # until it is level, jammed ladders still press
            return bool(positions[0] > 0)
        return move.kind == "bar" or super()._presses(move, positions)
