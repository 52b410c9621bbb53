"""The options that the public functions share: which takes which, and how they are shown and checked."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Annotated, Any, TypedDict, TypeVar, cast, get_args

from mechsim.api.reading import read_files, read_options
from mechsim.engines import ENGINES
from mechsim.errors import InputTypeError, unknown
from mechsim.running.listeners import Listener
from mechsim.running.options import (
    About,
    BuildOptions,
    DesignOptions,
    Options,
    PartsOption,
    RunOptions,
    about,
)
from mechsim.workers import Parallelism

Function = TypeVar("Function", bound=Callable[..., Any])


class ParallelOptions(RunOptions, total=False):
    jobs: Annotated[
        int | None, About(None, "How many processes share the work; by default, as many as make it quicker.")
    ]
    scheduler: Annotated[
        str | None, About(None, "The address of a Dask scheduler whose workers are to share it.")
    ]


class FileOptions(TypedDict, total=False):
    input_format: Annotated[
        str, About("auto", '"grid", "edges", "adjacency" or "columns"; "edges,grid" for A and B apart.')
    ]
    header: Annotated[
        bool | None, About(None, "Whether a file's first line names its columns; by default, as it shows.")
    ]
    columns: Annotated[
        str | Sequence[str | int] | None,
        About(None, "The source, target and perhaps weight of an edge list, by heading or place."),
    ]
    sheet: Annotated[
        str | Sequence[str] | None, About(None, "The name of a workbook's sheet, or a pair for A and B.")
    ]
    directed: Annotated[bool, About(False, "Each edge leads one way, in a file that does not say.")]


class CheckOptions(DesignOptions, PartsOption, FileOptions): ...


class ExportOptions(BuildOptions, FileOptions): ...


class MachineOptions(RunOptions, FileOptions): ...


class ProductOptions(ParallelOptions, FileOptions): ...


_OF_FILES = about(FileOptions)


def with_options(*matrices: str, graph: bool = False) -> Callable[[Function], Function]:
    """Spell out the `**options` that a function declares, refuse any other, and read its `matrices`' paths.

    With `graph`, a file that comes alone is read as one.
    """

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        own = {name: p for name, p in signature.parameters.items() if p.kind is not p.VAR_KEYWORD}
        known = about(*get_args(signature.parameters["options"].annotation))

        @wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            for name in keywords.keys() - known.keys() - own.keys():
                raise InputTypeError(str(unknown("option", name, known)))
            forms = read_options(**{key: keywords.pop(key) for key in _OF_FILES if key in keywords})
            bound = signature.bind(*arguments, **keywords)
            given = {name: bound.arguments.get(name) for name in matrices}
            bound.arguments |= read_files(given, forms, graph=graph)
            return function(*bound.args, **bound.kwargs)

        added = [
            inspect.Parameter(k, inspect.Parameter.KEYWORD_ONLY, default=v.default) for k, v in known.items()
        ]
        call.__signature__ = signature.replace(parameters=[*own.values(), *added])  # type: ignore[attr-defined]
        call.__doc__ = f"{inspect.getdoc(function)}\n\nOptions:\n" + "".join(
            f"    {name}: {text}" + (f" One of {', '.join(map(repr, choices))}.\n" if choices else "\n")
            for name, (_, text, choices) in known.items()
        )
        return cast(Function, call)

    return decorate


def parse_options(
    given: Mapping[str, Any], listener: Listener | None = None, start: Options | None = None
) -> tuple[Options, Parallelism]:
    """The options, on top of those of `start`. A `listener` hears if one engine stands in for another."""
    rest = dict(given)
    parallelism = Parallelism(rest.pop("jobs", None), rest.pop("scheduler", None))
    options = start.overlaid(**rest) if start else Options.of(**rest)
    first = next(iter(ENGINES.values()))
    if listener and given.get("engine") is None and options.parts == "rigid" and not first.is_installed:
        listener.note_once(f"{first.title} is not installed, so {ENGINES[options.engine].title} simulates")
    return options, parallelism
