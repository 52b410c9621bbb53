"""One product from start to end: on one machine or on copies of it, and from any columns that were kept."""

from mechsim.matrices import Matrix
from mechsim.running.columns import ColumnJournal
from mechsim.running.copies import shared_readings
from mechsim.running.costs import cost_of, say_if_long
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.run import Run
from mechsim.running.simulation import Simulation
from mechsim.workers import ONE_PROCESS, Parallelism


def run_product(
    options: Options, a: Matrix, b: Matrix, listener: Listener, parallelism: Parallelism = ONE_PROCESS
) -> Run:
    """Multiply `a` by `b`, which must be matched."""
    total = b.bits.shape[1]
    simulation = Simulation(options, a, listener, columns=total, remote=bool(parallelism.scheduler))
    interact = simulation.columns_interact
    # A batch is never parted, and neither are columns that each may change the machine for the next.
    width = total if interact else simulation.blueprint.batch
    batches = [range(first, min(first + width, total)) for first in range(0, total, width)]
    journal, options = ColumnJournal(options, a.bits, b.bits, batches), simulation.options
    left = [batch for batch in batches if batch.start not in journal.finished]
    columns = sum(map(len, left))
    cost = cost_of(options, simulation.blueprint)
    with (
        simulation,
        parallelism.pool(len(left), columns * cost.column_seconds, cost.size, listener.hint) as pool,
    ):
        copies = 1 if interact else pool.size
        say_if_long(
            lambda run: cost_of(run, simulation.blueprint).seconds(columns, copies), options, listener
        )
        listener.progress(len(journal.finished), total)
        if pool.shares > 1 and interact:
            listener.hint("one copy runs all columns, since each may leave this machine changed for the next")
        if pool.shares > 1 or parallelism.scheduler or journal.finished:
            readings = shared_readings(pool, 1 if interact else pool.shares, options, a.bits, b.bits, left)
        else:
            readings = simulation.readings(b.bits)
        for column, reading in readings:
            journal.keep(column, reading)
            listener.progress(len(journal.finished), total)
    finished = [journal.finished[column] for column in range(total)]
    return Run(options, simulation.blueprint, a, b, finished, journal.resumed)
