"""The paper's Algorithm 1."""

from collections.abc import Iterator

from mechsim.machines import Processor
from mechsim.matrices import Bits


def algorithm_1(
    mvp: Processor, a: Bits | None, b: Bits, batch: int = 1, more: bool = False
) -> Iterator[Bits]:
    """The columns of A·B, a `batch` of them at a time. `more` may follow B.

    With no `a`, the processor keeps the matrix that it holds.
    """
    if a is not None:
        mvp.load_matrix(a)
    for first in range(0, b.shape[1], batch):
        yield from mvp.multiply(b[:, first : first + batch], more=more or first + batch < b.shape[1])
