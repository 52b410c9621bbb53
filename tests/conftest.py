import os
import re

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would spin against the other tests

import pytest
from click.testing import CliRunner

from mechsim.cli import cli
from mechsim.machines import MACHINES

pytest.register_assert_rewrite("helpers")


def pytest_collection_modifyitems(items):
    """A machine on a bed is slow in PyBullet, which needs many iterations. So is a crank that fails."""
    for item in items:
        given = item.callspec.params if hasattr(item, "callspec") else {}
        machine = MACHINES.get(given.get("machine", "crank" if item.path.stem == "test_crank" else ""))
        on_a_bed = given.get("engine") == "pybullet" and machine and machine.bed
        if on_a_bed or re.fullmatch(r"crank-(?!example|weak-hand).*", str(given.get("name"))):
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def invoke(tmp_path, monkeypatch):
    """Run a command within this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **options: CliRunner().invoke(
        cli, list(map(str, arguments)), catch_exceptions=False, **options
    )


@pytest.fixture(scope="session")
def browser():
    from browser import chromium

    with chromium() as started:
        yield started


@pytest.fixture(autouse=True)
def _own_journals(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("config")))
