"""Estimates of a run's time and memory. They decide how it is shared out, and never what it does.

The figures are fitted to `benchmarks/estimates.py`.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from mechsim.engines import ENGINES
from mechsim.errors import InputError
from mechsim.machines import Blueprint
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.workers import computer

_LONG = 60.0  # s
_UNITS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
_START_SECONDS, _START_BYTES = 0.1, 75e6
_LIBRARIES = 300e6  # bytes of address space


class _Cell(NamedTuple):
    """What each cell of A adds to a machine."""

    build_seconds: float
    step_seconds: float  # beyond the engine's own figures
    size: float  # bytes in use
    reserved: float  # bytes of address space


_LATCHED = _Cell(6e-5, 0, 3.5e3, 5e3)
_HINGED = _Cell(4e-4, 0, 22e3, 46e3)
_ELASTIC = _Cell(2e-3, 5e-6, 80e3, 400e3)


class Cost(NamedTuple):
    """The time and memory that one copy of a machine takes, on one core."""

    start_seconds: float  # to build it and load A
    column_seconds: float
    size: float  # bytes
    reserved: float

    def seconds(self, columns: int, copies: int = 1) -> float:
        return self.start_seconds + math.ceil(columns / copies) * self.column_seconds


def cost_of(options: Options, blueprint: Blueprint, cells: int = 0) -> Cost:
    """`options` must have their segments chosen. `cells` asks about a larger or a smaller machine."""
    cells, latched = cells or math.prod(blueprint.shape), options.segments == "latched"
    (rows, columns), engine = blueprint.shape, ENGINES[options.engine].step_seconds
    cell = _ELASTIC if options.parts == "elastic" else _LATCHED if latched else _HINGED
    per_cell = cell.step_seconds + (0 if latched else engine.per_hinge)
    on_trays = blueprint.tray * (rows + columns)  # inputs and outputs, which cost as hinges do
    step = (
        engine.least + engine.per_row * rows + per_cell * cells + engine.per_hinge * on_trays
    ) * blueprint.slowness.get(options.engine, 1)
    pace = step / blueprint.design.physics.timestep  # seconds for each simulated second
    column, loading = blueprint.column_seconds, 0 if latched else blueprint.loading_seconds * columns / 2
    if options.schedule == "sequential":  # many more steps, in each of which most parts sleep
        column, loading = column * (1 + rows / 4), loading * (1 + rows / 4)
    return Cost(
        _START_SECONDS + cell.build_seconds * cells + loading * pace,
        column * pace,
        _START_BYTES + cell.size * cells,
        _LIBRARIES + cell.reserved * cells,
    )


def refuse_unless_it_fits(options: Options, blueprint: Blueprint) -> None:
    """Raise an InputError that says what would fit."""
    memory, space = computer.memory(), computer.address_space()

    def fits(cost: Cost) -> bool:
        return cost.size <= memory and cost.reserved <= space

    if fits(cost := cost_of(options, blueprint)):
        return
    needed, had, what = (
        (cost.size, memory, "of memory, and this computer has")
        if cost.size > memory
        else (cost.reserved, space, "of address space, and `ulimit -v` allows")
    )
    (rows, columns), latched = blueprint.shape, options.segments == "latched"
    sizes = range(math.isqrt(rows * columns), 0, -1)
    largest = next((n for n in sizes if fits(cost_of(options, blueprint, n * n))), 0)
    ways = [f"a matrix of up to {largest}×{largest}"] if largest else []
    if fits(cost_of(replace(options, parts="rigid", segments="latched"), blueprint)):
        if options.parts == "elastic":
            ways.append("this one with rigid parts" + ("" if latched else " and latched segments"))
        elif not blueprint.needing_hinges():
            ways.append("this one with latched segments")
    raise InputError(
        f"a {rows}×{columns} machine needs about {computer.in_gigabytes(needed)} {what} "
        f"{computer.in_gigabytes(had)}" + (f"; {' or '.join(ways)} would fit" if ways else "")
    )


def say_if_long(seconds: float, options: Options, listener: Listener) -> None:
    if seconds <= _LONG:
        return
    amount, unit = next((seconds / size, unit) for unit, size in _UNITS.items() if seconds >= 2 * size)
    quickest = min(ENGINES, key=lambda name: ENGINES[name].step_seconds.per_row)
    advice = "" if options.engine == quickest else f"; --engine {quickest} is several times quicker"
    listener.hint(f"this will take about {float(f'{amount:.2g}'):,.0f} {unit}{advice}")
