"""What a design allows, and a machine as files. Nothing here multiplies."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechsim.api.notes import listening
from mechsim.api.options import BUILD_OPTIONS, DESIGN_OPTIONS, parse_options, with_options
from mechsim.api.outputs import Reported
from mechsim.api.products import factors
from mechsim.design import Rule, as_table
from mechsim.errors import InputError, counted, unknown
from mechsim.exporters import FORMATS, check_folder, write_folder
from mechsim.files import StrPath
from mechsim.machines import Blueprint
from mechsim.matrices import A_LIMITS, as_matrix
from mechsim.running.options import shape_of
from mechsim.running.reports import heading

_EXAMPLE_SHAPE = 4, 4


@dataclass(frozen=True)
class CheckResult(Reported):
    """A design's rules, for a matrix of one shape."""

    holds: bool  # every rule
    shape: tuple[int, int]
    broken: list[Rule]
    rules: list[Rule] = field(repr=False)
    sized: dict[str, float] = field(repr=False)  # the values that the design left as "auto"
    _heading: dict[str, Any] = field(repr=False)

    @property
    def report(self) -> dict[str, Any]:
        """The same facts as plain values."""
        keys = "name", "group", "value", "relation", "limit", "unit", "margin", "holds", "failure"
        rules = [{key: getattr(rule, key) for key in keys} for rule in self.rules]
        return {
            **self._heading,
            "shape": list(self.shape),
            "holds": self.holds,
            "rules": rules,
            "sized": self.sized,
        }


@dataclass(frozen=True)
class ExportResult:
    """What an export wrote."""

    folder: Path
    files: list[Path]  # the one to start with comes first


@with_options(DESIGN_OPTIONS, "A")
def check(A: Any = None, **options: Any) -> CheckResult:
    """Work out each design rule for the machine that holds A, or for a 4×4. Nothing is simulated."""
    chosen, _ = parse_options(options)
    matrix = None if A is None else as_matrix(A, "A", limits=A_LIMITS)
    if matrix:
        with listening() as listener:
            listener.tell_notes(matrix)
    blueprint = chosen.blueprint(matrix.bits.shape if matrix else _EXAMPLE_SHAPE)
    broken, start = blueprint.broken_rules(), heading(chosen) | {"design": as_table(blueprint.design)}
    return CheckResult(not broken, blueprint.shape, broken, list(blueprint.rules), blueprint.sized, start)


@with_options(BUILD_OPTIONS, "A", "B")
def export(A: Any, output: StrPath, format: str = "urdf", *, B: Any = None, **options: Any) -> ExportResult:
    """Write the machine for A, standing at rest with A loaded, into the folder `output`.

    "urdf" and "mjcf" are the model that is simulated. "stl" and "3mf" are parts to print, with a bill of
    materials and an assembly guide. "glb" is the coloured assembly. A machine with a tray holds `B` too.
    """
    if format not in tuple(FORMATS):
        raise unknown("format", format, FORMATS)
    folder, (chosen, _) = check_folder(output), parse_options(options)
    with listening() as listener:
        a, b = (as_matrix(A, "A", limits=A_LIMITS), None) if B is None else factors(A, B, listener)
        blueprint = chosen.blueprint(shape_of(a, b) if b else a.bits.shape)
        if b:
            _check_tray(blueprint, b.bits.shape[1])
        else:
            listener.tell_notes(a)
            if blueprint.tray:
                listener.note("no B was given, so the machine's tray is empty")
        for rule in blueprint.broken_rules():
            listener.warn(rule.warning())
        files = FORMATS[format](blueprint, a.bits, b.bits if b else None)
        if others := write_folder(folder, files):
            some = counted(len(others), "file")
            listener.note(
                f"{some} already there, such as {others[0]}, do not belong to this machine's export"
            )
    return ExportResult(folder, [folder / name for name in files])


def _check_tray(blueprint: Blueprint, columns: int) -> None:
    if not blueprint.tray:
        raise InputError(
            f"the {blueprint.name} machine is given its vectors as it runs, so its export holds no B"
        )
    if columns > blueprint.tray:
        raise InputError(
            f"B has {columns:,} columns, and an export holds one tray of {blueprint.tray}; "
            f"set {blueprint.tray_key} to {columns} for a longer one"
        )
