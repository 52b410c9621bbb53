"""Scenarios: a machine, two matrices, and the outcome to expect of them."""

from dataclasses import dataclass, field
from typing import Unpack

from mechsim import bundle
from mechsim.api.notes import listening
from mechsim.api.options import ParallelOptions, document_options, parse_options
from mechsim.api.products import Result, product_of
from mechsim.api.reading import tell_files
from mechsim.api.replays import Watch
from mechsim.errors import SimulationError
from mechsim.files import StrPath
from mechsim.scenarios import Scenario, load_scenario

__all__ = ["Scenario", "ScenarioResult", "list_scenarios", "load_scenario", "run"]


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


@document_options(ParallelOptions)
def run(
    scenario: StrPath | Scenario, *, gui: bool | Watch = False, **options: Unpack[ParallelOptions]
) -> ScenarioResult:
    """Run a scenario, a TOML file or a bundled name, and check that it ends as it expects.

    An option that is given goes on top of the scenario's own. `gui` is as for `multiply`.
    """
    case = scenario if isinstance(scenario, Scenario) else load_scenario(scenario)
    with listening() as listener:
        chosen, parallelism = parse_options(options, ParallelOptions, listener, case.options)
        tell_files(case.a, case.b)
        for note in dict.fromkeys(case.a.notes + case.b.notes):
            listener.note(note)
        end: Result | SimulationError
        try:
            end = product_of(chosen, case.a, case.b, listener, parallelism, gui)
        except SimulationError as error:
            end = error
    surprises = list(case.surprises(end))
    if isinstance(end, Result):
        return ScenarioResult(case.name, not surprises, surprises, end, None)
    return ScenarioResult(case.name, not surprises, surprises, None, end)


def list_scenarios() -> dict[str, str]:
    """The bundled scenarios by name, each with its description."""
    return {name: load_scenario(name).description for name in bundle.names("scenarios")}
