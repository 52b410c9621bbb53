"""Products."""

from contextlib import nullcontext
from typing import Any, Unpack

from mechsim.api.notes import listening
from mechsim.api.options import ProductOptions, parse_options, with_options
from mechsim.api.replays import Watch
from mechsim.api.result import Result, result_of
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, as_matrix, conform
from mechsim.running.columns import resumable
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.running.run import Run
from mechsim.workers import Parallelism


@with_options("A", "B")
def multiply(A: Any, B: Any, *, gui: bool | Watch = False, **options: Unpack[ProductOptions]) -> Result:
    """Build the machine for A, run it on each column of B, and return what its outputs showed.

    Args:
        A: An m×k matrix: nested lists, a NumPy array, a SciPy sparse matrix, a DataFrame or a file's path.
        B: A k×p matrix in any of those forms. A flat vector gives a flat product.
        gui: Whether to show the run in PyBullet's window, and return when that is closed.

    Returns:
        The result, also when the machine was wrong: see `correct` and `explanations`.

    Raises:
        InputError: A matrix or an option is unusable.
        SimulationError: The machine could not be read, or could not finish.
    """
    with listening() as listener, nullcontext() if gui else resumable(listener):
        chosen, parallelism = parse_options(options, listener)
        job = chosen, *factors(A, B, listener), listener, parallelism
        return result_of(watch_product(gui, *job) if gui else run_product(*job), B)


def factors(A: Any, B: Any, listener: Listener) -> tuple[Matrix, Matrix]:
    a, b = conform(as_matrix(A, "A", limits=A_LIMITS), as_matrix(B, "B", limits=B_LIMITS))
    listener.tell_notes(a, b)
    return a, b


def watch_product(
    gui: bool | Watch, options: Options, a: Matrix, b: Matrix, listener: Listener, parallelism: Parallelism
) -> Run:
    if parallelism.scheduler or (parallelism.jobs or 1) > 1:
        listener.note("a run that is watched or recorded uses one copy of the machine, in this process")
    with nullcontext(gui) if isinstance(gui, Watch) else Watch(gui=True) as watch:
        return watch.multiply(options, a, b, listener)
