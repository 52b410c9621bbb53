"""`mechsim limits`."""

from typing import Any

import click

from mechsim.api import studies
from mechsim.cli import options
from mechsim.cli.console import say, table
from mechsim.cli.delivery import Delivery


@click.command(short_help="Print the largest n×n machine that a design allows.")
@click.option("--simulate", is_flag=True, help="Also try the sizes on either side, with elastic parts.")
@options.design
@options.report
@options.plot
def limits(simulate: bool, **given: Any) -> None:
    """Print the largest n×n machine that keeps every rule, the rule that ends it, and the next to break.

    \b
    Examples:
      mechsim limits
      mechsim limits --design wooden --plot wooden.png
      mechsim limits --set ladder.axles=2 --simulate
    """
    delivery = Delivery(given, [])
    found = studies.limits(simulate=simulate, **options.chosen(given))
    with delivery.open():
        delivery.deliver(found, _text(found))
    for size, rule in found.falls[:1]:
        say(f"At {size}×{size}, {rule.failure}.")


def _text(found: studies.LimitsResult) -> str:
    n = found.largest
    if not found.falls:
        return f"largest: at least {n}×{n}; no rule breaks up to that size\n"
    rows = [
        (rule.name, str(size), rule.show(rule.value), f"{rule.relation} {rule.show(rule.limit)}")
        for size, rule in found.falls
    ]
    runs = "".join(
        f"simulated {size}×{size}: {'right' if correct else f'wrong: {explanation}'}\n"
        for size, correct, explanation in found.simulated
    )
    largest = f"largest: {f'{n}×{n}' if n else 'none'}, limited by {found.limited_by}\n"
    return "\n".join(
        filter(None, [largest, table([("rule", "broken from n", "value", "limit"), *rows]), runs])
    )
