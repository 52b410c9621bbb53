"""`mechsim run`."""

import sys
from typing import Any

import click

from mechsim.api import scenarios
from mechsim.cli import options
from mechsim.cli.console import RIGHT, UNFINISHED, WRONG, print_result, say
from mechsim.cli.delivery import Delivery
from mechsim.scenarios import load_scenario


@click.command(short_help="Run a scenario, and check that it ends as it expects.")
@click.argument("source", metavar="SCENARIO", required=False)
@click.option("--list", "listing", is_flag=True, help="List the bundled scenarios.")
@options.simulation
@options.workers
@options.outputs
def run(source: str | None, listing: bool, **given: Any) -> None:
    """Run SCENARIO, a TOML file or a bundled name, and check that it ends as it expects.

    Exits 0 if it does, even where what it expects is a wrong product.

    \b
    Examples:
      mechsim run --list
      mechsim run paper-example
      mechsim run loose-segment --report droop.json
    """
    if listing:
        described = scenarios.list_scenarios()
        print_result(
            "".join(f"{name:{max(map(len, described))}}  {text}\n" for name, text in described.items())
        )
        return
    if source is None:
        raise click.UsageError("name a SCENARIO; --list shows the bundled ones")
    scenario = load_scenario(source)
    delivery = Delivery(given, [scenario.path, scenario.a.name, scenario.b.name])
    if scenario.description:
        say(scenario.description)
    with delivery.open():
        end = scenarios.run(scenario, gui=delivery.watch or False, **options.chosen(given))
        if end.result:
            delivery.deliver_product(end.result)
        else:
            say(f"The machine gave no product: {end.error}")
    if end.surprises:
        say(f"Scenario {end.name} did not end as it expects: {'; '.join(end.surprises)}.")
        sys.exit(WRONG if end.result else UNFINISHED)
    say(f"Scenario {end.name} ended as it expects.")
    sys.exit(RIGHT)
