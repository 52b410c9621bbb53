"""MuJoCo's warnings and fatal errors, as errors of mechsim."""

from collections.abc import Iterator
from contextlib import contextmanager

import mujoco as mj

from mechsim.engines.globals import GlobalSettings
from mechsim.errors import SimulationError

_SETTINGS = GlobalSettings()
_HANDLERS: list[object] = []  # the process's own handler of warnings, while ours stands in


@contextmanager
def caught() -> Iterator[None]:
    """Keep MuJoCo from printing its warnings and writing a log file. `diverged` reports them instead."""
    with _SETTINGS.changed(_mute_warnings, lambda: mj.set_mju_user_warning(_HANDLERS.pop())):
        try:
            yield
        except mj.FatalError as error:
            raise SimulationError(f"MuJoCo could not go on: {error}") from None


def diverged(d: mj.MjData) -> SimulationError:
    """The error for data that has a warning."""
    kind = int(d.warning.number.argmax())
    return SimulationError(f"the simulation diverged: {mj.mju_warningText(kind, d.warning.lastinfo[kind])}")


def _mute_warnings() -> None:
    _HANDLERS.append(mj.get_mju_user_warning())
    mj.set_mju_user_warning(lambda _: None)
