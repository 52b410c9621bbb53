"""A user's program, written against what release 7e0e7f6 added. It must run unchanged on every later one."""

import tempfile
from pathlib import Path
from typing import Any

import mechsim

A, B = [[1, 0], [1, 1]], [[0, 1], [1, 0]]
CRANK: dict[str, Any] = {"machine": "crank", "engine": "mujoco"}


def crank(folder: Path) -> None:
    result = mechsim.multiply(A, B, wheels="ideal", jobs=1, **CRANK)
    assert (str(result), result.report["wheels"]) == ("0 1\n1 1\n", "ideal")
    with mechsim.Machine(A, **CRANK) as machine:
        assert machine.multiply([0, 1]).product.tolist() == [False, True]
    exported = mechsim.export(A, folder, "mjcf", B=B, machine="crank")
    assert [path.name for path in exported.files] == ["machine.xml", "README-mjcf.md"]
    assert "crank.period" in mechsim.check(A, machine="crank").sized


def notations(folder: Path) -> None:
    for text in ("{(0,1), (1,2)}", "0 -> 1\n1 -> 2\n", "digraph { 0 -> 1 -> 2 }", '{"0": [1], "1": [2]}'):
        (path := folder / "graph.txt").write_text(text)
        assert mechsim.show(path).matrix.tolist() == [[0, 1, 0], [0, 0, 1], [0, 0, 0]]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        crank(Path(scratch))
        notations(Path(scratch))
