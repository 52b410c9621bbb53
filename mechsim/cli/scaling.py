"""`mechsim scaling`."""

import sys
from typing import Any

import click

from mechsim.api import studies
from mechsim.cli import options
from mechsim.cli.console import RIGHT, WRONG, say, table
from mechsim.cli.delivery import Delivery
from mechsim.errors import InputError
from mechsim.studies.scaling import COSTS


@click.command(short_help="Measure operations, steps, time, force and work against n.")
@click.option("--sizes", metavar="N,N,...", default="2,4,8", show_default=True, help="The sizes to simulate.")
@options.design
@options.simulation
@options.workers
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
    delivery = Delivery(given, [])
    try:
        numbers = [int(size) for size in sizes.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"--sizes is {sizes!r}; it must be whole numbers, as in 2,4,8") from None
    study = studies.scaling(numbers, **options.chosen(given))
    with delivery.open():
        delivery.deliver(study, _table(study))
    for n, explanation in study.explanations.items():
        say(f"At n = {n} the machine was wrong: {explanation}")
    if study.correct:
        say(f"The {study.report['machine']} machine was right at every size.")
    sys.exit(RIGHT if study.correct else WRONG)


def _table(study: studies.ScalingResult) -> str:
    def shown(exponents: dict[str, float | None]) -> list[str]:
        return ["-" if exponent is None else f"{exponent:.2f}" for exponent in exponents.values()]

    columns = [
        [f"{cost:,}" if isinstance(cost, int) else f"{cost:,.2f}" for cost in costs]
        for costs in study.costs.values()
    ]
    return table(
        [
            ("n", "n^3", *COSTS.values()),
            *((str(n), f"{n**3:,}", *costs) for n, *costs in zip(study.sizes, *columns, strict=True)),
            ("exponent", "3.00", *shown(study.exponents)),
            ("last two", "3.00", *shown(study.last_exponents)),
        ]
    )
