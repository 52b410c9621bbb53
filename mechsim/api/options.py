"""The options that the public functions share. Each is declared here once, with its default and its help."""

import inspect
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, NamedTuple, TypedDict, TypeVar, get_type_hints

from mechsim.design import DesignSource
from mechsim.engines import ENGINES, default_engine
from mechsim.errors import unknown
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.workers import Parallelism

Function = TypeVar("Function", bound=Callable[..., Any])


class About(NamedTuple):
    default: object
    help: str


class DesignOptions(TypedDict, total=False):
    machine: Annotated[str, About("ladder", '"ladder", "comb" or "light".')]
    design: Annotated[
        DesignSource, About("default", "A preset's name, a TOML file's path, or an earlier `result.design`.")
    ]
    settings: Annotated[
        Mapping[str, Any] | None, About(None, 'Single changes to the design, as in {"segment.length": 0.05}.')
    ]


class BuildOptions(DesignOptions, total=False):
    faults: Annotated[
        str | Iterable[str], About((), 'Broken parts, as in ["stuck-axis:0", "loose-segment:2,3"].')
    ]


class RunOptions(BuildOptions, total=False):
    vary: Annotated[
        Mapping[str, Any] | None,
        About(None, 'Standard deviations of the parts\' errors, as in {"length": 0.0002}.'),
    ]
    seed: Annotated[int, About(0, "Which of those imperfect builds this is.")]
    engine: Annotated[str | None, About(None, '"pybullet", the default where it is installed, or "mujoco".')]
    schedule: Annotated[
        str, About("parallel", 'Move a step\'s drives together, or "sequential": one at a time.')
    ]
    segments: Annotated[
        str,
        About("auto", '"hinged", "latched" (A is welded in place), or "auto": latched if large and sound.'),
    ]
    parts: Annotated[str, About("rigid", '"rigid", or "elastic": ladders and axes bend, in MuJoCo.')]


class ParallelOptions(RunOptions, total=False):
    jobs: Annotated[
        int | None, About(None, "How many processes share the work; by default, all that repay it.")
    ]
    scheduler: Annotated[
        str | None, About(None, "The address of a Dask scheduler whose workers are to share it.")
    ]


def document_options(declared: type) -> Callable[[Function], Function]:
    """Spell a function's `**options` out in its signature and its docstring, for `help` and for notebooks."""

    def decorate(function: Function) -> Function:
        hints, signature = get_type_hints(declared, include_extras=True), inspect.signature(function)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        about: dict[str, About] = {name: hint.__metadata__[0] for name, hint in hints.items()}
        options = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, (default, _) in about.items()
        ]
        function.__signature__ = signature.replace(parameters=[*own, *options])  # type: ignore[attr-defined]
        lines = "\n".join(f"{name}: {text}" for name, (_, text) in about.items())
        function.__doc__ = f"{inspect.getdoc(function)}\n\nOptions:\n{textwrap.indent(lines, '    ')}\n"
        return function

    return decorate


def parse_options(
    given: Mapping[str, Any], declared: Any, listener: Listener | None = None, start: Options | None = None
) -> tuple[Options, Parallelism]:
    """The options, on top of those of `start`. A `listener` hears if one engine stands in for another."""
    for name in given.keys() - declared.__annotations__.keys():
        raise unknown("option", name, declared.__annotations__)
    rest = dict(given)
    parallelism = Parallelism(rest.pop("jobs", None), rest.pop("scheduler", None))
    options = start.overlaid(**rest) if start else Options.of(**rest)
    first = next(iter(ENGINES.values()))
    if (
        listener
        and given.get("engine") is None
        and options.parts == "rigid"
        and default_engine() != first.name
    ):
        listener.note_once(f"{first.title} is not installed, so {ENGINES[options.engine].title} simulates")
    return options, parallelism
