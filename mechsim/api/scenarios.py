"""Scenarios: a machine, two matrices, and the outcome to expect of them."""

from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Unpack

from mechsim import bundle
from mechsim.api.notes import listening
from mechsim.api.options import ParallelOptions, parse_options, with_options
from mechsim.api.products import watch_product
from mechsim.api.reading import tell_files
from mechsim.api.replays import Watch
from mechsim.api.result import Result, result_of
from mechsim.errors import SimulationError
from mechsim.files import StrPath
from mechsim.running.columns import resumable
from mechsim.running.products import run_product
from mechsim.running.run import Run
from mechsim.scenarios import Scenario, load_scenario


@dataclass(frozen=True, eq=False)
class ScenarioResult:
    """How a scenario ended. It has a `result`, or else the `error` that left it without one."""

    name: str
    as_expected: bool
    surprises: list[str]  # each way in which it did not end as it expects
    result: Result | None = field(repr=False)
    error: SimulationError | None = field(repr=False)

    def _repr_html_(self) -> str | None:
        return self.result._repr_html_() if self.result else None


@with_options()
def run(
    scenario: StrPath | Scenario, *, gui: bool | Watch = False, **options: Unpack[ParallelOptions]
) -> ScenarioResult:
    """Run a scenario, a TOML file or a bundled name, and check that it ends as it expects.

    An option that is given goes on top of the scenario's own. `gui` is as for `multiply`.
    """
    case = scenario if isinstance(scenario, Scenario) else load_scenario(scenario)
    with listening() as listener:
        chosen, parallelism = parse_options(options, listener, case.options)
        tell_files(case.a, case.b)
        listener.tell_notes(case.a, case.b)
        job = chosen, case.a, case.b, listener, parallelism
        end: Run | SimulationError
        try:
            with nullcontext() if gui else resumable(listener):
                end = watch_product(gui, *job) if gui else run_product(*job)
        except SimulationError as error:
            end = error
    surprises = list(case.surprises(end))
    if isinstance(end, Run):
        return ScenarioResult(case.name, not surprises, surprises, result_of(end), None)
    return ScenarioResult(case.name, not surprises, surprises, None, end)


def list_scenarios() -> dict[str, str]:
    """The bundled scenarios by name, each with its description."""
    return {name: load_scenario(name).description for name in bundle.names("scenarios")}
