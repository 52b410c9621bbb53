"""Sets the pegs, moves the bar, and tilts the bed. No axis and no ladder has a drive."""

from mechsim.machines.drives import Drive
from mechsim.machines.ladder.controller import LadderProcessor
from mechsim.machines.log import Operation
from mechsim.matrices import Bits
from mechsim.model import BED


class CombProcessor(LadderProcessor):
    """Its column drive is the bar's, and its push is the bed's."""

    roles = LadderProcessor.roles._replace(input="peg")

    def _turn_axes(self) -> None:
        self._move_bar(Operation.ACTIVATE_COLUMNS, out=True)

    def reset_output(self) -> None:
        super().reset_output()
        self._move_bar(Operation.RESET_OUTPUT, out=False)

    def restore_state(self, vector: Bits) -> None:
        self.read_vector(vector)

    def drives(self) -> dict[str, Drive]:
        drives = super().drives()
        drives["bar"], drives[BED] = drives.pop("axis"), drives.pop("pusher")
        return drives

    def _move_bar(self, operation: Operation, *, out: bool) -> None:
        # The pegs say which axes to count and wait for. Only contact turns them.
        pegged = self.rig.settings(self._inputs) > 0.5
        axes = [axis for axis, has_peg in zip(self._columns, pegged, strict=True) if has_peg]
        self.rig.lead(operation, "bar", out, self._drives.column, axes, pressing=lambda _: True)

    def _send_ladders(self) -> None:
        self.rig.lead(
            Operation.EVALUATE_ROWS,
            BED,
            True,
            self._push,
            self._pushers,
            held=self._is_held,
            pressing=lambda joints: joints[1:].max() > self._clear,
        )

    def _recall_ladders(self) -> None:
        self.rig.lead(
            Operation.RESET_OUTPUT,
            BED,
            False,
            self._push,
            self._pushers,
            pressing=lambda joints: joints[0] > 0,
        )

    def _deactivate_all(self) -> None:
        """The bar is home between products, so the axes are as inactive as they can be made."""

    def _switch_on(self) -> None:
        self.rig.hold(["bar"], self._drives.column)
        self.rig.hold([BED], self._push)
