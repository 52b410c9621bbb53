"""`mechsim run`."""

import sys
from typing import Any

import click

from mechsim import bundle
from mechsim.algorithms.result import Result
from mechsim.cli import options
from mechsim.cli.console import RIGHT, UNFINISHED, WRONG, say
from mechsim.cli.outputs import Outputs
from mechsim.errors import SimulationError
from mechsim.scenarios import load_scenario


@click.command(short_help="Run a scenario, and check that it ends as it expects.")
@click.argument("source", metavar="SCENARIO", required=False)
@click.option("--list", "listing", is_flag=True, help="List the bundled scenarios.")
@options.simulation
@options.crew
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
        names = bundle.names("scenarios")
        for name in names:
            click.echo(f"{name:{max(map(len, names))}}  {load_scenario(name).description}")
        return
    if source is None:
        raise click.UsageError("name a SCENARIO; --list shows the bundled ones")
    scenario = load_scenario(source)
    outputs = Outputs.take(given, [scenario.a.name, scenario.b.name])
    setup = scenario.setup.overlaid(**options.choices(given))
    if scenario.description:
        say(scenario.description)

    end: Result | SimulationError
    try:
        end = outputs.multiply(setup, scenario.a, scenario.b, options.sharing(given))
    except SimulationError as error:
        say(f"The machine gave no product: {error}")
        end = error
    if surprises := list(scenario.surprises(end)):
        say(f"Scenario {scenario.name} did not end as it expects: {'; '.join(surprises)}.")
        sys.exit(WRONG if isinstance(end, Result) else UNFINISHED)
    say(f"Scenario {scenario.name} ended as it expects.")
    sys.exit(RIGHT)
