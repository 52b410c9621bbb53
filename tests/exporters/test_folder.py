"""An export replaces an earlier one wholly or not at all."""

import os
import signal
from pathlib import Path

import pytest

import mechsim

pytestmark = pytest.mark.filterwarnings("ignore:.*do not belong")

OLD, NEW = [[1, 0], [0, 1]], [[0, 1, 1], [1, 0, 1]]


def contents(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def at_move(monkeypatch, number, act):
    replace, moves = Path.replace, iter(range(10**6))

    def moving(*arguments):
        if next(moves) == number:
            act()
        return replace(*arguments)

    monkeypatch.setattr(Path, "replace", moving)


@pytest.mark.parametrize("number", [0, 3, 20, 30])
@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError(28, "No space left")])
def test_a_failure_at_any_move_leaves_the_old_export(tmp_path, monkeypatch, number, error):
    def fail():
        raise error

    mechsim.export(OLD, tmp_path)
    before = contents(tmp_path)
    at_move(monkeypatch, number, fail)
    with pytest.raises((KeyboardInterrupt, mechsim.InputError)):
        mechsim.export(NEW, tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_waits_until_the_new_export_is_whole(tmp_path, monkeypatch, request):
    mechsim.export(OLD, tmp_path / "both")
    mechsim.export(NEW, tmp_path / "new")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    at_move(monkeypatch, 20, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        mechsim.export(NEW, tmp_path / "both")
    assert contents(tmp_path / "both") == contents(tmp_path / "new")


def test_a_machine_without_a_script_leaves_none_of_the_one_before(tmp_path):
    mechsim.export(OLD, tmp_path, "mjcf")
    mechsim.export(OLD, tmp_path, "mjcf", B=OLD, machine="crank")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["README-mjcf.md", "machine.xml"]
