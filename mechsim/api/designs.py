"""What a design allows, and a machine as files. Nothing here multiplies."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

from mechsim.api.notes import listening
from mechsim.api.options import CheckOptions, ExportOptions, parse_options, with_options
from mechsim.api.outputs import Reported
from mechsim.api.products import factors
from mechsim.design import Rule, as_table
from mechsim.errors import InputError, counted, unknown
from mechsim.exporters import FORMATS, check_folder, exported, script_names, write_folder
from mechsim.files import StrPath
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, as_matrix
from mechsim.running.listeners import Listener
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
        keys = "name", "group", "value", "relation", "limit", "unit", "margin", "holds", "failure", "follows"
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


@with_options("A", "B")
def check(A: Any = None, B: Any = None, **options: Unpack[CheckOptions]) -> CheckResult:
    """Work out each design rule for the machine that holds A, or for a 4×4. Nothing is simulated.

    Without B, it is the machine for the longest B.
    """
    chosen, _ = parse_options(options)
    if A is None and B is not None:
        raise InputError("B was given without A")
    with listening() as listener:
        a, b = (None, None) if A is None else _matrices(A, B, listener)
        columns = b.bits.shape[1] if b else B_LIMITS.columns
        blueprint = chosen.blueprint((*(a.bits.shape if a else _EXAMPLE_SHAPE), columns))
        for line in blueprint.cautions():
            listener.warn(line)
    broken = [rule for rule in blueprint.rules if not rule.holds]
    start = heading(chosen) | {"design": as_table(blueprint.design)}
    return CheckResult(not broken, blueprint.shape, broken, list(blueprint.rules), blueprint.sized, start)


@with_options("A", "B")
def export(
    A: Any, output: StrPath, format: str = "urdf", *, B: Any = None, **options: Unpack[ExportOptions]
) -> ExportResult:
    """Write the machine for A, standing at rest with A loaded, into the folder `output`.

    "urdf" and "mjcf" are the model that is simulated. "stl" and "3mf" are parts to print, with a bill of
    materials and an assembly guide. "glb" is the coloured assembly. A machine with a tray holds `B` too.
    """
    if format not in tuple(FORMATS):
        raise unknown("format", format, FORMATS)
    folder, chosen = check_folder(output), exported(parse_options(options)[0], format)
    with listening() as listener:
        a, b = _matrices(A, B, listener)
        blueprint = chosen.blueprint(shape_of(a, b) if b else a.bits.shape)
        for note in blueprint.check_built_with(b.bits if b else None):
            listener.note(note)
        for line in (*blueprint.cautions(), *(rule.warning() for rule in blueprint.broken_rules())):
            listener.warn(line)
        files = FORMATS[format](blueprint, a.bits, b.bits if b else None)
        if others := write_folder(folder, files, script_names(format)):
            some = counted(len(others), "file")
            listener.note(
                f"{some} already there, such as {others[0]}, do not belong to this machine's export"
            )
    return ExportResult(folder, [folder / name for name in files])


def _matrices(A: Any, B: Any, listener: Listener) -> tuple[Matrix, Matrix | None]:
    if B is not None:
        return factors(A, B, listener)
    listener.tell_notes(a := as_matrix(A, "A", limits=A_LIMITS))
    return a, None
