"""`mechsim view`."""

import threading
import webbrowser
from contextlib import suppress
from typing import Any

import click

from mechsim.algorithms.workbench import matched
from mechsim.cli import options
from mechsim.cli.console import Console, say
from mechsim.errors import require
from mechsim.scenarios import load_scenario
from mechsim.viewers.web.jobs import Job

_EXAMPLE = "paper-example"


@click.command(short_help="Watch the machine in your browser, and change it as it runs.")
@click.argument("a", required=False)
@click.argument("b", required=False)
@click.option("--scenario", metavar="NAME", help="Start from a bundled scenario or a scenario file.")
@click.option(
    "--port", type=click.IntRange(0, 65535), help="Serve on this port, not on the first free one from 8080."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@options.design
@options.faults
@options.variations
@options.simulation
@options.input_format
def view(
    a: str | None,
    b: str | None,
    scenario: str | None,
    port: int | None,
    no_browser: bool,
    input_format: tuple[str, str],
    **given: Any,
) -> None:
    """Show the machine working on A and B, or on the paper's example, until Ctrl-C.

    The viewer is served on 127.0.0.1, to this computer alone.

    \b
    Examples:
      mechsim view
      mechsim view A.txt B.txt --fault stuck-axis:0
      mechsim view --scenario loose-segment --port 9000 --no-browser
    """
    if a is None:
        scenario = scenario or _EXAMPLE
        start = load_scenario(scenario)
        chosen = options.choices(given)
        job = Job(start.setup.overlaid(**chosen), start.a, start.b)
        scenario = f"{start.name} (changed)" if chosen else start.name
    elif b is None:
        raise click.UsageError("give both A and B, or neither")
    elif scenario is not None:
        raise click.UsageError("give A and B, or --scenario, not both")
    else:
        job = Job(options.setup(given), *matched(*options.read_both(a, b, input_format), Console().note))

    require("viser", "view", "mechsim view")
    from mechsim.viewers.web.app import Viewer
    from mechsim.viewers.web.server import HOST, serving

    with serving(port) as server, suppress(KeyboardInterrupt):  # Ctrl-C is how a viewer ends
        viewer = Viewer(server, job, scenario)
        address = f"http://{HOST}:{server.get_port()}"
        say(f"The viewer is at {address} (Ctrl-C stops it)")
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        viewer.run()
