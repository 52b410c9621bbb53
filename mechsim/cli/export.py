"""`mechsim export`."""

from typing import Any

import click

from mechsim.cli import options
from mechsim.cli.console import Console, counted, say
from mechsim.exporters import FORMATS, check_folder, write_folder


@click.command(short_help="Write the machine for A as files for other programs.")
@click.argument("a")
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder to write to; made if missing.")
@click.option("--format", "form", type=click.Choice(list(FORMATS)), default="urdf", show_default=True)
@options.design
@options.faults
@options.input_format
def export(a: str, output: str, form: str, input_format: tuple[str, str], **given: Any) -> None:
    """Write the machine for A, standing at rest with A loaded.

    urdf and mjcf are the model that is simulated. stl and 3mf are parts to print, with a bill of materials
    and an assembly guide. glb is the coloured assembly.

    \b
    Examples:
      mechsim export A.txt -o machine --format urdf
      mechsim export A.txt -o broken --fault missing-rung:1,2
      mechsim export A.txt -o kit --design desktop --format stl
    """
    folder, setup, console = check_folder(output), options.setup(given), Console()
    matrix = options.read_a(a, input_format)
    blueprint = setup.blueprint(matrix.bits.shape)
    for note in matrix.notes:
        console.note(note)
    for rule in blueprint.broken_rules():
        console.warn(rule.warning())
    files = FORMATS[form](blueprint, matrix.bits)
    if others := write_folder(folder, files):
        console.note(
            f"{counted(len(others), 'file')} already there, such as {others[0]}, are not of this machine"
        )
    say(f"Wrote {counted(len(files), 'file')} to {folder}; start with {next(iter(files))}.")
