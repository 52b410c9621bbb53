"""`mechsim export`."""

from typing import Any

import click

from mechsim.api import designs
from mechsim.cli import options
from mechsim.cli.console import say
from mechsim.errors import InputError, counted
from mechsim.exporters import FORMATS


@click.command(short_help="Write the machine for A as files for other programs.")
@click.argument("a")
@click.argument("b", required=False)
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder to write to; made if missing.")
@click.option("--format", "form", type=click.Choice(list(FORMATS)), default="urdf", show_default=True)
@options.design
@options.parts
@options.faults
@click.option(
    "--bed", type=float, metavar="MM", help="The shorter side of the printer's bed: kit.bed, in millimetres."
)
@options.files
def export(a: str, b: str | None, output: str, form: str, bed: float | None, **given: Any) -> None:
    """Write the machine for A, standing at rest with A loaded.

    urdf and mjcf are the model that is simulated. stl and 3mf are parts to print, with a bill of materials
    and an assembly guide. glb is the coloured assembly. A machine with a tray holds B too.

    \b
    Examples:
      mechsim export A.txt -o machine --format urdf
      mechsim export A.txt B.txt -o crank --machine crank --format mjcf
      mechsim export A.txt -o broken --fault missing-rung:1,2
      mechsim export A.txt -o kit --design desktop --format stl
      mechsim export A.txt -o loose --design desktop --parts printed --format mjcf
    """
    if bed is not None:
        if form not in ("stl", "3mf"):
            raise InputError("--bed is for the pieces to print; give --format stl or 3mf too")
        given["settings"] += (f"kit.bed={bed / 1000:g}",)
    done = designs.export(a, output, form, B=b, **options.chosen(given))
    first = done.files[0].relative_to(done.folder)
    say(f"Wrote {counted(len(done.files), 'file')} to {done.folder}; start with {first}.")
