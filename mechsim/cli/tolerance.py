"""`mechsim tolerance`."""

import itertools
import shlex
from typing import Any

import click

from mechsim.api import studies
from mechsim.cli import options
from mechsim.cli.console import say, table
from mechsim.cli.delivery import Delivery
from mechsim.errors import InputError
from mechsim.files import as_path, is_same_file
from mechsim.studies.tolerance import CONFIDENCE, MOST_TRIALS


@click.command(short_help="Simulate many imperfect builds, and report how many compute right.")
@click.argument("a")
@click.argument("b")
@options.variations
@click.option(
    "--trials",
    type=click.IntRange(1, MOST_TRIALS),
    metavar="N",
    help=f"How many builds: {studies.USUAL_TRIALS} by default. "
    f"In a sweep, at each point: 1, or {studies.USUAL_TRIALS_AT_A_POINT} with --vary.",
)
@click.option(
    "--sweep",
    "sweeps",
    metavar="KEY=FROM:TO:STEPS",
    multiple=True,
    help="Step a design value. Once or twice.",
)
@click.option("--journal", metavar="FILE", help="Where finished trials wait if the study is interrupted.")
@options.design
@options.faults
@options.simulation
@options.workers
@options.files
@options.report
@options.plot
def tolerance(
    a: str,
    b: str,
    trials: int | None,
    sweeps: tuple[str, ...],
    journal: str | None,
    **given: Any,
) -> None:
    """Build many machines, each part with its own errors, and have each multiply A by B.

    An interrupted study goes on from its finished trials when the same command is given again.

    \b
    Examples:
      mechsim tolerance A.txt B.txt --vary segment.length=0.002 --trials 200
      mechsim tolerance A.txt B.txt --design desktop --parts printed --vary length=0.0001
      mechsim tolerance A.txt B.txt --sweep segment.length=0.03:0.06:31 --plot length.png
    """
    delivery = Delivery(given, [a, b])
    if journal is not None and any(is_same_file(as_path(journal), path) for path in delivery.paths.values()):
        raise InputError(f"{journal}: cannot be both the journal and an output")
    chosen = options.chosen(given | {"trials": trials, "journal": journal})
    with delivery.open():
        if sweeps:
            sweep = studies.sweep(a, b, sweeps, **chosen)
            delivery.deliver(sweep, _sweep_text(sweep))
            _tell_edges(sweep)
            return
        study = studies.tolerance(a, b, **chosen)
        delivery.deliver(study, _tolerance_text(study))
        for failure in study.failures[:1]:
            repeat = shlex.join([a, b, *_repeat(given)])
            say(f"To watch a failing build: mechsim view {repeat} --seed {failure['seed']}")


def _repeat(given: dict[str, Any]) -> list[str]:
    """The options that make the same machines for another command."""
    words = {True: ["--header"], False: ["--no-header"], None: []}[given["header"]]
    words += ["--directed"] * bool(given["directed"])
    for key in ("input_format", "columns", "machine", "engine", "schedule", "parts", "design"):
        if given[key] is not None:
            words += [f"--{key.replace('_', '-')}", given[key]]
    for key, shortcut in (("segments", "latched"), ("wheels", "ideal")):
        words += [f"--{key}", shortcut] * (given[key] == shortcut)
    for flag, key in (("--sheet", "sheet"), ("--set", "settings"), ("--fault", "faults"), ("--vary", "vary")):
        words += [word for value in given[key] for word in (flag, value)]
    return words


def _tolerance_text(study: studies.ToleranceResult) -> str:
    low, high = study.interval
    blocks = [
        f"yield {study.correct / study.trials:.1%}: {study.correct:,} of {study.trials:,} builds were right "
        f"({CONFIDENCE:.0%} interval {low:.1%} to {high:.1%})\n"
    ]
    if study.failures:
        seeds = {failure["cause"]: failure["seed"] for failure in reversed(study.failures)}
        causes = [(cause, f"{count:,}", str(seeds[cause])) for cause, count in study.causes.items()]
        blocks.append(table([("cause", "builds", "first seed"), *causes]))
    if study.cured_without:
        cures = [(key, f"{count} of {study.examined}") for key, count in study.cured_without.items()]
        blocks += [
            table([("made exact", "failures cured"), *cures]),
            f"{study.matters_most or 'no one variation'} matters most\n",
        ]
    return "\n".join(blocks)


def _sweep_text(sweep: studies.SweepResult) -> str:
    points = zip(itertools.product(*sweep.values), sweep.yields.flat, sweep.commonest_failures, strict=True)
    rows = [(*(f"{value:g}" for value in place), f"{share:.0%}", cause) for place, share, cause in points]
    return table([(*sweep.keys, "yield", "commonest failure"), *rows])


def _tell_edges(sweep: studies.SweepResult) -> None:
    if len(sweep.keys) > 1:
        return
    simulated, clean = (
        ", ".join(f"{edge:.4g}" for edge in edges) for edges in (sweep.simulated_edges, sweep.clean_edges)
    )
    predicted = ", ".join(
        f"{edge:.4g} ({name})" for name, edges in sweep.predicted_edges.items() for edge in edges
    )
    say(f"Simulated edges: {simulated or 'none'}. Predicted: {predicted or 'none'}.")
    if clean != simulated:
        say(f"Edges of the region in which nothing droops or stalls either: {clean or 'none'}.")
