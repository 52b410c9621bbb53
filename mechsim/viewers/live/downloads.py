"""The files that a page can ask for, each made from a job and its finished recording."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from mechsim.errors import InputError, SimulationError
from mechsim.matrices import Matrix, write_matrix
from mechsim.running.run import Run
from mechsim.scenarios import format_scenario
from mechsim.viewers.browser.jobs import Job
from mechsim.viewers.browser.replay import replay_html
from mechsim.viewers.recording.recorder import Recording
from mechsim.viewers.recording.timeline import Timeline

File = tuple[str, bytes]  # a name, and the content


def _product(_: Job, recording: Recording) -> File:
    if not isinstance(recording.end, Run):
        raise InputError("the machine could not finish, so there is no product")
    product = Matrix(recording.end.product, recording.a.row_labels, recording.b.column_labels)
    with TemporaryDirectory() as folder:
        write_matrix(product, path := Path(folder, "product.csv"))
        return path.name, path.read_bytes()


def _replay(_: Job, recording: Recording) -> File:
    return "replay.html", replay_html(Timeline(recording)).encode(errors="backslashreplace")


def _scenario(job: Job, recording: Recording) -> File:
    end = recording.end if job.problem == "product" else None
    assert isinstance(end, Run | SimulationError | None)
    text = format_scenario(job.options, job.a, job.b, end, job.problem, job.source)
    return "scenario.toml", text.encode()


DOWNLOADS: dict[str, Callable[[Job, Recording], File]] = {
    "Product": _product,
    "Replay": _replay,
    "Scenario": _scenario,
}
