"""The errors that mechsim raises on purpose."""

import difflib
import importlib.util
from collections.abc import Iterable

_EXTRAS = {"distributed": "cluster", "pybullet": "pybullet"}  # by module; a plain install has the rest


class MechsimError(Exception):
    """Anything that mechsim refuses or cannot finish. The message names the cause."""


class InputError(MechsimError, ValueError):
    """A file, matrix, option or design value is unusable. Nothing was simulated or overwritten."""


class SimulationError(MechsimError, RuntimeError):
    """The machine could not be read or could not finish, so there is no product."""


class OutputError(InputError):
    """The work was done, and a file could not be written."""


class InputTypeError(InputError, TypeError):
    """An unknown keyword or a value of the wrong type, which Python itself would call a TypeError."""


class HalfWayError(SimulationError):
    """A switch shows neither 0 nor 1."""


class UnworkedError(SimulationError):
    """The machine stopped before it had worked a column, whose switches so show nothing."""


class MisfitError(SimulationError):
    """The pieces of a kit came out so that it cannot be put together."""


class MechsimWarning(UserWarning):
    """A design rule is broken, or an input was read in a way that its owner should know about."""


def counted(number: int, noun: str) -> str:
    """`1 rule`, `2 rules`, as messages write them."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def unknown(what: str, name: object, known: Iterable[str], most: int = 100) -> InputError:
    """The error for a name that is not among `known`, with the nearest one or all of them."""
    choices = list(known)
    near = difflib.get_close_matches(str(name), choices, n=1, cutoff=0.75)
    hint = (
        f"did you mean {near[0]!r}?"
        if near
        else f"choose from {', '.join(choices[:most])}" + (", ..." if len(choices) > most else "")
    )
    return InputError(f"unknown {what} {name!r}; {hint}")


def require(module: str, purpose: str) -> None:
    """Refuse early, and say what to install, if a package is missing."""
    if importlib.util.find_spec(module) is None:
        target = f"'.[{_EXTRAS[module]}]'" if module in _EXTRAS else "."
        raise InputError(
            f"{purpose} needs the package {module}, which is not installed; "
            f"in mechsim's folder, run: pip install {target}"
        )
