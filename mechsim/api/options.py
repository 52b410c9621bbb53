"""The options that the public functions share: which takes which, and how they are shown and checked."""

import inspect
import textwrap
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from mechsim.engines import ENGINES, default_engine
from mechsim.errors import unknown
from mechsim.running.listeners import Listener
from mechsim.running.options import ABOUT, About, Options
from mechsim.workers import Parallelism

Function = TypeVar("Function", bound=Callable[..., Any])

DESIGN_OPTIONS = {
    "machine": ABOUT["machine"],
    "design": ABOUT["design"],
    "settings": About(None, 'Single changes to the design, as in {"segment.length": 0.05}.'),
}
BUILD_OPTIONS = DESIGN_OPTIONS | {"faults": ABOUT["faults"]}
RUN_OPTIONS = BUILD_OPTIONS | ABOUT
PARALLEL_OPTIONS = RUN_OPTIONS | {
    "jobs": About(None, "How many processes share the work; by default, all that repay it."),
    "scheduler": About(None, "The address of a Dask scheduler whose workers are to share it."),
}


def document_options(declared: Mapping[str, About]) -> Callable[[Function], Function]:
    """Spell a function's `**options` out in its signature and its docstring, for `help` and for notebooks."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        options = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=about.default)
            for name, about in declared.items()
        ]
        function.__signature__ = signature.replace(parameters=[*own, *options])  # type: ignore[attr-defined]
        lines = "\n".join(
            f"{name}: {text}" + (f" One of {', '.join(map(repr, choices))}." if choices else "")
            for name, (_, text, choices) in declared.items()
        )
        function.__doc__ = f"{inspect.getdoc(function)}\n\nOptions:\n{textwrap.indent(lines, '    ')}\n"
        return function

    return decorate


def parse_options(
    given: Mapping[str, Any],
    declared: Mapping[str, About],
    listener: Listener | None = None,
    start: Options | None = None,
) -> tuple[Options, Parallelism]:
    """The options, on top of those of `start`. A `listener` hears if one engine stands in for another."""
    for name in given.keys() - declared.keys():
        raise unknown("option", name, declared)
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
