"""`mechsim view`."""

from typing import Any

import click

from mechsim.api import viewer
from mechsim.cli import options
from mechsim.cli.console import say
from mechsim.scenarios import PROBLEMS


@click.command(short_help="Take the lesson, or watch and work the machine, in your browser.")
@click.argument("a", required=False)
@click.argument("b", required=False)
@click.option("--scenario", metavar="NAME", help="Start from a bundled scenario or a scenario file.")
@click.option(
    "--problem",
    type=click.Choice(PROBLEMS),
    default="product",
    help="Any but product takes A as a graph, and no B.",
)
@click.option("--from", "source", metavar="NODE", help="The node that reach starts from.")
@click.option("--undirected", is_flag=True, help="Take each edge of the graph both ways.")
@click.option(
    "--port", type=click.IntRange(0, 65535), help="Serve on this port, not on the first free one from 8080."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option(
    "--save",
    metavar="FILE",
    help="Write the page as .html, or as a SCORM package in a .zip, and serve nothing.",
)
@click.option("--exercises", metavar="FILE", help="Set these: a TOML file, or discrete-mathematics.")
@click.option("--worksheet", metavar="FILE.html", help="Write the exercises to print, and a key beside them.")
@click.option("--variants", type=int, default=1, help="How many different worksheets to write.")
@options.design
@options.faults
@options.variations
@options.simulation
@options.files
def view(a: str | None, b: str | None, no_browser: bool, **given: Any) -> None:
    """Show the machine working on A and B, or else give the lesson, until Ctrl-C.

    The page is served on 127.0.0.1, to this computer alone. --save writes it as one file, which needs
    nothing but a browser.

    \b
    Examples:
      mechsim view
      mechsim view --save lesson.html
      mechsim view --exercises discrete-mathematics --save set.zip --worksheet sheet.html
      mechsim view A.txt B.txt --fault stuck-axis:0
      mechsim view graph.mtx --problem reach --from 0
      mechsim view --scenario loose-segment --port 9000 --no-browser
    """
    if a is None:
        options.drop_file_options(given)
    viewer.view(a, b, browser=not no_browser, **options.chosen(given))
    if given["save"]:
        is_package = given["save"].lower().endswith(".zip")
        use = (
            "Upload it to your course's site as a SCORM package" if is_package else "It needs only a browser"
        )
        say(f"Wrote {given['save']}. {use}.")
    if sheet := given["worksheet"]:
        say(f"Wrote {sheet} and its key, {viewer.key_of(sheet)}. Print them from a browser.")
