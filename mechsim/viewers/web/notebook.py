"""A result as a notebook shows it."""

from html import escape

import numpy as np

from mechsim.algorithms.result import Result
from mechsim.algorithms.setup import Setup
from mechsim.errors import MechsimError, SimulationError, require
from mechsim.matrices import Matrix, format_matrix
from mechsim.viewers.narration import verdict
from mechsim.viewers.recording import record
from mechsim.viewers.story import Story

_FRAME = "width: 100%; aspect-ratio: 16 / 10; min-height: 420px; border: 0"


def notebook_html(result: Result, setup: Setup, a: Matrix, b: Matrix) -> str:
    """The replay of the run that gave `result`; failing that, its product and the reason."""
    product = result.product.reshape(len(result.product), -1)
    try:
        require("viser", "view", "the replay")
        from mechsim.viewers.web.replay import replay_html

        recording = record(setup, a, b)
        if not (isinstance(recording.end, Result) and np.array_equal(recording.end.product, product)):
            raise SimulationError("a newly built machine did not repeat this product")
        page = replay_html(Story(recording))
    except MechsimError as error:
        summary = f"{format_matrix(product)}{verdict(result)}\nNo replay: {error}."
        return f'<pre style="white-space: pre-wrap">{escape(summary)}</pre>'
    return f'<iframe title="mechsim replay" style="{_FRAME}" srcdoc="{escape(page)}"></iframe>'
