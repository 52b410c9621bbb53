"""What the commands tell the user on standard error, and their exit codes."""

import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, Self

import click

from mechsim.algorithms.listeners import Listener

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
        self.close()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()

    def _say(self, line: str) -> None:
        if self._bar is not None:
            self._bar.clear()
        say(line)


def summarise(report: Mapping[str, Any], verdict: str) -> None:
    events = Counter(event["message"] for event in report["events"] if event["kind"] != "rule")
    _list([f"event: {text}" + f" ({times} times)" * (times > 1) for text, times in events.items()], "event")
    _list(report["explanations"], "wrong cell")
    if report["segments"] == "latched":
        say("note: A was latched in place, so loading it was counted and not simulated")
    operations = counted(report["operations"]["total"], "operation")
    joules = float(f"{report['work_joules']:.3g}")
    say(
        f"The {report['machine']} machine was {verdict}: {operations} "
        f"in {counted(report['parallel_steps'], 'step')}, {report['simulated_seconds']:,.1f} s simulated, "
        f"{joules:,g} J of work."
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
