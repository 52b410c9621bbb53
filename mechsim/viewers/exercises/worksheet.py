"""A set of exercises on paper: a worksheet for each variant, and a key whose answers the machine gave."""

from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files
from string import Template

import numpy as np

from mechsim.matrices import Bits, Matrix
from mechsim.matrices.graphs import as_graph
from mechsim.running import graphs
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.viewers.exercises.sets import WORDS, Exercise, ExerciseSet
from mechsim.viewers.exercises.variants import Variant
from mechsim.viewers.graph_picture import draw_graph
from mechsim.viewers.recording.wording import listed, rows_of

Labels = Sequence[str] | None


def worksheet_and_key(exercises: ExerciseSet, count: int, listener: Listener) -> tuple[str, str]:
    """For the variants from 0 to `count` - 1, each from a new page."""
    sheets, keys, title = [], [], escape(exercises.title)
    for number in range(count):
        listener.progress(number, count)
        asked, answered = zip(*(_item(one, one.variant(number)) for one in exercises.exercises), strict=True)
        heading = f"<span>Variant {number}</span></h1>"
        sheets.append(
            f'<section><h1>{title}{heading}<p class="name">Name</p><ol>{"".join(asked)}</ol></section>'
        )
        keys.append(f"<section><h1>{title}: key{heading}<ol>{''.join(answered)}</ol></section>")
    template = Template(files(__package__).joinpath("worksheet.html").read_text("utf-8"))
    return (
        template.substitute(title=title, body="\n".join(sheets)),
        template.substitute(title=f"{title}: key", body="\n".join(keys)),
    )


def _item(exercise: Exercise, variant: Variant) -> tuple[str, str]:
    """The exercise with blanks, and with its answer."""
    names = exercise.labels[0] or [*map(str, range(len(variant.a)))]
    task = escape(WORDS[exercise.kind]["paper"].format(source=names[variant.source]))
    own = f"<p>{escape(exercise.text)}</p>" if exercise.text != WORDS[exercise.kind]["text"] else ""
    figures = _search(exercise, variant, names) if exercise.kind == "reach" else _product(exercise, variant)
    blank, filled = (
        f"<li><h2>{escape(exercise.title)}</h2>{own}<p>{task}</p><div>{x}</div></li>" for x in figures
    )
    return blank, filled


def _product(exercise: Exercise, variant: Variant) -> Iterator[str]:
    kind, (rows, inner, columns), a = exercise.kind, exercise.labels, variant.a
    b = np.eye(a.shape[1], dtype=bool) if kind == "repair" else variant.b
    options = Options.of(machine=exercise.machine, engine="mujoco", faults=variant.fault.split())
    run = run_product(options, Matrix(a), Matrix(b), Listener())
    names, sought, remark = {
        "predict": (("A", "B", "A·B"), 2, ""),
        "choose": (("A", "v", "Goal"), 1, "A v with fewer 1s may give the goal too."),
        "build": (("A", "B", "Goal"), 0, "An A with fewer 1s may give the goal too."),
        "repair": (("A", "Test", "Result"), None, _diagnosis(variant, run.explanations)),
    }[kind]
    grids = [*zip(names, (a, b, run.product), (rows, inner, rows), (inner, columns, columns), strict=True)]
    yield "".join(_grid(*grid, "blank" * (n == sought)) for n, grid in enumerate(grids))
    ringed = [(), (), tuple(run.wrong)]
    answer = (_grid(*grid, "answer" * (n == sought), ringed[n]) for n, grid in enumerate(grids))
    yield "".join(answer) + (remark and f"<p>{escape(remark)}</p>")


def _diagnosis(variant: Variant, explanations: Sequence[str]) -> str:
    part = variant.broken.replace("_", " ")
    seen = "".join(f" In {text}." for text in explanations[:1])
    return f"It is {part}.{seen} Any other part that would give these bits is a fair answer on paper."


def _search(exercise: Exercise, variant: Variant, names: Sequence[str]) -> Iterator[str]:
    options = Options.of(machine=exercise.machine, engine="mujoco")
    found = [*graphs.reach(options, as_graph(Matrix(variant.a)), variant.source, Listener()).answer][1:]
    for lit in ((), found):
        svg = draw_graph(names, rows_of(variant.a), "svg", asked=[variant.source], found=lit).decode()
        answer = f"<p>{escape(listed(names[n] for n in sorted(found)) or 'No other node')}.</p>" * (
            lit is found
        )
        yield svg[svg.index("<svg") :] + answer


def _grid(
    name: str, bits: Bits, rows: Labels, columns: Labels, look: str, ringed: Sequence[tuple[int, int]] = ()
) -> str:
    def heading(labels: Labels, index: int) -> str:
        return f"<th>{escape(labels[index]) if labels else index}</th>"

    def cell(i: int, j: int) -> str:
        digit = "" if look == "blank" else f"{bits[i, j]:d}"
        return f"<td><b>{digit}</b></td>" if (i, j) in ringed else f"<td>{digit}</td>"

    down, across = map(range, bits.shape)
    top = "".join(heading(columns, j) for j in across)
    lines = "".join(f"<tr>{heading(rows, i)}{''.join(cell(i, j) for j in across)}</tr>" for i in down)
    return f'<table class="{look}"><caption>{name}</caption><tr><th></th>{top}</tr>{lines}</table>'
