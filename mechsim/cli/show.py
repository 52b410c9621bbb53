"""`mechsim show`."""

from typing import Any

import click

from mechsim.api import reading
from mechsim.cli import options
from mechsim.cli.console import Console, print_result, say


@click.command(short_help="Print what a file is read as, without simulating.")
@click.argument("file")
@options.files
def show(file: str, **given: Any) -> None:
    """Print the matrix in FILE with its labels, and say on standard error how it was read.

    \b
    Examples:
      mechsim show friends.csv
      mechsim show calls.csv --columns caller,callee
      mechsim show survey.xlsx --sheet Links --no-header
    """
    shown = reading.show(file, **vars(reading.for_one_file(reading.read_options(**options.chosen(given)))))
    say(shown.read_as)
    for note in shown.notes:
        Console().note(note)
    print_result(str(shown))
