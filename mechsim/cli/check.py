"""`mechsim check`."""

import sys
from typing import Any

import click

from mechsim.api import designs
from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, Console, say, table
from mechsim.cli.delivery import Delivery
from mechsim.design import unit_of
from mechsim.errors import counted


@click.command(short_help="Print each design rule with its margin.")
@click.argument("a", required=False)
@click.argument("b", required=False)
@options.design
@options.parts
@options.files
@options.report
def check(a: str | None, b: str | None, **given: Any) -> None:
    """Print each design rule with its margin, for the machine that holds A (without A, a 4×4).

    A machine that holds B is judged with the tray for B, or without B with its longest.
    Exits 1 if a rule is broken. Nothing is simulated.

    \b
    Examples:
      mechsim check
      mechsim check graph.mtx --design wooden
      mechsim check --set segment.length=0.06
      mechsim check --design desktop --parts printed
    """
    delivery = Delivery(given, [name for name in (a, b) if name])
    if a is None:
        options.drop_file_options(given)
    checked = designs.check(a, b, **options.chosen(given))
    rows = [
        (
            r.name,
            r.show(r.value),
            f"{r.relation} {r.show(r.limit)}",
            r.show(r.margin),
            "ok" if r.holds else "BROKEN",
            r.follows and f"with {r.follows}",
        )
        for r in checked.rules
    ]
    with delivery.open():
        delivery.deliver(checked, table([("rule", "value", "limit", "margin", "", ""), *rows]))
    if checked.sized:
        sizes = (f"{key} = {value:g} {unit_of(key)}".strip() for key, value in checked.sized.items())
        say(f"Sized for {'×'.join(map(str, checked.shape))}: {', '.join(sizes)}.")
    for rule in (rule for rule in checked.broken if rule.is_cause):
        Console().warn(rule.warning())
    say(
        "Every rule holds." if checked.holds else f"The design breaks {counted(len(checked.broken), 'rule')}."
    )
    sys.exit(RIGHT if checked.holds else WRONG)
