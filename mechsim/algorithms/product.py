"""The paper's section 3: the procedure Matvec, and Algorithm 1."""

from collections.abc import Iterator

from mechsim.machines import Processor
from mechsim.matrices import Bits


def matvec(mvp: Processor) -> Bits:
    """The product of the processor's input array and its input vector."""
    mvp.activate_columns()
    mvp.evaluate_rows()
    return mvp.report_output()


def algorithm_1(mvp: Processor, a: Bits, b: Bits) -> Iterator[Bits]:
    """The columns of A·B, one after another."""
    mvp.load_matrix(a)
    yield from times_columns(mvp, b)


def times_columns(mvp: Processor, b: Bits) -> Iterator[Bits]:
    """Algorithm 1's loop, for a processor that already holds A."""
    for column in b.T:
        mvp.read_vector(column)
        output = matvec(mvp)
        mvp.reset_output()
        yield output
