"""Records a graph problem."""

import numpy as np

from mechsim.errors import SimulationError
from mechsim.running.graphs import Solution
from mechsim.running.listeners import Listener
from mechsim.running.run import Run
from mechsim.viewers.recording.graph_story import worth_watching
from mechsim.viewers.recording.recorder import Recording, record


def record_solution(solution: Solution, listener: Listener | None = None) -> Recording:
    """Repeat the product that is best worth watching, and record it with its story."""
    run, story = worth_watching(solution)
    recording = record(solution.options, run.a, run.b, listener)
    if not (isinstance(recording.end, Run) and np.array_equal(recording.end.product, run.product)):
        raise SimulationError("a newly built machine did not repeat this product")
    recording.story = story
    return recording
