"""Every public name, which the package hands on when it is first asked for."""

from mechsim.api.designs import CheckResult, ExportResult, check, export
from mechsim.api.graphs import GraphResult, closure, reach, triangles
from mechsim.api.machine import Machine
from mechsim.api.products import multiply
from mechsim.api.reading import ShowResult, show
from mechsim.api.replays import Replay
from mechsim.api.result import Result
from mechsim.api.scenarios import ScenarioResult, list_scenarios, run
from mechsim.api.studies import (
    LimitsResult,
    ScalingResult,
    SweepResult,
    ToleranceResult,
    limits,
    scaling,
    sweep,
    tolerance,
)
from mechsim.api.viewer import view
from mechsim.design import Rule
from mechsim.errors import InputError, MechsimError, MechsimWarning, SimulationError

__all__ = [
    "CheckResult",
    "ExportResult",
    "GraphResult",
    "InputError",
    "LimitsResult",
    "Machine",
    "MechsimError",
    "MechsimWarning",
    "Replay",
    "Result",
    "Rule",
    "ScalingResult",
    "ScenarioResult",
    "ShowResult",
    "SimulationError",
    "SweepResult",
    "ToleranceResult",
    "check",
    "closure",
    "export",
    "limits",
    "list_scenarios",
    "multiply",
    "reach",
    "run",
    "scaling",
    "show",
    "sweep",
    "tolerance",
    "triangles",
    "view",
]
