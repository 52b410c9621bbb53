"""The paper's section 3: the procedure Matvec, and Algorithm 1."""

from collections.abc import Iterator

from mechsim.machines import Processor
from mechsim.matrices import Bits


def matvec(mvp: Processor) -> Bits:
    """The product of the processor's input array and its input vector."""
    mvp.activate_columns()
    mvp.evaluate_rows()
    return mvp.report_output()


def algorithm_1(mvp: Processor, a: Bits | None, b: Bits) -> Iterator[Bits]:
    """The columns of A·B, one after another. With no `a`, the processor keeps the matrix that it holds."""
    if a is not None:
        mvp.load_matrix(a)
    for column in b.T:
        mvp.read_vector(column)
        output = matvec(mvp)
        mvp.reset_output()
        yield output
