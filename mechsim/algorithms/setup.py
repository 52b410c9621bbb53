"""The choices that make a run, checked once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from mechsim.design import Design, DesignSource, load_design
from mechsim.engines import ENGINES
from mechsim.errors import InputError, unknown
from mechsim.machines import MACHINES, SCHEDULES, Blueprint


@dataclass(frozen=True)
class Setup:
    machine: str
    engine: str
    schedule: str
    design: Design
    faults: tuple[str, ...]

    def __post_init__(self) -> None:
        for what, known in (("machine", MACHINES), ("engine", ENGINES), ("schedule", SCHEDULES)):
            if getattr(self, what) not in tuple(known):
                raise unknown(what, getattr(self, what), known)

    @classmethod
    def of(
        cls,
        *,
        machine: str = "ladder",
        engine: str = "pybullet",
        schedule: str = "parallel",
        design: DesignSource = "default",
        settings: Mapping[str, Any] | None = None,
        faults: str | Iterable[str] = (),
    ) -> "Setup":
        if not isinstance(faults, Iterable):
            raise InputError(f"faults are texts such as 'stuck-axis:0', not {faults!r}")
        specs = (faults,) if isinstance(faults, str) else tuple(faults)
        return cls(machine, engine, schedule, load_design(design, settings), specs)

    def blueprint(self, shape: tuple[int, ...]) -> Blueprint:
        rows, columns = shape
        return MACHINES[self.machine](self.design, (rows, columns), self.faults)
