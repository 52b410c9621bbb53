"""The files that a served page sends and asks for. None of this opens a file of the user's."""

import csv
import io
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from mechsim.errors import InputError, SimulationError
from mechsim.files import MEGABYTE
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, conform, write_matrix
from mechsim.matrices.matrix import MAX_FILE_BYTES, ReadOptions
from mechsim.matrices.reading import parse
from mechsim.running.run import Run
from mechsim.scenarios import format_scenario
from mechsim.viewers.page.documents import replay_page
from mechsim.viewers.page.fields import Fields, resized
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.recording.recorder import Recording

TOO_LARGE = f"the file is larger than the limit of {MAX_FILE_BYTES / MEGABYTE:g} MB"
_CONTROLS = {  # what the page has in place of each flag that a message may advise
    r"--input-format (\w+)": r"“Read as: \1”",
    "--input-format": "“Read as”",
    "--no-header": "“Header: no”",
    "--header": "“Header: yes”",
    "--columns": "“Columns”",
    "--sheet": "“Sheet”",
    "--directed": "“Directed: yes”",
}


def read_factor(
    job: Job, which: str, data: bytes, source: str, form: Fields
) -> tuple[Matrix, Matrix, list[str]]:
    """A and B, with `which` of them read from the content of the file `source`, and notes on that."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(TOO_LARGE)
    try:
        header = {"yes": True, "no": False}.get(form.get("header", ""))
        columns, sheet = form.get("columns") or None, form.get("sheet") or None
        reading = ReadOptions(
            form.get("format", "auto"), header, columns, sheet, form.get("directed") == "yes"
        )
        limits = A_LIMITS if which == "A" else B_LIMITS
        matrix = parse(data, source, reading, limits, graph=job.problem != "product")
        a, b = (matrix, job.b) if which == "A" else (job.a, matrix)
        a, b = _matched(a, b, job.problem) if which == "A" else conform(a, b)
    except InputError as error:
        raise InputError(_for_a_page(str(error))) from None
    notes = dict.fromkeys((f"{source} was read as: {matrix.read_as}", *a.notes, *b.notes))
    return a, b, [_for_a_page(f"{note}.") for note in notes]


def _matched(a: Matrix, b: Matrix, problem: str) -> tuple[Matrix, Matrix]:
    """A new A and the B that was there, as the commands match them. A B with no names may be cut to fit."""
    inner = a.bits.shape[1]
    if problem != "product" or not b.bits.any():
        return a, resized(Matrix(b.bits), inner, b.bits.shape[1])
    if inner != len(b.bits) and not b.row_labels:
        b = resized(b, inner, b.bits.shape[1]).noting(f"B now has {inner} rows, to fit A")
    try:
        return conform(a, b)
    except InputError as error:
        raise InputError(f"{error}. To load another pair, clear B first") from None


def download(what: str, job: Job, recordings: list[Recording]) -> bytes:
    """The "replay", the "scenario" or the "product" of a job that has been recorded."""
    if what == "scenario":
        end = recordings[-1].end if job.problem == "product" else None
        assert isinstance(end, Run | SimulationError | None)
        return format_scenario(job.options, job.a, job.b, end, job.problem, job.source).encode()
    if not recordings:
        raise InputError("the graph has no edge, so the machine has not run")
    if what == "replay":
        return replay_page(recordings).encode()
    last = recordings[-1]
    if not isinstance(last.end, Run):
        raise InputError("the machine could not finish, so there is no product")
    if last.story and job.problem != "closure":
        answer, text = last.story.solution.answer, io.StringIO()
        rows = [("node", "steps"), *answer.items()] if job.problem == "reach" else answer
        csv.writer(text, lineterminator="\n").writerows(rows)
        return text.getvalue().encode()
    product = Matrix(last.end.product, last.a.row_labels, last.b.column_labels)
    with TemporaryDirectory() as folder:
        write_matrix(product, path := Path(folder, "product.csv"))
        return path.read_bytes()


def misread_bits(recordings: list[Recording]) -> int:
    return sum(len(recording.end.wrong) for recording in recordings if isinstance(recording.end, Run))


def _for_a_page(message: str) -> str:
    for flag, control in _CONTROLS.items():
        message = re.sub(flag, control, message)
    return message
