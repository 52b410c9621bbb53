"""The options that several commands share, each stated once."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from mechsim import bundle
from mechsim.api.reading import read_options
from mechsim.cli.console import Console
from mechsim.design import parse_settings
from mechsim.machines import MACHINES
from mechsim.matrices import INPUT_FORMATS, OUTPUT_SUFFIXES
from mechsim.running.options import ABOUT, CHOICES

Command = TypeVar("Command", bound=Callable[..., Any])


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _choice(name: str) -> Callable[[Command], Command]:
    return click.option(f"--{name}", type=click.Choice(list(CHOICES[name])), help=ABOUT[name].help)


def _fault_list() -> str:
    """Each machine with the faults that no machine before it has."""
    seen: set[str] = set()
    lists = []
    for machine, blueprint in MACHINES.items():
        faults = [f"{fault}:{kind.indices}" for fault, kind in blueprint.fault_kinds.items()]
        new = [fault for fault in faults if fault not in seen]
        lists.append(f"{machine}{' also' if len(new) < len(faults) else ''}: {', '.join(new)}")
        seen.update(faults)
    return "; ".join(lists)


files = together(
    click.option(
        "--input-format",
        metavar="|".join(INPUT_FORMATS),
        help="'edges' for edge lists and triplets, 'adjacency' for lists of neighbours, 'grid' for a grid "
        "that looks like either, 'columns' for JSON with a key for each column. 'edges,grid' gives A's and "
        "B's apart.",
    ),
    click.option("--header/--no-header", default=None, help="Whether the first line names the columns."),
    click.option(
        "--columns", metavar="FROM,TO[,WEIGHT]", help="An edge list's columns, by heading or by place from 1."
    ),
    click.option("--sheet", metavar="NAME", multiple=True, help="A workbook's sheet; twice for A's and B's."),
    click.option(
        "--directed", is_flag=True, default=None, help="Each edge leads one way, in a file that does not say."
    ),
)

design = together(
    _choice("machine"),
    click.option(
        "--design",
        metavar="NAME|FILE",
        help=f"A preset ({', '.join(bundle.names('models'))}) or a TOML file.",
    ),
    click.option(
        "--set",
        "settings",
        metavar="KEY=VALUE",
        multiple=True,
        help="Change one value of the design, as in segment.length=0.05. Repeatable.",
    ),
)
faults = click.option(
    "--fault",
    "faults",
    metavar="SPEC",
    multiple=True,
    help=f"Break a part, at row I or column J from 0. Repeatable. For {_fault_list()}. "
    "Printed pieces have missing-spring:J, missing-cap, missing-segment:I,J and loose-segment:I,J.",
)
parts = _choice("parts")
simulation = together(*(_choice(name) for name in CHOICES if name != "machine"))
workers = together(
    click.option(
        "--jobs", type=int, metavar="N", help="Share the work among N processes; by default, all cores."
    ),
    click.option("--scheduler", metavar="ADDRESS", help="Share it among the workers of this Dask scheduler."),
)
report = click.option("--report", metavar="FILE.json", help="Write the facts of the run.")
plot = click.option("--plot", metavar="FILE.png|.svg", help="Draw the result.")
seed = click.option(
    "--seed", type=click.IntRange(min=0), metavar="N", help="Seeds the randomness; 0 by default."
)
variations = together(
    click.option(
        "--vary",
        metavar="KEY=SIGMA",
        multiple=True,
        help="Give each part its own error, of this standard deviation. Repeatable. KEY is length, position, "
        "angle, friction, or a part's own value such as segment.length.",
    ),
    seed,
)
output = click.option(
    "-o", "--output", metavar="FILE", help=f"Also write the result as {', '.join(OUTPUT_SUFFIXES)}."
)
pictures = together(
    click.option("--replay", metavar="FILE.html", help="Write a replay that plays in any browser, offline."),
    click.option("--video", metavar="FILE.gif|.mp4", help="Render the run as a video; needs no display."),
    click.option("--gui", is_flag=True, help="Watch the run live in PyBullet's window."),
)
outputs = together(
    output,
    click.option(
        "--witnesses",
        metavar="FILE",
        help="Write, as .txt, .csv or .npy, the column of A that made each 1 of the product; -1 for each 0.",
    ),
    report,
    pictures,
)


def drop_file_options(given: dict[str, Any]) -> None:
    """Take the options for reading files out of a command that was given no file, and say so."""
    options = {key: given.pop(key) for key in ("input_format", "header", "columns", "sheet", "directed")}
    if flags := read_options(**chosen(options))[0].flags:
        Console().note(f"no file was given, so {' and '.join(flags.values())} had no effect")


def chosen(given: dict[str, Any]) -> dict[str, Any]:
    """The options that were given, as the public functions take them."""
    options = {key: value for key, value in given.items() if value not in (None, ())}
    return options | {key: parse_settings(options[key]) for key in ("settings", "vary") if key in options}
