"""`mechsim check`."""

import sys
from typing import Any

import click

from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, Console, counted, say, table
from mechsim.design import unit_of

_EXAMPLE_SHAPE = 4, 4


@click.command(short_help="Print each design rule with its margin.")
@click.argument("a", required=False)
@options.design
@options.input_format
def check(a: str | None, input_format: tuple[str, str], **given: Any) -> None:
    """Print each design rule with its margin, for the machine that holds A (without A, a 4×4).

    Exits 1 if a rule is broken. Nothing is simulated.

    \b
    Examples:
      mechsim check
      mechsim check graph.mtx --design wooden
      mechsim check --set segment.length=0.06
    """
    setup, console = options.setup(given), Console()
    blueprint = setup.blueprint(_EXAMPLE_SHAPE if a is None else options.read_a(a, input_format).bits.shape)
    rows = [
        (
            r.name,
            r.show(r.value),
            f"{r.relation} {r.show(r.limit)}",
            r.show(r.margin),
            "ok" if r.holds else "BROKEN",
        )
        for r in blueprint.rules()
    ]
    click.echo(table([("rule", "value", "limit", "margin", ""), *rows]))

    if blueprint.sized:
        sizes = (f"{key} = {value:g} {unit_of(key)}".strip() for key, value in blueprint.sized.items())
        say(f"Sized for {'×'.join(map(str, blueprint.shape))}: {', '.join(sizes)}.")
    broken = blueprint.broken_rules()
    for rule in broken:
        console.warn(rule.warning())
    say(f"The design breaks {counted(len(broken), 'rule')}." if broken else "Every rule holds.")
    sys.exit(WRONG if broken else RIGHT)
