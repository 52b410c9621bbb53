"""What the commands tell the user on standard error, and their exit codes."""

import sys
from collections import Counter
from collections.abc import Sequence
from typing import Any, Self

import click

from mechsim.algorithms.result import Result
from mechsim.algorithms.workbench import Listener

RIGHT, WRONG, BAD_INPUT, UNFINISHED, INTERRUPTED = 0, 1, 2, 3, 130

_MOST_LINES = 8  # of wrong cells, and of events; the report has them all


def say(text: str) -> None:
    click.echo(text, err=True)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Console(Listener):
    """Notes and warnings as lines, and progress as a bar if a terminal is there to show it."""

    def __init__(self, unit: str = "column") -> None:
        self._unit = unit
        self._bar: Any = None

    def note(self, text: str) -> None:
        self._say(f"note: {text}")

    hint = note

    def warn(self, text: str) -> None:
        self._say(f"warning: {text}")

    def progress(self, done: int, total: int) -> None:
        if self._bar is None and sys.stderr.isatty():
            from tqdm import tqdm

            layout = "{percentage:3.0f}% |{bar}| {n}/{total} {unit}s, {remaining} left"
            self._bar = tqdm(total=total, unit=self._unit, bar_format=layout, leave=False, dynamic_ncols=True)
        if self._bar is not None:
            self._bar.total = total
            self._bar.update(done - self._bar.n)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def _say(self, line: str) -> None:
        if self._bar is not None:
            self._bar.clear()
        say(line)


def summarise(result: Result) -> None:
    events = Counter(event["message"] for event in result.events if event["kind"] != "rule")
    _list([f"event: {text}" + f" ({times} times)" * (times > 1) for text, times in events.items()], "event")
    _list(result.explanations, "wrong cell")
    verdict = (
        "right"
        if result.correct
        else f"WRONG in {len(result.wrong_cells):,} of {result.product.size:,} cells"
    )
    if result.segments == "latched":
        say("note: A was latched in place, so loading it was counted and not simulated")
    say(
        f"The {result.machine} machine was {verdict}: {counted(result.operations['total'], 'operation')} "
        f"in {counted(result.parallel_steps, 'step')}, {result.simulated_seconds:,.1f} s simulated, "
        f"{float(f'{result.work_joules:.3g}'):,g} J of work."
    )


def _list(lines: list[str], noun: str) -> None:
    for line in lines[:_MOST_LINES]:
        say(line)
    if len(lines) > _MOST_LINES:
        say(f"... and {counted(len(lines) - _MOST_LINES, f'more {noun}')}; --report lists them all")


def table(rows: Sequence[Sequence[str]]) -> str:
    """Aligned columns: the first to the left, the others to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = ("  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in rows)
    return "\n".join(line.rstrip() for line in lines)
