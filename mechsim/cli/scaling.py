"""`mechsim scaling`."""

import sys
from typing import Any

import click

from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, Console, say, table
from mechsim.cli.outputs import Outputs
from mechsim.errors import InputError
from mechsim.studies.scaling import COSTS, Scaling, measure_scaling


@click.command(short_help="Measure operations, steps, time, force and work against n.")
@click.option("--sizes", metavar="N,N,...", default="2,4,8", show_default=True, help="The sizes to simulate.")
@options.design
@options.simulation
@options.crew
@options.seed
@options.report
@options.plot
def scaling(sizes: str, **given: Any) -> None:
    """Simulate an n×n product at each size, and fit an exponent to each of its costs.

    \b
    Examples:
      mechsim scaling --sizes 2,4,8
      mechsim scaling --machine comb --sizes 4,8,16 --plot comb.png --report comb.json
    """
    outputs, setup = Outputs.take(given, []), options.setup(given)
    try:
        numbers = [int(size) for size in sizes.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"--sizes is {sizes!r}; it must be whole numbers, as in 2,4,8") from None
    with Console() as console:
        study = measure_scaling(setup, numbers, console, options.sharing(given))

    outputs.write_report(study.report)
    if outputs.plot:
        from mechsim.studies.scaling_plot import plot_scaling

        plot_scaling([study], outputs.plot)
    click.echo(_table(study))
    wrong = [(n, result) for n, result in zip(study.sizes, study.results, strict=True) if not result.correct]
    for n, result in wrong:
        say(f"At n = {n} the machine was wrong: {result.explanations[0]}")
    if not wrong:
        say(f"The {setup.machine} machine was right at every size.")
    sys.exit(WRONG if wrong else RIGHT)


def _table(study: Scaling) -> str:
    def exponents(last: int) -> list[str]:
        return ["-" if (e := study.exponent(key, last)) is None else f"{e:.2f}" for key in COSTS]

    columns = [
        [f"{cost:,}" if isinstance(cost, int) else f"{cost:,.2f}" for cost in study.costs(key)]
        for key in COSTS
    ]
    return table(
        [
            ("n", "n^3", *COSTS.values()),
            *((str(n), f"{n**3:,}", *costs) for n, *costs in zip(study.sizes, *columns, strict=True)),
            ("exponent", "3.00", *exponents(0)),
            ("last two", "3.00", *exponents(2)),
        ]
    )
