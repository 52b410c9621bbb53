"""`mechsim multiply`."""

import sys
from typing import Any

import click

from mechsim.api import products
from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG
from mechsim.cli.delivery import Delivery


@click.command(short_help="Print the Boolean product A·B as the machine computes it.")
@click.argument("a")
@click.argument("b")
@options.design
@options.faults
@options.variations
@options.simulation
@options.workers
@options.files
@options.outputs
def multiply(a: str, b: str, **given: Any) -> None:
    """Build the machine for A, run it on each column of B, and print the product that it shows.

    A and B are grids of 0 and 1, CSV, Matrix Market, .npy or .xlsx files, or - for standard input.

    \b
    Examples:
      mechsim multiply A.txt B.txt
      mechsim multiply graph.mtx graph.mtx -o two-hops.csv --report run.json
      mechsim multiply large.mtx large.mtx --engine mujoco --jobs 4
      echo 1 0 1 0 | mechsim multiply A.txt -
      mechsim multiply A.txt B.txt --replay run.html --video run.gif
      mechsim multiply A.txt B.txt --gui --set segment.hold_torque=0
    """
    delivery = Delivery(given, [a, b])
    with delivery.open():
        result = products.multiply(a, b, gui=delivery.watch or False, **options.chosen(given))
        delivery.deliver_product(result)
    sys.exit(RIGHT if result.correct else WRONG)
