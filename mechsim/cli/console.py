"""What the commands tell the user on standard error, and their exit codes."""

import errno
import os
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import click

from mechsim.api.notes import Progress
from mechsim.errors import OutputError, counted

RIGHT, WRONG, BAD_INPUT, UNFINISHED, INTERRUPTED = 0, 1, 2, 3, 130

_MOST_LINES = 8  # of wrong cells, and of events; the report has them all


def say(text: str) -> None:
    """Print a line on standard error. If that stream has been closed, the work goes on."""
    try:
        click.echo(text, err=True)
    except OSError:
        _discard(2)


def print_result(text: str) -> None:
    """Print the result. It is no failure if the reader has gone, as `head` does."""
    try:
        click.echo(text, nl=False)
    except OSError as error:
        _discard(1)
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says it
            raise OutputError(
                f"standard output cannot be written: {(error.strerror or '').lower()}"
            ) from None


def _discard(stream: int) -> None:
    """Point a broken stream at nothing, or Python would write again as it exits and change the exit code."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)


class Console(Progress):
    """Notes and warnings as lines, and progress as a bar if a terminal is there to show it."""

    def __init__(self, unit: str = "column") -> None:
        super().__init__(unit, visible=bool(sys.stderr and sys.stderr.isatty()))

    def note(self, text: str) -> None:
        self.announce(f"note: {text}")

    hint = note

    def read(self, text: str, *, partly: bool) -> None:
        self.announce(text)

    def warn(self, text: str) -> None:
        self.announce(f"warning: {text}")

    def announce(self, text: str) -> None:
        self.clear()
        say(text)


def summarise(report: Mapping[str, Any], verdict: str) -> None:
    events = Counter(event["message"] for event in report["events"] if event["kind"] != "rule")
    _list(
        [
            f"event: {text} ({times} times)" if times > 1 else f"event: {text}"
            for text, times in events.items()
        ],
        "event",
    )
    _list(report["explanations"], "wrong cell")
    if report["segments"] == "latched":
        say("note: A was latched in place, so loading it was counted and not simulated")
    if report["wheels"] == "ideal":
        say("note: the wheels were ideal, so each ladder was simulated as a slide")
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
    return "".join(f"{line.rstrip()}\n" for line in lines)
