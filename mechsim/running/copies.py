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
    b: Bits
    first: int  # of its columns, in the whole of B
    before: Bits | None  # the column before that


def shared_readings(
    pool: Pool, copies: int, options: Options, a: Bits, b: Bits, columns: Sequence[int]
) -> Iterator[tuple[int, Reading]]:
    """The number and reading of each of `columns`, as they come. Each copy takes a run of neighbours."""
    starts = {copy * len(columns) // copies for copy in range(copies)}
    starts |= {index for index in range(1, len(columns)) if columns[index] != columns[index - 1] + 1}
    cuts = sorted({*starts, len(columns)})
    runs = [(columns[start], columns[stop - 1] + 1) for start, stop in itertools.pairwise(cuts)]
    shares = [
        Share(options, a, b[:, first:end], first, b[:, first - 1] if first else None) for first, end in runs
    ]
    return (numbered for _, numbered in pool.run(_work, shares))


def _work(share: Share) -> Iterator[tuple[int, Reading]]:
    options, a, b, first, before = share
    with Simulation(options, Matrix(a)) as simulation:
        if before is not None:
            simulation.catch_up(before)
        yield from simulation.readings(b, first)
