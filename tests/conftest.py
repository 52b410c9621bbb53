import os
import re
import shutil
import subprocess

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads would spin against the other tests

import pytest
from click.testing import CliRunner

from mechsim.cli import cli
from mechsim.machines import MACHINES

pytest.register_assert_rewrite("helpers")


def pytest_collection_modifyitems(items):
    """A machine on a bed is slow in PyBullet, and over many random cases. So is a crank that fails."""
    for item in items:
        given, file = item.callspec.params if hasattr(item, "callspec") else {}, item.path.stem
        machine = MACHINES.get(given.get("machine", "crank" if file == "test_crank" else ""))
        dear = given.get("engine") == "pybullet" or file in (
            "test_products",
            "test_soundness",
            "test_page_engine",
        )
        failing = re.fullmatch(r"crank-(?!example|weak-hand).*", str(given.get("name")))
        if (dear and machine and machine.bed) or failing:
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


@pytest.fixture
def display():
    """A virtual screen."""
    from browser import lacking

    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        lacking("Xvfb and xdotool")
    # A server that resets after each screenshot drops a window that is connecting just then.
    command = ["Xvfb", "-noreset", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.fixture(scope="session")
def saved(tmp_path_factory):
    """The page as `mechsim view --save` writes it."""
    import mechsim

    path = tmp_path_factory.mktemp("page") / "lesson.html"
    mechsim.view(save=path)
    return path


@pytest.fixture(autouse=True)
def _own_journals(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("config")))
