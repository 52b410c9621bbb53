"""Estimates of a run's time and memory. They decide how it is shared out, and never what it does.

The figures are fitted to `benchmarks/estimates.py`.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from mechsim.engines import ENGINES
from mechsim.errors import InputError
from mechsim.machines import Blueprint
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.workers import computer

_LONG, _LONG_IF_SLOW = 60.0, 30.0  # s: a longer run says how long, on the quickest engine or on another
_IDEAL_WHEELS = 0.45  # of what a row costs with simulated ones
_AWAKE, _ASLEEP = 2.6e-6, 6e-7  # s in each timestep, for each joint of a part that bends
_LOOSE_STEP, _PER_LOOSE_CELL = 4.5e-5, 7e-7  # s in each timestep of printed pieces, most of which sleep
_LONG_CHAIN = 135  # joints in a ladder, at which each costs twice as much
_BUILDING = 2.3e-4  # s for each such joint
_UNITS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
_START_SECONDS, _START_BYTES = 0.1, 75e6
_LIBRARIES = 300e6  # bytes of address space


class _Cell(NamedTuple):
    """What each cell of A adds to a machine."""

    build_seconds: float
    size: float  # bytes in use
    reserved: float  # bytes of address space


_LATCHED = _Cell(6e-5, 3.5e3, 5e3)
_HINGED = _Cell(2e-4, 22e3, 46e3)
_ELASTIC = _Cell(0, 80e3, 400e3)


class Cost(NamedTuple):
    """The time and memory that one copy of a machine takes, on one core."""

    start_seconds: float  # to build it and load A
    column_seconds: float
    size: float  # bytes
    reserved: float

    def seconds(self, columns: int, copies: int = 1) -> float:
        return self.start_seconds + math.ceil(columns / copies) * self.column_seconds


def cost_of(options: Options, blueprint: Blueprint, cells: int = 0) -> Cost:
    """`options` must have their shortcuts chosen. `cells` asks about a larger or a smaller machine."""
    cells, latched = cells or math.prod(blueprint.shape), options.segments == "latched"
    (rows, columns), engine = blueprint.shape, ENGINES[options.engine].step_seconds
    cell = _ELASTIC if options.parts == "elastic" else _LATCHED if latched else _HINGED
    hinges = blueprint.further_joints + (0 if latched else cells)  # those cost as much
    per_row = engine.per_row * (_IDEAL_WHEELS if options.wheels == "ideal" else 1)
    step, building = engine.least + per_row * rows + engine.per_hinge * hinges, cell.build_seconds * cells
    if options.parts == "elastic":
        chain, shaft = blueprint.array.elastic_joints
        step += _AWAKE * rows * chain * (1 + (chain / _LONG_CHAIN) ** 2)
        step += (_AWAKE if blueprint.bed else _ASLEEP) * columns * shaft
        building += _BUILDING * (rows * chain + columns * shaft)
    step *= blueprint.slowness.get(options.engine, 1)
    column, loading = blueprint.column_seconds, 0 if latched else blueprint.loading_seconds * columns / 2
    if blueprint.is_kit:  # its own times are those of one move after another
        step = _LOOSE_STEP + _PER_LOOSE_CELL * cells
    elif options.schedule == "sequential":  # many more steps, in each of which most parts sleep
        column, loading = column * (1 + rows / 4), loading * (1 + rows / 4)
    pace = step / blueprint.timestep  # seconds for each simulated second
    return Cost(
        _START_SECONDS + building + loading * pace,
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


def say_if_long(seconds_with: Callable[[Options], float], options: Options, listener: Listener) -> None:
    """`seconds_with` estimates the whole run, for these options or for others."""
    quickest = min(ENGINES, key=lambda name: ENGINES[name].step_seconds.per_row)
    if (seconds := seconds_with(options)) <= (_LONG if options.engine == quickest else _LONG_IF_SLOW):
        return
    said = f"this will take about {_in_words(seconds)}"
    if options.engine != quickest:
        quicker = seconds_with(replace(options, engine=quickest))
        said += f"; with --engine {quickest}, about {_in_words(quicker)}"
    listener.hint(said)


def _in_words(seconds: float) -> str:
    unit = next((unit for unit, size in _UNITS.items() if seconds >= 2 * size), "seconds")
    return f"{float(f'{max(seconds / _UNITS[unit], 2):.2g}'):,.0f} {unit}"
