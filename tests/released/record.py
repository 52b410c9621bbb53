"""Has the mechsim on the path write a release's fixtures into the current folder. See `README.md`."""

import inspect
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import click
import numpy as np

import mechsim
from mechsim.cli import cli

HERE = Path()

_PAPER = "scenarios/paper-A.txt scenarios/paper-B.txt"
_SMALL = "inputs/A.txt inputs/B.txt"
_REPORTS = {
    "multiply": f"multiply {_PAPER} --fault missing-segment:0,0 --fault stuck-axis:3 "
    "--vary length=0.0002 --seed 3",
    "multiply-comb": f"multiply {_SMALL} --machine comb --schedule sequential",
    "multiply-light": f"multiply {_SMALL} --machine light --segments latched",
    "multiply-events": f"multiply {_SMALL} --set segment.hold_torque=0.0005",
    "reach": "reach inputs/graph.csv --from a",
    "closure": "closure inputs/graph.csv",
    "triangles": "triangles inputs/graph.csv --undirected",
    "scaling": "scaling --sizes 2,3",
    "tolerance": f"tolerance {_SMALL} --vary segment.length=0.01 --trials 4",
    "sweep": f"tolerance {_SMALL} --sweep segment.length=0.03:0.045:2",
    "multiply-elastic": f"multiply {_SMALL} --parts elastic --design wooden",
    "check": "check inputs/A.txt --machine comb --set segment.length=0.06",
    "limits": "limits --set physics.stiffness_scale=0.001",
}
_JOURNAL = f"tolerance {_SMALL} --vary segment.length=0.002 --trials 6"
_COLUMNS = "multiply inputs/A.txt inputs/long.txt"


def commands() -> dict[str, Any]:
    """Each command's positional arguments in order, and its options by each of their flags."""
    listing = {}
    for name, command in {"mechsim": cli, **cli.commands}.items():
        parameters = command.get_params(click.Context(command, **cli.context_settings))
        listing[name] = {
            "arguments": [_parameter(p) for p in parameters if isinstance(p, click.Argument)],
            "options": {
                flag: _parameter(p)
                for p in parameters
                if isinstance(p, click.Option)
                for flag in sorted([*p.opts, *p.secondary_opts])
            },
        }
    return listing


def interface() -> dict[str, Any]:
    """The public names, their signatures, the errors' base classes, and the attributes of instances."""
    public = {name: getattr(mechsim, name) for name in mechsim.__all__}
    functions = {name: value for name, value in public.items() if inspect.isfunction(value)}
    for owner in filter(inspect.isclass, public.values()):
        for name, method in inspect.getmembers(owner, inspect.isfunction):
            if _is_public(name) and (name != "__init__" or owner is mechsim.Machine):
                functions[f"{owner.__name__}.{name}"] = method
    one, quick = [[1]], {"engine": "mujoco", "jobs": 1}
    with mechsim.Machine(one, engine="mujoco") as machine, tempfile.TemporaryDirectory() as folder:
        Path(folder, "one.txt").write_text("1\n")
        instances = (
            machine,
            machine.multiply(one),
            machine.replay(),
            mechsim.closure(one, **quick),
            mechsim.check(),
            mechsim.check().rules[0],
            mechsim.export(one, folder),
            mechsim.limits(settings={"physics.stiffness_scale": 0.001}),
            mechsim.run("zeros", **quick),
            mechsim.scaling([1, 2], **quick),
            mechsim.show(Path(folder, "one.txt")),
            mechsim.sweep(one, one, {"segment.length": (0.04, 0.045, 2)}, **quick),
            mechsim.tolerance(one, one, trials=1, vary={"length": 1e-5}, **quick),
        )
    return {
        "names": sorted(public),
        "signatures": {name: _signature(function) for name, function in functions.items()},
        "bases": {
            name: [base.__name__ for base in value.__mro__[1:]]
            for name, value in public.items()
            if inspect.isclass(value) and issubclass(value, Exception)
        },
        "attributes": {
            type(instance).__name__: {
                name: type(getattr(instance, name)).__name__ for name in dir(instance) if _is_public(name)
            }
            for instance in instances
        },
    }


def rules() -> dict[str, Any]:
    """For each machine, the names of its rules, and of those that `limits` follows as it grows."""
    from mechsim.design import load_design
    from mechsim.machines import MACHINES

    listing = {}
    for machine in MACHINES:
        found = MACHINES[machine](load_design(), (4, 4)).rules
        followed = mechsim.limits(machine=machine).report["safety"] if hasattr(mechsim, "limits") else ()
        names = [rule.name for rule in (found() if callable(found) else found)]
        listing[machine] = {"check": names, "limits": list(followed)}
    return listing


def _is_public(name: str) -> bool:
    return not name.startswith("_") or name in ("__init__", "__enter__", "__exit__", "_repr_html_")


def _parameter(parameter: click.Parameter) -> dict[str, Any]:
    choices = list(getattr(parameter.type, "choices", ()))
    if parameter.name == "input_format":  # a callback checks it, so only its help lists the choices
        choices = str(parameter.metavar).split("|")
    return {
        "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
        "required": parameter.required,
        "repeatable": parameter.multiple,
        "choices": choices,
    }


def _signature(function: Any) -> list[dict[str, Any]]:
    return [
        {"name": p.name, "kind": p.kind.name, "default": None if p.default is p.empty else repr(p.default)}
        for p in inspect.signature(function).parameters.values()
    ]


def _arguments(line: str) -> list[str]:
    if line.startswith(("check", "limits")):  # they simulate nothing
        return line.split()
    words = [*line.split(), "--engine", "mujoco"]
    return words if words[0] == "reach" else [*words, "--jobs", "1"]


def _write_report(name: str, line: str) -> dict[str, Any]:
    command = [sys.executable, "-m", "mechsim", *_arguments(line), "--report", f"reports/{name}.json"]
    return {"arguments": _arguments(line), "exit_code": subprocess.run(command, cwd=HERE).returncode}


def _write_journal(path: Path) -> dict[str, Any]:
    """Interrupt a study once it has finished two trials."""
    path.unlink(missing_ok=True)
    command = [sys.executable, "-m", "mechsim", *_arguments(_JOURNAL), "--journal", path.name]
    with subprocess.Popen(command, cwd=HERE) as study:
        while study.poll() is None and not (path.exists() and path.read_text().count("\n") > 2):
            time.sleep(0.005)
        study.terminate()
    if not path.exists():
        sys.exit("the study ended before it could be interrupted")
    return {"arguments": _arguments(_JOURNAL)}


def _write_column_journal(path: Path) -> dict[str, Any]:
    """Interrupt a long product as soon as it has kept some columns."""
    np.savetxt("inputs/long.txt", np.random.default_rng(0).random((2, 12)) < 0.5, "%d")
    keeping_all = (
        "from mechsim.running import columns; columns.WORTH_KEEPING = 0; import mechsim.cli as c; c.main()"
    )
    with tempfile.TemporaryDirectory() as config:
        command = [sys.executable, "-c", keeping_all, *_arguments(_COLUMNS)]
        with subprocess.Popen(command, env=os.environ | {"XDG_CONFIG_HOME": config}) as product:
            while not any(kept.read_text().count("\n") > 2 for kept in Path(config).glob("*/*")):
                time.sleep(0.001)
            product.terminate()
        (kept,) = Path(config).glob("*/*")
        path.write_bytes(kept.read_bytes())
    return {"arguments": _arguments(_COLUMNS), "name": kept.name}


def _write_saved_scenario(path: Path) -> None:
    """As the viewer saves one, with every table that its format has."""
    from mechsim.matrices import read_matrix
    from mechsim.running.options import Options
    from mechsim.scenarios import format_scenario

    graph = read_matrix("inputs/graph.csv")
    options = Options.of(design="wooden", machine="comb", vary={"length": 0.0001}, seed=4)
    path.write_text(format_scenario(options, graph, graph, None, "reach", 1), encoding="utf-8")


def main() -> None:
    (HERE / "reports").mkdir(exist_ok=True)
    _write_saved_scenario(HERE / "scenarios" / "saved.toml")
    listings = {
        "commands": commands(),
        "interface": interface(),
        "rules": rules(),
        "designs": {
            path.stem: mechsim.multiply([[1]], [1], engine="mujoco", design=path).design
            for path in sorted((HERE / "models").glob("*.toml"))
        },
        "runs": {
            "reports": {name: _write_report(name, line) for name, line in _REPORTS.items()},
            "journal": _write_journal(HERE / "journal.jsonl"),
            "column_journal": _write_column_journal(HERE / "columns.jsonl"),
        },
    }
    for name, listing in listings.items():
        (HERE / f"{name}.json").write_text(json.dumps(listing, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
