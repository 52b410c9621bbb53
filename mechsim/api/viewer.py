"""The viewer in the browser."""

import threading
import webbrowser
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack

from mechsim.api.graphs import graph_of
from mechsim.api.notes import listening
from mechsim.api.options import MachineOptions, parse_options, with_options
from mechsim.api.outputs import checked_paths
from mechsim.api.products import factors
from mechsim.api.reading import tell_files
from mechsim.errors import InputError, unknown
from mechsim.files import StrPath, as_path, write_text
from mechsim.matrices import Matrix
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.scenarios import PROBLEMS, load_scenario
from mechsim.viewers.exercises.sets import ExerciseSet, load_exercises
from mechsim.viewers.page.jobs import Job

_EXAMPLE = "paper-example"
_MOST_PRINTED = 200


@with_options("A", "B", graph=True)
def view(
    A: Any = None,
    B: Any = None,
    *,
    scenario: StrPath | None = None,
    problem: str = "product",
    source: Hashable | None = None,
    undirected: bool = False,
    port: int | None = None,
    browser: bool = True,
    save: StrPath | None = None,
    exercises: StrPath | None = None,
    worksheet: StrPath | None = None,
    variants: int = 1,
    **options: Unpack[MachineOptions],
) -> None:
    """Show the machine working on A and B or on a scenario, or else give the lesson, until Ctrl-C.

    With the `problem` "reach" (from the node `source`), "closure" or "triangles", A is a graph, and there is
    no B. `undirected` takes each edge both ways.

    It is served on 127.0.0.1 alone: on `port`, or on the first free one from 8080. Without `browser`, the
    address is only printed. With `save`, the page is written to that .html file with its engine inside, and
    nothing is served. A name that ends in .zip makes it a SCORM 1.2 package.

    `exercises` is a teacher's TOML file, or the name of a bundled set. `worksheet` is an .html file to print,
    with so many `variants` of that set. Its key is written beside it, with "-key" in its name.
    """
    if problem not in PROBLEMS:
        raise unknown("problem", problem, PROBLEMS)
    if problem == "product" and (A is None) != (B is None):
        raise InputError("give both A and B, or neither; for a graph, give --problem too")
    if problem != "product" and (A is None or B is not None):
        raise InputError(f"the problem {problem} takes one graph, and no B")
    if (problem == "reach") != (source is not None):
        raise InputError("the problem reach needs a node to start from (--from), and no other takes one")
    if undirected and problem == "product":
        raise InputError("--undirected is for a graph; give --problem too")
    if A is not None and scenario is not None:
        raise InputError("give A and B, or --scenario, not both")
    if port is not None and (type(port) is not int or not 0 <= port <= 65535):
        raise InputError(f"the port is {port!r}; it must be a whole number from 0 to 65535")
    if save is not None and port is not None:
        raise InputError("--save writes the page and serves nothing, so it takes no --port")
    if worksheet is not None and (exercises is None or port is not None):
        raise InputError("--worksheet prints the set that --exercises gives, and takes no --port")
    if (
        type(variants) is not int
        or not 1 <= variants <= _MOST_PRINTED
        or (variants > 1 and worksheet is None)
    ):
        raise InputError(f"--variants is {variants!r}; it is for --worksheet, and from 1 to {_MOST_PRINTED}")
    outputs = {"page": save, "worksheet": worksheet, "key": worksheet and key_of(worksheet)}
    paths = checked_paths({kind: path for kind, path in outputs.items() if path is not None}, ())
    chosen = None if exercises is None else load_exercises(exercises)
    with listening() as listener:
        for note in chosen.notes if chosen else ():
            listener.note(note)
        if A is None:
            start = load_scenario(scenario or _EXAMPLE)
            if scenario is not None:
                tell_files(start.a, start.b)
            job = Job.of(start, parse_options(options, listener, start.options)[0])
        elif problem == "product":
            job = Job(parse_options(options, listener)[0], *factors(A, B, listener))
        else:
            job = _on_graph(parse_options(options, listener)[0], A, problem, source, undirected, listener)

        with_lesson = (
            A is None
            and scenario is None
            and job.options == replace(start.options, engine=job.options.engine)
        )
        if paths:
            _write(paths, job, with_lesson, chosen, variants, listener)
        else:
            _serve(job, port, with_lesson, chosen, browser, listener.announce)


def key_of(worksheet: StrPath) -> Path:
    path = as_path(worksheet)
    return path.parent / f"{path.stem}-key{path.suffix}"


def _write(
    paths: dict[str, Path],
    job: Job,
    with_lesson: bool,
    exercises: ExerciseSet | None,
    variants: int,
    listener: Listener,
) -> None:
    """All is made before any of it is written."""
    from mechsim.viewers.exercises.scorm import write_package
    from mechsim.viewers.page.documents import saved_page

    texts = {}
    if "page" in paths:
        texts["page"] = saved_page(job, with_lesson, exercises)
        for line in job.options.warnings(job.blueprint):
            listener.warn(line)
    if exercises and "worksheet" in paths:
        from mechsim.viewers.exercises.worksheet import worksheet_and_key

        with listening("variant") as counting:
            texts["worksheet"], texts["key"] = worksheet_and_key(exercises, variants, counting)
    for kind, path in paths.items():
        if path.suffix.lower() == ".zip":
            write_package(
                path, exercises.title if exercises else "A mechanical matrix multiplier", texts[kind]
            )
        else:
            write_text(path, texts[kind])


def _serve(
    job: Job,
    port: int | None,
    with_lesson: bool,
    exercises: ExerciseSet | None,
    browser: bool,
    announce: Callable[[str], None],
) -> None:
    from mechsim.viewers.page.server import HOST, Server

    job.check_length()
    server = Server(job, port, with_lesson=with_lesson, exercises=exercises)
    with server, suppress(KeyboardInterrupt):  # so it ends
        address = f"http://{HOST}:{server.port}"
        announce(f"The viewer is at {address} (Ctrl-C stops it)")
        if browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()


def _on_graph(
    options: Options, G: Any, problem: str, source: Hashable | None, undirected: bool, listener: Listener
) -> Job:
    graph = graph_of(G, undirected, listener)
    if problem == "triangles" and graph.matrix.from_edges:
        graph = graph.both_ways()
    if problem == "triangles" and (graph.matrix.bits != graph.matrix.bits.T).any():
        raise InputError("triangles are of an undirected graph; --undirected takes each edge both ways")
    a = graph.like(graph.matrix.bits)
    b = Matrix(a.bits[:, :1], a.column_labels)  # in case the page turns to a product
    return Job(options, a, b, problem, 0 if source is None else graph.index(source))
