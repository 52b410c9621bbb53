"""The paper's machines: for each, its geometry, its rules, its controller and its reader."""

from mechsim.errors import InputError
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.comb.blueprint import CombBlueprint
from mechsim.machines.crank.blueprint import CrankBlueprint
from mechsim.machines.cycle import Move, Roles
from mechsim.machines.diagnosis import Finding
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.machines.light.blueprint import LightBlueprint
from mechsim.machines.log import Beam, Block, Log, Operation
from mechsim.machines.processor import Processor, StepwiseProcessor, stepwise
from mechsim.machines.rig import SCHEDULES, Rig, Watcher

__all__ = [
    "MACHINES",
    "SCHEDULES",
    "Beam",
    "Block",
    "Blueprint",
    "Finding",
    "Log",
    "Move",
    "Operation",
    "Processor",
    "Rig",
    "Roles",
    "StepwiseProcessor",
    "Watcher",
    "kind_of",
    "stepwise",
]

MACHINES: dict[str, type[Blueprint]] = {
    kind.name: kind for kind in (LadderBlueprint, CombBlueprint, LightBlueprint, CrankBlueprint)
}


def kind_of(machine: str, parts: str) -> type[Blueprint]:
    """The machine of this name; or, with `parts` "printed", its kit."""
    if parts != "printed":
        return MACHINES[machine]
    if machine != LadderBlueprint.name:
        raise InputError(f"the {machine} machine has no printed pieces; only the ladder machine has a kit")
    from mechsim.machines.ladder.printed.blueprint import PrintedBlueprint  # its solids are slow to import

    return PrintedBlueprint
