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


def algorithm_1_by_trays(
    mvp: Processor, a: Bits | None, b: Bits, width: int, *, more: bool
) -> Iterator[Bits]:
    """The same on a machine that runs the loop itself, for a tray of columns. `more` may follow B."""
    if a is not None:
        mvp.load_matrix(a)
    for first in range(0, b.shape[1], width):
        yield from mvp.multiply_tray(b[:, first : first + width], clear=more or first + width < b.shape[1])
