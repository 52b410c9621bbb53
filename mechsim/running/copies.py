"""Shares B's columns among copies of a machine."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechsim.matrices import Bits, Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Reading, Simulation
from mechsim.workers import Pool


class Share(NamedTuple):
    options: Options
    a: Bits
    b: Bits  # all of it
    columns: range  # that this copy takes


def shared_readings(
    pool: Pool, copies: int, options: Options, a: Bits, b: Bits, batches: Sequence[range]
) -> Iterator[tuple[int, Reading]]:
    """The number and reading of each column in `batches`, as they come. A copy takes a run of neighbours."""
    starts = {copy * len(batches) // copies for copy in range(copies)}
    starts |= {index for index in range(1, len(batches)) if batches[index].start != batches[index - 1].stop}
    cuts = itertools.pairwise(sorted({*starts, len(batches)}))
    shares = [Share(options, a, b, range(batches[start].start, batches[end - 1].stop)) for start, end in cuts]
    return (numbered for _, numbered in pool.run(_work, shares))


def _work(share: Share) -> Iterator[tuple[int, Reading]]:
    options, a, b, columns = share
    with Simulation(options, Matrix(a), columns=b.shape[1]) as simulation:
        if columns.start:
            simulation.catch_up(b[:, columns.start - 1])
        yield from simulation.readings(b[:, columns], columns.start, more=columns.stop < b.shape[1])
