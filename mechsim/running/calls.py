"""The paper's operations as values, so that a sequence of them can be made again."""

from typing import NamedTuple

from mechsim.machines import Operation, StepwiseProcessor
from mechsim.matrices import Bits


class Call(NamedTuple):
    operation: Operation
    bits: Bits | None = None  # the matrix to load, or the vector to read

    def make(self, processor: StepwiseProcessor) -> Bits | None:
        """Returns the output, if this call reports it."""
        method = getattr(processor, self.operation.value)
        output: Bits | None = method() if self.bits is None else method(self.bits)
        return output


def calls_for_product(b: Bits) -> list[Call]:
    """The calls that Algorithm 1 makes once A is loaded."""
    rest = [Call(operation) for operation in list(Operation)[2:]]
    return [call for column in b.T for call in (Call(Operation.READ_VECTOR, column.copy()), *rest)]
